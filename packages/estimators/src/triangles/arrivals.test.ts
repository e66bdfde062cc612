import { Random } from '@scubed/sampler/internal';
import { expect, test } from 'vitest';
import { restore } from '../restore';
import { TriangleEstimator } from '.';

test('bounds the count of a bursty time window within a 512th, from few marks', () => {
  const random = new Random(1);
  let graph = new TriangleEstimator({ window: { duration: 3000 }, size: 8 });
  const times = [];
  for (let at = 0, now = 0; at < 150_000; at++) {
    times.push((now += Number(random.below(at % 50_000 < 30_000 ? 200 : 8) === 0)));
    graph.add(0, 0, now);
    if (at % 9973 !== 0) continue;
    graph = restore(graph.snapshot());
    for (const last of [1, 30, 1000, 3000]) {
      const truth = times.length - times.findIndex((time) => now - time < last);
      const { low, high, exact } = graph.count({ last });
      expect(low <= truth && truth <= high && high - low <= truth / 512).toBe(true);
      if (truth === times.length) expect(exact).toBe(true);
    }
  }
  expect(graph.snapshot().length).toBeLessThan(100_000);
});
