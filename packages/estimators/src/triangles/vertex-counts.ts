import type { Estimate } from '@scubed/sampler';
import { heaviest, type KeyCount } from '../frequency/frequencies';
import type { Vertex } from './vertices';

/** The triangles at each vertex of one window. Vertices have numbers from 1. */
export interface VertexCounts {
  /** By number. What stands at 0 means nothing. */
  counts: ArrayLike<number>;
  /** 0 for a vertex with no stored edge. */
  numberOf(vertex: Vertex): number;
  vertexOf(number: number): Vertex;
  /** For any number, 0 among them. */
  estimate(number: number, confidence: number): Estimate;
}

/** The vertices in most triangles, among those that are seen in any. Equal counts go by name. */
export function topVertices<V extends Vertex>(
  { counts, vertexOf, estimate }: VertexCounts,
  limit: number,
  confidence: number,
): KeyCount<V>[] {
  const numbers: number[] = [];
  for (let number = 1; number < counts.length; number++) if (counts[number] > 0) numbers.push(number);
  const keyAt = (at: number): V => vertexOf(numbers[at]) as V;
  const present = numbers.map((number) => counts[number]);
  return heaviest(present, keyAt, limit).map((at) => ({
    key: keyAt(at),
    count: estimate(numbers[at], confidence),
  }));
}
