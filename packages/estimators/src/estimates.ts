import type { Estimate } from '@scubed/sampler';

/** An (ε, δ) promise: the error passes `epsilon` with probability at most `delta`. */
export interface Accuracy {
  epsilon: number;
  delta: number;
}

/** Applies an increasing function to an estimate. */
export function mapEstimate({ value, low, high, exact }: Estimate, map: (value: number) => number): Estimate {
  return { value: map(value), low: map(low), high: map(high), exact };
}

/** The product of a mean over items and their number, which is itself known only within bounds. */
export function scaled(mean: Estimate, items: Estimate, factor = 1): Estimate {
  const [value, low, high] = (['value', 'low', 'high'] as const).map(
    (end) => mean[end] * items[end] * factor,
  );
  return { value, low, high, exact: false };
}
