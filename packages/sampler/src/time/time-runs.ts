import { slid } from '../column';

const PAGE_BITS = 7;
/** Slots come in pages, and only whole pages slide. */
export const PAGE = 1 << PAGE_BITS;

/** A time for each slot of a tail. Items that follow each other often share a time, which is then kept once. */
export class TimeRuns {
  /** One time for each run of slots. A page starts a new run. */
  private times = new Float64Array(0);
  /** By page: its first run. By slot: its run within the page. */
  private firstRuns = new Int32Array(0);
  private steps = new Uint8Array(0);
  /** The newest run is `step` after the first of its page, and has the time `last`. */
  private firstRun = 0;
  private step = -1;
  private last = NaN;

  at(slot: number): number {
    return this.times[this.firstRuns[slot >> PAGE_BITS] + this.steps[slot]];
  }

  /** Slots must be filled in order, each page after `openPage`. */
  append(slot: number, time: number): void {
    if (time !== this.last) this.times[this.firstRun + ++this.step] = this.last = time;
    this.steps[slot] = this.step;
  }

  openPage(slot: number): void {
    this.firstRuns[slot >> PAGE_BITS] = this.firstRun += this.step + 1;
    this.step = -1;
    this.last = NaN;
    if (this.firstRun + PAGE > this.times.length) this.slideTimes(0, true);
  }

  /** Moves the slots `from..end` to the front of `capacity` slots. All three are whole pages. */
  slide(from: number, end: number, capacity: number): void {
    const runs = this.firstRun + this.step + 1;
    const gone = from < end ? this.firstRuns[from >> PAGE_BITS] : runs;
    this.steps = slid(this.steps, from, end, capacity);
    this.firstRuns = slid(this.firstRuns, from >> PAGE_BITS, end >> PAGE_BITS, capacity >> PAGE_BITS);
    for (let page = 0; page < (end - from) >> PAGE_BITS; page++) this.firstRuns[page] -= gone;
    this.slideTimes(gone, this.times.length > Math.min(capacity, 8 * (runs - gone + PAGE)));
  }

  private slideTimes(gone: number, resize: boolean): void {
    const runs = this.firstRun + this.step + 1;
    const length = resize ? Math.min(2 * (runs - gone + PAGE), this.steps.length) : this.times.length;
    this.times = slid(this.times, gone, runs, length);
    this.firstRun -= gone;
  }
}
