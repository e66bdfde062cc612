import type { Reading } from '@scubed/sampler/internal';
import { KeyTable, type Key } from '../keys';
import { isHeld, plainKey } from './counting/raw-keys';

type Tail = Reading<Key, number>['tail'];

/** The keys of a raw tail, counted for one query. Those that the samples' table lacks get ids after its own. */
export class TailCounts {
  /** Each item's id. */
  readonly ids: Int32Array;
  /** By id: how much of the key the tail has. */
  readonly counts: Int32Array | Float64Array;
  private readonly others: KeyTable;

  constructor(
    private readonly table: KeyTable,
    private readonly tail: Tail,
  ) {
    const { items, weights, from, end } = tail;
    const length = end - from;
    // Only plain numbers go into this table, and the first item tells whether to expect them.
    const plain = length > 0 && !isHeld(items[from] as number);
    const others = (this.others = new KeyTable(plain ? length >> 1 : 0, Int32Array));
    const ids = (this.ids = new Int32Array(length));
    for (let at = 0; at < length; at++) {
      const item = items[from + at] as number;
      const key = plainKey(item);
      ids[at] = isHeld(item) ? -item : table.find(key) || table.limit + others.intern(key);
    }
    const counts = (this.counts = new (weights ? Float64Array : Int32Array)(table.limit + others.limit));
    for (let at = 0; at < length; at++) counts[ids[at]] += weights ? weights[from + at] : 1;
  }

  keyOf(id: number): Key {
    const { table } = this;
    return id < table.limit ? table.keyOf(id) : this.others.keyOf(id - table.limit);
  }

  /** The weight of the tail's item at this offset. */
  weightAt(at: number): number {
    return this.tail.weights?.[this.tail.from + at] ?? 1;
  }

  /** For each item, how much of its key there is from it onward. */
  onward(): Float64Array {
    const { ids } = this;
    const [sums, onward] = [new Float64Array(this.counts.length), new Float64Array(ids.length)];
    for (let at = ids.length - 1; at >= 0; at--) onward[at] = sums[ids[at]] += this.weightAt(at);
    return onward;
  }
}
