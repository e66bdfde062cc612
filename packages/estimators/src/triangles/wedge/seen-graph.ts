import { isActive, type View } from '@scubed/sampler/internal';
import { KeyTable } from '../../keys';
import type { Vertex } from '../vertices';
import { SAMPLE, VACANT, type EdgePool } from './edge-pool';
import { chance, type Span } from './spans';

/**
 * The stored edges of one view with their weights, for one query. A weight is the inverse of a probability.
 *
 * Vertices are numbered from 1 in the order of their edges. So nothing that is read from here depends on where
 * the pool keeps them, and a restored pool gives the same sums to the last bit.
 */
export class SeenGraph {
  /** Oldest first. */
  readonly edges: number[] = [];
  /** By edge: its weight as a side of a wedge; 0 for a witness, and outside the view. */
  readonly side: Float64Array;
  /** By edge: its weight as the edge that closes a wedge. */
  readonly closer: Float64Array;
  /** By end: its vertex's number. */
  readonly corners: Int32Array;
  /** By number: the samples at the vertex. */
  readonly degrees: number[] = [0];
  private readonly codes: number[] = [0];
  /** The ends of the samples at each vertex, oldest first: by number the first, and by end the next. */
  private readonly firstEnd: Int32Array;
  private readonly nextEnd: Int32Array;
  private readonly numbers: KeyTable;

  /** `spans` are those that meet the view. */
  constructor(
    private readonly pool: EdgePool,
    spans: Span[],
    view: View,
  ) {
    const { roles, stamps, ends } = pool;
    const { degrees, codes } = this;
    const numbers = (this.numbers = new KeyTable(pool.size >> 1));
    this.side = new Float64Array(pool.end);
    this.closer = new Float64Array(pool.end);
    this.corners = new Int32Array(2 * pool.end);
    for (let edge = pool.start, span = 0; edge < pool.end; edge++) {
      if (roles[edge] === VACANT || !isActive(stamps[edge], view)) continue;
      while (spans[span].last < stamps[edge]) span++;
      const sampled = Number(roles[edge] === SAMPLE);
      this.edges.push(edge);
      this.side[edge] = sampled / chance(spans[span].sampleLimit);
      this.closer[edge] = 1 / chance(spans[span].witnessLimit);
      for (let end = 2 * edge; end <= 2 * edge + 1; end++) {
        const number = (this.corners[end] = numbers.intern(ends[end]));
        if (number === codes.length) {
          codes.push(ends[end]);
          degrees.push(0);
        }
        degrees[number] += sampled;
      }
    }
    this.firstEnd = new Int32Array(codes.length);
    this.nextEnd = new Int32Array(2 * pool.end);
    for (let end = 2 * pool.end - 1; end > 0; end--) {
      if (this.side[end >> 1] === 0) continue;
      this.nextEnd[end] = this.firstEnd[this.corners[end]];
      this.firstEnd[this.corners[end]] = end;
    }
  }

  /** 0 for a vertex with no edge here. */
  numberOf(vertex: Vertex): number {
    return this.numbers.find(this.pool.codes.find(vertex));
  }

  vertexOf(number: number): Vertex {
    return this.pool.codes.vertexOf(this.codes[number]);
  }

  /** The edge between two numbers, or 0. It may be outside the view. */
  find(a: number, b: number): number {
    return this.pool.find(this.codes[a], this.codes[b]);
  }

  /**
   * Shows `visit` the paths of two samples from a to b that are older than the edge `before`: the sample at a,
   * the one at b, and the vertex where they meet. O(the lesser degree).
   */
  wedges(a: number, b: number, before: number, visit: (atA: number, atB: number, via: number) => void): void {
    const { degrees, side, corners, nextEnd, pool } = this;
    const fromA = degrees[a] <= degrees[b];
    const far = this.codes[fromA ? b : a];
    for (let end = this.firstEnd[fromA ? a : b]; end !== 0 && end >> 1 < before; end = nextEnd[end]) {
      const other = pool.find(pool.ends[end ^ 1], far);
      if (other >= before || side[other] === 0) continue;
      visit(fromA ? end >> 1 : other, fromA ? other : end >> 1, corners[end ^ 1]);
    }
  }
}
