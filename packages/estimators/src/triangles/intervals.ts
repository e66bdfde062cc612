import type { Estimate } from '@scubed/sampler';
import { exactly } from '@scubed/sampler/internal';
import type { Census } from './triangles';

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
