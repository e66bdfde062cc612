import { createSampler } from '@scubed/sampler';
import { mean, sum } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { numbers, times } from '../../test/density-data';
import { combine } from '../combine/combine';
import { FrequencyEstimator } from '../frequency/frequency-estimator';
import { StepBiasedSampler } from '../step-biased';
import { estimateCount, estimateMean, estimateQuantile, estimateShare } from '.';

const exactly = (value) => ({ value, low: value, high: value, exact: true });
const SEEDS = 200;
const TIMES = Float64Array.from(times(10_000, Number));

function filled(values, options = {}) {
  const sampler = createSampler({ window: { items: values.length }, size: 100, seed: 1, ...options });
  sampler.addMany(values, TIMES.subarray(0, values.length));
  return sampler;
}

function expectHonest(estimates, truth) {
  expect(estimates.every(({ low, value, high, exact }) => low <= value && value <= high && !exact)).toBe(
    true,
  );
  const covered = estimates.filter(({ low, high }) => low <= truth && truth <= high);
  expect(covered.length / estimates.length).toBeGreaterThan(0.91);
}

/** An interval that is merely huge would be honest too. */
function expectTight(estimates, truth) {
  const error = Math.sqrt(mean(estimates.map(({ value }) => (value - truth) ** 2)));
  expect(mean(estimates.map(({ low, high }) => high - low))).toBeLessThan(1.5 * 3.92 * error);
}

const { normal } = numbers(1);
// The first third is out of the window, and would show.
const stream = times(3000, (at) => (at < 1000 ? 100 : Math.exp(0.5 * normal() + at / 3000)));
const active = stream.slice(1000);

describe.each([
  ['a count window', (seed) => filled(stream, { window: { items: 2000 }, seed })],
  ['most of a count window', (seed) => filled(stream, { window: { items: 2000 }, size: 1200, seed })],
  ['draws with replacement', (seed) => filled(stream, { window: { items: 2000 }, replacement: true, seed })],
  ['last', (seed) => filled(stream, { window: { duration: 2500 }, size: 64, seed }), { last: 2000 }],
  [
    'unequal shards',
    (seed) => {
      const shards = times(2, () => createSampler({ window: { duration: 2000 }, size: 64, seed }));
      stream.forEach((value, at) => shards[Number(value > 3)].add(value, at));
      return combine(shards);
    },
  ],
])('on %s', (_name, make, query = undefined) => {
  it('gives honest and tight intervals', () => {
    const samplers = times(SEEDS, make);
    const large = (value) => value > 2.5;
    const count = active.filter(large).length;
    for (const [ask, truth] of [
      [(sampler) => estimateShare(sampler, large, query), count / 2000],
      [(sampler) => estimateCount(sampler, large, query), count],
      [(sampler) => estimateMean(sampler, undefined, query), mean(active)],
      [
        (sampler) => estimateQuantile(sampler, 0.75, Math.log, query),
        Math.log(Float64Array.from(active).sort()[1499]),
      ],
    ]) {
      const estimates = samplers.map(ask);
      expectHonest(estimates, truth);
      expectTight(estimates, truth);
    }
  });
});

it('weights the items of a step-biased sampler by their probabilities, and refuses to count them', () => {
  const steps = [100, 2000].map((items) => ({ window: { items }, weight: 1 }));
  const samplers = times(SEEDS, (seed) => new StepBiasedSampler({ steps, size: 100, seed }));
  const items = times(2000, Number);
  for (const sampler of samplers) sampler.addMany(items);
  const each = (ask) => samplers.map(ask);
  expectHonest(
    each((sampler) => estimateShare(sampler, (item) => item >= 1900)),
    0.525,
  );
  expectHonest(
    each((sampler) => estimateMean(sampler)),
    (999.5 + 1949.5) / 2,
  );
  expectHonest(
    each((sampler) => estimateQuantile(sampler, 0.25)),
    999,
  );
  expect(() => estimateCount(samplers[0], Boolean)).toThrow(/step-biased.*estimateShare/);
});

