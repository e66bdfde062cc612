import { slid } from '../column';

const PAGE_BITS = 7;
/** Slots come in pages, and only whole pages slide. */
export const PAGE = 1 << PAGE_BITS;

/**
 * A time for each slot of a tail. Items that follow each other often share a time, which is then kept once. It is
 * kept as a 32-bit offset from its page's first time, until one would not come back equal.
 */
export class TimeRuns {
  /** One for each run of slots. A page starts a new run. */
  private offsets: Float32Array | Float64Array = new Float32Array(0);
  private narrow = true;
  /** By page: its first run, and the time that its offsets count from. */
  private firstRuns = new Int32Array(0);
  private bases = new Float64Array(0);
  /** By slot: its run within the page. */
  private steps = new Uint8Array(0);
  /** The newest run is `step` after the first of its page, and has the time `last`. */
  private firstRun = 0;
  private step = -1;
  private last = NaN;
  private base = 0;

  at(slot: number): number {
    const page = slot >> PAGE_BITS;
    return this.bases[page] + this.offsets[this.firstRuns[page] + this.steps[slot]];
  }

  /** Slots must be filled in order, each page after `openPage`. */
  append(slot: number, time: number): void {
    if (time !== this.last) {
      if (this.step < 0 && this.narrow) this.bases[slot >> PAGE_BITS] = this.base = time;
      if (this.narrow && this.base + Math.fround(time - this.base) !== time) this.widen(slot);
      this.offsets[this.firstRun + ++this.step] = (this.last = time) - this.base;
    }
    this.steps[slot] = this.step;
  }

  openPage(slot: number): void {
    this.firstRuns[slot >> PAGE_BITS] = this.firstRun += this.step + 1;
    this.step = -1;
    this.last = NaN;
    if (this.firstRun + PAGE > this.offsets.length) this.slideOffsets(0, true);
  }

  /** Moves the slots `from..end` to the front of `capacity` slots. Only `end` may lie within a page. */
  slide(from: number, end: number, capacity: number): void {
    const runs = this.firstRun + this.step + 1;
    const [firstPage, endPage, pages] = [from, end, capacity].map((slot) => Math.ceil(slot / PAGE));
    const gone = from < end ? this.firstRuns[firstPage] : runs;
    this.steps = slid(this.steps, from, end, capacity);
    this.bases = slid(this.bases, firstPage, endPage, pages);
    this.firstRuns = slid(this.firstRuns, firstPage, endPage, pages);
    for (let page = 0; page < endPage - firstPage; page++) this.firstRuns[page] -= gone;
    this.slideOffsets(gone, this.offsets.length > Math.min(capacity, 8 * (runs - gone + PAGE)));
  }

  private slideOffsets(gone: number, resize: boolean): void {
    const runs = this.firstRun + this.step + 1;
    const length = resize ? Math.min(2 * (runs - gone + PAGE), this.steps.length) : this.offsets.length;
    this.offsets = slid(this.offsets, gone, runs, length);
    this.firstRun -= gone;
  }

  /** Turns the offsets of the slots before `end` into whole times. */
  private widen(end: number): void {
    const times = new Float64Array(this.offsets.length);
    for (let slot = 0; slot < end; slot++)
      times[this.firstRuns[slot >> PAGE_BITS] + this.steps[slot]] = this.at(slot);
    this.offsets = times;
    this.bases.fill((this.base = 0));
    this.narrow = false;
  }
}
