import { Random } from '@scubed/sampler/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { combine, ExactWeightedFrequencies, feed, restore, WeightedFrequencyEstimator } from '..';
import { bruteForce, generate, score, skewed, sumsOf, ticks } from '../../test/frequency-oracle';

const KINDS = [ExactWeightedFrequencies, WeightedFrequencyEstimator];
const METRICS = [
  ['total'],
  ['moment', 0],
  ['moment', 1],
  ['moment', 2],
  ['norm', 400],
  ['entropy'],
  ['entropyNorm'],
];
const ask = (target, query = {}) => METRICS.map(([name, ...order]) => target[name](...order, query));
const near = (value, truth) => Math.abs(value - truth) <= 1e-9 * Math.max(1, Math.abs(truth));

function pareto(length, seed = 2) {
  const random = new Random(seed);
  return Float64Array.from({ length }, () => ((random.word() + 0.5) / 2 ** 32) ** (-1 / 1.2));
}

const records = (maxLength) =>
  fc.array(
    fc.tuple(
      fc.oneof(fc.constantFrom('1', 1n, -7, 1.5, 'a rather long key'), fc.nat(12)),
      fc.oneof({ weight: 30, arbitrary: fc.nat(20) }, fc.constantFrom(1e-9, 0.3, 5000, 1e15)),
    ),
    { maxLength, size: 'max' },
  );

