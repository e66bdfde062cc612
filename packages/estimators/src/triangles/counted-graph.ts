import { exactly } from '@scubed/sampler/internal';
import { UndirectedGraph } from 'graphology';
import { grown } from '../columns';
import { KeyTable } from '../keys';
import type { StaticGraph } from './static-graph';
import type { VertexCounts } from './vertex-counts';
import type { Edge, Vertex } from './vertices';

/** An edge's attributes: the ids of its ends, its slot among the neighbours of each, and its copies. */
export type Link = { a: number; b: number; slotAtA: number; slotAtB: number; copies: number };

/** A look-up in graphology costs about as much as marking this many neighbours. */
const LOOK_UP_COST = 32;

/** A graphology graph that keeps its numbers of triangles and of paths of length two as edges come and go. */
export class CountedGraph {
  triangles = 0;
  paths = 0;
  /** Nodes are ids, since graphology would take `1` for `'1'`, and trip on `__proto__`. */
  private readonly graph = new UndirectedGraph<object, Link>();
  /** A vertex's counter is its number of triangles. */
  private readonly ids = new KeyTable();
  /** By id. Graphology lists neighbours as the keys of an object, many times as slowly as an array does. */
  private readonly neighbours: number[][] = [[]];
  /** By id: the last search that met it. */
  private marks: Float64Array = new Float64Array(16);
  private searches = 0;

  /** Adds a copy of an edge whose ends differ. */
  add(u: Vertex, v: Vertex): Link {
    const a = this.ids.find(u) || this.addNode(u);
    const b = this.ids.find(v) || this.addNode(v);
    const key = this.graph.undirectedEdge(a, b);
    const link = key === undefined ? this.addEdge(a, b) : this.graph.getEdgeAttributes(key);
    link.copies++;
    return link;
  }

  /** Removes a copy of an edge. */
  remove(link: Link): void {
    if (--link.copies > 0) return;
    const { a, b } = link;
    this.countTriangles(a, b, -1);
    this.graph.dropEdge(a, b);
    this.unlist(a, link.slotAtA);
    this.unlist(b, link.slotAtB);
  }

  endsOf({ a, b }: Link): Edge {
    return [this.ids.keyOf(a), this.ids.keyOf(b)];
  }

  /** Holds until the graph changes. `part` is some of the graph, with ids for names, to count in its place. */
  byVertex(part?: StaticGraph): VertexCounts {
    const { ids } = this;
    const counts = part ? new Float64Array(ids.limit) : ids.counts;
    part?.trianglesByVertex().forEach((count, id) => (counts[id as number] = count));
    return {
      counts,
      numberOf: (vertex) => ids.find(vertex),
      vertexOf: (id) => ids.keyOf(id),
      estimate: (id) => exactly(id && counts[id]),
    };
  }

  private addNode(vertex: Vertex): number {
    const id = this.ids.intern(vertex);
    if (id >= this.marks.length) this.marks = grown(this.marks, 2 * id);
    this.neighbours[id] ??= [];
    this.graph.addNode(id);
    return id;
  }

  private addEdge(a: number, b: number): Link {
    this.countTriangles(a, b, 1);
    const slotAtA = this.neighbours[a].push(b) - 1;
    const slotAtB = this.neighbours[b].push(a) - 1;
    this.paths += slotAtA + slotAtB;
    const link = { a, b, slotAtA, slotAtB, copies: 0 };
    this.graph.addEdge(a, b, link);
    return link;
  }

  /** The last neighbour fills the slot. A node leaves with its last edge. */
  private unlist(id: number, slot: number): void {
    const list = this.neighbours[id];
    const last = list.pop() as number;
    this.paths -= list.length;
    if (slot < list.length) {
      const moved = this.graph.getEdgeAttributes(id, (list[slot] = last));
      if (moved.a === id) moved.slotAtA = slot;
      else moved.slotAtB = slot;
    } else if (list.length === 0) {
      this.graph.dropNode(id);
      this.ids.remove(id);
    }
  }

  /** Adds (1) or takes away (−1) the triangles of the edge from a to b. O(the lesser degree). */
  private countTriangles(a: number, b: number, sign: number): void {
    const { neighbours, marks } = this;
    const { counts } = this.ids;
    const hub = neighbours[a].length > neighbours[b].length ? a : b;
    const many = neighbours[hub];
    const few = neighbours[a + b - hub];
    const search = ++this.searches;
    if (many.length > few.length * LOOK_UP_COST) {
      for (const id of few) if (this.graph.hasUndirectedEdge(id, hub)) marks[id] = search;
    } else for (let at = 0; at < many.length; at++) marks[many[at]] = search;
    let total = 0;
    for (let at = 0; at < few.length; at++) {
      const change = sign * +(marks[few[at]] === search);
      counts[few[at]] += change;
      total += change;
    }
    counts[a] += total;
    counts[b] += total;
    this.triangles += total;
  }
}
