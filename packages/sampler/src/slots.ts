import type { StateReader } from './snapshot/state-reader';
import { VACANT } from './window/item-queue';
import type { State } from './window/windowed';

/** A bucket's samples, as columns. */
export class Slots<S> {
  readonly items: S[] = [];
  readonly positions: Float64Array;
  readonly times: Float64Array;

  constructor(capacity: number) {
    while (this.items.length < capacity) this.items.push(VACANT);
    this.positions = new Float64Array(capacity);
    this.times = new Float64Array(capacity);
  }

  put(slot: number, item: S, position: number, time: number): void {
    this.items[slot] = item;
    this.positions[slot] = position;
    this.times[slot] = time;
  }

  /** Keeps every position and time, and the items of the slots that `holds` one. */
  save(holds: (slot: number) => boolean, encode: (item: S) => unknown): State {
    const items = this.items.filter((_, slot) => holds(slot)).map((item) => encode(item));
    return { items, positions: this.positions, times: this.times };
  }

  static load<S>(
    state: StateReader,
    capacity: number,
    holds: (slot: number, position: number) => boolean,
    decode: (stored: unknown) => S,
  ): Slots<S> {
    const positions = state.doubles('positions', capacity);
    const times = state.doubles('times', capacity);
    const items = state.list('items');
    const slots = new Slots<S>(capacity);
    let used = 0;
    positions.forEach((position, slot) => {
      const held = holds(slot, position);
      state.expect(!held || used < items.length, 'items');
      slots.put(slot, held ? decode(items[used++]) : VACANT, position, times[slot]);
    });
    state.expect(used === items.length, 'items');
    return slots;
  }
}
