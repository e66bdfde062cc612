import { Random } from '@scubed/sampler/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bruteForceByVertex, clique, exact, range, score } from '../../test/triangle-graphs';
import { ExactIncidenceTriangles, ExactTriangles, IncidenceTriangleEstimator, TriangleEstimator } from '.';

const NAMES = [0, 1, -1, '1', 1n, '__proto__', 2 ** 31, 0.5];

test.each([TriangleEstimator, ExactTriangles])('%o counts at every vertex as brute force does', (Kind) => {
  const vertex = fc.constantFrom(...NAMES);
  const streams = fc.array(fc.tuple(vertex, vertex), { maxLength: 90, size: 'max' });
  const property = fc.property(streams, fc.integer({ min: 1, max: 40 }), (edges, duration) => {
    const graph = new Kind({ window: { duration }, size: 20, seed: 1 });
    edges.forEach(([u, v], at) => {
      graph.add(u, v, at);
      const last = at % 2 ? duration : Math.ceil(duration / 2);
      const truth = bruteForceByVertex(edges.slice(0, at + 1).slice(-last));
      const top = graph.top(9, { last });
      expect(new Map(top.map(({ key, count }) => [key, count.value]))).toEqual(truth);
      expect(top.every(({ count }, rank) => count.exact && !(count.value > top[rank - 1]?.count.value))).toBe(
        true,
      );
      const asked = NAMES[at % NAMES.length];
      expect(graph.triangles({ vertex: asked, last })).toEqual(exact(truth.get(asked) ?? 0));
    });
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test('the twin keeps the counts of a hub whose neighbours it looks up one by one', () => {
  const edges = [...range(200).map((leaf) => ['hub', leaf]), [0, 1], [1, 2], [300, 0], [300, 'hub']];
  const graph = new ExactTriangles({ window: { items: edges.length } });
  graph.addMany([...edges, [5, 6]]);
  const truth = bruteForceByVertex([...edges.slice(1), [5, 6]]);
  expect(new Map(graph.top().map(({ key, count }) => [key, count.value]))).toEqual(truth);
});

test('sampled counts have no bias to see, cover, and find the heaviest vertices', () => {
  const random = new Random(4);
  const skewed = () => Math.floor(150 * (random.below(1e6) / 1e6) ** 2);
  const edges = range(4000).map(() => [skewed(), skewed()]);
  const truth = bruteForceByVertex(edges.slice(-3000));
  const heaviest = [...truth.keys()].sort((a, b) => truth.get(b) - truth.get(a)).slice(0, 10);
  const graphs = range(100).map(
    (seed) => new TriangleEstimator({ window: { items: 3000 }, size: 500, seed }),
  );
  for (const graph of graphs) graph.addMany(edges);
  for (const vertex of [0, 9, 120]) {
    const { drift, coverage } = score(
      graphs.map((graph) => [graph.triangles({ vertex }), truth.get(vertex)]),
    );
    expect(drift).toBeLessThan(3.5);
    expect(coverage).toBeGreaterThan(0.9);
  }
  const listed = graphs.flatMap((graph) => graph.top(10));
  expect(listed.filter(({ key }) => heaviest.includes(key)).length).toBeGreaterThan(0.7 * listed.length);
  expect(score(listed.map(({ key, count }) => [count, truth.get(key)])).coverage).toBeGreaterThan(0.9);
  expect(listed[3].count.high).toBe(graphs[0].triangles({ vertex: listed[3].key }).high);
});

test('allows for a missed edge at the vertex, and for a vertex that it has not seen', () => {
  const book = [['a', 'b'], ...range(1000).flatMap((page) => ['a', 'b'].map((end) => [end, page]))];
  const graphs = range(30).map((seed) => new TriangleEstimator({ window: { items: 3000 }, size: 300, seed }));
  for (const graph of graphs) graph.addMany(book);
  expect(score(graphs.map((graph) => [graph.triangles({ vertex: 'a' }), 1000])).coverage).toBeGreaterThan(
    0.9,
  );
  expect(graphs[0].triangles({ vertex: 'stranger' })).toMatchObject({ value: 0, low: 0, exact: false });
  expect(graphs[0].triangles({ vertex: 'stranger' }).high).toBeGreaterThan(1);
});

test('refuses a vertex where it would be ignored, and a bad one', () => {
  const window = { items: 10 };
  const buriol = new TriangleEstimator({ window, method: 'buriol', vertices: 4 });
  buriol.addMany(clique(4));
  expect(() => buriol.top()).toThrow(/method must be 'wedge' to count by vertex/);
  expect(() => buriol.triangles({ vertex: 0 })).toThrow(/'wedge' to count by vertex/);
  for (const Kind of [IncidenceTriangleEstimator, ExactIncidenceTriangles]) {
    expect(() => new Kind({ window }).triangles({ vertex: 0 })).toThrow(/vertex must be left out/);
  }
  for (const Kind of [TriangleEstimator, ExactTriangles]) {
    const graph = new Kind({ window, vertices: 4 });
    expect(() => graph.transitivity({ vertex: 0 })).toThrow(/vertex must be left out/);
    expect(() => graph.triangles({ vertex: '0' })).toThrow(/vertex must be one of the 4 declared/);
    expect(() => graph.triangles({ vertex: null })).toThrow(/vertex must be a string/);
    expect(() => graph.top(-1)).toThrow(/limit must be/);
    expect(graph.top(0)).toEqual([]);
  }
});
