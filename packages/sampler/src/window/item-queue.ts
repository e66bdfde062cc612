import type { State, StateReader } from '../snapshot/state-reader';
import { VACANT } from '../tracker';

/** Items and their times in arrival order, at `start..end` of two arrays, so that readers need no wrapping. */
export class ItemQueue<T> {
  items: T[] = [];
  times = new Float64Array(0);
  start = 0;
  end = 0;

  get length(): number {
    return this.end - this.start;
  }

  push(item: T, time: number): void {
    if (this.end === this.times.length) this.makeRoom();
    this.items[this.end] = item;
    this.times[this.end++] = time;
  }

  /** Lets go of the oldest `count` items. */
  drop(count: number): void {
    const { items, start } = this;
    const end = (this.start += count);
    for (let at = start; at < end; at++) items[at] = VACANT;
  }

  save(encode: (item: T) => unknown): State {
    const items = this.items.slice(this.start, this.end).map((item) => encode(item));
    return { items, times: this.times.slice(this.start, this.end) };
  }

  /** Pushes the items that `save` gave. */
  load(state: StateReader, decode: (stored: unknown) => T): void {
    const items = state.list('items');
    const times = state.doubles('times', items.length);
    items.forEach((item, at) => this.push(decode(item), times[at]));
  }

  /** Slides the items to the front, and leaves at least a third of their number free: O(1) amortised. */
  private makeRoom(): void {
    const { items, times, start, end, length } = this;
    if (start > 0) {
      for (let at = start; at < end; at++) {
        items[at - start] = items[at];
        items[at] = VACANT;
      }
    }
    const capacity = Math.ceil(length * 1.5) + 16;
    if (length * 4 >= times.length * 3 || capacity * 4 < times.length) {
      this.times = new Float64Array(capacity);
      if (items.length > capacity) items.length = capacity;
      while (items.length < capacity) items.push(VACANT);
    }
    this.times.set(times.subarray(start, end));
    this.start = 0;
    this.end = length;
  }
}
