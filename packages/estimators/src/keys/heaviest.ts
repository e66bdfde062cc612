import type { Estimate } from '@scubed/sampler';
import { nthLeast } from '@scubed/sampler/internal';
import { compareKeys, type Key } from './key';

/** A key with its number of occurrences in the window, or the sum of their weights. */
export interface KeyCount<K extends Key = Key> {
  key: K;
  count: Estimate;
}

/** The count of this rank, from 1 for the greatest. */
export function nthGreatest(counts: number[], rank: number): number {
  return nthLeast(counts.slice(), counts.length - rank);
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
