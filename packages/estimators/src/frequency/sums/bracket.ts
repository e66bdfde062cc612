/**
 * `bracket`, the default. `hold` errs by about n / size on every heavy key, as it cannot know what came before the
 * key's first sample. But a heavy key was also seen just before the window, so only the gap between the two
 * sightings is in doubt. Splitting that by position errs by about its square root. Light keys go as in `hold`.
 *
 * The interval is `hold`'s. When the mix of keys changes near the window's start, every split errs the same way,
 * and nothing inside the window can show it. `hold`'s interval holds whatever the stream does.
 */
import type { Estimate } from '@scubed/sampler';
import { findGaps, insideOf, type Gap } from '../gaps';
import type { WindowSample } from '../window-sample';
import { holdSums, possibleSums } from './hold';
import { momentsOf, observedIn } from './interval';
import { clamp, estimateWithin, totalsOf, type KeySums, type Term } from './key-sums';
import { sumOver, talliesFor } from './observations';

/**
 * A key is split if it would fill this many samples. It then has one in the window 1 − e^−3 = 95% of the time.
 * A lighter key often has none, and then one that has stopped looks like one that goes on.
 */
const LEAST_SAMPLES = 3;

/** A heavy key's frequency is from `lower` to `lower + gap`, and most likely `lower + inside`. */
type Split = Record<'lower' | 'gap' | 'inside', number>;

const sumOf = <T>(list: T[], each: (one: T) => number): number =>
  list.reduce((sum, one) => sum + each(one), 0);

export function bracket(sample: WindowSample): KeySums {
  const totals = totalsOf(sample);
  const [allKeys, lightKeys] = [talliesFor(sample.stretches, totals), talliesFor(sample.stretches, totals)];
  const gaps = findGaps(sample, LEAST_SAMPLES, (hasGap, _id, count, stretch, _position, weight) => {
    allKeys[stretch].add(count, weight);
    if (!hasGap) lightKeys[stretch].add(count, weight);
  });
  const held = holdSums(observedIn(sample, allKeys, totals));
  if (gaps.length === 0) return held;

  const light = lightKeys.map((tally) => tally.stratum());
  const splits = splitGaps(gaps, sample, totals.unit);
  const counted = sumOver(light, ({ count }) => count) + sumOf(splits, ({ lower }) => lower);
  const heaviest = splits.reduce((most, { lower }) => Math.max(most, lower), held.heaviest);

  function sum(term: Term, confidence: number): (total: number) => Estimate {
    const byHold = held.sum(term, confidence);
    const ofLight = sumOver(light, ({ count }) => term(count));
    const known = ofLight + sumOf(splits, ({ lower }) => term(lower));
    const { amount, slope } = momentsOf(light, term);

    // The splits may take no more than is unseen. Where no light key was sampled, they take all that they can.
    const unseen = Math.max(0, totals.total.value - counted);
    const claimed = sumOf(splits, ({ inside }) => inside);
    const shares = fitted(splits, amount > 0 ? Math.min(unseen, claimed) : unseen);
    const rest = Math.max(0, unseen - sumOf(shares, ({ inside }) => inside));
    const restSlope = amount > 0 ? slope : term(totals.meanWeight) / totals.meanWeight;
    const value = ofLight + sumOf(shares, ({ lower, inside }) => term(lower + inside)) + rest * restSlope;

    return (total) => {
      const { low, high, exact } = byHold(total);
      if (exact) return byHold(total);
      const possible = possibleSums(term, { known, heaviest, unseen: Math.max(0, total - counted) }, totals);
      // Only the likeliest total gives the answer's value. The others only widen its interval.
      const centre = total === Math.max(totals.total.value, counted) ? value : (low + high) / 2;
      return estimateWithin(clamp(centre, possible), [low, high], possible);
    };
  }
  return { totals, counted, heaviest, sum };
}

/**
 * A key with no sighting inside the window has either stopped, or slipped past every sample. The keys that were
 * sighted say how many like them should have slipped past, and only that share of the unsighted ones is believed.
 */
function splitGaps(gaps: Gap[], sample: WindowSample, unit: number): Split[] {
  const { start, tailStart, longestOdds } = sample;
  const isSighted = ({ lower, to }: Gap): boolean => lower > 0 || to < tailStart;
  const sighted = gaps.filter(isSighted);
  const expected = sumOf(sighted, ({ upper }) => 1 / Math.expm1(upper / longestOdds));
  const belief = Math.min(1, expected / (gaps.length - sighted.length));
  return gaps.map((gap) => ({
    lower: gap.lower / unit,
    gap: Math.max(0, gap.upper - gap.lower) / unit,
    inside: (insideOf(gap, start) * (isSighted(gap) ? 1 : belief)) / unit,
  }));
}

/** Moves all splits toward one end of their gaps, until they add up to `amount` or can go no further. */
function fitted(splits: Split[], amount: number): Split[] {
  const claimed = sumOf(splits, ({ inside }) => inside);
  if (amount === claimed) return splits;
  const endOf = ({ gap }: Split): number => (amount > claimed ? gap : 0);
  const move = Math.min(1, (amount - claimed) / (sumOf(splits, endOf) - claimed));
  return splits.map((split) => ({ ...split, inside: split.inside + move * (endOf(split) - split.inside) }));
}