it.each([
  ['a long tail', times(3000, () => Math.exp(1.5 * normal())), 100],
  ['rare ones', times(3000, (at) => Number(at % 300 === 0)), 100],
  ['a sample of four', times(3000, normal), 4],
])('stays honest about the mean with %s', (_name, values, size) => {
  const estimates = times(SEEDS, (seed) => estimateMean(filled(values, { size, seed })));
  expectHonest(estimates, mean(values));
});

it('covers a mean with rare timeouts only when it is given their range', () => {
  const values = times(10_000, (at) => (at % 1000 === 500 ? 30_000 : at % 80));
  const samplers = times(100, (seed) => filled(values, { size: 512, seed }));
  const covered = (range) =>
    samplers
      .map((sampler) => estimateMean(sampler, undefined, { range }))
      .filter(({ low, high }) => low <= mean(values) && mean(values) <= high).length;
  expect(covered(undefined)).toBeLessThan(60);
  expect(covered([0, 30_000])).toBeGreaterThan(92);
});

it('says what a sample cannot know, unless a range settles it', () => {
  const sampler = filled(times(10_000, () => 7));
  const range = [0, 10];
  expect(estimateShare(sampler, () => false)).toMatchObject({ low: 0, high: expect.closeTo(0.036, 3) });
  expect(estimateMean(sampler)).toEqual({ value: 7, low: -Infinity, high: Infinity, exact: false });
  const bounded = estimateMean(sampler, undefined, { range });
  expect([bounded.low, bounded.high]).toEqual([
    expect.closeTo(7 - 7 * 0.036, 1),
    expect.closeTo(7 + 3 * 0.036, 1),
  ]);
  expect(estimateQuantile(sampler, 0.999)).toMatchObject({ low: 7, high: Infinity });
  expect(estimateQuantile(sampler, 0, undefined, { range })).toMatchObject({ low: 0, high: 7 });
});

it('widens intervals with the confidence', () => {
  const sampler = filled(active);
  for (const ask of [
    (query) => estimateShare(sampler, (value) => value > 2, query),
    (query) => estimateMean(sampler, undefined, query),
    (query) => estimateQuantile(sampler, 0.5, undefined, query),
  ]) {
    const [loose, strict] = [0.5, 0.999].map((confidence) => ask({ confidence }));
    expect(strict.high - strict.low).toBeGreaterThan(2 * (loose.high - loose.low));
  }
});

it('is exact while the window fits in the sample, and zero when it is empty', () => {
  const values = [5, 1, 4, 2];
  const ask = (sampler) => [
    estimateShare(sampler, (value) => value > 1),
    estimateCount(sampler, (value) => value > 1),
    estimateMean(sampler),
    ...[0, 0.5, 0.51, 1].map((level) => estimateQuantile(sampler, level)),
  ];
  const sampler = filled(values, { window: { duration: 4 }, size: 4 });
  expect(ask(sampler)).toEqual([0.75, 3, sum(values) / 4, 1, 2, 4, 5].map(exactly));
  sampler.advance(100);
  expect(ask(sampler)).toEqual(times(7, () => exactly(0)));
  expect(estimateMean(filled([1.5e308, 1.5e308]))).toEqual(exactly(1.5e308));
});

it.each([
  [() => estimateShare(new FrequencyEstimator({ window: { items: 5 } }), Boolean), /sampler must be/],
  [() => estimateShare(filled([1]), 'odd'), /predicate must be a function/],
  [() => estimateMean(filled([1, NaN])), /item 1 must be a finite number; got NaN/],
  [() => estimateMean(filled(['1'])), /item 0 must be a finite number/],
  [() => estimateMean(filled([1]), { last: 5 }), /value must be a function/],
  [() => estimateMean(filled([11]), undefined, { range: [0, 10] }), /within the range/],
  [() => estimateMean(filled([1]), undefined, { range: [2, 0] }), /range must be/],
  [() => estimateQuantile(filled([1]), 99), /level must be from 0 to 1; got 99/],
  [() => estimateShare(filled([1]), Boolean, { confidence: 95 }), /confidence/],
])('refuses %s', (call, message) => {
  expect(call).toThrow(message);
});
