import { Random } from '@scubed/sampler/internal';
import { mean } from 'simple-statistics';
import { expect, test } from 'vitest';
import { combine, ExactSpread, ExactTriangles, SpreadEstimator, TriangleEstimator } from '.';
import { noData } from '../../../test/needs';
import { clique, randomEdges, range, realEdges } from '../test/triangle-graphs';
import { topOfNoisy } from './selection-bias';

const SEEDS = 30;

/** In a fixed random order. */
function shuffled(list) {
  const random = new Random(1);
  return list
    .map((item) => [random.word(), item])
    .sort((a, b) => a[0] - b[0])
    .map(([, item]) => item);
}

/** Key i has `counts[i]` partners. */
const contacts = (counts) => counts.flatMap((count, key) => range(Math.ceil(count)).map((at) => [key, at]));

/** Feeds pairs to a count window for an even seed, and to a time window for an odd one. */
function fed(Kind, pairs, size, seed) {
  const target = new Kind({ window: { [seed % 2 ? 'duration' : 'items']: pairs.length }, size, seed });
  pairs.forEach(([first, second], at) => target.add(first, second, at));
  return target;
}

/** Checks `top(10)` over many seeds, and gives the share of its keys that belong there. */
function expectFair(Twin, pairs, make) {
  const all = fed(Twin, pairs, 1, 0).top(1e6);
  const truths = new Map(all.map(({ key, count }) => [key, count.value]));
  const lists = range(SEEDS).map((seed) =>
    make(seed)
      .top(10)
      .map(({ key, count }) => ({ ...count, truth: truths.get(key) })),
  );
  const listed = lists.flat();
  expect(Math.abs(mean(listed.map(({ value, truth }) => value / truth - 1)))).toBeLessThan(0.12);
  expect(mean(lists.map(([{ low, truth }]) => +(low <= truth)))).toBeGreaterThanOrEqual(0.9);
  expect(mean(listed.map(({ low, high, truth }) => +(low <= truth && truth <= high)))).toBeGreaterThan(0.9);
  expect(listed.every(({ low, value, high }) => low <= value && value <= high)).toBe(true);
  expect(lists.every((list) => list.every(({ value }, at) => !(value > list[at - 1]?.value)))).toBe(true);
  return mean(listed.map(({ truth }) => +(truth >= all[9].count.value)));
}

// Ranking by the unbiased estimates has a recall of 0.72 on the ramp, 0.89 on Zipf, and 1 on the rest.
test.each([
  ['40 equal keys', shuffled(contacts(range(40).map(() => 200))), 1],
  ['40 equal keys, each in one run', contacts(range(40).map(() => 200)), 1],
  ['a ramp', shuffled(contacts(range(60).map((at) => 4 * at + 4))), 0.7],
  ["Zipf's law", shuffled(contacts(range(1000).map((at) => 1000 / (at + 1)))), 0.87],
  ['ten scanners in a crowd', shuffled(contacts(range(2500).map((at) => (at < 10 ? 200 : 2)))), 0.99],
])('the widest of %s lean neither way', (_name, pairs, recall) => {
  const make = (seed) => fed(SpreadEstimator, pairs, 512, seed);
  expect(expectFair(ExactSpread, pairs, make)).toBeGreaterThanOrEqual(recall);
});

test('the widest keys of combined shards lean neither way', () => {
  const pairs = shuffled(contacts(range(40).map(() => 150)));
  expectFair(ExactSpread, pairs, (seed) => {
    const shards = [0, 1].map(() => new SpreadEstimator({ window: { duration: 1 }, size: 256, seed }));
    pairs.forEach(([key, partner], at) => shards[at % 2].add(key, partner, 0));
    return combine(shards);
  });
});

test.each([
  ['a clique', shuffled(clique(80))],
  ['a random graph', randomEdges(3000, 140)],
  ['a clique in a sparse graph', shuffled([...clique(40), ...randomEdges(2500, 400)])],
])('the vertices in most triangles of %s lean neither way', (_name, edges) => {
  expectFair(ExactTriangles, edges, (seed) => fed(TriangleEstimator, edges, 400, seed));
});

test.skipIf(noData)('nor do those of a social graph, of which few triangles are seen', () => {
  const edges = realEdges('facebook_combined.txt').slice(0, 12_000);
  expectFair(ExactTriangles, edges, (seed) => fed(TriangleEstimator, edges, 512, seed));
});

test('an estimate that stands out from the noise stays put, and so does one that has none', () => {
  const noisy = (value) => ({ value, variance: 20 * value, hits: 1 });
  const counts = [noisy(50_000), { value: 3000, variance: 0, hits: 3000 }, ...[60, 100, 140].map(noisy)];
  const alone = (at) => ({ value: counts[at].value, low: 0, high: 1e6, exact: false });
  const top = (limit) => topOfNoisy(counts, Number, alone, { limit, confidence: 0.95 });
  const [first, second, third] = top(5).map(({ count }) => count.value);
  expect(first / 50_000).toBeCloseTo(1, 2);
  expect(second).toBeCloseTo(3000, 6);
  expect(third).toBeLessThan(120);
  expect(top(3)).toEqual(top(5).slice(0, 3));
});
