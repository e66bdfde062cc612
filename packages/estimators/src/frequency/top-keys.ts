import { heaviest, nthGreatest, type KeyCount } from './frequencies';
import { longestMiss } from './key-sum';
import type { SampleReader } from './sample-reader';

/**
 * The heaviest sampled keys. A key's count from its earliest sample on is certain, and is the lower bound.
 * The occurrences before that sample all escaped sampling, which gives the upper bound. The value extends
 * the key's rate back to the window's start where that is plausible, and never doubles what was counted.
 */
export function topKeys(reader: SampleReader, seen: number, limit: number, confidence: number): KeyCount[] {
  if (limit === 0) return [];
  const { items } = reader;
  const longestOdds = Math.max(...reader.stretches.map(({ odds }) => odds));
  const miss = longestMiss(longestOdds, 1 - confidence);
  const ids: number[] = [];
  const counts: number[] = [];
  const earlier: number[] = [];
  let unseen = items.high;
  // A key with under half of a count that `limit` others reach is out of the running. Heavy keys tend to be
  // visited first, so few keys are kept.
  let floor = 0;
  let nextReview = 2 * limit + 64;
  reader.forEachHeldKey((id, count, _stretch, position) => {
    unseen -= count;
    if (2 * count <= floor) return;
    ids.push(id);
    counts.push(count);
    earlier.push(items.high - (seen - position));
    if (counts.length < nextReview) return;
    floor = nthGreatest(counts, limit);
    nextReview *= 2;
  });

  const room = (at: number): number => Math.min(miss, unseen, earlier[at]);
  const values = counts.map((count, at) => {
    if (count === 1) return 1;
    const since = items.high - earlier[at];
    const extended = ((count - 1) * Math.max(0, items.value - since)) / (since - 1);
    return count + Math.round(Math.min(extended <= miss ? extended : longestOdds, count - 1, room(at)));
  });
  return heaviest(values, (at) => reader.keyOf(ids[at]), limit).map((at) => ({
    key: reader.keyOf(ids[at]),
    count: {
      value: values[at],
      low: counts[at],
      high: counts[at] + room(at),
      exact: Math.min(unseen, earlier[at]) === 0,
    },
  }));
}
