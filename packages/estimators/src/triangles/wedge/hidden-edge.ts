import type { Vertex } from '../vertices';
import type { EdgePool } from './edge-pool';
import type { Weights } from './wedge-sums';

/** The vertices of highest degree whose pairs are looked at. */
const HUBS = 16;

/**
 * The most triangles that one missed edge between two hubs would make: their common neighbours.
 *
 * Where one edge is in most triangles, a sample that lacks it sees none of them, and neither does the
 * variance. But it does see the wedges. `mayBeMissed` says whether a pair would have gone unsampled.
 */
export function hiddenTriangles(
  pool: EdgePool,
  { edges, side }: Weights,
  mayBeMissed: (u: Vertex, v: Vertex) => boolean,
): { value: number; variance: number } {
  const { vertices } = pool;
  const hubs = findHubs(pool, edges);
  const most = { value: 0, variance: 0 };
  hubs.forEach((a, at) => {
    for (const b of hubs.slice(0, at)) {
      if (!mayBeMissed(vertices.keyOf(a), vertices.keyOf(b))) continue;
      const common = { value: 0, variance: 0 };
      pool.wedges(a, b, Infinity, (first, second) => {
        const weight = side[first] * side[second];
        common.value += weight;
        common.variance += weight * (weight - 1);
      });
      if (common.value > most.value) Object.assign(most, common);
    }
  });
  return most;
}

/** Ties go to the vertex with the older edge. */
function findHubs({ ends, around: { lengths } }: EdgePool, edges: number[]): number[] {
  const hubs: number[] = [];
  for (const edge of edges) {
    for (let end = 2 * edge; end <= 2 * edge + 1; end++) {
      const vertex = ends[end];
      if (hubs.length === HUBS && lengths[vertex] <= lengths[hubs[HUBS - 1]]) continue;
      if (hubs.includes(vertex)) continue;
      hubs.push(vertex);
      hubs.sort((a, b) => lengths[b] - lengths[a]).splice(HUBS);
    }
  }
  return hubs;
}
