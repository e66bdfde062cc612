import type { Batch, Estimate, Query, Time } from '@scubed/sampler';
import { exactly, timeAt, type View } from '@scubed/sampler/internal';
import { CountedKeys } from '../keys/counted-keys';
import { checkKey, checkKeys, type Key } from '../keys';
import type { Distinct } from './distinct';
import { allHeld, type Held } from './held';

/** The exact twin of `DistinctEstimator`. It stores the whole window. */
export class ExactDistinct<K extends Key = Key> extends CountedKeys implements Distinct<K> {
  readonly kind = 'exact-distinct';
  private present = 0;

  /** Takes in one occurrence of a key. O(1) amortised. */
  add(key: K, time?: Time): void {
    this.push(checkKey(key), time);
  }

  /** Takes in many keys, with a time for each or one for all. O(1) amortised a key. */
  addMany(keys: Batch<K>, times?: Batch<Time> | Time): void {
    const list = checkKeys(keys);
    const checked = this.timeline.checkTimes(times, list.length);
    for (let at = 0; at < list.length; at++) this.push(list[at], timeAt(checked, at));
  }

  /** The number of different keys. O(1), or O(n) with `last`. */
  distinct(query?: Query): Estimate {
    const view = this.view(query);
    return exactly(this.isWhole(view) ? this.present : this.heldIn(view).keys.length);
  }

  /** All the different keys, in order of their first occurrence in the window. O(n). */
  sample(query?: Query): K[] {
    return this.heldIn(this.view(query)).keys as K[];
  }

  /** @internal */
  heldIn(view: View): Held {
    const ids = new Set(this.itemsIn(view) as number[]);
    return allHeld(Array.from(ids, (id) => this.table.keyOf(id)));
  }

  /** @internal */
  protected override enter(key: Key): number {
    const id = super.enter(key);
    if (this.table.counts[id] === 1) this.present++;
    return id;
  }

  /** @internal */
  protected override leave(id: number): void {
    if (this.table.counts[id] === 1) this.present--;
    super.leave(id);
  }

  /** @internal */
  protected override clear(): void {
    super.clear();
    this.present = 0;
  }
}
