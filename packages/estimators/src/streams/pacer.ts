import { LONGEST_TIMER } from '@scubed/sampler/internal';

/** The longest that a source which is always ready may keep timers and sockets waiting, in milliseconds. */
const LONGEST_TURN = 25;

/** Real time for `feed` and the command: when a report is due, and waits that an abort or a due report cuts short. */
export class Pacer {
  /** Whether `interval` has passed since the last `restart`. */
  due = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private turnStart = Date.now();
  private wake: (() => void) | undefined;
  private readonly interrupt = (): void => this.wake?.();

  constructor(
    private readonly interval: number | undefined,
    private readonly signal: AbortSignal | undefined,
  ) {
    signal?.addEventListener('abort', this.interrupt);
    this.restart();
  }

  restart(): void {
    clearTimeout(this.timer);
    this.due = false;
    if (this.interval === undefined) return;
    const ring = (): void => {
      this.due = true;
      this.interrupt();
    };
    this.timer = setTimeout(ring, Math.min(this.interval, LONGEST_TIMER));
  }

  /** Awaits `work`, and calls `onDue` for each report that falls due meanwhile. Rejects on an abort. */
  wait<T>(work: T | Promise<T>, onDue?: () => Promise<void>): T | Promise<T> {
    return this.interval === undefined && !this.signal ? work : this.watch(work, onDue);
  }

  /** Lets the event loop run, if it has had no turn for a while. */
  async breathe(): Promise<void> {
    if (Math.abs(Date.now() - this.turnStart) < LONGEST_TURN) return;
    await new Promise((resolve) => setTimeout(resolve));
    this.turnStart = Date.now();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.signal?.removeEventListener('abort', this.interrupt);
  }

  // Not `Promise.race`, which would leave a reaction on a silent source's promise at every report.
  private async watch<T>(work: T | Promise<T>, onDue?: () => Promise<void>): Promise<T> {
    let settled = false;
    const settle = (): void => {
      settled = true;
      this.interrupt();
    };
    Promise.resolve(work).then(settle, settle);
    for (;;) {
      this.signal?.throwIfAborted();
      if (settled) return work;
      await (this.due && onDue ? onDue() : new Promise<void>((resolve) => (this.wake = resolve)));
    }
  }
}
