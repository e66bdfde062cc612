import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ExactFrequencies, FrequencyEstimator, restore } from '..';
import { bruteForce, countsOf, generate, skewed, ticks } from '../../test/frequency-oracle';

const METRICS = [
  ['count'],
  ['moment', 0],
  ['moment', 0.5],
  ['moment', 2],
  ['norm', 400],
  ['entropy'],
  ['entropyNorm'],
];
const ask = (target, query = {}) => METRICS.map(([name, ...order]) => target[name](...order, query));

const keys = fc.constantFrom(
  0,
  -0,
  1,
  '1',
  1n,
  1.5,
  -7,
  2 ** 32 - 7,
  2 ** 40,
  NaN,
  '',
  '__proto__',
  'a rather long key',
);
const records = fc
  .array(fc.tuple(fc.oneof(keys, fc.nat(40)), fc.constantFrom(0, 0, 0, 0, 0, 1, 1, 3)), {
    maxLength: 250,
    size: 'max',
  })
  .map((steps) => {
    let now = -20;
    return steps.map(([key, gap]) => ({ key, time: (now += gap) }));
  });
const runs = { seed: 1, numRuns: 40 };

describe.each([{ items: 60 }, { duration: 40 }])('in a window of %o', (window) => {
  const windowOf = (stream, span = window.duration) =>
    (window.items
      ? stream.slice(-window.items)
      : stream.filter(({ time }) => stream.at(-1).time - time < span)
    ).map(({ key }) => key);
  const spans = window.items ? [undefined] : [undefined, 7];

  test.each([ExactFrequencies, FrequencyEstimator])('%o is exact while the window fits', (Kind) => {
    const property = fc.property(records, (stream) => {
      const target = new Kind({ window, size: 250, seed: 1 });
      stream.forEach(({ key, time }, at) => {
        target.add(key, time);
        if (at % 23 > 0 && at < stream.length - 1) return;
        for (const last of spans) {
          const inWindow = windowOf(stream.slice(0, at + 1), last);
          const truth = ask(bruteForce(inWindow)).map((value) => expect.closeTo(value, 9));
          const expected = truth.map((value) => ({ value, low: value, high: value, exact: true }));
          expect(ask(target, { last })).toEqual(expected);
          expect(ask(target, { last, method: 'ams' })).toEqual(expected);
          const top = target.top(100, { last });
          expect(new Map(top.map(({ key, count }) => [key, count.exact && count.value]))).toEqual(
            countsOf(inWindow),
          );
          expect(target.top(3, { last })).toEqual(top.slice(0, 3));
        }
      });
    });
    fc.assert(property, runs);
  });

  test('a tiny sample gives ordered, finite answers, and never counts more than there is', () => {
    const property = fc.property(records, fc.integer({ min: 1, max: 5 }), (stream, size) => {
      const estimator = new FrequencyEstimator({ window, size, seed: size });
      stream.forEach(({ key, time }, at) => {
        estimator.add(key, time);
        if (at % 3 > 0) return;
        const last = spans[at % spans.length];
        const inWindow = windowOf(stream.slice(0, at + 1), last);
        const truth = ask(bruteForce(inWindow));
        for (const method of ['bracket', 'hold', 'ams']) {
          const answers = ask(estimator, { last, method });
          answers.forEach(({ value, low, high, exact }, metric) => {
            const sound = 0 <= low && low <= value && value <= high && high < Infinity;
            if (!sound || (exact && Math.abs(value - truth[metric]) > 1e-9)) {
              throw new Error(
                `${method} ${METRICS[metric]} is ${[low, value, high, exact]}, not ${truth[metric]}`,
              );
            }
          });
          expect(answers[5].value).toBeLessThanOrEqual(Math.log2(inWindow.length));
        }
        const counts = countsOf(inWindow);
        for (const { key, count } of estimator.top(5, { last })) {
          expect(count.low <= counts.get(key) && count.low <= count.value && count.value <= count.high).toBe(
            true,
          );
        }
      });
    });
    fc.assert(property, runs);
  });

  test('answers do not depend on batches or on queries', () => {
    const property = fc.property(records, fc.integer({ min: 1, max: 70 }), (stream, step) => {
      const [single, batched] = [1, 2].map(() => new FrequencyEstimator({ window, size: 3, seed: 5 }));
      for (const { key, time } of stream) {
        single.add(key, time);
        single.entropy({ method: 'ams' });
      }
      for (let at = 0; at < stream.length; at += step) {
        const part = stream.slice(at, at + step);
        batched.addMany(
          part.map(({ key }) => key).values(),
          part.map(({ time }) => time),
        );
      }
      const all = (target) => [ask(target), ask(target, { method: 'ams' }), target.top()];
      expect(all(batched)).toEqual(all(single));
    });
    fc.assert(property, runs);
  });

  test('columns of numbers leave the very state that plain arrays do, also when late or after a gap', () => {
    const row = fc.record({
      key: fc.constantFrom(0, -0, 1, 2, -7, -1.5, 2.5, 2 ** 32 - 7, NaN),
      step: fc.oneof({ weight: 30, arbitrary: fc.constantFrom(0, 0, 1) }, fc.constantFrom(-2, -90, 30, 90)),
    });
    const rows = fc.array(row, { minLength: 100, maxLength: 400 });
    const cuts = fc.integer({ min: 20, max: 200 });
    const property = fc.property(rows, cuts, fc.constantFrom('clamp', 'drop'), (stream, cut, late) => {
      const options = { window: { duration: 40 }, size: 2, seed: 5, late };
      const [plain, columns] = [1, 2].map(() => new FrequencyEstimator(options));
      let now = 0;
      const times = Float64Array.from(stream, ({ step }) => (step < 0 ? now + step : (now += step)));
      const keys = Float64Array.from(stream, ({ key }) => key);
      for (let from = 0; from < keys.length; from += cut) {
        const batch = [keys, times].map((column) => column.subarray(from, from + cut));
        columns.addMany(...batch);
        plain.addMany(...batch.map((column) => [...column]));
        expect(columns.snapshot().join()).toBe(plain.snapshot().join());
      }
    });
    fc.assert(property, runs);
  });

  describe.each([ExactFrequencies, FrequencyEstimator])('%o', (Kind) => {
    test('gives exact zeros when empty, also after reset', () => {
      const target = new Kind({ window, size: 2 });
      target.addMany(generate(500, skewed), ticks(500));
      target.entropy();
      target.reset();
      expect(ask(target)).toEqual(METRICS.map(() => ({ value: 0, low: 0, high: 0, exact: true })));
      expect([target.top(), target.seen, target.retained]).toEqual([[], 0, 0]);
    });

    test('refuses bad input and changes nothing', () => {
      const target = new Kind({ window, size: 2 });
      target.addMany(new Array(100).fill('a'), 1);
      const before = target.snapshot();
      expect(() => target.add({ id: 1 }, 2)).toThrow(
        'key must be a string, a number or a bigint; got {"id":1}',
      );
      expect(() => target.add('a', NaN)).toThrow(/time.*NaN/);
      expect(() => target.addMany(['a', null], 2)).toThrow(/keys\[1\].*null/);
      expect(() => target.moment(-1)).toThrow(/order.*-1/);
      expect(() => target.norm(0)).toThrow(/order.*above 0/);
      expect(() => target.entropy({ method: 'best' })).toThrow(/"hold", "ams"; got "best"/);
      expect(() => target.moment(2, { delta: 0.1 })).toThrow(/"ams" when delta/);
      expect(() => target.top(1.5)).toThrow(/limit.*1.5/);
      expect(target.snapshot()).toEqual(before);
    });
  });
});

