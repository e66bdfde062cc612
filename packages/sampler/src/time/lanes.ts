import type { Visitor } from '../core';
import type { Random } from '../random/random';
import type { View } from '../window/timeline';
import type { Bucket } from './bucket';
import type { Tail } from './tail';

/** The part of a ζ-decomposition that one query sees. */
export interface Cut<T, S> {
  view: View;
  /** The buckets with an active item, oldest first. */
  buckets: Bucket<S>[];
  /** The first of them, if it has expired items too. */
  straddler: Bucket<S> | undefined;
  tail: Tail<T>;
  /** The first active slot of the tail. */
  tailFrom: number;
  /** The position from which every item is known to be active. */
  sureFrom: number;
  seen: number;
}

/** The lanes `first..first + count`, of `size`. */
export interface LaneRange {
  first: number;
  count: number;
  size: number;
}

/**
 * Decides where each lane's sample lies (Lemma 4.5): `~b` for the lane's R in bucket b, or a slot of the
 * tail. Lanes outside the range get `unused`. With `delayed`, the i-th lane ignores the newest i items.
 */
function choose(cut: Cut<unknown, unknown>, range: LaneRange, delayed: boolean, random: Random): Int32Array {
  const { buckets, straddler, tail, sureFrom, seen, view } = cut;
  const { first, count, size } = range;
  const unused = tail.end;
  const choices = new Int32Array(size).fill(unused);
  const sure = (lane: number): number => seen - sureFrom - (delayed ? lane - first : 0);

  if (straddler) {
    for (let slot = straddler.samples.firstActiveSlot(view); slot < size; slot++) {
      const lane = straddler.samples.lanes[slot];
      if (lane < first || lane >= first + count) continue;
      if (straddler.coin(lane, sure(lane), view, random)) choices[lane] = ~0;
    }
  }
  const tailStart = seen - tail.length;
  for (let lane = first; lane < first + count; lane++) {
    if (choices[lane] !== unused) continue;
    const position = sureFrom + random.below(sure(lane));
    let bucket = 0;
    if (position < tailStart) while (position >= buckets[bucket].start + buckets[bucket].length) bucket++;
    choices[lane] = position < tailStart ? ~bucket : tail.start + position - tailStart;
  }
  return choices;
}

/** Independent uniform draws, one for each lane (the paper's section 4). O(k log(n / k)). */
export function selectWithReplacement<T, S>(
  cut: Cut<T, S>,
  range: LaneRange,
  random: Random,
  visit: Visitor<T | S>,
): void {
  const { buckets, tail, seen } = cut;
  if (cut.sureFrom === seen) return;
  const choices = choose(cut, range, false, random);
  buckets.forEach(({ samples }, bucket) => {
    const { lanes } = samples;
    for (let slot = 0; slot < lanes.length; slot++) {
      const lane = lanes[slot];
      if (choices[lane] === ~bucket) samples.show(slot, lane - range.first, visit);
    }
  });
  for (let draw = 0; draw < range.count; draw++) {
    const at = choices[range.first + draw];
    if (at >= 0) visit(tail.items[at], seen - (tail.end - at), tail.times.at(at), draw);
  }
}

/**
 * A uniform subset, in arrival order (the paper's section 5). O(k log(n / k)).
 *
 * Lane i samples all but the newest i items. From the most delayed lane to the least, each adds its
 * sample, or its newest item if that sample is already in (Lemma 5.2). The newest items are all in the
 * tail, so in a bucket only lanes with one position clash, and the most delayed of them wins.
 */
export function selectWithoutReplacement<T, S>(
  cut: Cut<T, S>,
  range: LaneRange,
  random: Random,
  visit: Visitor<T | S>,
): void {
  const { buckets, tail, tailFrom, seen } = cut;
  const chosen = new Uint8Array(tail.end - tailFrom);
  let filled = 0;
  if (seen - cut.sureFrom <= range.count) chosen.fill(1);
  else {
    const choices = choose(cut, range, true, random);
    const newestOf = (lane: number): number => tail.end - 1 - (lane - range.first);
    buckets.forEach(({ samples }, bucket) => {
      const { lanes } = samples;
      // Slots with one position are in descending order of lane.
      for (let slot = 0, taken = -1; slot < lanes.length; slot++) {
        if (choices[lanes[slot]] !== ~bucket) continue;
        const position = samples.positionAt(slot);
        if (position === taken) choices[lanes[slot]] = newestOf(lanes[slot]);
        else samples.show(slot, filled++, visit);
        taken = position;
      }
    });
    for (let lane = range.first + range.count - 1; lane >= range.first; lane--) {
      const at = choices[lane];
      if (at >= 0) chosen[(chosen[at - tailFrom] ? newestOf(lane) : at) - tailFrom] = 1;
    }
  }
  for (let found = 0; (found = chosen.indexOf(1, found)) >= 0; found++) {
    const at = tailFrom + found;
    visit(tail.items[at], seen - (tail.end - at), tail.times.at(at), filled++);
  }
}
