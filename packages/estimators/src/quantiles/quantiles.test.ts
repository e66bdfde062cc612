import { Random } from '@scubed/sampler/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { combine, ExactQuantiles, feed, QuantileEstimator, restore } from '..';
import { expectBounds, lognormal, trueQuantile, uniform } from '../../test/quantile-oracle';
import { Scale } from './scale';
import { pack, unpack } from './tally';

const pick = (random, list) => list[random.below(list.length)];

const VALUES = {
  latencies: lognormal,
  'rising values': (_, at) => at + 0.123456,
  'values that fall within each span': (random, at) => (400 - (at % 400)) ** 3 * (1 + uniform(random) / 99),
  'both signs and zero': (random) => pick(random, [-1, 0, -0, 1]) * lognormal(random),
  'whole numbers': (random) => Math.round(300 * lognormal(random)),
  thousandths: (random) => Math.round(300 * lognormal(random)) / 1000,
  'all doubles': (random) => pick(random, [-1, 1]) * 2 ** (2097 * uniform(random) - 1074),
  extremes: (random) => pick(random, [Number.MAX_VALUE, -Number.MAX_VALUE, 5e-324, 2 ** 53, 1e12, 1 / 3]),
};

describe.each([{ items: 5000 }, { duration: 5000 }])('over %o', (window) => {
  test.each(Object.keys(VALUES))('the bounds hold on %s, through bursts and silences', (name) => {
    const random = new Random(1);
    const estimator = new QuantileEstimator({ window });
    const stream = [];
    for (let at = 0, time = 0; at < 15_000; at++) {
      time += at === 13_000 ? 4000 : at % 9000 < 3000 ? random.below(50) === 0 : random.below(4);
      stream.push({ value: VALUES[name](random, at), time });
      estimator.add(stream[at].value, time);
      if (at % 2401 > 0) continue;
      const last = window.duration && at % 2 === 0 ? 1 + random.below(5000) : undefined;
      const inside = window.items
        ? stream.slice(-5000)
        : stream.filter((one) => time - one.time < (last ?? 5000));
      const values = inside.map(({ value }) => value);
      expectBounds(values, (method, ...rest) => estimator[method](...rest, { last }));
      expect(estimator.count({ last }).low).toBeLessThanOrEqual(values.length);
      expect(estimator.count({ last }).high).toBeGreaterThanOrEqual(values.length);
      if (window.items) expect(estimator.count().exact).toBe(true);
    }
  });

  test('a snapshot goes on exactly, through merges of spans', () => {
    const random = new Random(2);
    const unbroken = new QuantileEstimator({ window });
    let restored = restore(unbroken.snapshot());
    for (let at = 0; at < 24_000; at++) {
      const value = VALUES[at % 9000 < 8000 ? 'thousandths' : 'all doubles'](random);
      for (const target of [unbroken, restored]) target.add(value, at / 4);
      if (at % 2777 === 0) restored = restore(restored.snapshot());
    }
    expect(restored.snapshot()).toEqual(unbroken.snapshot());
    expect(restored.quantile(0.9)).toEqual(unbroken.quantile(0.9));
  });
});

test.each([0.001, 0.01, 0.2])(
  'a value is within an accuracy of %d, even where values crowd at one edge',
  (accuracy) => {
    const random = new Random(3);
    const values = Array.from(
      { length: 5000 },
      () => Math.PI ** random.below(12) * (1 + uniform(random) / 1e6),
    );
    const estimator = new QuantileEstimator({ window: { items: 5000 }, accuracy });
    estimator.addMany(values);
    for (let level = 0; level <= 1; level += 1 / 16) {
      const { low, high } = estimator.quantile(level);
      expect(high / low - 1).toBeLessThanOrEqual(accuracy + 1e-9);
      expect(Math.abs(estimator.quantile(level).value / trueQuantile(values, level) - 1)).toBeLessThan(
        accuracy,
      );
    }
    expect([estimator.quantile(0).exact, estimator.quantile(1).exact, estimator.mean().exact]).toEqual([
      true,
      true,
      true,
    ]);
  },
);

test('a window of 1024 values is exact, also after a burst has left', () => {
  const random = new Random(4);
  const [estimator, exact] = [QuantileEstimator, ExactQuantiles].map(
    (Kind) => new Kind({ window: { duration: 1024 } }),
  );
  const ask = (target) => [
    target.quantile(0.5),
    target.quantile(0.99),
    target.share(1),
    target.mean(),
    target.count(),
  ];
  for (let at = 0; at < 9000; at++) {
    const value = lognormal(random);
    for (const target of [estimator, exact]) target.add(value, at < 2000 ? at : Math.max(2000, at - 4000));
    if (at === 1999 || at === 8999) expect(ask(estimator)).toEqual(ask(exact));
  }
});

test('status codes come back exactly, and sizes as whole numbers', () => {
  const random = new Random(5);
  const codes = Array.from({ length: 20_000 }, () => pick(random, [200, 200, 201, 204, 502, 503, 1_048_577]));
  const estimator = new QuantileEstimator({ window: { items: 9000 } });
  estimator.addMany(codes);
  for (const level of [0.2, 0.35, 0.5, 0.65, 0.8, 0.99]) {
    expect(estimator.quantile(level)).toMatchObject({
      value: trueQuantile(codes.slice(-9000), level),
      exact: true,
    });
  }
  estimator.addMany(codes.map(() => Math.round(1e5 * lognormal(random))));
  expect(estimator.quantile(0.9).value % 1).toBe(0);
});

