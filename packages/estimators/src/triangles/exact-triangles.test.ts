import { describe, expect, test } from 'vitest';
import { noData } from '../../../../test/needs';
import { adjacency, bruteForce, exact, randomEdges, range, realEdges } from '../../test/triangle-graphs';
import { ExactIncidenceTriangles, ExactTriangles } from '.';

test('follows a graph with a hub as edges come and go', () => {
  const edges = randomEdges(3000, 150).map(([u, v], at) => [at % 3 ? 0 : u, v]);
  const graph = new ExactTriangles({ window: { items: 400 } });
  for (let end = 250; end <= edges.length; end += 250) {
    graph.addMany(edges.slice(end - 250, end));
    const truth = bruteForce(edges.slice(Math.max(0, end - 400), end));
    expect(truth.triangles).toBeGreaterThan(0);
    expect(graph.triangles()).toEqual(exact(truth.triangles));
    expect(graph.transitivity().value).toBeCloseTo(truth.transitivity, 12);
  }
});

test('keeps pairs apart whose names run together', () => {
  const graph = new ExactTriangles({ window: { items: 9 } });
  graph.add('1', '23');
  graph.add('12', '3');
  graph.add('1,2', '3');
  graph.add('1', '2,3');
  expect(graph.toGraph().size).toBe(4);
});

describe('toGraph', () => {
  test('gives a copy of the window with the copies of each edge, and no vertex without an edge', () => {
    const exactGraph = new ExactTriangles({ window: { duration: 3 } });
    ['xy', 'ab', 'ba', 'zz', 'bc'].forEach(([u, v], at) => exactGraph.add(u, v, Math.min(at, 3)));
    exactGraph.toGraph().clear();
    const graph = exactGraph.toGraph();
    expect(graph.nodes()).toEqual(['a', 'b', 'c']);
    expect(graph.mapEdges((_, { copies }) => copies)).toEqual([2, 1]);
    expect(exactGraph.toGraph({ last: 1 }).nodes()).toEqual(['b', 'c']);
  });

  test('keeps awkward names ordinary and types apart', () => {
    const names = [1, '1', 1n, '__proto__', 'constructor'];
    const exactGraph = new ExactTriangles({ window: { items: 99 } });
    for (const u of names) for (const v of names) exactGraph.add(u, v);
    const graph = exactGraph.toGraph();
    expect(graph.nodes()).toEqual(['1 (number)', '1', '1 (bigint)', '__proto__', 'constructor']);
    expect(graph.mapNodes((_, { vertex }) => vertex)).toEqual(names);
    expect(graph.mapNodes((node) => graph.neighbors(node).length)).toEqual(range(5).map(() => 4));
  });
});

describe.skipIf(noData)('on facebook_combined', () => {
  test('both twins find the 1,612,010 triangles that SNAP publishes', () => {
    const edges = realEdges('facebook_combined.txt');
    const graph = new ExactTriangles({ window: { items: edges.length } });
    const lists = new ExactIncidenceTriangles({ window: { items: 4039 } });
    graph.addMany(edges);
    lists.addMany(adjacency(edges));
    expect([graph.triangles(), lists.triangles()]).toEqual([exact(1_612_010), exact(1_612_010)]);
  });
});
