/** A moment, by the host's clock, at which live input had no more to give, and when it had last been `written`. */
export interface Edge {
  at: number;
  written: number | undefined;
}

/** A row takes a moment from its time to the file. */
const GRACE_MS = 250;
/** No two time zones are nearer than this. A log that lags by less is slow, and is not on another clock. */
const LEAST_SKEW = 15 * 60_000;

/**
 * The time of a live stream while no rows come. That is the host's clock, unless the rows show that they keep
 * another: local time that is read as UTC, or an old log that is being replayed. By the host's clock, each of
 * those rows would be out of the window as it came.
 */
export class LiveClock {
  /** How far the stream's clock is ahead of the host's. It falls only to 0, and reports then wait for it. */
  private skew: number;
  private latest: number;
  private hasNewRows = false;

  /** `start` is the time at which an earlier run stopped, and `latest` the greatest time of its rows. */
  constructor(start = -Infinity, latest: number | null = start) {
    this.latest = latest ?? -Infinity;
    this.skew = start - Date.now();
  }

  /** The greatest time of any row. */
  get newest(): number | undefined {
    return this.latest === -Infinity ? undefined : this.latest;
  }

  reach(time: number): void {
    if (time <= this.latest) return;
    this.latest = time;
    this.hasNewRows = true;
  }

  /**
   * The times at which rows enter a window of length `span` that stands at `now`. Those that only the clock has
   * overtaken get its time, so that a slow log loses none.
   */
  enter(times: Float64Array, now: number, span: number): Float64Array {
    const entered = times.slice();
    for (let row = 0; row < times.length; row++) {
      this.reach(times[row]);
      if (times[row] < now && this.latest - times[row] < span) entered[row] = now;
    }
    return entered;
  }

  timeAt({ at, written }: Edge): number {
    if (this.newest === undefined) return at - GRACE_MS;
    // One row that was a little ahead must not set the clock wrong for good.
    if (this.hasNewRows && this.latest <= at) this.skew = Math.min(0, this.skew);
    this.hasNewRows = false;
    const lag = written === undefined ? Infinity : written - this.latest;
    // Only the host's own clock shows that rows are ahead: a file's time may be another machine's.
    this.skew = Math.max(this.skew, lag < LEAST_SKEW ? 0 : -lag, this.latest - at);
    return at - GRACE_MS + this.skew;
  }
}
