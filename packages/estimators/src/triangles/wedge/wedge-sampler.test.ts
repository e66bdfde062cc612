import { describe, expect, test } from 'vitest';
import { noData } from '../../../../../test/needs';
import {
  bruteForce,
  clique,
  exact,
  randomEdges,
  range,
  realEdges,
  score,
} from '../../../test/triangle-graphs';
import { restore } from '../../restore';
import { ExactTriangles, TriangleEstimator } from '..';

/** An edge's time is its position. */
function fed(edges, options) {
  const graph = new TriangleEstimator({ window: { items: edges.length }, seed: 1, ...options });
  graph.addMany(edges, range(edges.length));
  return graph;
}

const star = (leaves) => range(leaves).map((leaf) => ['hub', leaf]);

test.each([
  ['a clique', clique(80)],
  ['a star', star(3000)],
  ['repeats', randomEdges(3000, 30)],
])('never holds more than 2·size edges of %s', (_, edges) => {
  for (const size of [1, 7, 100]) {
    for (const window of [{ items: 2000 }, { duration: 2 }]) {
      const graph = new TriangleEstimator({ window, size, seed: size });
      let most = 0;
      edges.forEach(([u, v], at) => {
        graph.add(u, v, at >> 10);
        most = Math.max(most, graph.retained);
      });
      expect(most).toBe(2 * size);
    }
  }
});

test('is exact while 2·size distinct edges fit, however often they repeat', () => {
  const edges = range(50).flatMap(() => clique(20));
  expect(fed(edges, { size: 95 }).triangles()).toEqual(exact(1140));
  expect(fed(edges, { size: 94 }).triangles().exact).toBe(false);
});

test('is exact again once a burst has left, and for a `last` that leaves it out', () => {
  const graph = new TriangleEstimator({ window: { duration: 100 }, size: 200, seed: 1 });
  graph.addMany(clique(100), 0);
  graph.advance(100);
  graph.addMany(clique(100), 100);
  graph.addMany(clique(4), 150);
  expect(graph.triangles().exact).toBe(false);
  expect(graph.triangles({ last: 10 })).toEqual(exact(4));
  graph.advance(200);
  expect([graph.triangles(), graph.transitivity(), graph.retained]).toEqual([exact(4), exact(1), 6]);
});

test('goes on to the last bit after a snapshot of a thinned pool', () => {
  const edges = randomEdges(6000, 70);
  const unbroken = fed(edges.slice(0, 3000), { window: { items: 2000 }, size: 200 });
  const restored = restore(unbroken.snapshot());
  for (const graph of [unbroken, restored]) graph.addMany(edges.slice(3000));
  expect(restored.transitivity()).toEqual(unbroken.transitivity());
  expect(restored.snapshot()).toEqual(unbroken.snapshot());
});

test.each([
  ['a count window', { items: 900 }, undefined],
  ['the last part of a time window', { duration: 1200 }, 900],
])('has no bias to see and honest intervals on %s with repeats', (_, window, last) => {
  const edges = randomEdges(1700, 45);
  const truth = bruteForce(edges.slice(-900));
  const graphs = range(250).map((seed) => fed(edges, { window, size: 150, seed }));
  for (const metric of ['triangles', 'transitivity']) {
    const scoreAt = (confidence) =>
      score(graphs.map((graph) => [graph[metric]({ last, confidence }), truth[metric]]));
    const { drift, coverage } = scoreAt(0.95);
    expect(drift).toBeLessThan(3.5);
    expect(coverage).toBeGreaterThan(0.9);
    expect(Math.abs(scoreAt(0.5).coverage - 0.5)).toBeLessThan(0.12);
  }
});

test('does not claim zero when it has seen no triangle', () => {
  const edges = [...star(3000), ...range(30).map((leaf) => [2 * leaf, 2 * leaf + 1])];
  const graph = fed(edges, { size: 30 });
  expect(graph.triangles()).toMatchObject({ value: 0, low: 0, exact: false });
  expect(graph.triangles().high).toBeGreaterThan(30);
  expect(graph.transitivity().high).toBeGreaterThan(bruteForce(edges).transitivity);
});

test('allows for one missed edge that is in every triangle', () => {
  const book = [['a', 'b'], ...range(1000).flatMap((page) => ['a', 'b'].map((end) => [end, page]))];
  const results = range(40).map((seed) => [fed(book, { size: 300, seed }).triangles(), 1000]);
  expect(results.filter(([{ value }]) => value === 0).length).toBeGreaterThan(20);
  expect(score(results).coverage).toBeGreaterThan(0.9);
});

describe.skipIf(noData)('on real streams', () => {
  test.each([
    ['CollegeMsg.txt', 20_000, 2000, 0.142],
    ['soc-sign-bitcoinotc.csv', 10_000, 1000, 0.313],
  ])('errs by less than 0.6 of what SWTC does on %s', (name, items, size, swtc) => {
    const edges = realEdges(name);
    const follow = (graph) =>
      range(Math.floor((10 * edges.length) / items)).flatMap((tenth) => {
        graph.addMany(edges.slice((tenth * items) / 10, ((tenth + 1) * items) / 10));
        return tenth >= 19 ? [graph.triangles()] : [];
      });
    const truths = follow(new ExactTriangles({ window: { items } }));
    const results = range(5).flatMap((seed) =>
      follow(new TriangleEstimator({ window: { items }, size, seed })).map((got, at) => [
        got,
        truths[at].value,
      ]),
    );
    expect(score(results).error).toBeLessThan(0.6 * swtc);
  });
});
