import { KeyTable, scatter } from '../keys';
import type { Vertex } from './vertices';

/** The code of a vertex that has none. No edge has it as an end. */
const ABSENT = -1;

function isOwnCode(vertex: Vertex): vertex is number {
  return typeof vertex === 'number' && (vertex | 0) === vertex && vertex >= 0;
}

/**
 * A 32-bit code for each vertex. A whole number below 2^31 is its own code, and takes no memory. Any other
 * vertex has a negative one for as long as it is held.
 */
export class VertexCodes {
  /** A vertex's counter is the number of holds on it. */
  private readonly named = new KeyTable();

  find(vertex: Vertex): number {
    return isOwnCode(vertex) ? vertex | 0 : ABSENT - this.named.find(vertex);
  }

  hold(vertex: Vertex): number {
    if (isOwnCode(vertex)) return vertex | 0;
    const id = this.named.intern(vertex);
    this.named.counts[id]++;
    return ABSENT - id;
  }

  /** Holds once more a vertex that is held. */
  holdCode(code: number): void {
    if (code < 0) this.named.counts[ABSENT - code]++;
  }

  release(code: number): void {
    if (code < 0 && --this.named.counts[ABSENT - code] === 0) this.named.remove(ABSENT - code);
  }

  vertexOf(code: number): Vertex {
    return code < 0 ? this.named.keyOf(ABSENT - code) : code;
  }
}

/** A hash of an edge's two codes, in either order, for tables that read its high bits. `salt` is odd. */
export function hashCodes(a: number, b: number, salt: number): number {
  return scatter(Math.imul(a ^ salt, b ^ salt) ^ Math.imul((a + b) | 0, salt));
}
