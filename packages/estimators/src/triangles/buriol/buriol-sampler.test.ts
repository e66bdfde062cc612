import { Random } from '@scubed/sampler/internal';
import { afterEach, describe, expect, test } from 'vitest';
import { enumerate } from '../../../../sampler/test/enumerate';
import { bruteForce, clique, randomEdges, range, score } from '../../../test/triangle-graphs';
import { restore } from '../../restore';
import { ExactTriangles, TriangleEstimator, triangleSampleSize } from '..';

/** An edge's time is its position. */
function fed(edges, options) {
  const graph = new TriangleEstimator({
    method: 'buriol',
    window: { items: edges.length },
    seed: 1,
    ...options,
  });
  graph.addMany(edges, range(edges.length));
  return graph;
}

describe('over every outcome of the coins', () => {
  const realCoins = Object.getOwnPropertyDescriptors(Random.prototype);
  afterEach(() => void Object.defineProperties(Random.prototype, realCoins));
  const edges = '01 12 10 02 33 23 13 21 03 01 20 31'.split(' ').map((pair) => [...pair].map(Number));

  test.each([
    [{ items: 5 }, 1, 7],
    [{ items: 4 }, 2, 4],
    [{ duration: 5 }, 2, 8],
    [{ duration: 10 }, 1, 11],
  ])('the mean is the truth, with repeats and a self-loop: %o, size %i', (window, size, length) => {
    let script;
    for (const coin of ['below', 'coins', 'chance', 'nextTaken']) {
      Random.prototype[coin] = (...sides) => script[coin](...sides);
    }
    for (let seen = 3; seen <= length; seen++) {
      const stream = edges.slice(0, seen);
      const distribution = enumerate((random) => {
        script = random;
        return String(fed(stream, { window, size, vertices: 4 }).triangles().value);
      });
      const mean = [...distribution].reduce(
        (sum, [value, chance]) => sum + Number(value) * Number(chance),
        0,
      );
      const active = stream.slice(-(window.items ?? window.duration));
      expect(mean, `after ${seen} edges`).toBeCloseTo(bruteForce(active).triangles, 10);
    }
  });
});

test.each([
  ['a count window', { items: 1000 }, undefined],
  ['the last part of a time window', { duration: 1500 }, 1000],
])('has no bias to see and honest intervals on %s of a dense graph', (_, window, last) => {
  const edges = randomEdges(2300, 40);
  const truth = bruteForce(edges.slice(-1000));
  const graphs = range(200).map((seed) => fed(edges, { window, size: 50, vertices: 40, seed }));
  const scoreOf = (metric) => score(graphs.map((graph) => [graph[metric]({ last }), truth[metric]]));
  // Only the count is unbiased: transitivity is a ratio of two counts.
  expect(scoreOf('triangles').drift).toBeLessThan(3.5);
  expect(scoreOf('triangles').coverage).toBeGreaterThan(0.93);
  expect(scoreOf('transitivity').coverage).toBeGreaterThan(0.93);
});

test('says how little no hit means on a sparse graph', () => {
  const graph = fed(clique(40), { size: 100, vertices: 1e6 });
  expect(graph.triangles()).toEqual({ value: 0, low: 0, high: 9880, exact: false });
  expect(graph.transitivity()).toEqual({ value: 0, low: 0, high: 1, exact: false });
});

test('keeps pairs apart among 2^53 − 1 vertices, also through a snapshot', () => {
  const vertices = Number.MAX_SAFE_INTEGER;
  const edges = clique(5).map((edge) => edge.map((end) => vertices - 1 - end));
  expect(restore(fed(edges, { vertices }).snapshot()).triangles().value).toBe(10);
});

test('needs the vertices, and a method that exists', () => {
  expect(() => fed([[0, 1]], {})).toThrow(/vertices must be given with method 'buriol'/);
  expect(() => fed([[0, 1]], { vertices: 2 })).toThrow(/from 3/);
  expect(() => fed([[0, 1]], { vertices: [0, 1, 1] })).toThrow(/at least 3 different names/);
  expect(() => fed([[0, 1]], { vertices: 'abc' })).toThrow(TypeError);
  expect(() => fed([[0, 1]], { method: 'swtc' })).toThrow(/method must be one of/);
});

test.each([
  [TriangleEstimator, 'buriol'],
  [TriangleEstimator, 'wedge'],
  [ExactTriangles, 'buriol'],
])('refuses an edge outside the declared vertices (%#)', (Graph, method) => {
  const [counted, named] = [3, new Set('abc')].map((vertices) =>
    restore(new Graph({ window: { items: 9 }, method, vertices }).snapshot()),
  );
  for (const stranger of [3, -1, 0.5, '1'])
    expect(() => counted.add(0, stranger)).toThrow(/the numbers 0 to 2/);
  expect(() => named.addMany([[...'ab'], [...'dd']])).toThrow(/edges\[1\]\[0\] must be one of the 3 .* "d"/);
  expect(counted.seen + named.seen).toBe(0);
});

describe('triangleSampleSize', () => {
  const promise = { edges: 1770, vertices: 60, triangles: 34_220, epsilon: 0.3, delta: 0.1 };

  test('keeps its promise on a clique', () => {
    const size = triangleSampleSize(promise);
    expect(size).toBe(300); // 3 · ln 20 / (0.3² / 3) = 299.6
    const edges = clique(60);
    const values = range(40).map((seed) => fed(edges, { size, vertices: 60, seed }).triangles().value);
    expect(values.filter((value) => Math.abs(value / 34_220 - 1) > 0.3).length).toBeLessThanOrEqual(4);
  });

  test('asks for no more than the whole window, and refuses a window without triangles', () => {
    expect(triangleSampleSize({ ...promise, triangles: 1 })).toBe(1770);
    expect(() => triangleSampleSize({ ...promise, triangles: 0 })).toThrow(/triangles must be/);
  });
});
