import type { Estimate } from '@scubed/sampler';
import { mapEstimate } from '../../estimates';

/** What a key of frequency f adds to a sum: g(f). It is convex or concave, and g(0) = 0. */
export type Term = (frequency: number) => number;

/** The window's size, in the units in which sums are formed. Without weights the unit is 1. */
export interface Totals {
  items: Estimate;
  /** The sum of all frequencies. */
  total: Estimate;
  meanWeight: number;
  unit: number;
  weighted: boolean;
}

/** A method that has read the sample, and can now estimate Σ g(f) over the window's keys for any g. */
export interface KeySums {
  totals: Totals;
  /** How much of the total is certain to be there, and the greatest frequency that is. */
  counted: number;
  heaviest: number;
  /** A time window knows its total only within bounds, so the sum is given as a function of the total. */
  sum(term: Term, confidence: number): (total: number) => Estimate;
}

/** The unit is a power of two near the mean weight. Dividing by it loses nothing, and keeps powers in range. */
export function totalsOf({ items, total, weighted }: Pick<Totals, 'items' | 'total' | 'weighted'>): Totals {
  const mean = total.high / items.high;
  const unit = weighted && mean > 0 ? 2 ** Math.floor(Math.log2(mean)) : 1;
  const meanWeight = total.value / unit / items.value || 1;
  return { items, total: mapEstimate(total, (value) => value / unit), meanWeight, unit, weighted };
}

/** A step of this share of a count leaves half of a double's 52 bits in the difference. */
const LEAST_STEP = 2 ** -26;

/** Δg(r) = g(r) − g(r − 1). For an item that weighs `step`, it is the gain for each unit of that weight. */
export function slopeOf(term: Term, count: number, step: number): number {
  const width = Math.max(step, count * LEAST_STEP);
  return width > 0 ? (term(count) - term(Math.max(0, count - width))) / width : 0;
}

/** The least and the greatest value of something. */
export type Range = [low: number, high: number];

export const clamp = (value: number, [low, high]: Range): number => Math.max(low, Math.min(value, high));

/** An estimate whose interval is cut to what is possible, and stretched to hold the value. */
export function estimateWithin(value: number, [low, high]: Range, [least, most]: Range): Estimate {
  return {
    value,
    low: Math.min(value, Math.max(least, low)),
    high: Math.max(value, Math.min(most, high)),
    exact: false,
  };
}
