import type { Estimate, Query } from '@scubed/sampler';
import { checkChoice, checkFraction, checkObject, refuse } from '@scubed/sampler/internal';
import type { Key, KeyCount } from '../keys';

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
