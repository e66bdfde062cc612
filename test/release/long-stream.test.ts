import { createWeightedSampler } from '../../dist/index.js';
import { expect, test } from 'vitest';

test('a weighted window is as true after 10^9 items as after its first', () => {
  const [length, size] = [100_000, 1024];
  const items = Int32Array.from({ length }, (_, at) => at % 4);
  // No double holds these exactly, so a running sum would drift.
  const weights = Float64Array.from(items, (item) => (item + 1) / 10);
  const draws = createWeightedSampler({ window: { items: length }, size, seed: 1 });
  while (draws.seen < 1e9) draws.addMany(items, weights);

  const { low, high } = draws.total();
  expect(low).toBeLessThanOrEqual((length / 4) * (1 + 1e-12));
  expect(high).toBeGreaterThanOrEqual((length / 4) * (1 - 1e-12));
  expect(high - low).toBeLessThan(length / 4 / size);
  const share = draws.sample().filter((item) => item === 3).length / size;
  expect(Math.abs(share - 0.4)).toBeLessThan(4 * Math.sqrt((0.4 * 0.6) / size));

  // Weights a billion times smaller are not lost beside all that went before.
  for (let round = 0; round < 2; round++) draws.addMany(items, new Float64Array(length).fill(1e-9));
  expect(draws.total().value / (length * 1e-9)).toBeCloseTo(1, 3);
});
