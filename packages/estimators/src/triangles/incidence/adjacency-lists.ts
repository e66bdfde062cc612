import type { Batch, Estimate, Query, Time } from '@scubed/sampler';
import { toList } from '@scubed/sampler/internal';
import { ownCopy } from '../../keys';
import { StaticGraph } from '../static-graph';
import { checkVertex, readPairs, type Vertex } from '../vertices';

/** A vertex and its neighbours. */
export type AdjacencyList<V extends Vertex = Vertex> = readonly [vertex: V, neighbours: Batch<V>];

/** What `IncidenceTriangleEstimator` and `ExactIncidenceTriangles` both do. */
export interface IncidenceTriangles<V extends Vertex = Vertex> {
  /** Takes in one vertex's list, as one item. Repeated neighbours and the vertex itself add nothing. */
  add(vertex: V, neighbours: Batch<V>, time?: Time): void;
  /** Takes in many `[vertex, neighbours]` pairs, such as a `Map`, with a time for each or one for all. */
  addMany(lists: Batch<AdjacencyList<V>>, times?: Batch<Time> | Time): void;
  /** The triangles that have two edges in one list of the window, and the third in a later list. */
  triangles(query?: Query): Estimate;
}

/** A list of distinct neighbours without the vertex itself, which shares no memory with the caller's. */
export type CheckedList = [vertex: Vertex, neighbours: Vertex[]];

export function checkList(vertex: unknown, neighbours: unknown, place = ''): CheckedList {
  const centre = ownCopy(checkVertex(vertex, `${place}vertex`));
  const name = `${place}neighbours`;
  const each = `each of ${name}`;
  const given = toList(name, neighbours as Batch<unknown>);
  const distinct = new Set<Vertex>();
  for (let at = 0; at < given.length; at++) distinct.add(ownCopy(checkVertex(given[at], each)));
  distinct.delete(centre);
  return [centre, [...distinct]];
}

/** Checks a whole batch before any of it is taken. */
export function checkLists(lists: Batch<AdjacencyList>): CheckedList[] {
  const checked: CheckedList[] = [];
  readPairs('lists', '[vertex, neighbours]', lists, (vertex, neighbours, at) => {
    checked.push(checkList(vertex, neighbours, `lists[${at}]'s `));
  });
  return checked;
}

/** Counts the triangles that have two edges in one list and the third in a later one. O(entries^1.5). */
export function countListed(lists: CheckedList[]): number {
  const graph = new StaticGraph();
  /** By edge: the lists that have it, in order. */
  const places: number[][] = [];
  lists.forEach(([vertex, neighbours], at) => {
    for (const neighbour of neighbours) (places[graph.addEdge(vertex, neighbour)] ??= []).push(at);
  });

  function closes(first: number, second: number, third: number): boolean {
    const x = places[first];
    const y = places[second];
    const last = places[third][places[third].length - 1];
    for (let i = 0, j = 0; i < x.length && j < y.length;) {
      if (x[i] === y[j]) return x[i] < last;
      if (x[i] < y[j]) i++;
      else j++;
    }
    return false;
  }
  return graph.countTriangles((a, b, c) => closes(a, b, c) || closes(b, c, a) || closes(c, a, b));
}
