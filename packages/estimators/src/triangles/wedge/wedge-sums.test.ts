import { expect, test } from 'vitest';
import { clique, range } from '../../../test/triangle-graphs';
import { EdgePool } from './edge-pool';
import { RANKS } from './spans';
import { wedgeSums, weigh } from './wedge-sums';

test('over every choice of samples and witnesses, the sums and their variances are unbiased', () => {
  // Five triangles; the degrees 4, 4, 3, 3 and 2 make 19 paths.
  const edges = [...clique(4), [4, 0], [1, 4]];
  const limits = [
    [0.25, 0.5],
    [0.5, 0.875],
  ];
  const spans = limits.map(([p, q], at) => ({
    start: at,
    last: at,
    sampleLimit: p * RANKS,
    witnessLimit: q * RANKS,
  }));
  const mean = { triangles: 0, paths: 0, triangleVariance: 0, pathVariance: 0, covariance: 0 };
  const actual = { triangleVariance: 0, pathVariance: 0, covariance: 0 };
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
    const sums = wedgeSums(pool, weigh(pool, spans, { now: 1, span: 2, confidence: 0.95 }));
    for (const name in mean) mean[name] += probability * sums[name];
    actual.triangleVariance += probability * (sums.triangles - 5) ** 2;
    actual.pathVariance += probability * (sums.paths - 19) ** 2;
    actual.covariance += probability * (sums.triangles - 5) * (sums.paths - 19);
  }
  for (const [name, truth] of Object.entries({ triangles: 5, paths: 19, ...actual })) {
    expect(mean[name], name).toBeCloseTo(truth, 8);
  }
});
