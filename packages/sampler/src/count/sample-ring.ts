import { sampleColumn, VACANT, type Keeper, type SampleColumn } from '../tracker';

/**
 * A count window's samples in arrival order. New ones come about as fast as old ones go, so `size` and a few
 * times √size slots hold both buckets.
 */
export class SampleRing<S> {
  length = 0;
  private items: SampleColumn<S> = [];
  /** Made for the first sample that has a time. An estimator never reads a count window's times. */
  private times: Float64Array | undefined;
  private head = 0;

  constructor(
    private readonly size: number,
    private readonly keeper?: Keeper<S>,
  ) {}

  itemAt(at: number): S {
    return this.items[this.slotOf(at)];
  }

  timeAt(at: number): number {
    return this.times ? this.times[this.slotOf(at)] : NaN;
  }

  push(item: S, time: number): void {
    if (this.length === this.items.length) this.grow();
    const slot = this.slotOf(this.length++);
    this.items[slot] = item;
    if (!this.keeper && !Number.isNaN(time)) this.times ??= new Float64Array(this.items.length).fill(NaN);
    if (this.times) this.times[slot] = time;
  }

  /** Takes out the oldest sample. */
  shift(): S {
    const item = this.items[this.head];
    this.items[this.head] = VACANT;
    this.head = this.slotOf(1);
    this.length--;
    return item;
  }

  private slotOf(at: number): number {
    const slot = this.head + at;
    return slot < this.items.length ? slot : slot - this.items.length;
  }

  private grow(): void {
    const capacity = Math.max(this.length, this.size) + Math.ceil(2 * Math.sqrt(this.size));
    const items = sampleColumn(capacity, this.keeper);
    const times = this.times && new Float64Array(capacity);
    for (let at = 0; at < this.length; at++) {
      items[at] = this.itemAt(at);
      if (times) times[at] = this.timeAt(at);
    }
    this.items = items;
    this.times = times;
    this.head = 0;
  }
}