test('answers follow the clock while the stream is idle', () => {
  let now = 0;
  const estimator = new FrequencyEstimator({ window: { duration: '1s' }, size: 4, clock: () => now });
  estimator.addMany(generate(1000, skewed));
  expect(estimator.moment(2).value).toBeGreaterThan(1000);
  now = 1000;
  expect([estimator.moment(2).value, estimator.retained]).toEqual([0, 0]);
});

test('the exact twin does not drift after large counts leave', () => {
  const twin = new ExactFrequencies({ window: { duration: 10 } });
  twin.addMany(new Int32Array(400_000), 0);
  twin.addMany(['a', 'a', 'b'], 10);
  expect([twin.moment(9).value, twin.entropyNorm().value]).toEqual([513, 2]);
});

test('a moment overflows to Infinity, and its norm does not', () => {
  const estimator = new FrequencyEstimator({ window: { items: 1e5 }, size: 500, seed: 1 });
  const stream = generate(1e5, skewed);
  estimator.addMany(stream);
  expect(estimator.moment(200).value).toBe(Infinity);
  expect(estimator.norm(200).value / bruteForce(stream).norm(200)).toBeCloseTo(1, 0.7);
});

test.each([{ items: 5000 }, { duration: 5000 }])('keys of %o keep no larger string alive', (window) => {
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  const targets = [new FrequencyEstimator({ window }), new ExactFrequencies({ window })];
  const before = heap();
  for (let at = 0; at < 200; at++) {
    const key = `${at}`.padEnd(500_000, '.').toUpperCase().slice(0, 30);
    for (const target of targets) target.add(key, at);
  }
  expect(heap() - before).toBeLessThan(10e6);
  expect(targets.map((target) => target.moment(0).value)).toEqual([200, 200]);
});

