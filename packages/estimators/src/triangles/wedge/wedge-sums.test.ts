import { expect, test } from 'vitest';
import { clique, range } from '../../../test/triangle-graphs';
import { EdgePool } from './edge-pool';
import { SeenGraph } from './seen-graph';
import { RANKS } from './spans';
import { wedgeSums } from './wedge-sums';

// A span's chances of a sample and of a witness.
const [THIN, RICH] = [
  [0.25, 0.5],
  [0.5, 0.875],
];

test.each([
  [THIN, RICH],
  [RICH, THIN],
])('over every choice of samples and witnesses, the sums and their variances are unbiased', (...limits) => {
  // Five triangles; the degrees 4, 4, 3, 3 and 2 make 19 paths.
  const edges = [...clique(4), [4, 0], [1, 4]];
  const spans = limits.map(([p, q], at) => ({
    start: at,
    last: at,
    sampleLimit: p * RANKS,
    witnessLimit: q * RANKS,
  }));
  // The whole graph, and then the vertices 0 to 4.
  const truths = [5, 4, 4, 3, 3, 1];
  const mean = { paths: 0, pathVariance: 0, covariance: 0 };
  const actual = { pathVariance: 0, covariance: 0 };
  const counts = truths.map(() => ({ value: 0, variance: 0, squaredError: 0 }));
  for (const outcome of range(3 ** edges.length)) {
    const pool = new EdgePool(edges.length);
    let probability = 1;
    edges.forEach(([u, v], at) => {
      const span = Number(at >= 4);
      const [p, q] = limits[span];
      const role = Math.floor(outcome / 3 ** at) % 3;
      probability *= [p, q - p, 1 - q][role];
      if (role < 2) pool.insert(u, v, 0, span, role === 0);
    });
    const graph = new SeenGraph(pool, spans, { now: 1, span: 2, confidence: 0.95 });
    const sums = wedgeSums(graph);
    for (const name in mean) mean[name] += probability * sums[name];
    actual.pathVariance += probability * (sums.paths - 19) ** 2;
    actual.covariance += probability * (sums.triangles[0] - 5) * (sums.paths - 19);
    counts.forEach((count, at) => {
      const number = at === 0 ? 0 : graph.numberOf(at - 1) || -1;
      const value = sums.triangles[number] ?? 0;
      count.value += probability * value;
      count.variance += probability * (sums.triangleVariance[number] ?? 0);
      count.squaredError += probability * (value - truths[at]) ** 2;
    });
  }
  for (const [name, truth] of Object.entries({ paths: 19, ...actual })) {
    expect(mean[name], name).toBeCloseTo(truth, 8);
  }
  counts.forEach(({ value, variance, squaredError }, at) => {
    expect(value).toBeCloseTo(truths[at], 8);
    expect(variance).toBeCloseTo(squaredError, 8);
  });
});
