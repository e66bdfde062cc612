import type { Batch, Time } from '@scubed/sampler';
import { timeAt, type View } from '@scubed/sampler/internal';
import { checkKey, checkKeys, type Key } from '../../keys';
import { StoredKeys } from './stored-keys';

/**
 * The exact twin of `FrequencyEstimator`. It stores the whole window.
 *
 * An item costs O(1), and a query O(distinct keys), or O(n) with `last`.
 */
export class ExactFrequencies<K extends Key = Key> extends StoredKeys<K> {
  readonly kind = 'exact-frequencies';

  /** Takes in one occurrence of a key. The second argument is its time, never a weight. O(1) amortised. */
  add(key: K, time?: Time): void {
    this.push(checkKey(key), time);
  }

  /** Takes in many keys, with a time for each or one for all. O(1) amortised a key. */
  addMany(keys: Batch<K>, times?: Batch<Time> | Time): void {
    const list = checkKeys(keys);
    const checked = this.timeline.checkTimes(times, list.length);
    for (let at = 0; at < list.length; at++) this.push(list[at], timeAt(checked, at));
  }

  /** @internal */
  protected frequenciesIn(view: View): Float64Array | Int32Array {
    const { queue, table } = this;
    const first = this.firstIn(view);
    if (first === queue.start) return table.counts.subarray(0, table.limit);
    const counts = new Float64Array(table.limit);
    for (let at = first; at < queue.end; at++) counts[queue.items[at] as number]++;
    return counts;
  }
}
