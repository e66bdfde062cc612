import type { Estimate } from '@scubed/sampler';
import type { Split } from './bracket';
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
  const { held, counts, bracketed, counted, floor } = contenders(reader, limit);
  const longestOdds = Math.max(0, ...sight.stretches.map(({ odds }) => odds));
  const miss = longestMiss(longestOdds, 1 - confidence, weighted);
  // A sum of weights is rounded, so it cannot show that nothing is unseen.
  const unseen = weighted
    ? longestOdds && Math.max(total.high - counted, 0) + total.high * 2 ** -40
    : total.high - counted;
  const peers = counts.filter((count) => 3 * count > floor);
  const misses = new Misses(reader, new Peers(peers, longestOdds, weighted));

  const bounded = (low: number, more: number, room: number, exact: boolean): Estimate => ({
    value: low + Math.min(weighted ? more : Math.round(more), room),
    low,
    high: low + room,
    exact,
  });
  const ofHeld = (key: Held): Estimate => {
    const earlier = sight.items.high - (sight.seen - key.position);
    const most = weighted && earlier > 0 ? unseen : Math.min(unseen, earlier);
    return bounded(key.count, most && misses.of(key), Math.min(miss, most), most === 0);
  };
  const ofSplit = (split: Split): Estimate => {
    const room = Math.min(split.gap, unseen);
    return bounded(split.lower, likelyInside(split), room, room === 0);
  };
  const keys = [
    ...bracketed.filter(({ split }) => split.lower > 0),
    ...held.filter(({ count }) => 2 * count >= floor),
  ];
  const estimate = (key: (typeof keys)[number]): Estimate =>
    'split' in key ? ofSplit(key.split) : ofHeld(key);
  const keyAt = (at: number): KeyCount['key'] => reader.tail.keyOf(keys[at].id);
  const values = keys.map((key) => estimate(key).value);
  return heaviest(values, keyAt, limit).map((at) => ({ key: keyAt(at), count: estimate(keys[at]) }));
}

interface Contenders {
  held: Held[];
  bracketed: { id: number; split: Split }[];
  /** The certain counts of both, and the sum of those of all keys. */
  counts: number[];
  counted: number;
  /** A certain count that `limit` keys reach, or 0. */
  floor: number;
}

/**
 * A key with under half of a count that `limit` others reach is out of the running, and one with under a third is
 * no peer of any that is. Heavy keys tend to be visited first, so few keys are kept.
 */
function contenders(reader: SampleReader, limit: number): Contenders {
  const held: Held[] = [];
  const counts: number[] = [];
  let [counted, floor, nextReview] = [0, 0, 2 * limit + 64];
  const bracketed = reader.survey(ANCHORED_SHARE, (id, count, stretch, position, weight) => {
    counted += count;
    if (3 * count <= floor) return;
    held.push({ id, count, stretch, position, weight });
    if (counts.push(count) < nextReview) return;
    floor = nthGreatest(counts, limit);
    nextReview *= 2;
  });
  for (const { split } of bracketed) {
    counted += split.lower;
    counts.push(split.lower);
  }
  return { held, bracketed, counts, counted, floor: counts.length > limit ? nthGreatest(counts, limit) : 0 };
}
