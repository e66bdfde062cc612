import { Random } from '@scubed/sampler/internal';
import { describe, expect, test } from 'vitest';
import { ExactGroupedQuantiles, GroupedQuantileEstimator, restore } from '..';
import { expectBounds, lognormal } from '../../test/quantile-oracle';

describe.each([{ items: 6000 }, { duration: 6000 }])('over %o', (window) => {
  test('bounds hold while groups come, go and lose their place, and a snapshot goes on exactly', () => {
    const random = new Random(1);
    const unbroken = new GroupedQuantileEstimator({ window, groups: 8 });
    let restored = restore(unbroken.snapshot());
    const stream = [];
    for (let at = 0; at < 20_000; at++) {
      const key = at % 3 === 0 ? 'steady' : (at >> 11) + Math.floor(lognormal(random) * 3);
      stream.push({ key, value: lognormal(random) * (1 + (at % 7000)) });
      for (const target of [unbroken, restored]) target.add(key, stream[at].value, at);
      if (at % 3333 > 0) continue;
      restored = restore(restored.snapshot());
      const last = window.duration && at % 2 === 0 ? 2000 : undefined;
      const inside = stream.slice(-(last ?? 6000));
      expect(unbroken.top(99).length).toBeLessThanOrEqual(8);
      for (const { key, count } of unbroken.top(99, { last })) {
        const values = inside.filter((one) => one.key === key).map(({ value }) => value);
        expect([count.low <= values.length, values.length <= count.high]).toEqual([true, true]);
        expectBounds(values, (method, ...rest) => unbroken[method](key, ...rest, { last }));
      }
    }
    expect(unbroken.overflow).toBeGreaterThan(1000);
    expect(restored.snapshot()).toEqual(unbroken.snapshot());
  });

  test('quiet groups answer as the exact twin does', () => {
    const random = new Random(2);
    const keys = Array.from(
      { length: 9000 },
      () => [1, '1', 1n, NaN, 0, -0, 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'][random.below(14)],
    );
    const values = keys.map(() => lognormal(random));
    const [estimated, exact] = [GroupedQuantileEstimator, ExactGroupedQuantiles].map((Kind) => {
      const target = new Kind({ window });
      target.addMany(keys, values, [...keys.keys()]);
      const answers = [1, '1', 1n, NaN, 0, 'absent'].map((key) => [
        target.quantile(key, 0.9),
        target.share(key, 1),
        target.mean(key),
      ]);
      return [answers, target.top(20), target.overflow];
    });
    expect(estimated).toEqual(exact);
  });
});

test('a scan neither pushes out busy routes nor grows memory, and a route that starts during it gets in', () => {
  const routes = new GroupedQuantileEstimator({ window: { duration: 1e6 }, groups: 50 });
  const sizes = [];
  for (let at = 0; at < 60_000; at++) {
    routes.add(`/scan/${at >> 1}`, 1000, at);
    if (at % 100 === 0) routes.add('/old', 5, at);
    if (at % 100 === 0 && at >= 10_000) routes.add('/new', 7, at);
    if (at % 20_000 === 19_999) sizes.push(routes.snapshot().length);
  }
  const [old, late] = routes.top(2);
  expect(old).toEqual({ key: '/old', count: { value: 600, low: 600, high: 600, exact: true } });
  expect(late).toMatchObject({ key: '/new', count: { exact: false } });
  expect(late.count.value).toBeGreaterThan(480);
  expect(routes.quantile('/new', 0.5)).toMatchObject({ value: 7, exact: true });
  expect(routes.quantile('/new', 1)).toEqual({ value: 7, low: 7, high: 1000, exact: false });
  expect(routes.top(99).reduce((sum, { count }) => sum + count.value, routes.overflow)).toBe(routes.seen);
  expect(routes.count().value).toBe(routes.seen);
  expect(sizes[2]).toBeLessThan(1.5 * sizes[0]);
});

test('an idle group makes room at the moment that its last value expires', () => {
  const routes = new GroupedQuantileEstimator({ window: { duration: 1000 }, groups: 2 });
  routes.addMany(['a', 'b', 'c'], [1, 2, 3], [0, 5, 999]);
  expect([routes.overflow, routes.quantile('c', 0.5)]).toEqual([1, undefined]);
  routes.add('d', 4, 1000);
  expect([routes.overflow, routes.top().map(({ key }) => key)]).toEqual([1, ['b', 'd']]);
  routes.advance(2000);
  expect([routes.retained, routes.top(), routes.count().high]).toEqual([0, [], 0]);
  expect(routes.snapshot().length).toBeLessThan(400);
});

test.each([GroupedQuantileEstimator, ExactGroupedQuantiles])(
  '%o refuses bad input, and is unchanged',
  (Kind) => {
    const target = new Kind({ window: { items: 10 } });
    const before = target.snapshot();
    expect(() => target.add('a', NaN)).toThrow(/value must be a finite number/);
    expect(() => target.add({}, 1)).toThrow(/key must be/);
    expect(() => target.addMany(['a', 'b'], [1])).toThrow(/one for each key/);
    expect(() => target.addMany(['a', null], [1, 2])).toThrow(/keys\[1\]/);
    expect(() => target.quantile('absent', 99)).toThrow(/level must be/);
    expect(target.snapshot()).toEqual(before);
  },
);
