import type { Uniform } from '../streams/chance';

/** Section 2 of the paper as it is written: each lane tosses a reservoir's coin for each item. */
export class LiteralSampler<T> {
  private old: T[] = [];
  private fresh: T[] = [];
  private oldOffsets: Float64Array;
  private freshOffsets: Float64Array;
  private phase = 0;

  constructor(
    private readonly length: number,
    private readonly size: number,
    private readonly uniform: Uniform,
  ) {
    this.oldOffsets = new Float64Array(size).fill(-1);
    this.freshOffsets = new Float64Array(size);
  }

  add(item: T): void {
    if (this.phase === this.length) {
      [this.old, this.fresh] = [this.fresh, this.old];
      [this.oldOffsets, this.freshOffsets] = [this.freshOffsets, this.oldOffsets];
      this.phase = 0;
    }
    const offset = this.phase++;
    for (let lane = 0; lane < this.size; lane++) {
      if (this.uniform() * (offset + 1) >= 1) continue;
      this.fresh[lane] = item;
      this.freshOffsets[lane] = offset;
    }
  }

  sample(): T[] {
    return this.fresh.map((item, lane) => (this.oldOffsets[lane] >= this.phase ? this.old[lane] : item));
  }
}
