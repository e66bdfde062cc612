import type { Part } from '../monitor/analysis';
import { binned, type Bins } from '../output/time-bins';
import type { KeyBatch } from './long-keys';

/** So many more than a chart has bars that it can choose their width freely. */
const MOST_BINS = 2048;

/** Every row by its time, in bins that widen as the input lengthens. Rows may come in any order. */
export class Timeline implements Part {
  /** The least time so far. */
  first: number | undefined;
  private width = 1;
  private counts = new Map<number, number>();

  constructor(private readonly duration = Infinity) {}

  get bins(): Bins | undefined {
    return this.counts.size > 0 ? { width: this.width, counts: [...this.counts] } : undefined;
  }

  add({ times, weights, length }: KeyBatch): void {
    for (let row = 0; times && row < length;) {
      const start = this.width * Math.floor(times[row] / this.width);
      let [sum, least] = [this.counts.get(start) ?? 0, this.first ?? Infinity];
      do {
        sum += weights ? weights[row] : 1;
        least = Math.min(least, times[row]);
      } while (++row < length && times[row] >= start && times[row] < start + this.width);
      this.counts.set(start, sum);
      this.first = least;
      if (this.counts.size > MOST_BINS) this.widen(start);
    }
  }

  /** Lets go of each bin that has begun to leave a time window. */
  advance(time: number): void {
    for (const start of this.counts.keys()) if (time - start >= this.duration) this.counts.delete(start);
  }

  snapshot(): Uint8Array {
    return Buffer.from(JSON.stringify({ first: this.first, width: this.width, counts: [...this.counts] }));
  }

  resume(snapshot: Uint8Array): void {
    const { first, width, counts } = JSON.parse(Buffer.from(snapshot).toString()) as Bins & {
      first?: number;
    };
    [this.first, this.width, this.counts] = [first, width, new Map(counts)];
  }

  private widen(now: number): void {
    this.advance(now);
    const { start, width, counts } = binned({ width: this.width, counts: [...this.counts] }, MOST_BINS / 2);
    this.width = width;
    this.counts = new Map(counts.flatMap((count, at) => (count > 0 ? [[start + at * width, count]] : [])));
  }
}
