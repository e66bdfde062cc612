import type { SeenGraph } from './seen-graph';

/** Horvitz–Thompson sums, with unbiased estimates of their variances. */
export interface WedgeSums {
  /** These three are by vertex number, and at 0 for the whole graph. Hits are the triangles that were seen. */
  hits: Float64Array;
  triangles: Float64Array;
  triangleVariance: Float64Array;
  paths: number;
  pathVariance: number;
  /** Of the whole graph's triangles and paths. */
  covariance: number;
}

/**
 * Two terms of weights x and y that both need an edge add x·y·(1 − p) to a variance, where p is the edge's
 * probability, or the larger if they need it in different roles. Summing by edge takes in every such pair at
 * once. Pairs that share two or three edges are taken in too often that way, and are mended where they are met.
 *
 * Two triangles at one vertex can share only an edge at that vertex, and all triangles of such an edge are the
 * vertex's. So its variance takes the same terms, from its own edges.
 */
export function wedgeSums(graph: SeenGraph): WedgeSums {
  const { edges, side, closer, corners } = graph;
  const byVertex = (): Float64Array => new Float64Array(graph.degrees.length);
  const [hits, triangles, triangleVariance] = [byVertex(), byVertex(), byVertex()];
  const sums = { hits, triangles, triangleVariance, paths: 0, pathVariance: 0, covariance: 0 };
  /** The sums of w and of w(w − 1) over a vertex's samples. */
  const [degrees, spreads] = [byVertex(), byVertex()];
  /** By edge: the weight of the triangles that have it in each role. */
  const asSide = new Float64Array(side.length);
  const asCloser = new Float64Array(side.length);

  /** `misses` sums 1 − p over the triangle's edges whose terms are added by edge. */
  function credit(vertex: number, weight: number, misses: number): void {
    hits[vertex]++;
    triangles[vertex] += weight;
    triangleVariance[vertex] += weight * weight * (1 - 1 / weight - misses);
  }

  let closing = 0;
  function addTriangle(first: number, second: number, via: number): void {
    const x = side[first];
    const y = side[second];
    const weight = x * y * closer[closing];
    const missX = 1 - 1 / x;
    const missY = 1 - 1 / y;
    const missZ = 1 - 1 / closer[closing];
    asSide[first] += weight;
    asSide[second] += weight;
    asCloser[closing] += weight;
    credit(0, weight, missX + missY + missZ);
    credit(corners[2 * closing], weight, missX + missZ);
    credit(corners[2 * closing + 1], weight, missY + missZ);
    credit(via, weight, missX + missY);
    sums.covariance -= weight * ((x - 1) * (y - 1) + side[closing] * missZ * (x + y - 2));
  }

  for (closing of edges) {
    graph.wedges(corners[2 * closing], corners[2 * closing + 1], closing, addTriangle);
    const weight = side[closing];
    for (let end = 2 * closing; end <= 2 * closing + 1; end++) {
      sums.paths += weight * degrees[corners[end]];
      sums.pathVariance -= weight * (weight - 1) * spreads[corners[end]];
      degrees[corners[end]] += weight;
      spreads[corners[end]] += weight * (weight - 1);
    }
  }

  for (const edge of edges) {
    const weight = side[edge];
    const a = corners[2 * edge];
    const b = corners[2 * edge + 1];
    const missSide = weight > 0 ? 1 - 1 / weight : 0;
    const missCloser = 1 - 1 / closer[edge];
    const inPaths = weight * (degrees[a] + degrees[b] - 2 * weight);
    const sides = asSide[edge];
    const closes = asCloser[edge];
    const shared = sides * sides * missSide + closes * (closes + 2 * sides) * missCloser;
    triangleVariance[0] += shared;
    triangleVariance[a] += shared;
    triangleVariance[b] += shared;
    sums.pathVariance += inPaths * inPaths * missSide;
    sums.covariance += inPaths * (sides * missSide + closes * missCloser);
  }
  return sums;
}
