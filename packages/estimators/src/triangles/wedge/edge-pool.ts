import { firstActive } from '@scubed/sampler/internal';
import { grown, idColumn, unlink } from '../../columns';
import { scatter } from '../../keys';
import type { Vertex } from '../vertices';
import { hashCodes, VertexCodes } from '../vertex-codes';

/** What a place in the pool holds. */
export const VACANT = 0;
export const WITNESS = 1;
export const SAMPLE = 2;

/** Places for each edge of a full pool. The spare ones spread the cost of packing. */
const ROOM = 1.25;

/**
 * The stored edges, samples and witnesses alike, as columns in order of last occurrence. An edge that repeats
 * moves to the end, and the gaps are closed when the columns fill. Edge e has the ends 2e and 2e + 1.
 *
 * There is no table of vertices. Ends are chained by a hash of their vertex, so a place costs about 31 bytes (41
 * above size 13,000) however many vertices the edges have.
 */
export class EdgePool {
  readonly codes = new VertexCodes();
  /** By end: its vertex's code. */
  ends = new Int32Array(0);
  ranks = new Int32Array(0);
  stamps = new Float64Array(0);
  roles = new Int8Array(0);
  /** Edges lie at `start..end`, among vacant places. Place 0 stays vacant, and stands for no edge. */
  start = 1;
  end = 1;
  size = 0;
  samples = 0;
  /** Edges, chained by a hash of both ends: the first of each chain, and the next. */
  private firstEdge = idColumn(0, 0);
  private nextEdge = this.firstEdge;
  /** The ends of samples, newest first. An end that is no longer a sample's is unchained when it is next met. */
  private firstEnd = this.firstEdge;
  private nextEnd = this.firstEdge;
  /** By chain of ends: those put in it since the last packing, which bound the degree of each of its vertices. */
  private degrees = this.firstEdge;
  /** Unpredictable, so that no sender can aim vertices at one chain. No answer depends on it. */
  private readonly salt = (Math.random() * 2 ** 30) | 1;
  private shift = 0;

  /** It will hold `capacity` edges at most. */
  constructor(private readonly capacity: number) {
    this.pack();
  }

  /** The edge between two codes, or 0. */
  find(a: number, b: number): number {
    const { ends, nextEdge } = this;
    let edge = this.firstEdge[this.edgeChain(a, b)];
    for (; edge !== 0; edge = nextEdge[edge]) {
      const end = ends[2 * edge];
      if ((end === a || end === b) && (end ^ ends[2 * edge + 1]) === (a ^ b)) break;
    }
    return edge;
  }

  /** The first place whose stamp is above this one, or `end`. */
  placeAfter(stamp: number): number {
    // A vacant place keeps its stamp. What is above `stamp` is what a window of length 0 still has by then.
    return firstActive(this.stamps, this.start, this.end, { now: stamp, span: 0, confidence: 1 });
  }

  /** Stores an edge that is absent, as the newest. Other edges may move. */
  insert(u: Vertex, v: Vertex, rank: number, stamp: number, sampled: boolean): void {
    this.append(this.codes.hold(u), this.codes.hold(v), rank, stamp, sampled);
  }

  /** Makes a stored edge the newest. Other edges may move. */
  renew(edge: number, stamp: number, sampled: boolean): void {
    this.vacate(edge);
    this.append(this.ends[2 * edge], this.ends[2 * edge + 1], this.ranks[edge], stamp, sampled);
  }

  /** Makes a witness of a sample. */
  demote(edge: number): void {
    this.roles[edge] = WITNESS;
    this.samples--;
  }

  remove(edge: number): void {
    this.vacate(edge);
    this.codes.release(this.ends[2 * edge]);
    this.codes.release(this.ends[2 * edge + 1]);
  }

  /** Removes a witness that closes no wedge. It never will again: samples only leave or get newer. */
  dropIfIdle(edge: number): void {
    if (!this.hasWedge(this.ends[2 * edge], this.ends[2 * edge + 1], edge)) this.remove(edge);
  }

