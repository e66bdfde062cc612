import { Random } from '@scubed/sampler/internal';

/** Each key's total weight, if it has any. */
export function sumsOf(keys, weights?) {
  const sums = new Map();
  for (let at = 0; at < keys.length; at++) {
    if (weights?.[at] !== 0) sums.set(keys[at], (sums.get(keys[at]) ?? 0) + (weights?.[at] ?? 1));
  }
  return sums;
}

export const countsOf = (keys) => sumsOf(keys);

/** The metrics of some keys, straight from their definitions. */
export function bruteForce(keys, weights?) {
  const counts = [...sumsOf(keys, weights).values()];
  const sum = (term) => counts.reduce((total, count) => total + term(count), 0);
  const greatest = counts.reduce((a, b) => Math.max(a, b), 0);
  const total = sum((count) => count);
  return {
    count: () => keys.length,
    total: () => total,
    moment: (order) => sum((count) => count ** order),
    norm: (order) => greatest * sum((count) => (count / greatest) ** order) ** (1 / order),
    entropy: () => sum((count) => (count / total) * Math.log2(total / count)),
    entropyNorm: () => sum((count) => count * Math.log2(count)),
  };
}

/** `make` gets a uniform number in [0, 1) and the position. */
export function generate(length, make: (unit: number, at: number) => number, seed = 1) {
  const random = new Random(seed);
  return Int32Array.from({ length }, (_, at) => make(random.word() / 2 ** 32, at));
}

/** Close to Zipf's law with exponent 1, over 10,000 keys. */
export const skewed = (unit) => Math.floor(10_000 ** unit);

export const ticks = (length) => Float64Array.from({ length }, (_, at) => at);

/** Bias and RMS error, and the share of intervals that hold the truth. */
export function score(estimates, truth) {
  const mean = (of) => estimates.reduce((sum, estimate) => sum + of(estimate), 0) / estimates.length;
  const slack = 1e-9 * Math.abs(truth);
  return {
    bias: mean(({ value }) => value - truth),
    rms: Math.sqrt(mean(({ value }) => (value - truth) ** 2)),
    coverage: mean(({ low, high }) => low - slack <= truth && truth <= high + slack),
  };
}
