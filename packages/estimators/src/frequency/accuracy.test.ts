import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { entropySampleSize, ExactFrequencies, FrequencyEstimator, momentSampleSize } from '..';
import { dataPath, noData } from '../../../../test/needs';
import { bruteForce, countsOf, generate, score, skewed, ticks } from '../../test/frequency-oracle';

const [LENGTH, SEEN, SIZE, SEEDS] = [12_000, 16_000, 128, 200];
const times = ticks(SEEN);

function estimators(window, stream, size = SIZE, seeds = SEEDS) {
  return Array.from({ length: seeds }, (_, seed) => {
    const estimator = new FrequencyEstimator({ window, size, seed });
    estimator.addMany(stream, times.subarray(0, stream.length));
    return estimator;
  });
}

const METRICS = {
  F2: (target, query) => target.moment(2, query),
  F3: (target, query) => target.moment(3, query),
  entropy: (target, query) => target.entropy(query),
};

describe.each([{ items: LENGTH }, { duration: LENGTH }])('in a window of %o', (window) => {
  test.each([
    ['skewed keys', skewed],
    ['uniform keys', (unit) => unit * 500],
    ['keys that drift', (unit, at) => skewed(unit) + at / 3000],
  ])(
    '%s: hold and ams are unbiased, and each method is honest and errs no more than the next',
    (_name, make) => {
      const stream = generate(SEEN, make);
      const all = estimators(window, stream);
      for (const last of window.items ? [undefined] : [undefined, 7000]) {
        const truth = bruteForce(stream.slice(-(last ?? LENGTH)));
        for (const [name, metric] of Object.entries(METRICS)) {
          const [bracket, hold, ams] = ['bracket', 'hold', 'ams'].map((method) =>
            score(
              all.map((estimator) => metric(estimator, { method, last })),
              metric(truth),
            ),
          );
          // On one stream `bracket` has a bias: every seed splits the same items by position.
          expect(bracket.coverage, name).toBeGreaterThanOrEqual(0.9);
          for (const { bias, rms, coverage } of [hold, ams]) {
            expect(Math.abs(bias), name).toBeLessThan((4 * rms) / Math.sqrt(SEEDS));
            expect(coverage, name).toBeGreaterThanOrEqual(0.9);
          }
          expect(bracket.rms, name).toBeLessThan(1.1 * hold.rms);
          expect(hold.rms, name).toBeLessThan(1.1 * ams.rms);
        }
      }
    },
  );

  test('intervals follow the confidence, and fail for a window that is 10% longer', () => {
    const stream = generate(SEEN, skewed);
    const all = estimators(window, stream);
    const coverage = (confidence, length, method?) =>
      score(
        all.map((each) => each.moment(2, { confidence, method })),
        bruteForce(stream.slice(-length)).moment(2),
      ).coverage;
    expect(coverage(0.5, LENGTH, 'hold')).toBeGreaterThan(0.38);
    expect(coverage(0.5, LENGTH, 'hold')).toBeLessThan(0.68);
    // The default's interval is `hold`'s, stretched to hold a value that is nearer the truth.
    expect(coverage(0.5, LENGTH)).toBeGreaterThanOrEqual(coverage(0.5, LENGTH, 'hold'));
    expect(coverage(0.5, LENGTH)).toBeLessThan(coverage(0.95, LENGTH) - 0.1);
    expect(coverage(0.95, 1.1 * LENGTH)).toBeLessThan(0.8);
  });

  test.each([
    ['one key has 99%', (unit) => (unit < 0.99 ? 0 : skewed((unit - 0.99) * 100))],
    ['one key has 99.99%', (_unit, at) => (at % 10_000 === 5000 ? at : 0)],
    ['a flood began just after the window', (_unit, at) => (at < SEEN - LENGTH + 60 ? at : 0)],
    ['all keys differ', (_unit, at) => at],
    ['one key hides among distinct ones', (unit, at) => (unit < 0.01 ? 0 : at)],
    ['there are two keys', (unit) => unit * 2],
    ['the second of two keys is rare', (unit) => unit * 1.005],
  ])('intervals are honest when %s', (_name, make) => {
    const stream = generate(SEEN, make);
    const all = estimators(window, stream, SIZE, 120);
    for (const method of ['bracket', 'hold', 'ams']) {
      for (const [name, metric] of Object.entries(METRICS)) {
        const answers = all.map((estimator) => metric(estimator, { method }));
        const { coverage } = score(answers, metric(bruteForce(stream.slice(-LENGTH))));
        expect(coverage, `${method} ${name}`).toBeGreaterThanOrEqual(0.88);
      }
    }
  });

  test('top finds the heaviest key, and its intervals hold', () => {
    const stream = generate(SEEN, skewed);
    const counts = countsOf(stream.slice(-LENGTH));
    const tops = estimators(window, stream).map((estimator) => estimator.top(3));
    expect(tops.filter(([{ key }]) => key === 1).length).toBeGreaterThan(0.9 * SEEDS);
    const covered = tops
      .flat()
      .filter(({ key, count }) => count.low <= counts.get(key) && counts.get(key) <= count.high);
    expect(covered.length).toBeGreaterThan(0.92 * 3 * SEEDS);
  });

  test('the sizes keep their (ε, δ) promises, and a far smaller size does not', () => {
    // The hardest case for F2: one key has the square root of the number of keys.
    const stream = generate(SEEN, (unit) => (unit < 0.25 ? 0 : 1 + ((unit - 0.25) / 0.75) * 15));
    const truth = bruteForce(stream.slice(-LENGTH));
    const delta = 0.2;
    const failures = (size, errs) => estimators(window, stream, size, 50).filter(errs).length / 50;

    const forMoment = momentSampleSize({ order: 2, keys: 16, epsilon: 0.3, delta });
    const momentErrs = (each) =>
      Math.abs(each.moment(2, { method: 'ams', delta }).value / truth.moment(2) - 1) > 0.3;
    expect(forMoment).toBe(712 * 5);
    expect(failures(forMoment, momentErrs)).toBeLessThanOrEqual(delta);
    expect(failures(10, momentErrs)).toBeGreaterThan(delta);

    const forEntropy = entropySampleSize({ items: LENGTH, epsilon: 0.4, delta });
    const entropyErrs = (each) => Math.abs(each.entropy({ method: 'ams' }).value - truth.entropy()) > 0.4;
    expect(failures(forEntropy, entropyErrs)).toBeLessThanOrEqual(delta);
    expect(failures(5, entropyErrs)).toBeGreaterThan(delta);
  });
});

test.skipIf(noData)('the exact twin gives the known figures for War and Peace', () => {
  const words = gunzipSync(readFileSync(dataPath('text/war-and-peace.txt.gz')))
    .toString()
    .toLowerCase()
    .match(/[a-z]+/g);
  const twin = new ExactFrequencies({ window: { items: 1e6 } });
  twin.addMany(words);
  expect([twin.moment(0).value, twin.moment(2).value]).toEqual([17_623, 3_211_026_098]);
  expect(twin.entropy().value).toBeCloseTo(9.572845, 6);
  expect(twin.top(1)[0]).toMatchObject({ key: 'the', count: { value: 34_721 } });
});
