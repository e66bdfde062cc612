import type { Estimate } from '@scubed/sampler';
import type { KeyCount } from '../keys';
import { topOfNoisy } from '../selection-bias';
import type { Vertex } from './vertices';

/** The triangles at each vertex of one window. Vertices have numbers from 1. */
export interface VertexCounts {
  /** By number. What stands at 0 means nothing. */
  counts: ArrayLike<number>;
  /** By number too, where the counts are estimates. Hits are the triangles that were seen. */
  noise?: { variances: ArrayLike<number>; hits: ArrayLike<number> };
  /** 0 for a vertex with no stored edge. */
  numberOf(vertex: Vertex): number;
  vertexOf(number: number): Vertex;
  /** For any number, 0 among them. */
  estimate(number: number, confidence: number): Estimate;
}

/** The vertices in most triangles, among those that are seen in any. Equal counts go by name. */
export function topVertices<V extends Vertex>(
  { counts, noise, vertexOf, estimate }: VertexCounts,
  limit: number,
  confidence: number,
): KeyCount<V>[] {
  const numbers: number[] = [];
  for (let number = 1; number < counts.length; number++) if (counts[number] > 0) numbers.push(number);
  return topOfNoisy(
    numbers.map((at) => ({
      value: counts[at],
      variance: noise?.variances[at] ?? 0,
      hits: noise?.hits[at] ?? 0,
    })),
    (at) => vertexOf(numbers[at]),
    (at, level) => estimate(numbers[at], level),
    { limit, confidence },
  ) as KeyCount<V>[];
}
