import type { Estimate, Query } from '@scubed/sampler';
import { checkChoice, checkFraction, checkObject, refuse } from '@scubed/sampler/internal';
import { quickselect } from 'simple-statistics';
import { compareKeys, type Key } from '../keys';

/** Options of a moment or entropy query. */
export interface FrequencyQuery extends Query {
  /**
   * `'bracket'`, the default, errs least. `'hold'` leaves out what is known of the time before the window. The
   * paper's `'ams'` errs most, and carries the (ε, δ) promises.
   */
  method?: 'bracket' | 'hold' | 'ams';
  /** Makes `'ams'` a median of means that fails with at most this probability; see `momentSampleSize`. */
  delta?: number;
}

/** A key with its number of occurrences in the window, or the sum of their weights. */
export interface KeyCount<K extends Key = Key> {
  key: K;
  count: Estimate;
}

/** The questions that `FrequencyEstimator`, `ExactFrequencies` and `combine` all answer. */
export interface Frequencies<K extends Key = Key> {
  /** The number of items in the window. */
  count(query?: Query): Estimate;
  /** F_k = Σ f^k over the keys' frequencies f, for any real order k ≥ 0. Infinity where that overflows. */
  moment(order: number, query?: FrequencyQuery): Estimate;
  /** F_k^(1/k), for k > 0. High orders do not overflow. */
  norm(order: number, query?: FrequencyQuery): Estimate;
  /** The Shannon entropy of the keys, in bits. */
  entropy(query?: FrequencyQuery): Estimate;
  /** Σ f log2 f. */
  entropyNorm(query?: FrequencyQuery): Estimate;
  /** The `limit` most frequent keys (default 10), heaviest first. */
  top(limit?: number, query?: Query): KeyCount<K>[];
}

/** The same questions where a key's frequency is the sum of its weights. `count` stays the number of items. */
export interface WeightedFrequencies<K extends Key = Key> extends Frequencies<K> {
  /** The sum of the window's weights. The bounds are certain, whatever the confidence. */
  total(query?: Query): Estimate;
}

export function checkMethod(query: FrequencyQuery = {}): NonNullable<FrequencyQuery['method']> {
  checkObject('query', query, "{ method: 'ams' }");
  const { method = 'bracket', delta } = query;
  checkChoice('method', method, ['bracket', 'hold', 'ams']);
  if (delta !== undefined) {
    checkFraction('delta', delta);
    if (method !== 'ams') refuse('method', '"ams" when delta is given', method, 'string');
  }
  return method;
}

/** The count of this rank, from 1 for the greatest. */
export function nthGreatest(counts: number[], rank: number): number {
  const partitioned = counts.slice();
  quickselect(partitioned, counts.length - rank);
  return partitioned[counts.length - rank];
}

/** The indices of the `limit` greatest counts, descending. Equal counts go by key. */
export function heaviest(counts: number[], keyAt: (index: number) => Key, limit: number): number[] {
  if (limit === 0) return [];
  const least = limit < counts.length ? nthGreatest(counts, limit) : 0;
  const order = (a: number, b: number): number => counts[b] - counts[a] || compareKeys(keyAt(a), keyAt(b));
  // Any number of keys may tie for the last place, so the list is cut back whenever it has doubled.
  let kept: number[] = [];
  let last: number | undefined;
  counts.forEach((count, index) => {
    if (count < least || (last !== undefined && order(index, last) > 0)) return;
    if (kept.push(index) < 2 * limit) return;
    kept = kept.sort(order).slice(0, limit);
    last = kept[limit - 1];
  });
  return kept.sort(order).slice(0, limit);
}
