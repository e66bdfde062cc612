import { refuse } from '@scubed/sampler/internal';

/** The multiples of a step in event time, at which reports fall. */
export class Boundaries {
  /** The next boundary, in steps. */
  private next = NaN;
  private latest = -Infinity;

  /** `span` is how long an item stays in the window: 0 where time does not empty it. */
  constructor(
    private readonly step: number,
    private readonly span: number,
  ) {}

  /**
   * Moves on to a time, and returns the boundaries before it that were not passed yet, if any. In a gap
   * they end with the first at which the window is empty, since all later reports would be the same.
   */
  pass(time: number): Iterable<number> | undefined {
    const { next, latest } = this;
    if (time <= latest) return undefined;
    const upTo = Math.ceil(time / this.step);
    if (!Number.isSafeInteger(upTo)) refuse('time', 'within 2^53 times every.duration', time, 'number');
    this.latest = time;
    this.next = upTo;
    return next < upTo ? this.between(next, upTo, latest) : undefined;
  }

  private *between(from: number, to: number, latest: number): Iterable<number> {
    for (let steps = from; steps < to; steps++) {
      yield steps * this.step;
      if (steps * this.step - latest >= this.span) return;
    }
  }
}
