import type { Split } from './bracket';
import type { Stratum } from './evidence';

/** The term g(f) of a key with frequency f. It is increasing, convex or concave, and g(0) = 0. */
export type Term = (frequency: number) => number;

/** A smaller step than this share of a count would leave too few digits in the difference. */
const LEAST_STEP = 2 ** -26;

/** Δg for each unit of the last `step` of a count. */
export function slopeOf(term: Term, count: number, step: number): number {
  const width = Math.max(step, count * LEAST_STEP);
  return width > 0 ? (term(count) - term(Math.max(0, count - width))) / width : 0;
}

/** What some keys have in the window before their counts begin. */
export interface Unseen {
  /** How much that is expected to be, and its variance. */
  amount: number;
  variance: number;
  /** The mean Δg for each unit of it. */
  slope: number;
  /** The variance and third moment of its total Δg, once its amount is known. */
  scatter: number;
  third: number;
}

export const NOTHING: Unseen = { amount: 0, variance: 0, slope: 0, scatter: 0, third: 0 };

/**
 * Each observation stands for a geometric number of unseen items, whose mean is its odds; or, if it was `drawn` with
 * replacement, for a fixed share.
 */
export function unseenOfHeld(strata: Stratum[], slopes: number[][], drawn: boolean): Unseen {
  let [amount, total] = [0, 0];
  strata.forEach(({ rows }, at) =>
    rows.forEach(({ unseen, observations }, row) => {
      amount += observations * unseen;
      total += observations * unseen * slopes[at][row];
    }),
  );
  if (amount === 0) return NOTHING;
  const result = { ...NOTHING, amount, slope: total / amount };
  strata.forEach(({ rows, samples }, at) => {
    let sum = 0;
    rows.forEach(({ unseen, weight: own, observations }, row) => {
      const weight = drawn ? 0 : own;
      const [variance, off] = [unseen * (unseen + weight), slopes[at][row] - result.slope];
      sum += observations * Math.sqrt(variance) * off;
      result.variance += observations * variance;
      result.scatter += observations * variance * off ** 2;
      result.third += observations * variance * (2 * unseen + weight) * off ** 2 * off;
    });
    // A stratum's number of samples is fixed, so its mean gap adds nothing to the variance.
    result.scatter -= sum ** 2 / samples;
  });
  result.scatter = Math.max(0, result.scatter);
  return result;
}

/** The same for bracketed keys, each of which has an estimate of its own. */
export interface Bracketed extends Unseen {
  /** Their total g at those estimates, less that of their certain counts, and the most that they can have unseen. */
  gain: number;
  room: number;
  /** How much `amount` and `gain` grow if the window has one more item. */
  amountRate: number;
  gainRate: number;
  /** The most that g's curve adds to what its slope foresees, for a key that is two deviations above its estimate. */
  bend: number;
}

export function unseenOfBracketed(splits: Split[], term: Term, grain: number): Bracketed {
  const result = { ...NOTHING, gain: 0, room: 0, amountRate: 0, gainRate: 0, bend: 0 };
  const slopes = splits.map(({ lower, gap, share, variance, length }) => {
    const estimate = lower + gap * share;
    const whole = term(estimate);
    const slope = slopeOf(term, Math.max(estimate, Math.min(gap, grain)), Math.min(gap, grain));
    const reach = gap * Math.min(1 - share, 2 * Math.sqrt(variance));
    result.amount += gap * share;
    result.variance += gap ** 2 * variance;
    result.slope += gap ** 2 * variance * slope;
    result.gain += whole - term(lower);
    result.room += gap;
    result.amountRate += gap / length;
    result.gainRate += (slope * gap) / length;
    result.bend = Math.max(result.bend, term(estimate + reach) - whole - reach * slope);
    return slope;
  });
  result.slope = result.variance > 0 ? result.slope / result.variance : 0;
  splits.forEach(
    ({ gap, variance }, at) => (result.scatter += gap ** 2 * variance * (slopes[at] - result.slope) ** 2),
  );
  return result;
}
