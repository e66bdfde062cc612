/** Moments, norms and entropies as sums of g(f) over the keys, by any method. */
import type { Estimate } from '@scubed/sampler';
import { exactly, refuse } from '@scubed/sampler/internal';
import { mapEstimate } from '../../estimates';
import type { FrequencyQuery } from '../frequencies';
import { clamp, type KeySums, type Term } from './key-sums';

/** The interval takes the cubes of terms, and a double ends at 2^1024. So terms stay below 2^300. */
const SAFE_BITS = 300;

/** An estimator or an exact twin. It checks a query, and reads its window by the query's method. */
export interface Summed {
  sumsFor(query: FrequencyQuery | undefined): [sums: KeySums, confidence: number];
}

export function checkOrder(order: unknown, allowZero: boolean): void {
  if (typeof order === 'number' && order < Infinity && (order > 0 || (allowZero && order === 0))) return;
  refuse('order', `a finite number ${allowZero ? 'from 0 up' : 'above 0'}`, order, 'number');
}

const entropyTerm: Term = (frequency) => (frequency > 0 ? frequency * Math.log2(frequency) : 0);

/** Spans the intervals for the least and the greatest total that the window may have. */
function overTotals({ totals: { total }, counted }: KeySums, given: (total: number) => Estimate): Estimate {
  if (total.exact) return given(total.value);
  const all = [total.value, total.low, total.high].map((each) => given(Math.max(each, counted)));
  const low = Math.min(...all.map((estimate) => estimate.low));
  const high = Math.max(...all.map((estimate) => estimate.high));
  return { value: all[0].value, low, high, exact: false };
}

/** F_k / scale^k, with a scale that keeps a high order from overflowing. */
function scaledMoment(order: number, sums: KeySums, confidence: number): [Estimate, number] {
  const { total, items, unit, weighted } = sums.totals;
  if (order === 1) return [{ ...total }, unit];
  const scale = order * Math.log2(total.high + 1) < SAFE_BITS ? 1 : sums.heaviest || 1;
  const term: Term = (frequency) => (frequency > 0 ? (frequency / scale) ** order : 0);
  const estimate = overTotals(sums, sums.sum(term, confidence));
  if (weighted && order < 1 && !estimate.exact) {
    // Keys can be too light for any sample, and low orders count them. So allow for as many as there are items.
    estimate.high = Math.max(estimate.high, items.high * term(total.high / items.high));
  }
  return [estimate, scale * unit];
}

export function moment(window: Summed, order: number, query?: FrequencyQuery): Estimate {
  checkOrder(order, true);
  const [scaled, scale] = scaledMoment(order, ...window.sumsFor(query));
  return mapEstimate(scaled, (value) => value && value * scale ** order);
}

export function norm(window: Summed, order: number, query?: FrequencyQuery): Estimate {
  checkOrder(order, false);
  const [sums, confidence] = window.sumsFor(query);
  const [scaled, scale] = scaledMoment(order, sums, confidence);
  const estimate = mapEstimate(scaled, (value) => scale * value ** (1 / order));
  // From order 1 up a norm is at most the total, which also bounds an upper end that overflowed.
  const most = sums.totals.total.high * sums.totals.unit;
  if (order >= 1) estimate.high = clamp(estimate.high, [estimate.value, most]);
  return estimate;
}

export function entropyNorm(window: Summed, query?: FrequencyQuery): Estimate {
  const [sums, confidence] = window.sumsFor(query);
  const { unit } = sums.totals;
  const term: Term = (frequency) => entropyTerm(frequency) + frequency * Math.log2(unit);
  return mapEstimate(overTotals(sums, sums.sum(term, confidence)), (value) => value * unit);
}

/** H = log2 n − Σ f log2 f / n, kept within 0 and the log2 of the number of items. */
export function entropy(window: Summed, query?: FrequencyQuery): Estimate {
  const [sums, confidence] = window.sumsFor(query);
  const { total, items, weighted } = sums.totals;
  if (total.high === 0) return exactly(0);
  const given = sums.sum(entropyTerm, confidence);
  const estimate = overTotals(sums, (each) => {
    const { value, low, high, exact } = given(each);
    const most = Math.log2(weighted ? items.high : each);
    const bits = (terms: number): number => each && clamp((entropyTerm(each) - terms) / each, [0, most]);
    return { value: bits(value), low: bits(high), high: bits(low), exact };
  });
  estimate.value = Math.min(estimate.value, Math.log2(items.low));
  estimate.low = Math.min(estimate.low, estimate.value);
  return estimate;
}