test('it follows a drift closely, and just after a flood has left', () => {
  const random = new Random(6);
  const window = { duration: 40_000 };
  const [estimator, exact] = [new QuantileEstimator({ window }), new ExactQuantiles({ window })];
  const add = (value, time) => [estimator, exact].forEach((target) => target.add(value, time));
  for (let time = 0; time <= 90_200; time++) {
    if (time >= 50_000 && time < 50_100) for (let at = 0; at < 1500; at++) add(100 * lognormal(random), time);
    add(lognormal(random) * Math.exp(Math.sin(time / 13_000)), time);
    if (time !== 49_000 && time !== 90_200) continue;
    for (const query of [{}, { last: 8000 }]) {
      for (const level of [0.5, 0.99]) {
        const error = estimator.quantile(level, query).value / exact.quantile(level, query).value - 1;
        expect(Math.abs(error)).toBeLessThan(0.02);
      }
    }
  }
});

test('memory is bounded at any rate and over all doubles, and is given back', () => {
  const random = new Random(7);
  for (const [name, length, bytes] of [
    ['latencies', 200_000, 30_000],
    ['all doubles', 15_000, 100_000],
  ]) {
    const estimator = new QuantileEstimator({ window: { duration: 150_000 } });
    for (let at = 0; at < length; at++) estimator.add(VALUES[name](random), (at * 200_000) / length);
    expect(estimator.snapshot().length).toBeLessThan(bytes);
    estimator.advance(350_000);
    expect([estimator.retained, estimator.quantile(0.5), estimator.share(1), estimator.mean()]).toEqual([
      0,
      undefined,
      undefined,
      undefined,
    ]);
  }
});

test.each([QuantileEstimator, ExactQuantiles])(
  '%o refuses what is not a finite number, and is unchanged',
  (Kind) => {
    const target = new Kind({ window: { duration: 10 } });
    target.add(1, 0);
    const before = target.snapshot();
    for (const bad of [NaN, Infinity, -Infinity, '1', 1n, undefined]) {
      expect(() => target.add(bad, 99)).toThrow(/value must be a finite number/);
      expect(() => target.addMany([1, bad], 99)).toThrow(/values\[1\] must be a finite number/);
    }
    expect(() => target.quantile(99)).toThrow(/level must be from 0 to 1/);
    expect(() => target.share(NaN)).toThrow(/limit must be a number/);
    expect(target.snapshot()).toEqual(before);
    expect(() => new QuantileEstimator({ window: { items: 1 }, accuracy: 1 })).toThrow(/accuracy must be/);
  },
);

test('shards combine however the stream is split, at any accuracy, and feed fills them', async () => {
  const random = new Random(8);
  const window = { duration: 9000 };
  const shards = [
    new QuantileEstimator({ window }),
    new QuantileEstimator({ window, accuracy: 0.05 }),
    new ExactQuantiles({ window }),
  ];
  const values = Array.from({ length: 15_000 }, (_, at) => lognormal(random) * (1 + (at % 3)));
  for (const [shard, target] of shards.entries()) {
    const times = [...values.keys()].filter((at) => at % 3 === shard);
    await feed(target, times, { time: (at) => at, add: (at) => target.add(values[at], at) });
  }
  const before = shards[0].snapshot();
  const all = combine(shards, { time: 16_000 });
  expectBounds(values.slice(7001), (method, ...rest) => all[method](...rest));
  expect(all.quantile(0.9).value / trueQuantile(values.slice(7001), 0.9)).toBeCloseTo(1, 1);
  expect(shards[0].snapshot()).toEqual(before);
});

test.each([0.0001, 0.01, 0.5])(
  'every double lies within the edges of its bin, at an accuracy of %d',
  (accuracy) => {
    const random = new Random(9);
    const scale = new Scale(accuracy);
    const outside = Array.from({ length: 5000 }, () => VALUES['all doubles'](random))
      .flatMap((value) => [value, scale.edge(scale.binOf(value), 0, 0) * (1 + (uniform(random) - 0.5) / 2e5)])
      .filter(
        (value) =>
          value < scale.edge(scale.binOf(value), 0, 0) || value > scale.edge(scale.binOf(value), 0, 1),
      );
    expect(outside).toEqual([]);
  },
);

test('packed tallies come back as they were', () => {
  const entry = fc.tuple(
    fc.oneof(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -(2 ** 50), max: 2 ** 50 })),
    fc.oneof(fc.integer({ min: 1, max: 99 }), fc.integer({ min: 1, max: 2 ** 50 })),
  );
  const tally = fc.uniqueArray(entry, { selector: ([key]) => key }).map((entries) => {
    entries.sort(([a], [b]) => a - b);
    return { keys: entries.map(([key]) => key), counts: entries.map(([, count]) => count) };
  });
  fc.assert(
    fc.property(
      fc.array(tally),
      (tallies) => void expect(unpack(pack(tallies), tallies.length)).toEqual(tallies),
    ),
    { seed: 1 },
  );
});

test('rounding takes no mean past its values, and loses no small value beside large ones', () => {
  const window = { items: 1e6 };
  const steady = new QuantileEstimator({ window });
  steady.addMany(new Float64Array(100_000).fill(19.99));
  expect(steady.mean()).toMatchObject({ value: 19.99, low: 19.99, high: 19.99 });
  const exact = new ExactQuantiles({ window });
  exact.addMany([1e20, -1e20, 3]);
  expect(exact.mean().value).toBe(1);
});

test('whole numbers come back whole, also as large as microseconds since 1970', () => {
  const estimator = new QuantileEstimator({ window: { items: 1e6 } });
  for (let at = 0; at < 20_000; at++) estimator.add(1.7e15 + at * 5_000_000_011);
  for (let level = 0.05; level < 1; level += 0.05) expect(estimator.quantile(level).value % 1).toBe(0);
});
