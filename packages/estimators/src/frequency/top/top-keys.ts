import type { Estimate } from '@scubed/sampler';
import { heaviest, nthGreatest, type KeyCount } from '../../keys';
import { ANCHORED_SAMPLES } from '../counting/anchors';
import { findGaps, type Gap } from '../gaps';
import type { WindowSample } from '../window-sample';
import { likelyInside, missesIn, type Held } from './misses';

/** Adding up some millions of weights errs by less than this share of their sum: 2^−52 times the root of their number. */
const ROUNDING = 2 ** -40;

/**
 * The heaviest keys that are certain to be in the window. A key's count from its earliest sample on is the lower
 * bound. With a gap, the count since the sighting before it is the upper bound, and the value lies between them by position.
 * Without one, the upper bound adds the most that can escape sampling, and the value never doubles the count.
 */
export function topKeys(sample: WindowSample, limit: number, confidence: number): KeyCount[] {
  const { total, items, seen, weighted, longestOdds } = sample;
  const { held, gaps, counted } = contenders(sample, limit);
  const miss = sample.longestMiss(1 - confidence);
  // A sum of weights is rounded, so it cannot show that nothing is unseen.
  const unseen = weighted
    ? longestOdds && Math.max(total.high - counted, 0) + total.high * ROUNDING
    : total.high - counted;
  const missed = missesIn(sample);

  const bounded = (low: number, more: number, room: number, exact: boolean): Estimate => ({
    value: low + Math.min(weighted ? more : Math.round(more), room, low),
    low,
    high: low + room,
    exact,
  });
  const ofHeld = (key: Held): Estimate => {
    const earlier = items.high - (seen - key.position);
    const most = weighted && earlier > 0 ? unseen : Math.min(unseen, earlier);
    return bounded(key.count, most && missed(key), Math.min(miss, most), most === 0);
  };
  const ofGap = (gap: Gap): Estimate => {
    const room = Math.min(Math.max(0, gap.upper - gap.lower), unseen);
    return bounded(gap.lower, likelyInside(gap, sample.start), room, room === 0);
  };
  const keys = [...gaps.filter(({ lower }) => lower > 0), ...held];
  const estimate = (key: Gap | Held): Estimate => ('lower' in key ? ofGap(key) : ofHeld(key));
  const keyAt = (at: number): KeyCount['key'] => sample.tail.keyOf(keys[at].id);
  // Of equal values, the one with more that is certain goes first.
  const ranks = keys.map(estimate).map(({ value, low }) => value - ROUNDING * (value - low));
  return heaviest(ranks, keyAt, limit).map((at) => ({ key: keyAt(at), count: estimate(keys[at]) }));
}

/**
 * The keys that may be among the heaviest, and the sum of all keys' certain counts. No value doubles a count, so a
 * key with under half of a count that `limit` others reach is out of the running. Heavy keys tend to be visited
 * first, so few keys are kept.
 */
function contenders(sample: WindowSample, limit: number): { held: Held[]; gaps: Gap[]; counted: number } {
  const held: Held[] = [];
  const counts: number[] = [];
  let [counted, floor, nextReview] = [0, 0, 2 * limit];
  const gaps = findGaps(sample, ANCHORED_SAMPLES, (hasGap, id, count, _stretch, position, weight) => {
    if (hasGap) return;
    counted += count;
    if (2 * count < floor) return;
    held.push({ id, count, position, weight });
    if (counts.push(count) < nextReview) return;
    floor = nthGreatest(counts, limit);
    nextReview *= 2;
  });
  for (const { lower } of gaps) counted += lower;
  return { held: held.filter(({ count }) => 2 * count >= floor), gaps, counted };
}
