import type { Vertex } from '../vertices';
import type { SeenGraph } from './seen-graph';

/** The vertices of highest degree whose pairs are looked at. */
const HUBS = 16;

/** Triangles that the sample may have missed, as a Horvitz–Thompson sum. */
export interface Hidden {
  value: number;
  variance: number;
}

/**
 * Finds the most triangles that one missed edge would make: the common neighbours of its ends. The edge joins
 * two hubs, or a hub to the vertex that is asked about.
 *
 * Where one edge is in most triangles, a sample that lacks it sees none of them, and neither does the
 * variance. But it does see the wedges. `mayBeMissed` says whether a pair would have gone unsampled.
 */
export function hiddenTriangles(
  graph: SeenGraph,
  mayBeMissed: (u: Vertex, v: Vertex) => boolean,
): (vertex: number) => Hidden {
  const { side } = graph;
  const hubs = findHubs(graph.degrees);

  function mostOf(pairs: number[][]): Hidden {
    let most = { value: 0, variance: 0 };
    for (const [a, b] of pairs) {
      if (a === b || side[graph.find(a, b)] > 0) continue;
      if (!mayBeMissed(graph.vertexOf(a), graph.vertexOf(b))) continue;
      const common = { value: 0, variance: 0 };
      graph.wedges(a, b, side.length, (first, second) => {
        const weight = side[first] * side[second];
        common.value += weight;
        common.variance += weight * (weight - 1);
      });
      if (common.value > most.value) most = common;
    }
    return most;
  }

  return (vertex) =>
    mostOf(
      vertex === 0
        ? hubs.flatMap((a, at) => hubs.slice(0, at).map((b) => [a, b]))
        : hubs.map((hub) => [vertex, hub]),
    );
}

/** Ties go to the vertex with the older edge. */
function findHubs(degrees: number[]): number[] {
  const hubs: number[] = [];
  for (let vertex = 1; vertex < degrees.length; vertex++) {
    if (hubs.length === HUBS && degrees[vertex] <= degrees[hubs[HUBS - 1]]) continue;
    hubs.push(vertex);
    hubs.sort((a, b) => degrees[b] - degrees[a]).splice(HUBS);
  }
  return hubs;
}
