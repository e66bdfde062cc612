import type { Entry, Query, Sampler } from '@scubed/sampler';
import { refuse } from '@scubed/sampler/internal';
import { CombinedSampler } from '../combine/combined-sampler';
import type { StepBiasedSampler } from '../step-biased/step-biased-sampler';
import { checkFunction, checkSource, drawFrom } from './draws';

/** The verdict of a spot-check. */
export interface SpotCheck<T> {
  /** False only if the window certainly lacks the property. */
  passed: boolean;
  /** The entries that prove a rejection, in arrival order. Empty when passed. */
  witnesses: Entry<T>[];
  /** The number of distinct items in the sample. */
  checked: number;
  /** Whether the verdict is certain: a rejection, or a pass that saw the whole window. */
  exact: boolean;
}

/** Options of `spotCheckSorted`. */
export interface SortedQuery<K> extends Pick<Query, 'last'> {
  /** The order, as for `Array.prototype.sort`. Default: ascending numbers, bigints, dates or strings. */
  compare?: (a: K, b: K) => number;
}

/**
 * Whether a window's keys are sorted; equal keys may follow each other. The key is the item itself if `key` is
 * left out. A sorted window always passes, and the witnesses of a rejection are two entries out of order.
 * Costs one `entries`, and with replacement a sort of them.
 */
export function spotCheckSorted<T, K = T>(
  sampler: Sampler<T> | StepBiasedSampler<T>,
  key?: (item: T) => K,
  query?: SortedQuery<K>,
): SpotCheck<T> {
  const compare = query?.compare;
  if (compare !== undefined) checkFunction('compare', compare, '(a, b) => b - a');
  return spotCheck(sampler, key, query, (keys, entries) => {
    if (!compare) keys.forEach((each, at) => checkOrderable(each, keys[0], entries[at].index));
    for (let at = 1; at < keys.length; at++) {
      const order = compare ? compare(keys[at - 1], keys[at]) : Number(keys[at - 1] > keys[at]);
      if (typeof order !== 'number' || Number.isNaN(order)) {
        refuse(`the result of compare for item ${entries[at].index}`, 'a number', order, 'number');
      }
      if (order > 0) return [at - 1, at];
    }
    return [];
  });
}

/**
 * Whether a window's equal keys all come together. Keys are primitives, compared as in a `Map`. A grouped window
 * always passes, and the witnesses of a rejection are two entries with one key and another between them.
 * Costs one `entries`, and with replacement a sort of them.
 */
export function spotCheckGrouped<T>(
  sampler: Sampler<T> | StepBiasedSampler<T>,
  key?: (item: T) => unknown,
  query?: Pick<Query, 'last'>,
): SpotCheck<T> {
  return spotCheck(sampler, key, query, (keys, entries) => {
    const latest = new Map<unknown, number>();
    for (let at = 0; at < keys.length; at++) {
      if (Object(keys[at]) === keys[at]) {
        refuse(`the key of item ${entries[at].index}`, 'a primitive such as a string or a number', keys[at]);
      }
      const before = latest.get(keys[at]);
      if (before !== undefined && before < at - 1) return [before, before + 1, at];
      latest.set(keys[at], at);
    }
    return [];
  });
}

/** `findWitnesses` sees distinct entries in arrival order, and returns places among them. */
function spotCheck<T, K>(
  sampler: Sampler<T> | StepBiasedSampler<T>,
  key: ((item: T) => K) | undefined,
  query: Query | undefined,
  findWitnesses: (keys: K[], entries: Entry<T>[]) => number[],
): SpotCheck<T> {
  checkSource(sampler);
  if (sampler instanceof CombinedSampler) {
    throw new TypeError('combined samplers have no order of arrival between shards; spot-check each shard');
  }
  if (key !== undefined) checkFunction('key', key, '(row) => row.id, or undefined');
  const draws = drawFrom(sampler, query);
  let { entries } = draws;
  if (sampler.replacement) {
    entries.sort((a, b) => a.index - b.index);
    entries = entries.filter(({ index }, at, all) => at === 0 || index !== all[at - 1].index);
  }
  const keys = entries.map(({ item }) => (key ? key(item) : (item as unknown as K)));
  const witnesses = findWitnesses(keys, entries).map((at) => entries[at]);
  const passed = witnesses.length === 0;
  const checked = entries.length;
  return { passed, witnesses, checked, exact: !passed || draws.whole || checked >= draws.items.high };
}

/** `>` is false both ways for NaN, for objects and between text and numbers, which would pass as sorted. */
function checkOrderable(key: unknown, first: unknown, index: number): void {
  const numeric = typeof key === 'number' || typeof key === 'bigint' || key instanceof Date;
  if (typeof first === 'string' ? typeof key === 'string' : numeric && !Number.isNaN(Number(key))) return;
  const wanted = 'a number, bigint, date or string like the other keys, unless compare is given';
  refuse(`the key of item ${index}`, wanted, key, typeof first === 'number' ? 'number' : '');
}
