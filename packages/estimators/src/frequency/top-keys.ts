import { longestMiss } from './evidence';
import { heaviest, nthGreatest, type KeyCount } from './frequencies';
import { likelyInside, Misses, type Held } from './misses';
import { Peers } from './peers';
import { ANCHORED_SHARE } from './sample-counters';
import type { SampleReader } from './sample-reader';

/**
 * The heaviest keys that are certain to be in the window. A key's count from its earliest sample on is the lower
 * bound. With an anchor, the count since then is the upper bound, and the value lies between them by position.
 * Without one, the upper bound adds the most that can escape sampling, and the value never doubles the count.
 */
export function topKeys(reader: SampleReader, limit: number, confidence: number): KeyCount[] {
  const { sight, total } = reader;
  const weighted = sight.weight !== undefined;
  const held: Held[] = [];
  const counts: number[] = [];
  let unseen = total.high;
  // A key with under half of a count that `limit` others reach is out of the running, and one a little lighter
  // still is no peer of any that is. Heavy keys tend to be visited first, so few keys are kept.
  let floor = 0;
  let nextReview = 2 * limit + 64;
  const bracketed = reader.survey(ANCHORED_SHARE, (id, count, stretch, position, weight) => {
    unseen -= count;
    if (3 * count <= floor) return;
    held.push({ id, count, stretch, position, weight });
    if (counts.push(count) < nextReview) return;
    floor = nthGreatest(counts, limit);
    nextReview *= 2;
  });
  for (const { split } of bracketed) {
    unseen -= split.lower;
    counts.push(split.lower);
  }
  if (counts.length > limit) floor = nthGreatest(counts, limit);

  const longestOdds = Math.max(0, ...sight.stretches.map(({ odds }) => odds));
  // A sum of weights is rounded, so it cannot show that nothing is unseen.
  if (weighted) unseen = longestOdds && Math.max(unseen, 0) + total.high * 2 ** -40;
  const found: { id: number; count: KeyCount['count'] }[] = [];
  const add = (id: number, low: number, more: number, room: number, exact: boolean): void => {
    const value = low + Math.min(weighted ? more : Math.round(more), room);
    found.push({ id, count: { value, low, high: low + room, exact } });
  };
  for (const { id, split } of bracketed) {
    const room = Math.min(split.gap, unseen);
    if (split.lower > 0) add(id, split.lower, likelyInside(split), room, room === 0);
  }
  const miss = longestMiss(longestOdds, 1 - confidence, weighted);
  const misses = new Misses(
    reader,
    new Peers(
      counts.filter((count) => 3 * count > floor),
      longestOdds,
      weighted,
    ),
  );
  for (const key of held) {
    if (2 * key.count < floor) continue;
    const earlier = sight.items.high - (sight.seen - key.position);
    const certain = weighted && earlier > 0 ? unseen : Math.min(unseen, earlier);
    add(key.id, key.count, certain && misses.of(key), Math.min(miss, certain), certain === 0);
  }
  const keyAt = (at: number): KeyCount['key'] => reader.tail.keyOf(found[at].id);
  const values = found.map(({ count }) => count.value);
  return heaviest(values, keyAt, limit).map((at) => ({ key: keyAt(at), count: found[at].count }));
}