describe.each(['items', 'duration'])('in a window by %s', (kind) => {
  const windowOf = (length) => ({ [kind]: length });
  const lasts = (last) => (kind === 'items' ? [undefined] : [undefined, last]);
  const truthOf = (stream, length) => {
    const inside = stream.slice(-length);
    return [inside.map(([key]) => key), inside.map(([, weight]) => weight)];
  };

  test.each(KINDS)('%o is exact while the window fits', (Kind) => {
    const property = fc.property(records(150), (stream) => {
      const target = new Kind({ window: windowOf(60), size: 60, seed: 1 });
      stream.forEach(([key, weight], at) => target.add(key, weight, at));
      for (const last of lasts(7)) {
        const [keys, weights] = truthOf(stream, last ?? 60);
        const truths = ask(bruteForce(keys, weights));
        ask(target, { last }).forEach(({ value, low, high, exact }, at) => {
          expect([exact, low, high, near(value, truths[at])], `${METRICS[at]}`).toEqual([
            true,
            value,
            value,
            true,
          ]);
        });
        const top = target.top(100, { last }).map(({ key, count }) => [key, count.exact && count.value]);
        expect(new Map(top)).toEqual(sumsOf(keys, weights));
        expect(target.count({ last }).value).toBe(keys.length);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test('a tiny sample gives ordered answers and certain bounds, and goes on alike after a restore', () => {
    const property = fc.property(records(900), fc.integer({ min: 1, max: 24 }), (part, size) => {
      const stream = [...part, ...part, ...part, ...part, ...part];
      const estimator = new WeightedFrequencyEstimator({ window: windowOf(1700), size, seed: size });
      let copy = estimator;
      stream.forEach(([key, weight], at) => {
        if (at % 1111 === 0) copy = restore(estimator.snapshot());
        for (const target of [estimator, copy]) target.add(key, weight, at);
        if (at % 397 > 0) return;
        const last = lasts(1300).at(at % 2 ? 0 : -1);
        const sums = sumsOf(...truthOf(stream.slice(0, at + 1), last ?? 1700));
        for (const method of ['bracket', 'hold', 'ams']) {
          const answers = ask(estimator, { last, method });
          expect(
            answers.filter(({ value, low, high }) => !(low <= value && value <= high && high < Infinity)),
          ).toEqual([]);
          expect(ask(copy, { last, method })).toEqual(answers);
        }
        for (const { key, count } of estimator.top(5, { last, confidence: 1 - 1e-12 })) {
          expect(count.low * (1 - 1e-9) <= sums.get(key) && sums.get(key) <= count.high * (1 + 1e-9)).toBe(
            true,
          );
        }
      });
      expect(copy.snapshot()).toEqual(estimator.snapshot());
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
  });

  const [LENGTH, SEEN, SEEDS] = [12_000, 17_000, 100];
  const [keys, times] = [generate(SEEN, skewed), ticks(SEEN)];
  const fed = (weights, seed, Kind = WeightedFrequencyEstimator) => {
    const target = new Kind({ window: windowOf(LENGTH), size: 128, seed });
    target.addMany(keys, weights, times);
    return target;
  };

  test('every method is unbiased and honest under heavy-tailed weights, and bracket errs least', () => {
    const weights = pareto(SEEN);
    const all = Array.from({ length: SEEDS }, (_, seed) => fed(weights, seed));
    const truth = bruteForce(keys.slice(-LENGTH), weights.slice(-LENGTH));
    for (const metric of [(of, query) => of.moment(2, query), (of, query) => of.entropy(query)]) {
      const [bracket, hold, ams] = ['bracket', 'hold', 'ams'].map((method) =>
        score(
          all.map((each) => metric(each, { method })),
          metric(truth),
        ),
      );
      for (const { bias, rms, coverage } of [bracket, hold, ams]) {
        expect(Math.abs(bias)).toBeLessThan((4 * rms) / Math.sqrt(SEEDS));
        expect(coverage).toBeGreaterThanOrEqual(0.9);
      }
      expect(bracket.rms).toBeLessThan(1.1 * hold.rms);
      expect(hold.rms).toBeLessThan(ams.rms);
    }
    const unweighted = bruteForce(keys.slice(-LENGTH)).entropy();
    expect(
      score(
        all.map((each) => each.entropy()),
        unweighted,
      ).coverage,
    ).toBeLessThan(0.5);
  });

  test.each([1e-200, 0.001, 8, 1e200])('weights times %d leave the entropy, and scale the norm', (factor) => {
    const weights = pareto(SEEN);
    for (const Kind of KINDS) {
      const [plain, scaled] = [1, factor].map((each) =>
        fed(
          weights.map((weight) => weight * each),
          1,
          Kind,
        ),
      );
      for (const end of ['value', 'low', 'high']) {
        expect(scaled.entropy()[end]).toBeCloseTo(plain.entropy()[end], 6);
        expect(scaled.norm(2)[end] / factor / plain.norm(2)[end]).toBeCloseTo(1, 6);
        expect(scaled.top(1)[0].count[end] / factor / plain.top(1)[0].count[end]).toBeCloseTo(1, 6);
      }
    }
  });

  test.each(KINDS)('in %o an item that outweighs the window leads it, and leaves no trace', (Kind) => {
    const weights = new Float64Array(SEEN).fill(1e-9);
    const giant = keys.indexOf(1, SEEN - LENGTH - 400);
    weights[giant] = 1e15;
    const target = new Kind({ window: windowOf(LENGTH), size: 128, seed: 1 });
    const feedTo = (from, to) =>
      target.addMany(...[keys, weights, times].map((each) => each.subarray(from, to)));
    feedTo(0, giant + LENGTH);
    expect(target.top(1)).toMatchObject([{ key: 1, count: { value: 1e15 } }]);
    expect(target.entropy().value).toBeCloseTo(0, 9);
    feedTo(giant + LENGTH, SEEN);
    const truth = bruteForce(keys.slice(-LENGTH), weights.slice(-LENGTH));
    expect(target.moment(2).value / truth.moment(2)).toBeCloseTo(1, 1);
    expect(target.entropy().value).toBeCloseTo(truth.entropy(), 0.5);
  });

  test.each(KINDS)('%o counts items of no weight, and refuses bad ones unchanged', (Kind) => {
    const target = new Kind({ window: windowOf(5000), size: 2, seed: 1 });
    target.addMany(keys.subarray(0, 3000), new Float64Array(3000), 0);
    expect(ask(target)).toEqual(METRICS.map(() => ({ value: 0, low: 0, high: 0, exact: true })));
    expect([target.top(), target.count().value]).toEqual([[], 3000]);
    const before = target.snapshot();
    for (const weight of [-1, NaN, Infinity, '1', undefined]) {
      expect(() => target.add('a', weight, 1)).toThrow(/^weight must be/);
    }
    expect(() => target.addMany(['a', 'b'], [1, -1], 1)).toThrow(/weights\[1\].*-1/);
    expect(() => target.addMany(['a', 'b'], [1], 1)).toThrow(/weights.length/);
    expect(() => target.add(null, 1, 1)).toThrow(/key.*null/);
    expect(target.snapshot()).toEqual(before);
  });
});

test('shards that split the keys combine by weight', () => {
  const [keys, weights] = [generate(2000, skewed), pareto(2000)];
  const shards = KINDS.map((Kind) => new Kind({ window: { duration: 1500 } }));
  keys.forEach((key, at) => shards[key % 2].add(key, weights[at], at));
  const whole = combine(shards, { time: 2099 });
  const truths = ask(bruteForce(keys.slice(600), weights.slice(600)));
  expect(ask(whole).map(({ value }, at) => near(value, truths[at]))).not.toContain(false);
  expect(whole.count().value).toBe(1400);
  const [[key, sum]] = [...sumsOf(keys.slice(600), weights.slice(600))].sort((a, b) => b[1] - a[1]);
  expect(whole.top(1)).toMatchObject([{ key, count: { value: sum } }]);
});

test('feed takes weights through add, and never passes a time as one', async () => {
  const bytes = new WeightedFrequencyEstimator({ window: { items: 10 } });
  await expect(feed(bytes, ['a'])).rejects.toThrow(/add must be a function/);
  await feed(
    bytes,
    [
      ['a', 2],
      ['b', 5],
    ],
    { add: ([key, weight]) => bytes.add(key, weight) },
  );
  expect(bytes.total().value).toBe(7);
});