  /** Whether two samples before the place `before` make a path from a to b. O(the lesser degree). */
  hasWedge(a: number, b: number, before: number): boolean {
    const atA = this.degrees[this.endChain(a)];
    const atB = this.degrees[this.endChain(b)];
    if (atA === 0 || atB === 0) return false;
    const near = atA <= atB ? a : b;
    const far = a ^ b ^ near;
    const { ends, roles, firstEnd, nextEnd } = this;
    const chain = this.endChain(near);
    for (let end = firstEnd[chain], kept = 0; end !== 0; end = nextEnd[end]) {
      if (roles[end >> 1] !== SAMPLE) {
        if (kept === 0) firstEnd[chain] = nextEnd[end];
        else nextEnd[kept] = nextEnd[end];
        continue;
      }
      kept = end;
      if (end >> 1 >= before || ends[end] !== near) continue;
      const second = this.find(ends[end ^ 1], far);
      if (roles[second] === SAMPLE && second < before) return true;
    }
    return false;
  }

  private append(a: number, b: number, rank: number, stamp: number, sampled: boolean): void {
    if (this.end === this.roles.length) this.pack();
    const edge = this.end++;
    this.ends[2 * edge] = a;
    this.ends[2 * edge + 1] = b;
    this.ranks[edge] = rank;
    this.stamps[edge] = stamp;
    this.roles[edge] = sampled ? SAMPLE : WITNESS;
    this.size++;
    if (sampled) this.samples++;
    this.chain(edge);
  }

  private vacate(edge: number): void {
    const { firstEdge, nextEdge, roles } = this;
    if (roles[edge] === SAMPLE) this.demote(edge);
    roles[edge] = VACANT;
    this.size--;
    unlink(firstEdge, nextEdge, this.edgeChain(this.ends[2 * edge], this.ends[2 * edge + 1]), edge);
    while (this.start < this.end && roles[this.start] === VACANT) this.start++;
  }

  private chain(edge: number): void {
    const { ends, firstEdge, firstEnd } = this;
    const chain = this.edgeChain(ends[2 * edge], ends[2 * edge + 1]);
    this.nextEdge[edge] = firstEdge[chain];
    firstEdge[chain] = edge;
    if (this.roles[edge] !== SAMPLE) return;
    for (let end = 2 * edge; end <= 2 * edge + 1; end++) {
      const around = this.endChain(ends[end]);
      this.nextEnd[end] = firstEnd[around];
      firstEnd[around] = end;
      this.degrees[around]++;
    }
  }

  private edgeChain(a: number, b: number): number {
    return hashCodes(a, b, this.salt) >>> this.shift;
  }

  private endChain(code: number): number {
    const product = Math.imul(code, this.salt);
    return scatter(product ^ (product >>> 15)) >>> (this.shift + 1);
  }

  /** Closes the gaps, grows if that leaves little room, and chains the edges anew. */
  private pack(): void {
    const length = Math.min(2 * this.size + 16, Math.ceil(ROOM * this.capacity) + 2);
    if (length > this.roles.length) this.grow(length);
    const { ends, ranks, stamps, roles, start, end } = this;
    for (const column of [this.firstEdge, this.firstEnd, this.degrees]) column.fill(0);
    let kept = 1;
    for (let edge = start; edge < end; edge++) {
      if (roles[edge] === VACANT) continue;
      ends[2 * kept] = ends[2 * edge];
      ends[2 * kept + 1] = ends[2 * edge + 1];
      ranks[kept] = ranks[edge];
      stamps[kept] = stamps[edge];
      roles[kept] = roles[edge];
      this.chain(kept++);
    }
    this.start = 1;
    this.end = kept;
  }

  private grow(length: number): void {
    this.ends = grown(this.ends, 2 * length);
    this.ranks = grown(this.ranks, length);
    this.stamps = grown(this.stamps, length);
    this.roles = grown(this.roles, length);
    const bits = Math.round(Math.log2(length));
    this.shift = 32 - bits;
    this.firstEdge = idColumn(1 << bits, 2 * length);
    this.nextEdge = idColumn(length, 2 * length);
    this.firstEnd = idColumn(1 << (bits - 1), 2 * length);
    this.degrees = idColumn(1 << (bits - 1), 2 * length);
    this.nextEnd = idColumn(2 * length, 2 * length);
  }
}
