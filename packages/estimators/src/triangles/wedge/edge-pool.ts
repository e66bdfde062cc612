import { grown, KeyTable } from '../../frequency/key-table';
import type { Vertex } from '../vertices';
import { LinkedLists } from './linked-lists';

/**
 * The stored edges, samples and witnesses alike, as columns. Edges and vertices have ids above 0, and edge e
 * has the ends 2e and 2e + 1.
 *
 * Every list is in order of last occurrence. So nothing that is read from here depends on the ids, and a
 * restored pool gives the same sums to the last bit.
 */
export class EdgePool {
  /** A vertex's counter is its number of stored edges. It leaves with the last. */
  readonly vertices = new KeyTable();
  /** One list of all edges. */
  readonly order = new LinkedLists();
  /** By vertex: the ends that samples have at it. Witnesses are not listed. */
  readonly around = new LinkedLists();
  /** By end: its vertex. */
  ends: Int32Array = new Int32Array(0);
  ranks: Int32Array = new Int32Array(0);
  stamps: Float64Array = new Float64Array(0);
  /** By edge: its place in the order, which settles ties of stamps. */
  turns: Float64Array = new Float64Array(0);
  /** By edge: 1 for a sample, 0 for a witness. */
  sampled: Int32Array = new Int32Array(0);
  samples = 0;
  /** Edge ids are below this. */
  limit = 1;
  /** A hash table of edges by their ends: the first of each chain, and the next, also among free ids. */
  private heads = new Int32Array(0);
  private links: Int32Array = new Int32Array(0);
  private shift = 0;
  private free = 0;
  private turn = 0;

  /** It will hold `capacity` edges at most. */
  constructor(private readonly capacity: number) {
    this.grow();
  }

  get size(): number {
    return this.order.lengths[0];
  }

  /** The edge whose last occurrence is the earliest, or 0. */
  get oldest(): number {
    return this.order.first[0];
  }

  /** The edge between two vertex ids, or 0. */
  find(a: number, b: number): number {
    const { ends, links } = this;
    let edge = this.heads[this.chainOf(a, b)];
    for (; edge !== 0; edge = links[edge]) {
      const end = ends[2 * edge];
      if ((end === a || end === b) && end + ends[2 * edge + 1] === a + b) break;
    }
    return edge;
  }

  /** Stores an edge that is absent, as the newest. */
  insert(u: Vertex, v: Vertex, rank: number, stamp: number, sampled: boolean): void {
    if (this.free === 0 && this.limit === this.links.length) this.grow();
    const edge = this.free || this.limit++;
    if (edge === this.free) this.free = this.links[edge];
    this.ends[2 * edge] = this.hold(u);
    this.ends[2 * edge + 1] = this.hold(v);
    this.ranks[edge] = rank;
    this.chain(edge);
    this.append(edge, stamp, sampled);
  }

  /** Makes a stored edge the newest. */
  renew(edge: number, stamp: number, sampled: boolean): void {
    this.demote(edge);
    this.order.remove(0, edge);
    this.append(edge, stamp, sampled);
  }

  /** Makes a witness of an edge, if it is a sample. */
  demote(edge: number): void {
    if (this.sampled[edge] === 0) return;
    this.sampled[edge] = 0;
    this.samples--;
    this.around.remove(this.ends[2 * edge], 2 * edge);
    this.around.remove(this.ends[2 * edge + 1], 2 * edge + 1);
  }

  remove(edge: number): void {
    const { ends, heads, links, vertices } = this;
    this.demote(edge);
    this.order.remove(0, edge);
    const a = ends[2 * edge];
    const b = ends[2 * edge + 1];
    const chain = this.chainOf(a, b);
    let before = heads[chain];
    if (before === edge) heads[chain] = links[edge];
    else {
      while (links[before] !== edge) before = links[before];
      links[before] = links[edge];
    }
    links[edge] = this.free;
    this.free = edge;
    if (--vertices.counts[a] === 0) vertices.remove(a);
    if (--vertices.counts[b] === 0) vertices.remove(b);
  }

  /**
   * Looks for wedges from vertex a to b: two samples that meet, both before `turn`. Shows them all to `visit`,
   * or without one says whether there is any. O(the lesser degree).
   */
  wedges(a: number, b: number, turn: number, visit?: (first: number, second: number) => void): boolean {
    const { first, next, lengths } = this.around;
    const { ends, turns, sampled } = this;
    const near = lengths[a] <= lengths[b] ? a : b;
    const far = a + b - near;
    for (let end = first[near]; end !== 0 && turns[end >> 1] < turn; end = next[end]) {
      const other = this.find(ends[end ^ 1], far);
      if (sampled[other] === 0 || turns[other] >= turn) continue;
      if (visit === undefined) return true;
      visit(end >> 1, other);
    }
    return false;
  }

  private append(edge: number, stamp: number, sampled: boolean): void {
    this.stamps[edge] = stamp;
    this.turns[edge] = this.turn++;
    this.order.append(0, edge);
    if (!sampled) return;
    this.sampled[edge] = 1;
    this.samples++;
    this.around.append(this.ends[2 * edge], 2 * edge);
    this.around.append(this.ends[2 * edge + 1], 2 * edge + 1);
  }

  private hold(vertex: Vertex): number {
    const id = this.vertices.intern(vertex);
    this.vertices.counts[id]++;
    if (id >= this.around.first.length) this.around.growLists(2 * id);
    return id;
  }

  private chainOf(a: number, b: number): number {
    return Math.imul(Math.imul(a, b) ^ Math.imul(a + b, 0x85ebca6b), 0x9e3779b1) >>> this.shift;
  }

  private chain(edge: number): void {
    const chain = this.chainOf(this.ends[2 * edge], this.ends[2 * edge + 1]);
    this.links[edge] = this.heads[chain];
    this.heads[chain] = edge;
  }

  private grow(): void {
    const length = Math.min(Math.max(2 * this.links.length, 16), this.capacity + 1);
    this.ends = grown(this.ends, 2 * length);
    this.ranks = grown(this.ranks, length);
    this.stamps = grown(this.stamps, length);
    this.turns = grown(this.turns, length);
    this.sampled = grown(this.sampled, length);
    this.order.growNodes(length);
    this.around.growNodes(2 * length);
    this.links = new Int32Array(length);
    this.shift = Math.clz32(3 * length);
    this.heads = new Int32Array(2 ** (32 - this.shift));
    for (let edge = 1; edge < this.limit; edge++) this.chain(edge);
  }
}
