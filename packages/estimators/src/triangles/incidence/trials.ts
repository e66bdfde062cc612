import { grown, unlink } from '../../columns';
import { hashCodes, type VertexCodes } from '../vertex-codes';
import { Paths } from './paths';

/** Flags 1, 2 and 4 say that a later list has made a path through the centre, the neighbour, the partner. */
const CLOSED = 8;
/** One of those later paths is closed too, so the triangle is counted there. */
const SUPERSEDED = 16;

/**
 * Sampled paths, and what later lists have shown of their corners. A path hits when a later list closes it,
 * unless a later path of the same triangle is closed as well. That leaves each triangle one hit, its last closed
 * path, and the rule looks only ahead: so it holds for every window, whatever has expired and however often a
 * vertex is listed.
 */
export class Trials {
  readonly paths: Paths;
  flags = new Int8Array(0);
  /** The last list to join two of the corners. */
  lastLists = new Float64Array(0);
  /**
   * The sides of the trials that may still change, chained by a hash of their ends. Side 3·id + c is the one
   * opposite corner c.
   */
  private firstSide = new Int32Array(2);
  private nextSide = new Int32Array(0);
  private readonly salt = (Math.random() * 2 ** 30) | 1;

  constructor(codes?: VertexCodes) {
    this.paths = new Paths(codes);
  }

  isHit(id: number): boolean {
    return (this.flags[id] & (CLOSED | SUPERSEDED)) === CLOSED;
  }

  /** Starts to follow a copy of a path. */
  follow(from: Paths, path: number, flags = 0, lastList = from.lists[path]): number {
    const id = this.paths.putFrom(from, path);
    if (id >= this.flags.length) this.grow();
    this.flags[id] = flags;
    this.lastLists[id] = lastList;
    if (this.isLive(id)) for (let side = 3 * id; side < 3 * id + 3; side++) this.chain(side);
    return id;
  }

  /** Shows the trials the edge from an entry's centre to its neighbour. */
  see({ corners, lists }: Paths, entry: number): void {
    const centre = corners[3 * entry];
    const neighbour = corners[3 * entry + 1];
    const own = this.paths.corners;
    let finished: number[] | undefined;
    for (let side = this.firstSide[this.chainOf(centre, neighbour)]; side !== 0; side = this.nextSide[side]) {
      const id = (side / 3) | 0;
      const opposite = side - 3 * id;
      const one = opposite === 0 ? 1 : 0;
      const other = 3 - opposite - one;
      const from = own[3 * id + one] === centre ? one : other;
      if (own[3 * id + from] !== centre || own[3 * id + 3 - opposite - from] !== neighbour) continue;
      if (this.step(id, lists[entry], 1 << from, 1 << opposite)) (finished ??= []).push(id);
    }
    if (finished) for (const id of finished) this.unchain(id);
  }

  release(id: number): void {
    if (this.isLive(id)) this.unchain(id);
    this.paths.release(id);
  }

  /** A list whose centre is the corner `from` has the side opposite another. True if that settles the trial. */
  private step(id: number, list: number, from: number, opposite: number): boolean {
    const { flags, lastLists } = this;
    if (list <= this.paths.lists[id]) return false;
    if (opposite === 1) flags[id] |= CLOSED;
    if (flags[id] & opposite) flags[id] |= SUPERSEDED;
    if (lastLists[id] === list) flags[id] |= from;
    lastLists[id] = list;
    return (flags[id] & SUPERSEDED) !== 0;
  }

  private isLive(id: number): boolean {
    return this.paths.degrees[id] > 1 && (this.flags[id] & SUPERSEDED) === 0;
  }

  private chainOf(a: number, b: number): number {
    return hashCodes(a, b, this.salt) >>> (Math.clz32(this.firstSide.length) + 1);
  }

  private chainOfSide(side: number): number {
    const { corners } = this.paths;
    const opposite = side % 3;
    return this.chainOf(
      corners[side - opposite + (opposite === 0 ? 1 : 0)],
      corners[side - opposite + (opposite === 2 ? 1 : 2)],
    );
  }

  private chain(side: number): void {
    const chain = this.chainOfSide(side);
    this.nextSide[side] = this.firstSide[chain];
    this.firstSide[chain] = side;
  }

  private unchain(id: number): void {
    for (let side = 3 * id; side < 3 * id + 3; side++)
      unlink(this.firstSide, this.nextSide, this.chainOfSide(side), side);
  }

  private grow(): void {
    const { length } = this.paths.lists;
    this.flags = grown(this.flags, length);
    this.lastLists = grown(this.lastLists, length);
    this.nextSide = grown(this.nextSide, 3 * length);
    const { firstSide, nextSide } = this;
    if (firstSide.length >= 3 * length) return;
    this.firstSide = new Int32Array(2 ** Math.ceil(Math.log2(3 * length)));
    for (let side of firstSide) {
      for (let next; side !== 0; side = next) {
        next = nextSide[side];
        this.chain(side);
      }
    }
  }
}
