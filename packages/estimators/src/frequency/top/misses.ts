/**
 * What `top` adds to a key's certain count. Picking the largest of many noisy estimates favours those that are too
 * high (selection bias), so both rules here move an uncertain count toward its lower bound.
 */
import { insideOf, type Gap } from '../gaps';
import type { WindowSample } from '../window-sample';

/** A key's own pace is used once it rests on this many items, and so errs by about a third. */
const FEW_ITEMS = 8;
/** A key that a steady rate would have had sampled sooner, but for this chance, is taken to have begun later. */
const RISK = 0.05;

/**
 * How much of a gap is inside the window. At worst the share inside is uniform, with a variance of 1/12. If keys of
 * frequency f grow rarer as f^−3, as under Zipf's law with exponent 0.5, then by Tweedie's formula an estimate is
 * 3 · variance / f too high.
 */
export function likelyInside(gap: Gap, start: number): number {
  const inside = insideOf(gap, start);
  const variance = (gap.upper - gap.lower) ** 2 / 12;
  return Math.max(0, inside - (3 * variance) / (gap.lower + inside)) || 0;
}

/** A key without a gap: how much of it there is from its first sample on, and that sample's position and weight. */
export interface Held {
  id: number;
  count: number;
  position: number;
  weight: number;
}

/**
 * Estimates how much of a key without a gap came between the window's start and its first sample.
 * A key gets something only for a reason of its own: it was counted before its sample, or it looks steady.
 */
export function missesIn(sample: WindowSample): (key: Held) => number {
  const { counters, tail, tailStart, start, seen, meanWeight } = sample;
  const { lasts, afters } = lastSightings(sample);
  const longestMiss = sample.longestMiss(RISK);

  return ({ id, count, position, weight }) => {
    const [earlier, later] = [Math.min(position, tailStart) - start, count - weight];
    if (earlier <= 0 || later <= 0) return 0;
    const span = lasts[id] - position;
    const overall = later / (seen - 1 - position);
    // A key that has stopped came faster than its rate up to now says. Between samples, chance alone can double it.
    const pace = later - afters[id] >= FEW_ITEMS * meanWeight ? (later - afters[id]) / span : 0;
    const extended = (pace > 2 * overall ? pace : overall) * earlier;

    // What was counted before the sample may reach back past the window's start. Under half an item is rounding.
    const lead = id < counters.table.limit ? counters.countedOf(id) + tail.counts[id] - count : 0;
    if (lead >= meanWeight / 2) return Math.min(lead, extended);
    if (extended > longestMiss) return 0;
    // A rate says nothing of a stretch longer than the one over which the key was seen: it may be one burst.
    // But a key that was sampled for one heavy item may well have light ones before it too.
    return weight > later ? extended : extended * Math.min(1, span / earlier);
  };
}

/** By id: the position of the key's last sample or raw item, and how much of the key follows that. */
function lastSightings(sample: WindowSample): Record<'lasts' | 'afters', Float64Array> {
  const { counters, stretches, tail, tailStart } = sample;
  const [lasts, afters] = [new Float64Array(tail.counts.length), new Float64Array(tail.counts.length)];
  for (const { forEach } of stretches) {
    forEach((each, position) => {
      const id = counters.idOf(each);
      lasts[id] = position;
      if (tail.counts[id] === 0) afters[id] = sample.after(each);
    });
  }
  tail.ids.forEach((id, at) => (lasts[id] = tailStart + at));
  return { lasts, afters };
}
