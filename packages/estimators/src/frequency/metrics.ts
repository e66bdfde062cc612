import type { Estimate } from '@scubed/sampler';
import { exactly, refuse } from '@scubed/sampler/internal';
import { mapEstimate } from '../estimates';
import { heaviestHeld, type Evidence } from './evidence';
import { KeySum } from './key-sum';
import type { Term } from './unseen';

/** Terms stay below 2^300, so that their cubes fit a double. */
const SAFE_BITS = 300;

export function checkOrder(order: unknown, allowZero: boolean): void {
  if (typeof order === 'number' && order < Infinity && (order > 0 || (allowZero && order === 0))) return;
  refuse('order', `a finite number ${allowZero ? 'from 0 up' : 'above 0'}`, order, 'number');
}

const entropyTerm: Term = (frequency) => (frequency > 0 ? frequency * Math.log2(frequency) : 0);

/** Spans the intervals for the least and the greatest total that the window may have. */
function overTotals({ total }: Evidence, sum: KeySum, given: (total: number) => Estimate): Estimate {
  if (total.exact) return given(total.value);
  const all = [total.value, total.low, total.high].map((each) => given(Math.max(each, sum.counted)));
  const low = Math.min(...all.map((estimate) => estimate.low));
  const high = Math.max(...all.map((estimate) => estimate.high));
  return { value: all[0].value, low, high, exact: false };
}

function sumOf(evidence: Evidence, term: Term, confidence: number): Estimate {
  const sum = new KeySum(evidence, term);
  return overTotals(evidence, sum, (total) => sum.given(total, confidence));
}

/** F_k / scale^k, with a scale that keeps a high order from overflowing. */
function scaledMoment(evidence: Evidence, order: number, confidence: number): [Estimate, number] {
  const { total, splits, weighted } = evidence;
  const unit = weighted?.unit ?? 1;
  if (order === 1) return [{ ...total }, unit];
  const heaviest = (): number =>
    splits.reduce(
      (most, { lower, gap, share }) => Math.max(most, lower + gap * share),
      heaviestHeld(evidence),
    );
  const scale = order * Math.log2(total.high + 1) < SAFE_BITS ? 1 : heaviest() || 1;
  const estimate = sumOf(
    evidence,
    (frequency) => (frequency > 0 ? (frequency / scale) ** order : 0),
    confidence,
  );
  if (weighted && order < 1 && !estimate.exact) {
    // Keys can be too light for any sample, and low orders count them. So allow for as many as there are items.
    const { high: items } = weighted.items;
    estimate.high = Math.max(estimate.high, items * (total.high / items / scale) ** order);
  }
  return [estimate, scale * unit];
}

export function moment(evidence: Evidence, order: number, confidence: number): Estimate {
  const [scaled, scale] = scaledMoment(evidence, order, confidence);
  return mapEstimate(scaled, (value) => value && value * scale ** order);
}

export function norm(evidence: Evidence, order: number, confidence: number): Estimate {
  const [scaled, scale] = scaledMoment(evidence, order, confidence);
  const estimate = mapEstimate(scaled, (value) => scale * value ** (1 / order));
  // From order 1 up a norm is at most the total, which also bounds an upper end that overflowed.
  const most = evidence.total.high * (evidence.weighted?.unit ?? 1);
  if (order >= 1) estimate.high = Math.max(estimate.value, Math.min(estimate.high, most));
  return estimate;
}

export function entropyNorm(evidence: Evidence, confidence: number): Estimate {
  const unit = evidence.weighted?.unit ?? 1;
  const term: Term = (frequency) => entropyTerm(frequency) + frequency * Math.log2(unit);
  return mapEstimate(sumOf(evidence, term, confidence), (value) => value * unit);
}

/** H = log2 n − F_H / n, kept within 0 and the log2 of the number of items. */
export function entropy(evidence: Evidence, confidence: number): Estimate {
  const { total, weighted } = evidence;
  if (total.high === 0) return exactly(0);
  const sum = new KeySum(evidence, entropyTerm);
  const estimate = overTotals(evidence, sum, (each) => {
    const { value, low, high, exact } = sum.given(each, confidence);
    const most = Math.log2(weighted?.items.high ?? each);
    const bits = (terms: number): number =>
      each && Math.max(0, Math.min((entropyTerm(each) - terms) / each, most));
    return { value: bits(value), low: bits(high), high: bits(low), exact };
  });
  estimate.value = Math.min(estimate.value, Math.log2((weighted?.items ?? total).low));
  estimate.low = Math.min(estimate.low, estimate.value);
  return estimate;
}
