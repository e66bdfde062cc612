import type { Batch, Estimate, Query, Time, WindowOptions } from '@scubed/sampler';
import { checkChoice, refuse, type View } from '@scubed/sampler/internal';
import type { KeyCount } from '../keys';
import type { StampedSampler } from '../stamped-window';
import type { VertexCounts } from './vertex-counts';
import { checkEnd, VertexSet, type Edge, type Vertex } from './vertices';

/** How a `TriangleEstimator` samples. */
export type TriangleMethod = 'wedge' | 'buriol';

/** Options of `TriangleEstimator` and `ExactTriangles`. */
export interface TriangleOptions<V extends Vertex = Vertex> extends WindowOptions {
  /** Default `'wedge'`. `'buriol'` needs `vertices`, and suits only dense graphs. */
  method?: TriangleMethod;
  /** Every vertex: their names, or a count n for the numbers 0 to n − 1. An edge outside them is refused. */
  vertices?: number | Batch<V>;
}

/** Options of `triangles`. */
export interface TriangleQuery<V extends Vertex = Vertex> extends Query {
  /** Counts only the triangles that have this vertex as a corner. */
  vertex?: V;
}

/** What `TriangleEstimator` and `ExactTriangles` both do, so that one can be swapped for the other. */
export interface Triangles<V extends Vertex = Vertex> {
  /** Takes in one undirected edge. A self-loop takes a place in the window but makes no edge. */
  add(u: V, v: V, time?: Time): void;
  /** Takes in many `[u, v]` pairs, with a time for each or one for all. */
  addMany(edges: Batch<Edge<V>>, times?: Batch<Time> | Time): void;
  /** The triangles of the window's simple graph, in which a repeated edge counts once. */
  triangles(query?: TriangleQuery<V>): Estimate;
  /** The `limit` vertices in most triangles (default 10), with their numbers of them, the greatest first. */
  top(limit?: number, query?: Query): KeyCount<V>[];
  /** The share of paths of length two that are closed: 3 · triangles / paths, and 0 with no path. */
  transitivity(query?: Query): Estimate;
}

/** The answers about one window, at any confidence. */
export interface Census {
  triangles(confidence: number): Estimate;
  transitivity(confidence: number): Estimate;
  /** Absent where the method cannot count by vertex. */
  vertices?: VertexCounts;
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

/** The vertex that a query asks about, if any. */
export function queriedVertex(query: TriangleQuery | undefined, declared?: VertexSet): Vertex | undefined {
  return query?.vertex === undefined ? undefined : checkEnd(query.vertex, 'vertex', declared);
}

/** For a query that would otherwise answer for the whole graph in silence. */
export function refuseVertex(query: TriangleQuery | undefined, asked: string): void {
  const vertex = query?.vertex;
  if (vertex !== undefined)
    refuse('vertex', `left out: ${asked} is of the whole graph`, vertex, typeof vertex);
}
