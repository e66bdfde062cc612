import type { Uniform } from '../streams/chance';

/** Periodic sampling: k random places in the first window, each refilled by the item one window later. */
export class PeriodicSampler<T> {
  private readonly offsets: Float64Array;
  private readonly items: T[] = [];
  private phase = 0;
  private slot = 0;

  constructor(
    private readonly length: number,
    size: number,
    uniform: Uniform,
  ) {
    this.offsets = new Float64Array(size + 1).map((_, at) =>
      at < size ? Math.floor(uniform() * length) : length,
    );
    this.offsets.sort();
  }

  get retained(): number {
    return this.items.length;
  }

  add(item: T): void {
    while (this.offsets[this.slot] === this.phase) this.items[this.slot++] = item;
    if (++this.phase === this.length) this.phase = this.slot = 0;
  }

  sample(): T[] {
    return this.items.slice();
  }
}
