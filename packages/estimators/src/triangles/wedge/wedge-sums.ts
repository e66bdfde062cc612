import { isActive, type View } from '@scubed/sampler/internal';
import type { EdgePool } from './edge-pool';
import { chance, type Span } from './spans';

/** The stored edges of one view. A weight is the inverse of a probability. */
export interface Weights {
  /** Oldest first. */
  edges: number[];
  /** By edge: its weight as a side of a wedge; 0 for a witness, and outside the view. */
  side: Float64Array;
  /** By edge: its weight as the edge that closes a wedge. */
  closer: Float64Array;
}

/** Horvitz–Thompson sums, with unbiased estimates of their variances. */
export interface WedgeSums {
  /** The triangles that were seen. */
  hits: number;
  triangles: number;
  paths: number;
  triangleVariance: number;
  pathVariance: number;
  covariance: number;
}

export function weigh(pool: EdgePool, spans: Span[], view: View): Weights {
  const edges: number[] = [];
  const side = new Float64Array(pool.limit);
  const closer = new Float64Array(pool.limit);
  for (let edge = pool.oldest, span = 0; edge !== 0; edge = pool.order.next[edge]) {
    const stamp = pool.stamps[edge];
    if (!isActive(stamp, view)) continue;
    while (spans[span].last < stamp) span++;
    edges.push(edge);
    side[edge] = pool.sampled[edge] / chance(spans[span].sampleLimit);
    closer[edge] = 1 / chance(spans[span].witnessLimit);
  }
  return { edges, side, closer };
}

/**
 * Two terms of weights x and y that both need an edge add x·y·(1 − p) to a variance, where p is the edge's
 * probability, or the larger if they need it in different roles. Summing by edge takes in every such pair at
 * once. Pairs that share two or three edges are taken in too often that way, and are mended where they are met.
 */
export function wedgeSums(pool: EdgePool, { edges, side, closer }: Weights): WedgeSums {
  const { ends, turns } = pool;
  const sums = { hits: 0, triangles: 0, paths: 0, triangleVariance: 0, pathVariance: 0, covariance: 0 };
  /** By edge: the weight of the triangles that have it in each role. */
  const asSide = new Float64Array(pool.limit);
  const asCloser = new Float64Array(pool.limit);
  /** By vertex: the sums of w and of w(w − 1) over its samples. */
  const degrees = new Float64Array(pool.vertices.limit);
  const spreads = new Float64Array(pool.vertices.limit);

  let closing = 0;
  function addTriangle(first: number, second: number): void {
    const x = side[first];
    const y = side[second];
    const weight = x * y * closer[closing];
    if (weight === 0) return;
    const missX = 1 - 1 / x;
    const missY = 1 - 1 / y;
    const missZ = 1 - 1 / closer[closing];
    sums.hits++;
    asSide[first] += weight;
    asSide[second] += weight;
    asCloser[closing] += weight;
    sums.triangleVariance += weight * weight * (1 - 1 / weight - missX - missY - missZ);
    sums.covariance -= weight * ((x - 1) * (y - 1) + side[closing] * missZ * (x + y - 2));
  }

  for (closing of edges) {
    pool.wedges(ends[2 * closing], ends[2 * closing + 1], turns[closing], addTriangle);
    sums.triangles += asCloser[closing];
    const weight = side[closing];
    for (let end = 2 * closing; end <= 2 * closing + 1; end++) {
      sums.paths += weight * degrees[ends[end]];
      sums.pathVariance -= weight * (weight - 1) * spreads[ends[end]];
      degrees[ends[end]] += weight;
      spreads[ends[end]] += weight * (weight - 1);
    }
  }

  for (const edge of edges) {
    const weight = side[edge];
    const missSide = weight > 0 ? 1 - 1 / weight : 0;
    const missCloser = 1 - 1 / closer[edge];
    const inPaths = weight * (degrees[ends[2 * edge]] + degrees[ends[2 * edge + 1]] - 2 * weight);
    const [sides, closes] = [asSide[edge], asCloser[edge]];
    sums.triangleVariance += sides * sides * missSide + closes * (closes + 2 * sides) * missCloser;
    sums.pathVariance += inPaths * inPaths * missSide;
    sums.covariance += inPaths * (sides * missSide + closes * missCloser);
  }
  return sums;
}
