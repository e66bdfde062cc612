import { UndirectedGraph } from 'graphology';
import type { Edge, Vertex } from './vertices';

/**
 * A window's graph in graphology. A node's key is its vertex as text, and its attribute `vertex` is the vertex
 * itself. An edge's attribute `copies` is the number of its occurrences in the window.
 */
export type WindowGraph<V extends Vertex = Vertex> = UndirectedGraph<{ vertex: V }, { copies: number }>;

/** Where graphology 0.26 keeps each node's neighbours. */
interface Insides {
  _nodes: Map<string, { undirected: object }>;
}

/** Builds a graph from distinct edges, each with its number of copies. */
export function namedGraph<V extends Vertex>(edges: [Edge<V>, number][]): WindowGraph<V> {
  const graph: WindowGraph<V> = new UndirectedGraph();
  const vertices = new Set(edges.flatMap(([edge]) => edge));
  const keys = new Map<V, string>();
  for (const vertex of vertices) {
    // Text keeps its name. A number whose name is taken gets its type added: `1 (number)`.
    let key = String(vertex);
    while (typeof vertex !== 'string' && (vertices.has(key as V) || graph.hasNode(key))) {
      key += ` (${typeof vertex})`;
    }
    keys.set(vertex, graph.addNode(key, { vertex }));
  }
  if (graph.someNode((key) => key in Object.prototype)) {
    // Neighbours are keys of plain objects, which would seem to have `constructor` and `__proto__` already.
    for (const node of (graph as unknown as Insides)._nodes.values())
      Object.setPrototypeOf(node.undirected, null);
  }
  for (const [[u, v], copies] of edges) graph.addEdge(keys.get(u), keys.get(v), { copies });
  return graph;
}
