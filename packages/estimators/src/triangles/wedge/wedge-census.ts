import type { Estimate } from '@scubed/sampler';
import { exactly } from '@scubed/sampler/internal';
import { hitInterval, type HitSum } from '../../hit-interval';
import { bounded, exactCensus, mostTriangles } from '../intervals';
import type { Census } from '../triangles';
import type { VertexCounts } from '../vertex-counts';
import type { Vertex } from '../vertices';
import { hiddenTriangles } from './hidden-edge';
import type { SeenGraph } from './seen-graph';
import { chance, RANKS, type Span } from './spans';
import { wedgeSums, type WedgeSums } from './wedge-sums';

/** The estimates for a view, which meets `spans` and holds at most `items` items. */
export function wedgeCensus(
  graph: SeenGraph,
  spans: Span[],
  items: number,
  rank: (u: Vertex, v: Vertex) => number,
): Census {
  const sums = wedgeSums(graph);
  const byVertex = (estimate: VertexCounts['estimate']): VertexCounts => ({
    counts: sums.triangles,
    noise: { variances: sums.triangleVariance, hits: sums.hits },
    numberOf: (vertex) => graph.numberOf(vertex),
    vertexOf: (number) => graph.vertexOf(number),
    estimate,
  });
  const sampleLimit = Math.min(RANKS, ...spans.map((span) => span.sampleLimit));
  if (sampleLimit === RANKS) {
    const vertices = byVertex((number) => exactly(number && sums.triangles[number]));
    return { ...exactCensus(sums.hits[0], sums.paths), vertices };
  }

  const pathWeight = chance(sampleLimit) ** -2;
  const unseen = pathWeight / chance(Math.min(...spans.map((span) => span.witnessLimit)));
  const hiddenAt = hiddenTriangles(graph, (u, v) => rank(u, v) >= sampleLimit);

  function trianglesAt(number: number, variance: number, confidence: number): Estimate {
    const value = sums.triangles[number];
    // One more lucky edge at a vertex would bring about variance / value triangles. A sample that has too few
    // of its edges also shows too little variance, so there is room for two.
    const lucky = number > 0 && value > 0 ? (2 * variance) / value : 0;
    const estimate = hitInterval({ value, variance, unseen: Math.max(unseen, lucky) }, confidence);
    const hidden = hitInterval({ ...hiddenAt(number), unseen: pathWeight }, confidence);
    return { ...estimate, high: Math.max(estimate.high, value + hidden.high) };
  }

  function countAt(number: number, most: number, confidence: number): Estimate {
    return bounded(trianglesAt(number, sums.triangleVariance[number], confidence), sums.hits[number], most);
  }

  return {
    triangles: (confidence) => countAt(0, mostTriangles(items), confidence),
    // Each triangle at a vertex has an edge of its own, the one opposite.
    vertices: byVertex((number, confidence) =>
      number === 0
        ? bounded(hitInterval({ value: 0, variance: 0, unseen }, confidence), 0, items)
        : countAt(number, items, confidence),
    ),
    transitivity(confidence): Estimate {
      const paths: HitSum = { value: sums.paths, variance: sums.pathVariance, unseen: pathWeight };
      if (paths.value === 0) return { value: 0, low: 0, high: 1, exact: false };
      const { value, low, high } = trianglesAt(0, ratioVariance(sums), confidence);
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
  const ratio = triangles[0] / paths;
  return Math.max(0, triangleVariance[0] - 2 * ratio * covariance + ratio ** 2 * pathVariance);
}