test.each([{ items: 1000 }, { duration: 1000 }])(
  'a key of %o leaves the table with its last stored item',
  (window) => {
    const estimator = new FrequencyEstimator({ window, size: 8, seed: 1 });
    const keys = Array.from({ length: 50_000 }, (_, at) => (at % 2 ? at : `key ${at}`));
    let most = 0;
    keys.forEach((key, at) => {
      estimator.add(key, at);
      most = Math.max(most, estimator.retained);
    });
    // A restored table is built from the stored items alone.
    const stored = ({ counters }) => keys.filter((key) => counters.table.find(key) > 0);
    expect(stored(estimator)).toEqual(stored(restore(estimator.snapshot())));
    expect(stored(estimator).length).toBeLessThan(100);
    // Id 0 is unused, and a spare is taken just before the one that it replaces goes.
    expect(estimator.counters.table.limit).toBeLessThanOrEqual(most + 2);
  },
);

test('keys leave the table when they expire, sampled or raw', () => {
  const estimator = new FrequencyEstimator({ window: { duration: 1000 }, size: 8, seed: 1 });
  const keys = Array.from({ length: 300 }, (_, at) => [`key ${at % 50}`, -at - 1, BigInt(at % 7)][at % 3]);
  keys.forEach((key, at) => estimator.add(key, at));
  const stored = () => keys.filter((key) => estimator.counters.table.find(key) > 0);
  expect(stored()).toContain(keys.at(-1));
  estimator.advance(1299);
  expect(stored()).toEqual([]);
});

test.each([{ items: 8000 }, { duration: 8000 }])('a short top list of %o starts the full one', (window) => {
  for (let seed = 0; seed < 20; seed++) {
    const estimator = new FrequencyEstimator({ window, size: 300, seed });
    for (let at = 0; at < 9000; at++) estimator.add(`key ${(at * at) % (1009 + seed)}`, at);
    const all = estimator.top(10_000);
    expect(all.length).toBeGreaterThan(80);
    for (const limit of [0, 1, 5]) expect(estimator.top(limit)).toEqual(all.slice(0, limit));
  }
});

test('a time window holds more than 2^16 keys, and one key more than 2^16 times', () => {
  const estimator = new FrequencyEstimator({ window: { duration: 10 }, size: 10_000, seed: 1 });
  const keys = Array.from({ length: 240_000 }, (_, at) => (at % 2 ? 'busy' : `${at}`));
  estimator.addMany(keys, 0);
  expect(estimator.top(1)).toMatchObject([{ key: 'busy', count: { value: expect.closeTo(120_000, -2) } }]);
  estimator.advance(10);
  expect(keys.some((key) => estimator.counters.table.find(key) > 0)).toBe(false);
});
