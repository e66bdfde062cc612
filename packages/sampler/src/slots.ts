import { VACANT } from './window/item-queue';
import type { State, StateReader } from './snapshot/state-reader';

/** A bucket's samples, as columns. */
export class Slots<S> {
  readonly items: S[];
  readonly positions: Float64Array;
  readonly times: Float64Array;

  constructor(capacity: number) {
    this.items = new Array<S>(capacity).fill(VACANT);
    this.positions = new Float64Array(capacity);
    this.times = new Float64Array(capacity);
  }

  put(slot: number, item: S, position: number, time: number): void {
    this.items[slot] = item;
    this.positions[slot] = position;
    this.times[slot] = time;
  }

  /** Keeps every position and time, and the items of the slots `from..to`. */
  save(from: number, to: number, encode: (item: S) => unknown): State {
    const items = this.items.slice(from, to).map((item) => encode(item));
    return { items, positions: this.positions, times: this.times };
  }

  load(state: StateReader, from: number, to: number, decode: (stored: unknown) => S): this {
    this.positions.set(state.doubles('positions', this.items.length));
    this.times.set(state.doubles('times', this.items.length));
    const items = state.list('items');
    state.expect(items.length === to - from, 'items');
    items.forEach((item, at) => (this.items[from + at] = decode(item)));
    return this;
  }
}
