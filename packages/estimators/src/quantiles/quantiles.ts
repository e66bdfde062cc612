import type { Batch, Estimate, Query, WindowOptions } from '@scubed/sampler';
import { refuse, toList } from '@scubed/sampler/internal';
import type { Key, KeyCount } from '../keys';

/** Options of `QuantileEstimator`. It tosses no coins, so it has no `size` or `seed`. */
export interface QuantileOptions extends Omit<WindowOptions, 'size' | 'seed'> {
  /** The greatest relative error that counting in bins may cause, from 0.0001 to 0.5. Default 0.01. */
  accuracy?: number;
  /** @internal A window of up to this many values is exact. Default 1024, which takes 16 kB. */
  exactUpTo?: number;
}

/** What `QuantileEstimator`, `ExactQuantiles` and `combine` answer. Bounds are certain, whatever the confidence. */
export interface Quantiles {
  /** The number of values in the window. */
  count(query?: Query): Estimate;
  /** The least value that has a share `level` of the values at or below it; `undefined` if there are none. */
  quantile(level: number, query?: Query): Estimate | undefined;
  /** The share of the values that are at or below a limit; `undefined` if there are none. */
  share(limit: number, query?: Query): Estimate | undefined;
  /** The mean of the values; `undefined` if there are none. */
  mean(query?: Query): Estimate | undefined;
}

/** What `GroupedQuantileEstimator` and `ExactGroupedQuantiles` answer: `Quantiles`, for each key. */
export interface GroupedQuantiles<K extends Key = Key> {
  /** The number of values so far that found no room for a group of their own, or lost it. */
  readonly overflow: number;
  /** The number of values in the window, with or without a group. */
  count(query?: Query): Estimate;
  quantile(key: K, level: number, query?: Query): Estimate | undefined;
  share(key: K, limit: number, query?: Query): Estimate | undefined;
  mean(key: K, query?: Query): Estimate | undefined;
  /** The `limit` groups (default 10) with the most values, busiest first. */
  top(limit?: number, query?: Query): KeyCount<K>[];
}

/** Gives -0 as 0. */
export function checkValue(value: unknown, name = 'value'): number {
  return Number.isFinite(value) ? (value as number) + 0 : refuse(name, 'a finite number', value, 'number');
}

/** Checks a whole batch before any of it is taken. */
export function checkValues(values: Batch<number>): ArrayLike<number> {
  const list = toList('values', values);
  for (let at = 0; at < list.length; at++)
    if (!Number.isFinite(list[at])) checkValue(list[at], `values[${at}]`);
  return list;
}
