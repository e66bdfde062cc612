import type { Estimate } from '@scubed/sampler';
import { exactly, refuse } from '@scubed/sampler/internal';
import { mapEstimate } from '../estimates';
import { heaviestCount, KeySum, type Evidence, type Term } from './key-sum';

/** Terms stay below 2^300, so that their cubes fit a double. */
const SAFE_BITS = 300;

export function checkOrder(order: unknown, allowZero: boolean): void {
  if (typeof order === 'number' && order < Infinity && (order > 0 || (allowZero && order === 0))) return;
  refuse('order', `a finite number ${allowZero ? 'from 0 up' : 'above 0'}`, order, 'number');
}

const entropyTerm: Term = (frequency) => (frequency > 0 ? frequency * Math.log2(frequency) : 0);

/** Spans the intervals for the least and the greatest number of items that the window may have. */
function overCounts(evidence: Evidence, sum: KeySum, given: (items: number) => Estimate): Estimate {
  const { items } = evidence;
  if (items.exact) return given(items.value);
  const all = [items.value, items.low, items.high].map((count) => given(Math.max(count, sum.counted)));
  const low = Math.min(...all.map((estimate) => estimate.low));
  const high = Math.max(...all.map((estimate) => estimate.high));
  return { value: all[0].value, low, high, exact: false };
}

function sumOf(evidence: Evidence, term: Term, confidence: number): Estimate {
  const sum = new KeySum(evidence, term);
  return overCounts(evidence, sum, (items) => sum.given(items, confidence));
}

/** F_k / scale^k, with a scale that keeps a high order from overflowing. */
function scaledMoment(evidence: Evidence, order: number, confidence: number): [Estimate, number] {
  if (order === 1) return [{ ...evidence.items }, 1];
  const safe = order * Math.log2(evidence.items.high + 1) < SAFE_BITS;
  const scale = safe ? 1 : heaviestCount(evidence) || 1;
  return [
    sumOf(evidence, (frequency) => (frequency > 0 ? (frequency / scale) ** order : 0), confidence),
    scale,
  ];
}

export function moment(evidence: Evidence, order: number, confidence: number): Estimate {
  const [scaled, scale] = scaledMoment(evidence, order, confidence);
  return mapEstimate(scaled, (value) => value && value * scale ** order);
}

export function norm(evidence: Evidence, order: number, confidence: number): Estimate {
  const [scaled, scale] = scaledMoment(evidence, order, confidence);
  const estimate = mapEstimate(scaled, (value) => scale * value ** (1 / order));
  // From order 1 up a norm is at most n, which also bounds an upper end that overflowed.
  if (order >= 1) estimate.high = Math.max(estimate.value, Math.min(estimate.high, evidence.items.high));
  return estimate;
}

export function entropyNorm(evidence: Evidence, confidence: number): Estimate {
  return sumOf(evidence, entropyTerm, confidence);
}

/** H = log2 n − F_H / n, kept within 0 and log2 n. */
export function entropy(evidence: Evidence, confidence: number): Estimate {
  if (evidence.items.high === 0) return exactly(0);
  const sum = new KeySum(evidence, entropyTerm);
  const estimate = overCounts(evidence, sum, (items) => {
    const { value, low, high, exact } = sum.given(items, confidence);
    const bits = (total: number): number =>
      Math.max(0, Math.min((entropyTerm(items) - total) / items, Math.log2(items)));
    return { value: bits(value), low: bits(high), high: bits(low), exact };
  });
  estimate.value = Math.min(estimate.value, Math.log2(evidence.items.low));
  estimate.low = Math.min(estimate.low, estimate.value);
  return estimate;
}
