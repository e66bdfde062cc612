import type { Batch, Estimate, Query, Time } from '@scubed/sampler';
import { checkWhole, refuse, timeAt, type State, type View } from '@scubed/sampler/internal';
import { ExactWindow } from '../exact-window';
import type { KeyCount } from '../keys';
import { CountedGraph, type Link } from './counted-graph';
import { exactCensus } from './intervals';
import { namedGraph, type WindowGraph } from './named-graph';
import { StaticGraph } from './static-graph';
import {
  checkMethod,
  checkVertices,
  queriedVertex,
  refuseVertex,
  type Census,
  type TriangleOptions,
  type TriangleQuery,
  type Triangles,
} from './triangles';
import { topVertices, type VertexCounts } from './vertex-counts';
import { checkEdges, checkEnd, type Edge, type Vertex, type VertexSet } from './vertices';

/** An item arrives as an edge, and is stored as a link. A self-loop is null throughout. */
type Item = Edge | Link | null;

/**
 * The exact twin of `TriangleEstimator`. It stores the whole window, and keeps its graph in graphology.
 *
 * An edge that is new to the window or leaves it for good costs O(the lesser degree of its ends), and a repeat
 * O(1). A query costs O(1), or O(n^1.5) with `last`.
 */
export class ExactTriangles<V extends Vertex = Vertex> extends ExactWindow<Item> implements Triangles<V> {
  readonly kind = 'exact-triangles';
  private readonly vertices: VertexSet | undefined;
  private graph = new CountedGraph();

  constructor(options: TriangleOptions<V>) {
    super(options);
    checkMethod(options);
    this.vertices = checkVertices(options);
  }

  /** Takes in one undirected edge. O(the lesser degree of its ends), and as much again when it leaves. */
  add(u: V, v: V, time?: Time): void {
    checkEnd(u, 'u', this.vertices);
    checkEnd(v, 'v', this.vertices);
    this.push(u === v ? null : [u, v], time);
  }

  /** Takes in many `[u, v]` pairs, with a time for each or one for all, each at the cost of `add`. */
  addMany(edges: Batch<Edge<V>>, times?: Batch<Time> | Time): void {
    const ends = checkEdges(edges, this.vertices) as V[];
    const checked = this.timeline.checkTimes(times, ends.length / 2);
    for (let at = 0; 2 * at < ends.length; at++)
      this.add(ends[2 * at], ends[2 * at + 1], timeAt(checked, at));
  }

  /** The triangles of the window's simple graph, or those at one `vertex`. O(1), or O(n^1.5) with `last`. */
  triangles(query?: TriangleQuery<V>): Estimate {
    const vertex = queriedVertex(query, this.vertices);
    if (vertex === undefined) return this.census(query).triangles(1);
    const { estimate, numberOf } = this.byVertex(query);
    return estimate(numberOf(vertex), 1);
  }

  /** The vertices in most triangles. O(vertices), or O(n^1.5) with `last`. */
  top(limit = 10, query?: Query): KeyCount<V>[] {
    checkWhole('limit', limit, 0);
    return topVertices(this.byVertex(query), limit, 1);
  }

  /** 3 · triangles / paths of length two, and 0 with no path. O(1), or O(n^1.5) with `last`. */
  transitivity(query?: Query): Estimate {
    refuseVertex(query, 'transitivity');
    return this.census(query).transitivity(1);
  }

  /** The window's simple graph as a new graphology graph, which the caller may change. O(n). */
  toGraph(query?: Query): WindowGraph<V> {
    const copies = new Map<Link, number>();
    for (const link of this.linksIn(this.view(query))) {
      copies.set(link, (copies.get(link) ?? 0) + 1);
    }
    return namedGraph(Array.from(copies, ([link, count]) => [this.graph.endsOf(link) as Edge<V>, count]));
  }

  /** @internal */
  protected enter(item: Item): Item {
    return item && this.graph.add((item as Edge)[0], (item as Edge)[1]);
  }

  /** @internal */
  protected leave(item: Item): void {
    if (item) this.graph.remove(item as Link);
  }

  /** @internal */
  protected encodeItem(item: Item): Edge | null {
    return item && this.graph.endsOf(item as Link);
  }

  /** @internal */
  protected decodeItem(stored: unknown): Item {
    if (stored === null) return stored;
    const [u, v] = checkEdges([stored as Edge], this.vertices);
    return u === v ? refuse('a stored edge', 'two different vertices', stored, 'object') : [u, v];
  }

  /** @internal */
  protected override options(): State {
    return { ...super.options(), vertices: this.vertices?.declared };
  }

  /** @internal */
  protected override clear(): void {
    super.clear();
    this.graph = new CountedGraph();
  }

  private linksIn(view: View): Link[] {
    return this.itemsIn(view).filter((item) => item !== null) as Link[];
  }

  private byVertex(query: Query | undefined): VertexCounts {
    const part = this.partFor(query);
    return this.graph.byVertex(part);
  }

  private census(query: Query | undefined): Census {
    return this.partFor(query)?.census() ?? exactCensus(this.graph.triangles, this.graph.paths);
  }

  /** The graph that a query asks about, unless that is the whole window's. */
  private partFor(query: Query | undefined): StaticGraph | undefined {
    const view = this.view(query);
    if (this.isWhole(view)) return undefined;
    const graph = new StaticGraph();
    for (const { a, b } of this.linksIn(view)) graph.addEdge(a, b);
    return graph;
  }
}
