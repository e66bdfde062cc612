import type { Batch, Estimate, Query } from '@scubed/sampler';
import { refuse } from '@scubed/sampler/internal';
import { checkKeys, type Key, type KeyCount } from '../keys';

/** The questions that `DistinctEstimator`, `ExactDistinct` and `combine` all answer. */
export interface Distinct<K extends Key = Key> {
  /** The number of items in the window. */
  count(query?: Query): Estimate;
  /** The number of different keys in the window. */
  distinct(query?: Query): Estimate;
  /** Different keys of the window, each as likely as any other however often it occurs. */
  sample(query?: Query): K[];
}

/** The questions that `SpreadEstimator`, `ExactSpread` and `combine` all answer. */
export interface Spread<K extends Key = Key> {
  /** The number of items in the window. */
  count(query?: Query): Estimate;
  /** The number of different pairs in the window. */
  distinct(query?: Query): Estimate;
  /** The `limit` keys (default 10) with the most different partners, widest first. */
  top(limit?: number, query?: Query): KeyCount<K>[];
}

/** Checks a whole batch of pairs before any of it is taken. */
export function checkPairs(keys: Batch<Key>, partners: Batch<Key>): [ArrayLike<Key>, ArrayLike<Key>] {
  const [first, second] = [checkKeys(keys), checkKeys(partners, 'partners')];
  if (second.length !== first.length) {
    refuse('partners.length', `${first.length}, one for each key`, second.length, 'number');
  }
  return [first, second];
}
