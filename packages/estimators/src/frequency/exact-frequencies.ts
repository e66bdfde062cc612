import type { Batch, Estimate, Query, Time } from '@scubed/sampler';
import { checkWhole, exactly, timeAt, toList, type View } from '@scubed/sampler/internal';
import { ExactWindow } from '../exact-window';
import { checkKey, checkKeys, type Key } from '../keys';
import { checkMethod, heaviest, type Frequencies, type FrequencyQuery, type KeyCount } from './frequencies';
import type { Evidence } from './key-sum';
import { KeyTable } from './key-table';
import { checkOrder, entropy, entropyNorm, moment, norm } from './metrics';
import { Tally } from './tally';

/**
 * The exact twin of `FrequencyEstimator`. It stores the whole window.
 *
 * An item costs O(1), and a query O(distinct keys), or O(n) with `last`. Sums are formed anew from whole
 * counts for each query, so nothing drifts.
 */
export class ExactFrequencies<K extends Key = Key> extends ExactWindow<Key> implements Frequencies<K> {
  readonly kind = 'exact-frequencies';
  /** The queue holds ids of this table. */
  private table = new KeyTable();

  /** Takes in one occurrence of a key. O(1) amortised. */
  add(key: K, time?: Time): void {
    this.push(checkKey(key), time);
  }

  /** Takes in many keys, with a time for each or one for all. O(1) amortised a key. */
  addMany(keys: Batch<K>, times?: Batch<Time> | Time): void {
    const list = toList('keys', keys);
    checkKeys(list);
    const checked = this.timeline.checkTimes(times, list.length);
    for (let at = 0; at < list.length; at++) this.push(list[at], timeAt(checked, at));
  }

  moment(order: number, query?: FrequencyQuery): Estimate {
    checkOrder(order, true);
    return moment(this.evidence(query), order, 1);
  }

  norm(order: number, query?: FrequencyQuery): Estimate {
    checkOrder(order, false);
    return norm(this.evidence(query), order, 1);
  }

  entropy(query?: FrequencyQuery): Estimate {
    return entropy(this.evidence(query), 1);
  }

  entropyNorm(query?: FrequencyQuery): Estimate {
    return entropyNorm(this.evidence(query), 1);
  }

  top(limit = 10, query?: Query): KeyCount<K>[] {
    checkWhole('limit', limit, 0);
    const counts = this.countsIn(this.view(query));
    const ids: number[] = [];
    counts.forEach((count, id) => count > 0 && ids.push(id));
    const keyAt = (at: number): K => this.table.keyOf(ids[at]) as K;
    const present = ids.map((id) => counts[id]);
    return heaviest(present, keyAt, limit).map((at) => ({ key: keyAt(at), count: exactly(present[at]) }));
  }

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

  /** By id. */
  private countsIn(view: View): Float64Array {
    const { queue, table } = this;
    const first = this.firstIn(view);
    if (first === queue.start) return table.counts.subarray(0, table.limit);
    const counts = new Float64Array(table.limit);
    for (let at = first; at < queue.end; at++) counts[queue.items[at] as number]++;
    return counts;
  }

  private evidence(query: FrequencyQuery | undefined): Evidence {
    checkMethod(query);
    const view = this.view(query);
    const counts = this.countsIn(view);
    const tally = new Tally();
    for (let id = 1; id < counts.length; id++) tally.add(counts[id]);
    const items = this.countIn(view);
    return { unit: 'keys', strata: [{ odds: 0, samples: Infinity, rows: tally.rows() }], items, odds: 0 };
  }
}
