import type { Estimate } from '@scubed/sampler';
import type { View } from '@scubed/sampler/internal';
import { hitInterval, type HitSum } from '../../hit-interval';
import { bounded, exactCensus, mostTriangles } from '../intervals';
import type { Census } from '../triangles';
import type { Vertex } from '../vertices';
import type { EdgePool } from './edge-pool';
import { hiddenTriangles } from './hidden-edge';
import { chance, RANKS, type Span } from './spans';
import { weigh, wedgeSums, type WedgeSums } from './wedge-sums';

/** The estimates for a view, which meets `spans` and holds at most `items` items. */
export function wedgeCensus(
  pool: EdgePool,
  spans: Span[],
  view: View,
  items: number,
  rank: (u: Vertex, v: Vertex) => number,
): Census {
  const weights = weigh(pool, spans, view);
  const sums = wedgeSums(pool, weights);
  // The oldest span has the lowest limits.
  const thinnest = spans.at(0);
  if (thinnest === undefined || thinnest.sampleLimit === RANKS) return exactCensus(sums.hits, sums.paths);

  const pathWeight = chance(thinnest.sampleLimit) ** -2;
  const unseen = pathWeight / chance(thinnest.witnessLimit);
  const hidden = hiddenTriangles(pool, weights, (u, v) => rank(u, v) >= thinnest.sampleLimit);

  function triangles(variance: number, confidence: number): Estimate {
    const estimate = hitInterval({ value: sums.triangles, variance, unseen }, confidence);
    const withHidden = sums.triangles + hitInterval({ ...hidden, unseen: pathWeight }, confidence).high;
    return { ...estimate, high: Math.max(estimate.high, withHidden) };
  }

  return {
    triangles: (confidence) =>
      bounded(triangles(sums.triangleVariance, confidence), sums.hits, mostTriangles(items)),
    transitivity(confidence): Estimate {
      const paths: HitSum = { value: sums.paths, variance: sums.pathVariance, unseen: pathWeight };
      if (paths.value === 0) return { value: 0, low: 0, high: 1, exact: false };
      const { value, low, high } = triangles(ratioVariance(sums), confidence);
      // With no triangle seen, the variance of the ratio says nothing of the paths' own error.
      const fewestPaths = value > 0 ? paths.value : hitInterval(paths, confidence).low;
      const share = (closed: number, all: number): number => Math.min(1, (3 * closed) / all);
      const ratio = { value: share(value, paths.value), low: share(low, paths.value) };
      return { ...ratio, high: share(high, fewestPaths), exact: false };
    },
  };
}

/** The variance of triangles / paths to first order, on the scale of the triangles. */
function ratioVariance({ triangles, paths, triangleVariance, pathVariance, covariance }: WedgeSums): number {
  const ratio = triangles / paths;
  return Math.max(0, triangleVariance - 2 * ratio * covariance + ratio ** 2 * pathVariance);
}
