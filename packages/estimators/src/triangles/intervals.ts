import type { Estimate } from '@scubed/sampler';
import { exactly } from '@scubed/sampler/internal';
import { normalScore, skewedScore } from '../normal';
import { shareBounds } from '../questions/hypergeometric';
import type { Census } from './triangles';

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

/** The share of hits among draws. Draws without replacement vary less, so the bounds hold for them too. */
export function shareInterval(hits: number, draws: number, confidence: number): Estimate {
  const [low, high] = shareBounds(hits, draws, Infinity, confidence);
  return { value: hits / draws, low, high, exact: false };
}

/** Cuts an interval to what is certain. The value stays, so that it gains no bias. */
export function bounded({ value, low, high }: Estimate, least: number, most: number): Estimate {
  return {
    value,
    low: Math.min(Math.max(low, least), most, value),
    high: Math.max(Math.min(high, most), value),
    exact: false,
  };
}

/** The most triangles that this many edges can make: those of a clique, by Kruskal and Katona. */
export function mostTriangles(edges: number): number {
  const order = (1 + Math.sqrt(1 + 8 * edges)) / 2;
  return Math.max(0, Math.floor((edges * (order - 2)) / 3 + 1e-6));
}

export function exactCensus(triangles: number, paths: number): Census {
  return {
    triangles: () => exactly(triangles),
    transitivity: () => exactly(paths > 0 ? (3 * triangles) / paths : 0),
  };
}
