import { ExactWindow } from '../exact-window';
import { checkKey, type Key } from './key';
import { KeyTable } from './key-table';

/** A stored window of keys, each with its number of occurrences. */
export abstract class CountedKeys extends ExactWindow<Key> {
  /** @internal The queue holds ids of this table, which counts them. */
  protected table = new KeyTable();

  /** @internal */
  protected enter(key: Key): number {
    const id = this.table.intern(key);
    this.table.counts[id]++;
    return id;
  }

  /** @internal */
  protected leave(id: number): void {
    if (--this.table.counts[id] === 0) this.table.remove(id);
  }

  /** @internal */
  protected encodeItem(id: number): Key {
    return this.table.keyOf(id);
  }

  /** @internal */
  protected decodeItem(stored: unknown): Key {
    return checkKey(stored);
  }

  /** @internal */
  protected override clear(): void {
    super.clear();
    this.table = new KeyTable();
  }
}
