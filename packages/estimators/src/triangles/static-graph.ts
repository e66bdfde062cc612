import { exactCensus } from './intervals';
import type { Census } from './triangles';
import type { Vertex } from './vertices';

/** A simple graph that is built for one query. Edges are numbered from 0 as they are first added. */
export class StaticGraph {
  private readonly numbers = new Map<Vertex, number>();
  /** By vertex: the edge to each neighbour. */
  private readonly edges: Map<number, number>[] = [];
  private size = 0;

  /** The vertex's number. */
  addVertex(vertex: Vertex): number {
    let number = this.numbers.get(vertex);
    if (number === undefined) this.numbers.set(vertex, (number = this.edges.push(new Map()) - 1));
    return number;
  }

  /** The edge's number. The ends differ. */
  addEdge(u: Vertex, v: Vertex): number {
    const a = this.addVertex(u);
    const b = this.addVertex(v);
    let edge = this.edges[a].get(b);
    if (edge === undefined) {
      this.edges[a].set(b, (edge = this.size++));
      this.edges[b].set(a, edge);
    }
    return edge;
  }

  /**
   * Counts the triangles whose three edges pass a test, and adds each to its corners' places in `byVertex`. Each
   * edge points to its end of higher degree, so no vertex has more than √(2m) edges to follow: O(m^1.5).
   */
  countTriangles(accepts?: (ab: number, bc: number, ca: number) => boolean, byVertex?: Float64Array): number {
    const { edges } = this;
    const upward = edges.map((around, a) => {
      const pairs: number[] = [];
      for (const [b, edge] of around) if ((edges[b].size - around.size || b - a) > 0) pairs.push(b, edge);
      return pairs;
    });
    const edgeToA = new Int32Array(edges.length).fill(-1);
    let count = 0;
    for (let a = 0; a < upward.length; a++) {
      const fromA = upward[a];
      for (let at = 0; at < fromA.length; at += 2) edgeToA[fromA[at]] = fromA[at + 1];
      for (let at = 0; at < fromA.length; at += 2) {
        const fromB = upward[fromA[at]];
        for (let next = 0; next < fromB.length; next += 2) {
          const ca = edgeToA[fromB[next]];
          if (ca < 0 || (accepts && !accepts(fromA[at + 1], fromB[next + 1], ca))) continue;
          count++;
          if (byVertex === undefined) continue;
          byVertex[a]++;
          byVertex[fromA[at]]++;
          byVertex[fromB[next]]++;
        }
      }
      for (let at = 0; at < fromA.length; at += 2) edgeToA[fromA[at]] = -1;
    }
    return count;
  }

  /** The triangles at each vertex, by the name that it was added under. */
  trianglesByVertex(): Map<Vertex, number> {
    const counts = new Float64Array(this.edges.length);
    this.countTriangles(undefined, counts);
    return new Map(Array.from(this.numbers, ([vertex, number]) => [vertex, counts[number]]));
  }

  census(): Census {
    const paths = this.edges.reduce((sum, { size }) => sum + (size * (size - 1)) / 2, 0);
    return exactCensus(this.countTriangles(), paths);
  }
}
