import type { Batch } from '@scubed/sampler';
import { checkWhole, mix, refuse, toList } from '@scubed/sampler/internal';
import { checkKey, hashKey, ownCopy, scatter, type Key } from '../keys';

/** A vertex's name. Types stay apart: `1`, `'1'` and `1n` are three vertices. */
export type Vertex = Key;

/** An undirected edge. */
export type Edge<V extends Vertex = Vertex> = readonly [V, V];

/** NaN is refused: it is what a failed parse leaves, and it would join unrelated edges. */
export function checkVertex(vertex: unknown, name: string): Vertex {
  if (typeof vertex !== 'number') return checkKey(vertex, name);
  return Number.isNaN(vertex) ? refuse(name, 'a number other than NaN', vertex, 'number') : vertex;
}

/** A seeded 32-bit hash. Snapshots depend on it, so it must stay as it is. */
export function hashVertex(vertex: Vertex, salt: number): number {
  return mix((typeof vertex === 'number' && (vertex | 0) === vertex ? vertex : hashKey(vertex)) ^ salt);
}

/** A hash of two 32-bit integers that ignores their order. Snapshots depend on it too. */
export function hashPair(a: number, b: number): number {
  return mix((scatter(Math.min(a, b)) + Math.max(a, b)) | 0);
}

/** Calls `take` with the two parts of each pair as it is read, so that an iterable may reuse one array. */
export function readPairs(
  name: string,
  shape: string,
  pairs: Batch<unknown>,
  take: (first: unknown, second: unknown, at: number) => void,
): void {
  const iterable = typeof pairs === 'object' && pairs !== null && Symbol.iterator in pairs;
  let at = 0;
  for (const pair of iterable ? pairs : Array.from(toList(name, pairs))) {
    const parts = pair as ArrayLike<unknown> | null;
    if (typeof parts !== 'object' || parts?.length !== 2) refuse(`${name}[${at}]`, `a pair ${shape}`, pair);
    take(parts[0], parts[1], at++);
  }
}

/** The vertices that were declared in advance, numbered from 0. */
export class VertexSet {
  readonly size: number;
  /** Absent where the vertices are their own numbers. */
  private readonly numbers: Map<Vertex, number> | undefined;

  constructor(declared: number | Batch<Vertex>) {
    if (typeof declared === 'number') {
      this.size = checkWhole('vertices', declared, 3);
      return;
    }
    const names = toList('vertices', declared);
    const numbers = (this.numbers = new Map());
    for (let at = 0; at < names.length; at++) {
      const name = checkVertex(names[at], `vertices[${at}]`);
      if (!numbers.has(name)) numbers.set(ownCopy(name), numbers.size);
    }
    this.size = numbers.size;
    if (this.size < 3) refuse('vertices', 'at least 3 different names', [...numbers.keys()], 'object');
  }

  /** As a snapshot keeps it. */
  get declared(): number | Vertex[] {
    return this.numbers ? [...this.numbers.keys()] : this.size;
  }

  /** The vertex's number, or -1 if it was not declared. */
  numberOf(vertex: Vertex): number {
    if (this.numbers) return this.numbers.get(vertex) ?? -1;
    const fits = typeof vertex === 'number' && Number.isInteger(vertex) && vertex >= 0 && vertex < this.size;
    return fits ? vertex : -1;
  }
}

/** Checks one end of an edge, also against the declared vertices if there are any. */
export function checkEnd(end: unknown, name: string, declared: VertexSet | undefined): Vertex {
  const vertex = checkVertex(end, name);
  if (declared === undefined || declared.numberOf(vertex) >= 0) return vertex;
  const { size } = declared;
  const which = declared.declared === size ? `, the numbers 0 to ${size - 1}` : '';
  return refuse(name, `one of the ${size} declared vertices${which}`, vertex, typeof vertex);
}

/** Checks a whole batch before any of it is taken. Edge i has its ends at 2i and 2i + 1 of the result. */
export function checkEdges(edges: Batch<Edge>, declared: VertexSet | undefined): Vertex[] {
  const ends: Vertex[] = [];
  const take = (end: unknown, at: number, side: number): void => {
    // Naming every end would cost more than taking it in.
    const plain = !declared && (typeof end === 'string' || Number.isFinite(end));
    ends.push(plain ? (end as Vertex) : checkEnd(end, `edges[${at}][${side}]`, declared));
  };
  readPairs('edges', '[u, v]', edges, (u, v, at) => {
    take(u, at, 0);
    take(v, at, 1);
  });
  return ends;
}
