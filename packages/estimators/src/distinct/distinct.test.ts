import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { combine, DistinctEstimator, ExactDistinct, ExactSpread, feed, restore, SpreadEstimator } from '..';
import { chiSquareScore, histogram } from '../../../sampler/test/chi-square';
import { countsOf, generate, score, skewed, ticks } from '../../test/frequency-oracle';

const exactly = (value) => ({ value, low: value, high: value, exact: true });
const overSeeds = (seeds, run) => Array.from({ length: seeds }, (_, seed) => run(seed));
const WINDOWS = [{ items: 6000 }, { duration: 6000 }];

// Pairs that share a 32-bit word, a text or a value, and must stay apart all the same.
const KEYS = [0, 1, '1', 1n, -1, 2 ** 32 - 1, 2 ** 31, -(2 ** 31), 0.5, NaN, '', '1n', 'a rather long key'];
const key = fc.constantFrom(...KEYS);

describe('small windows, against brute force', () => {
  const streams = fc.array(fc.tuple(key, key, fc.constantFrom(0, 0, 1, 1, 9)), {
    maxLength: 200,
    size: 'max',
  });

  test.each([
    ['estimators', DistinctEstimator, SpreadEstimator],
    ['twins', ExactDistinct, ExactSpread],
  ])('%s are exact after every add, and at any last', (_name, Distinct, Spread) => {
    const property = fc.property(
      streams,
      fc.integer({ min: 1, max: 40 }),
      fc.boolean(),
      (rows, length, timed) => {
        const options = { window: timed ? { duration: length } : { items: length }, size: 200, seed: length };
        const [visitors, contacts] = [new Distinct(options), new Spread(options)];
        const past = [];
        let now = 0;
        for (const [key, partner, gap] of rows) {
          past.push({ key, pair: `${KEYS.findIndex((k) => Object.is(k, partner))}`, time: (now += gap) });
          visitors.add(key, now);
          contacts.add(key, partner, now);
          const query = timed ? { last: 1 + (past.length % length) } : {};
          const active = timed ? past.filter(({ time }) => now - time < query.last) : past.slice(-length);
          const partners = new Map(active.map(({ key }) => [key, new Set()]));
          for (const { key, pair } of active) partners.get(key).add(pair);
          expect(visitors.distinct(query)).toEqual(exactly(partners.size));
          expect(new Set(visitors.sample(query))).toEqual(new Set(partners.keys()));
          expect(new Map(contacts.top(99, query).map(({ key, count }) => [key, count]))).toEqual(
            new Map([...partners].map(([key, { size }]) => [key, exactly(size)])),
          );
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 12 });
  });
});

describe.each(WINDOWS)('in the window %o', (window) => {
  const fed = (keys, size, seed) => {
    const estimator = new DistinctEstimator({ window, size, seed });
    estimator.addMany(keys, ticks(keys.length));
    return estimator;
  };

  test.each([
    ['skewed keys', generate(9000, skewed)],
    ['keys that never come back', generate(9000, (_, at) => at >> 1)],
    ['a burst that is leaving', generate(9000, (unit, at) => (at < 3500 ? 1000 + at : 300 * unit))],
    ['a burst that is entering', generate(9000, (unit, at) => (at > 8000 ? 1000 + at : 300 * unit))],
  ])('%s are counted without bias, in intervals that cover', (_name, keys) => {
    const truth = new Set(keys.slice(-6000)).size;
    const { bias, rms, coverage } = score(
      overSeeds(200, (seed) => fed(keys, 100, seed).distinct()),
      truth,
    );
    expect(rms / truth).toBeLessThan(0.125);
    expect(Math.abs(bias)).toBeLessThan((3.5 * rms) / Math.sqrt(200));
    expect(coverage).toBeGreaterThanOrEqual(0.9);
  });

  test('a burst that has left does no harm', () => {
    const keys = generate(12_000, (unit, at) => (at < 6000 ? 1000 + at : 24 * unit));
    for (const estimator of overSeeds(10, (seed) => fed(keys, 100, seed))) {
      expect([estimator.distinct(), estimator.sample().length]).toEqual([exactly(24), 24]);
    }
  });

  test('the sample is uniform over keys, however often and however lately they occur', () => {
    const keys = generate(300, (unit, at) => (at < 40 ? at : 3 * unit));
    const drawn = histogram(40, 4000, (seed) => fed(keys, 4, seed).sample()[seed % 2]);
    expect(chiSquareScore(drawn)).toBeLessThan(4);
  });

  test('memory grows with the logarithm of the keys', () => {
    const estimator = new DistinctEstimator({ window, size: 32, seed: 1 });
    let most = 0;
    for (let at = 0; at < 50_000; at++) {
      estimator.add(at, at / 8);
      most = Math.max(most, estimator.retained);
    }
    expect(most).toBeLessThan(3.5 * 32 * (1 + Math.log(48_000 / 32)));
  });

  test('answers do not depend on batches, on queries or on a restore', () => {
    const keys = generate(20_000, (unit, at) => (at % 9000 < 3000 ? -at : skewed(unit)));
    let asked = new DistinctEstimator({ window, size: 50, seed: 3 });
    keys.forEach((key, at) => {
      asked.add(key, at);
      if (at % 97 === 0) asked.distinct();
      if (at % 1013 === 0) asked = restore(asked.snapshot());
    });
    const plain = fed(keys, 50, 3);
    expect([asked.distinct(), asked.sample()]).toEqual([plain.distinct(), plain.sample()]);
  });

  test('a scanner is found beside a far busier key, and innocent keys have honest lower bounds', () => {
    const keys = generate(6000, (unit) => (unit < 0.1 ? -1 : unit < 0.5 ? -2 : 1000 * unit));
    const partners = keys.map((key, at) => (key === -1 ? at : at % 5));
    const twin = new ExactSpread({ window });
    twin.addMany(keys, partners, ticks(6000));
    const truths = new Map(twin.top(1000).map(({ key, count }) => [key, count.value]));
    const tops = overSeeds(100, (seed) => {
      const estimator = new SpreadEstimator({ window, size: 200, seed });
      estimator.addMany(keys, partners, ticks(6000));
      return estimator.top(3);
    });
    expect(tops.every(([first]) => first.key === -1)).toBe(true);
    const firsts = tops.map(([first]) => first.count);
    expect(score(firsts, countsOf(keys).get(-1)).coverage).toBeGreaterThanOrEqual(0.9);
    const others = tops.flatMap((top) => top.slice(1));
    const covered = others.filter(({ key, count }) => count.low <= truths.get(key));
    expect(covered.length / others.length).toBeGreaterThanOrEqual(0.9);
  });
});

test('a count window that turns high ranks away still counts without bias as its stream turns quiet', () => {
  const keys = generate(70_000, (unit, at) => (at < 45_000 ? at : -2000 * unit));
  const truth = new Set(keys.slice(-30_000)).size;
  const estimates = overSeeds(60, (seed) => {
    const estimator = new DistinctEstimator({ window: { items: 30_000 }, size: 100, seed });
    estimator.addMany(keys);
    return estimator.distinct();
  });
  const { bias, rms, coverage } = score(estimates, truth);
  expect(rms / truth).toBeLessThan(0.2);
  expect(Math.abs(bias)).toBeLessThan((3.5 * rms) / Math.sqrt(60));
  expect(coverage).toBeGreaterThanOrEqual(0.85);
});

describe('shards', () => {
  const window = { duration: 6000 };
  const keys = generate(9000, skewed);
  const sharded = (make, add) => {
    const shards = [0, 1, 2].map(make);
    keys.forEach((key, at) => add(shards[at % 3], key, at));
    return combine(shards);
  };

  test('that share keys count each once', () => {
    const truth = new Set(keys.slice(-2000)).size;
    const add = (shard, key, at) => shard.add(key, at);
    expect(sharded(() => new ExactDistinct({ window }), add).distinct({ last: 2000 })).toEqual(
      exactly(truth),
    );
    const estimates = overSeeds(100, (seed) =>
      sharded((at) => new DistinctEstimator({ window, size: 100 + at, seed }), add).distinct({ last: 2000 }),
    );
    const { rms, coverage } = score(estimates, truth);
    expect(rms / truth).toBeLessThan(0.1);
    expect(coverage).toBeGreaterThanOrEqual(0.9);
  });

  test('join the partners of a key', () => {
    const whole = new ExactSpread({ window });
    keys.forEach((key, at) => whole.add(key % 7, key, at));
    const add = (shard, key, at) => shard.add(key % 7, key, at);
    expect(sharded(() => new SpreadEstimator({ window, seed: 1 }), add).top(7)).toEqual(whole.top(7));
  });

  test('need one seed, and one question', () => {
    const seeded = [1, 2].map((seed) => new DistinctEstimator({ window, seed }));
    expect(() => combine(seeded)).toThrow(/shards\[1\].seed must be 1/);
    expect(() => combine([seeded[0], new ExactSpread({ window })])).toThrow(/distinct.*exact-spread/);
  });
});

test('feed fills both estimators', async () => {
  const [visitors, contacts] = [DistinctEstimator, SpreadEstimator].map(
    (Kind) => new Kind({ window: { items: 9 } }),
  );
  await feed(visitors, ['a', 'b', 'a']);
  await expect(feed(contacts, [['a', 1]])).rejects.toThrow(/add must be a function/);
  await feed(contacts, [1, 2, 2], { add: (port) => contacts.add('a', port) });
  expect([visitors.distinct(), contacts.top()]).toEqual([exactly(2), [{ key: 'a', count: exactly(2) }]]);
});

test.each([SpreadEstimator, ExactSpread])('a refused batch changes nothing in %o', (Kind) => {
  const contacts = new Kind({ window: { duration: 9 } });
  expect(() => contacts.addMany(['a', 'b'], [1, null], 0)).toThrow(/partners\[1\] must be/);
  expect(() => contacts.addMany(['a', 'b'], [1], 0)).toThrow(/partners.length must be 2/);
  expect(() => contacts.add('a', undefined, 0)).toThrow(/partner must be/);
  expect([contacts.seen, contacts.now]).toEqual([0, undefined]);
});
