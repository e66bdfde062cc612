import { readFileSync } from 'node:fs';
import { Random } from '@scubed/sampler/internal';
import { expect, test } from 'vitest';
import { bruteForce, clique, randomEdges, range, score } from '../../../test/triangle-graphs';
import { restore } from '../../restore';
import { TriangleEstimator } from '..';

/** An edge every 25 ms, each within one of 150 groups of 8 vertices. */
function groups(milliseconds) {
  const random = new Random(1);
  return range(milliseconds / 25).map((at) => {
    const [group, u] = [8 * random.below(150), random.below(8)];
    return [group + u, group + ((u + 1 + random.below(7)) % 8), 25 * at];
  });
}

const within = (rows, now, last) => rows.filter(([, , time]) => time <= now && now - time < last);

/** By time: each seed's answer with the truth. */
function follow(rows, times, seeds, options, last = options.window.duration) {
  const truths = times.map((now) => bruteForce(within(rows, now, last)).triangles);
  const results = times.map(() => []);
  for (const seed of range(seeds)) {
    const graph = new TriangleEstimator({ ...options, seed });
    let next = 0;
    times.forEach((now, at) => {
      while (rows[next]?.[2] <= now) graph.add(...rows[next++]);
      graph.advance(now);
      results[at].push([graph.triangles({ last }), truths[at]]);
    });
  }
  return results;
}

test.each([
  ['unrelated edges in one second', range(60_000).map((at) => [1e4 + 2 * at, 1e4 + 2 * at + 1]), 1000],
  ['a clique over twenty seconds', clique(200).map((edge) => edge.map((end) => 1e4 + end)), 20_000],
])('recovers within two spans from a burst of %s, and covers throughout', (_, edges, length) => {
  const burst = edges.map(([u, v], at) => [u, v, 30_000 - length * (1 - at / edges.length)]);
  const rows = [...groups(140_000), ...burst].sort((a, b) => a[2] - b[2]);
  const options = { window: { duration: 60_000 }, size: 1024 };
  const results = follow(rows, [90_000, 97_500, 135_000], 12, options);
  for (const after of results.slice(1)) expect(score(after).error).toBeLessThan(0.08);
  expect(score(results.flat()).coverage).toBeGreaterThan(0.85);
});

test('has no bias to see where stored edges repeat in a thinner span', () => {
  const quiet = range(8).flatMap((span) => randomEdges(40, 40, span).map((edge) => [...edge, 10 * span]));
  const rows = [...quiet, ...randomEdges(1500, 70).map((edge) => [...edge, 80])];
  const [results] = follow(rows, [80], 200, { window: { duration: 160 }, size: 200 });
  expect(score(results).drift).toBeLessThan(3.5);
  expect(score(results).coverage).toBeGreaterThan(0.9);
});

test('samples the newest span of a time window more richly than the rest', () => {
  const rows = randomEdges(16_000, 30).map(([u, v], at) => [u + 30 * (at >> 8), v + 30 * (at >> 8), at]);
  const [results] = follow(rows, [15_999], 40, { window: { duration: 16_000 }, size: 600 }, 1000);
  // One limit for all spans errs by 0.41.
  expect(score(results).error).toBeLessThan(0.3);
  expect(score(results).coverage).toBeGreaterThan(0.85);
});

test('gives the spans of a version 1 snapshot no claims, until its window has passed', () => {
  const bytes = readFileSync(new URL('../../../test/fixtures/version-1/wedge-time.bin', import.meta.url));
  const isSpared = (delay) => {
    const graph = restore(bytes);
    const now = graph.now + delay;
    graph.addMany(clique(30), now);
    graph.addMany(
      clique(30).map((edge) => edge.map(String)),
      now + 10,
    );
    return graph.sampler.spans.at(-1).sampleLimit > graph.sampler.spans.at(-2).sampleLimit;
  };
  expect(isSpared(1)).toBe(false);
  expect(isSpared(75)).toBe(true);
});

test('goes on to the last bit after a snapshot in a burst, with names of every type', () => {
  const name = (end) => [end, -end - 1, `${end}`, BigInt(end)][end % 4];
  const rows = randomEdges(6000, 70).map(([u, v], at) => [name(u), name(v), at < 2000 ? at : 1800 + at / 10]);
  const unbroken = new TriangleEstimator({ window: { duration: 1500 }, size: 200, seed: 1 });
  for (const row of rows.slice(0, 4000)) unbroken.add(...row);
  const restored = restore(unbroken.snapshot());
  for (const graph of [unbroken, restored]) for (const row of rows.slice(4000)) graph.add(...row);
  expect([restored.top(70), restored.transitivity()]).toEqual([unbroken.top(70), unbroken.transitivity()]);
  expect(restored.snapshot()).toEqual(unbroken.snapshot());
});
