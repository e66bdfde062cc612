import type { Batch, Estimate, Query, Time } from '@scubed/sampler';
import { checkWhole, refuse, timeAt, type State, type View } from '@scubed/sampler/internal';
import type { KeyCount } from '../keys';
import { StampedWindow } from '../stamped-window';
import { BuriolSampler } from './buriol/buriol-sampler';
import {
  checkMethod,
  checkVertices,
  queriedVertex,
  refuseVertex,
  type Census,
  type EdgeSampler,
  type TriangleMethod,
  type TriangleOptions,
  type TriangleQuery,
  type Triangles,
} from './triangles';
import { topVertices, type VertexCounts } from './vertex-counts';
import { checkEdges, checkEnd, type Edge, type Vertex, type VertexSet } from './vertices';
import { WedgeSampler } from './wedge/wedge-sampler';

/**
 * Triangles and transitivity of the graph that a sliding window of edges makes.
 *
 * `'wedge'` never holds more than 2·size edges, and is exact while the window's distinct edges fit in that.
 * `'buriol'` is the estimator of Buriol et al. on an S³ sample.
 */
export class TriangleEstimator<V extends Vertex = Vertex> extends StampedWindow implements Triangles<V> {
  readonly kind = 'triangles';
  /** The method in use. */
  readonly method: TriangleMethod;
  private readonly vertices: VertexSet | undefined;
  /** @internal */
  protected sampler!: EdgeSampler;

  constructor(options: TriangleOptions<V>) {
    super(options);
    this.method = checkMethod(options);
    this.vertices = checkVertices(options);
    this.clear();
  }

  /**
   * Takes in one undirected edge. Amortised, `'buriol'` costs O(1), and `'wedge'` O(the lesser degree of the
   * two ends among the stored edges).
   */
  add(u: V, v: V, time?: Time): void {
    checkEnd(u, 'u', this.vertices);
    checkEnd(v, 'v', this.vertices);
    this.push(u, v, time);
  }

  /** Takes in many `[u, v]` pairs, with a time for each or one for all, each at the cost of `add`. */
  addMany(edges: Batch<Edge<V>>, times?: Batch<Time> | Time): void {
    const ends = checkEdges(edges, this.vertices);
    const checked = this.timeline.checkTimes(times, ends.length / 2);
    for (let at = 0; at < ends.length; at += 2) this.push(ends[at], ends[at + 1], timeAt(checked, at / 2));
  }

  /**
   * The triangles of the window's simple graph, in which a repeated edge counts once, or with `'wedge'` those
   * at one `vertex`. About O(retained) on a sparse graph, and O(size^1.5) where the stored edges form a clique.
   */
  triangles(query?: TriangleQuery<V>): Estimate {
    const vertex = queriedVertex(query, this.vertices);
    const view = this.view(query);
    if (vertex === undefined) return this.census(view).triangles(view.confidence);
    const { estimate, numberOf } = this.byVertex(view);
    return estimate(numberOf(vertex), view.confidence);
  }

  /**
   * The vertices in most triangles, for `'wedge'`. Such a list favours the vertices that were lucky. Its counts
   * allow for that, so they are mostly below those of `triangles({ vertex })`. Costs a few times as much.
   */
  top(limit = 10, query?: Query): KeyCount<V>[] {
    checkWhole('limit', limit, 0);
    const view = this.view(query);
    return topVertices(this.byVertex(view), limit, view.confidence);
  }

  /** 3 · triangles / paths of length two, between 0 and 1. Costs as much as `triangles`. */
  transitivity(query?: Query): Estimate {
    refuseVertex(query, 'transitivity');
    const view = this.view(query);
    return this.census(view).transitivity(view.confidence);
  }

  /** @internal */
  protected override options(): State {
    return { ...super.options(), method: this.method, vertices: this.vertices?.declared };
  }

  /** @internal */
  protected override clear(): void {
    super.clear();
    const { window, size, seed, vertices } = this;
    if (this.method === 'wedge')
      this.sampler = new WedgeSampler(this.arrivals.length, this.timeline.timed, size, seed);
    else if (vertices) this.sampler = new BuriolSampler({ window, size, seed }, vertices);
    else refuse('vertices', "given with method 'buriol': their names, or a count n for 0 to n - 1", vertices);
  }

  private census(view: View): Census {
    return this.sampler.census(this.arrivals.stamped(view), this.countIn(view));
  }

  private byVertex(view: View): VertexCounts {
    return (
      this.census(view).vertices ?? refuse('method', "'wedge' to count by vertex", this.method, 'string')
    );
  }

  private push(u: Vertex, v: Vertex, time: Time | undefined): void {
    const stamp = this.arrivals.admit(time);
    if (!Number.isNaN(stamp)) this.sampler.add(u, v, stamp);
    this.shrinker.betweenItems();
  }
}
