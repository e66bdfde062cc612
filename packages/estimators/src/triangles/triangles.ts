import type { Batch, Estimate, Query, Time, WindowOptions } from '@scubed/sampler';
import { checkChoice, type View } from '@scubed/sampler/internal';
import type { StampedSampler } from '../stamped-window';
import { VertexSet, type Edge, type Vertex } from './vertices';

/** How a `TriangleEstimator` samples. */
export type TriangleMethod = 'wedge' | 'buriol';

/** Options of `TriangleEstimator` and `ExactTriangles`. */
export interface TriangleOptions<V extends Vertex = Vertex> extends WindowOptions {
  /** Default `'wedge'`. `'buriol'` needs `vertices`, and suits only dense graphs. */
  method?: TriangleMethod;
  /** Every vertex: their names, or a count n for the numbers 0 to n − 1. An edge outside them is refused. */
  vertices?: number | Batch<V>;
}

/** What `TriangleEstimator` and `ExactTriangles` both do, so that one can be swapped for the other. */
export interface Triangles<V extends Vertex = Vertex> {
  /** Takes in one undirected edge. A self-loop takes a place in the window but makes no edge. */
  add(u: V, v: V, time?: Time): void;
  /** Takes in many `[u, v]` pairs, with a time for each or one for all. */
  addMany(edges: Batch<Edge<V>>, times?: Batch<Time> | Time): void;
  /** The triangles of the window's simple graph, in which a repeated edge counts once. */
  triangles(query?: Query): Estimate;
  /** The share of paths of length two that are closed: 3 · triangles / paths, and 0 with no path. */
  transitivity(query?: Query): Estimate;
}

/** Both answers about one window, at any confidence. */
export interface Census {
  triangles(confidence: number): Estimate;
  transitivity(confidence: number): Estimate;
}

/** One method of sampling edges. */
export interface EdgeSampler extends StampedSampler {
  add(u: Vertex, v: Vertex, stamp: number): void;
  /** `items` is the number of items in the view. */
  census(view: View, items: Estimate): Census;
}

export function checkMethod({ method = 'wedge' }: TriangleOptions): TriangleMethod {
  return checkChoice('method', method, ['wedge', 'buriol']);
}

export function checkVertices({ vertices }: TriangleOptions): VertexSet | undefined {
  return vertices === undefined ? undefined : new VertexSet(vertices);
}
