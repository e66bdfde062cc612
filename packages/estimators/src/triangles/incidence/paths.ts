import { grown, roomAfter } from '../../columns';
import type { VertexCodes } from '../vertex-codes';

/**
 * Paths of length two, as columns. A path is one neighbour in a list, with a random partner from the same list.
 * Its id is above 0, and its corners are the codes at 3·id: the centre, the neighbour and the partner, which is
 * the neighbour again in a list of one.
 */
export class Paths {
  /** The position of the path's list in the stream. A free id holds the next free one. */
  lists = new Float64Array(1);
  degrees = new Int32Array(1);
  corners = new Int32Array(3);
  /** Ids are below this. */
  limit = 1;
  private free = 0;

  /** Without `codes` the corners are not held, which will do for the length of a query. */
  constructor(private readonly codes?: VertexCodes) {}

  put(list: number, degree: number, centre: number, neighbour: number, partner: number): number {
    const id = this.free || this.limit++;
    if (id === this.free) this.free = this.lists[id] | 0;
    else if (id === this.lists.length) this.grow(roomAfter(id + (id >> 3)));
    const { corners, codes } = this;
    this.lists[id] = list;
    this.degrees[id] = degree;
    corners[3 * id] = centre;
    corners[3 * id + 1] = neighbour;
    corners[3 * id + 2] = partner;
    if ((centre | neighbour | partner) < 0)
      for (let at = 3 * id; at < 3 * id + 3; at++) codes?.holdCode(corners[at]);
    return id;
  }

  putFrom({ lists, degrees, corners }: Paths, id: number): number {
    return this.put(lists[id], degrees[id], corners[3 * id], corners[3 * id + 1], corners[3 * id + 2]);
  }

  release(id: number): void {
    for (let at = 3 * id; at < 3 * id + 3; at++) this.codes?.release(this.corners[at]);
    this.lists[id] = this.free;
    this.free = id;
  }

  private grow(length: number): void {
    this.lists = grown(this.lists, length);
    this.degrees = grown(this.degrees, length);
    this.corners = grown(this.corners, 3 * length);
  }
}
