import type { State, StateReader } from '../snapshot/state-reader';
import { VACANT } from '../tracker';

/** Samples as plain columns: the few spares, and a bucket on its way from a snapshot. */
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

  /** Keeps every position and time, and the items of the first `count` slots. */
  save(count: number, encode: (item: S) => unknown): State {
    const items = this.items.slice(0, count).map((item) => encode(item));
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
