import { refuse, type Window } from '@scubed/sampler/internal';

/**
 * Decides when to report, for `feed` and for the command: at multiples of `every`, in items or in the stream's
 * own time. A report at time T covers the items up to and including T, so it is due when a later time comes.
 */
export class Schedule {
  private items: number;
  private newest: number | undefined;
  private readonly stride: number;
  private readonly step: number | undefined;
  /** How long an item stays in the window: 0 where time does not empty it. */
  private readonly span: number;
  /** The next boundary, in steps. */
  private next: number | undefined;
  /** Whether a report has shown the window as it will stay until another item comes. */
  private settled = false;

  /** `start` is where an earlier run stopped. */
  constructor(
    every: Window | undefined,
    window: Window | undefined,
    start?: { seen: number; time?: number },
  ) {
    this.stride = every && 'items' in every ? every.items : Infinity;
    this.step = every && 'duration' in every ? every.duration : undefined;
    this.span = window && 'duration' in window ? window.duration : 0;
    this.items = start?.seen ?? 0;
    this.newest = start?.time;
    if (this.step && this.newest !== undefined) this.next = Math.ceil(this.newest / this.step);
  }

  get seen(): number {
    return this.items;
  }

  /** The greatest time of any item. */
  get latest(): number | undefined {
    return this.newest;
  }

  /** How many more items the next report by count waits for. */
  get room(): number {
    return this.stride - (this.items % this.stride);
  }

  /** An item that is later than this must `pass` before it is added. */
  get due(): number {
    return this.step === undefined ? Infinity : (this.next ?? -Infinity) * this.step;
  }

  /** Counts items that were added, no more than `room`, and says whether they complete a report. */
  take(items: number, latest: number | undefined): boolean {
    if (latest !== undefined) this.newest = Math.max(latest, this.newest ?? latest);
    this.settled = false;
    this.items += items;
    return this.items % this.stride === 0;
  }

  /**
   * Moves on to a time, and yields the boundaries before it. In a gap they end with the first at which the
   * window is empty, since later reports would be the same. A `pulse` yields one boundary even then.
   */
  *pass(time: number, pulse = false): Generator<number> {
    const { step } = this;
    if (step === undefined) return;
    const upTo = Math.ceil(time / step);
    if (!Number.isSafeInteger(upTo)) refuse('time', 'within 2^53 times every.duration', time, 'number');
    this.next ??= upTo;
    while (this.next < upTo) {
      const skips = this.settled;
      if (skips) this.next = upTo - 1;
      const boundary = this.next++ * step;
      this.settled = boundary - (this.newest ?? -Infinity) >= this.span;
      if (!skips || pulse) yield boundary;
    }
  }
}
