import type { Estimate } from '@scubed/sampler';
import { normalScore, skewedScore } from './normal';

/** A sum of weights over the hits of a sample. */
export interface HitSum {
  value: number;
  variance: number;
  /** The most that one more hit would have weighed. */
  unseen: number;
}

/** The quantile, at the normal score `z`, of a gamma distribution. */
function gammaQuantile(mean: number, variance: number, z: number): number {
  if (!(mean > 0 && variance > 0)) return mean;
  const deviation = Math.sqrt(variance);
  return Math.max(0, mean + deviation * skewedScore(z, (2 * deviation) / mean));
}

/**
 * A sum of rare, weighted hits is close to a gamma distribution. The upper end allows for one more hit, as the
 * exact Poisson interval does, so it stays above zero when nothing was hit.
 */
export function hitInterval({ value, variance, unseen }: HitSum, confidence: number): Estimate {
  const z = normalScore(confidence);
  const low = Math.min(value, gammaQuantile(value, variance, -z));
  const high = Math.max(value, gammaQuantile(value + unseen, variance + unseen ** 2, z));
  return { value, low, high, exact: false };
}
