import { createSampler, createWeightedSampler } from '@scubed/sampler';
import { Random } from '@scubed/sampler/internal';
import { describe, expect, test } from 'vitest';
import * as library from '.';
import { bytesOf } from '../../sampler/test/bytes-of';
import { KINDS, report } from '../test/kinds';

const DURATION = 5000;
const IDLE_BYTES = 30_000;

const name = (value) => (value % 2 ? `key ${value}` : value);
const of = (Kind, more) => (options) => new Kind({ ...options, ...more });
const keyed = (target, value, time) => target.add(name(value), time);
const weighed = (target, value, time) => target.add(name(value), 1 + (value % 7), time);
const paired = (target, value, time) => target.add(name(value % 3001), name(value % 2999), time);
const listed = (target, value, time) => target.add(name(value), [name(value + 1), name(value + 2)], time);
const placed = (target, value, time) => target.add([value % 1009, value % 997], time);
const stepped = ({ window, size }) => new library.StepBiasedSampler({ size, steps: [{ window, weight: 1 }] });

/** Every kind, fed so that it meets many different keys. */
const BUDGET = { size: undefined, memory: '1MB' };

const CROWDED = [
  ['sampler', createSampler, keyed],
  ['weighted sampler', createWeightedSampler, weighed],
  ['step-biased', stepped, keyed],
  ['frequencies', of(library.FrequencyEstimator), keyed],
  ['weighted frequencies', of(library.WeightedFrequencyEstimator), weighed],
  ['frequencies under a budget', of(library.FrequencyEstimator, BUDGET), keyed],
  ['weighted frequencies under a budget', of(library.WeightedFrequencyEstimator, BUDGET), weighed],
  ['exact frequencies', of(library.ExactFrequencies), keyed],
  ['exact weighted frequencies', of(library.ExactWeightedFrequencies), weighed],
  ['distinct', of(library.DistinctEstimator), keyed],
  ['exact distinct', of(library.ExactDistinct), keyed],
  ['spread', of(library.SpreadEstimator), paired],
  ['exact spread', of(library.ExactSpread), paired],
  ['wedge', of(library.TriangleEstimator), paired],
  [
    'buriol',
    of(library.TriangleEstimator, { method: 'buriol', vertices: 3001 }),
    (target, value, time) => target.add(value % 3001, value % 2999, time),
  ],
  ['exact triangles', of(library.ExactTriangles), paired],
  ['incidence', of(library.IncidenceTriangleEstimator), listed],
  ['exact incidence', of(library.ExactIncidenceTriangles), listed],
  ['density', of(library.DensityEstimator, { dimensions: 2 }), placed],
  ['exact density', of(library.ExactDensity, { dimensions: 2 }), placed],
];

describe.each(CROWDED)('%s', (_name, make, add) => {
  function full() {
    const target = make({ window: { duration: DURATION }, size: 400, seed: 1 });
    for (let at = 0; at < DURATION; at++) add(target, at * 7, at);
    return target;
  }

  test('shrinks as its items expire, also when restored', () => {
    const target = full();
    const [peak, restored] = [bytesOf(target), library.restore(target.snapshot())];
    const steps = [0.5, 0.2, 0.1, 0.02].map((left) => (2 - left) * DURATION);
    for (const time of steps) target.advance(time);
    expect(bytesOf(target)).toBeLessThan(IDLE_BYTES + peak / 8);
    for (const each of [target, restored]) {
      each.advance(2 * DURATION);
      expect(bytesOf(each)).toBeLessThan(IDLE_BYTES);
    }
  });

  test('shrinks when a trickle follows a burst, with no query', () => {
    const target = full();
    for (let step = 1; step <= 60; step++) add(target, step, DURATION * (1 + step / 20));
    expect(bytesOf(target)).toBeLessThan(IDLE_BYTES);
  });
});

test('one long list gives its room back while short ones go on', () => {
  const target = new library.IncidenceTriangleEstimator({ window: { duration: 20 } });
  target.add(
    'hub',
    new Int32Array(20_000).map((_, at) => at),
    0,
  );
  for (let time = 1; time < 25; time++) target.add(time, [0], time);
  expect(bytesOf(target)).toBeLessThan(IDLE_BYTES);
});

test('a density lets go of its fit', () => {
  const target = new library.DensityEstimator({ window: { duration: 1 }, dimensions: 2, seed: 1 });
  for (let at = 0; at < 1000; at++) placed(target, at * 7, 0);
  target.density([5, 5]);
  target.advance(1);
  expect(bytesOf(target)).toBeLessThan(IDLE_BYTES);
});

const SHRINKING = KINDS.filter((kind) => kind.window.duration && kind.make({ ...kind, size: 1 }).shrinker);

test.each(SHRINKING)('$name answers as one that never shrinks', (kind) => {
  const [shrinking, fixed] = [0, 1].map(() => kind.make({ window: kind.window, size: 5, seed: 1 }));
  fixed.shrinker.review = () => undefined;
  const random = new Random(1);
  for (let burst = 0, time = 0; burst < 40; burst++) {
    for (let left = [2, 20, 200][random.below(3)]; left > 0; left--) {
      const value = random.below(1009);
      time += +(random.below(left) < 3) * random.below(20);
      for (const target of [shrinking, fixed]) kind.add(target, value, time);
    }
    time += random.below(90);
    for (const target of [shrinking, fixed]) target.advance(time);
    expect(report(kind, shrinking)).toEqual(report(kind, fixed));
  }
});

test('distinct keys are thinned at the same moments, however short the log has been', () => {
  const options = { window: { duration: 100 }, size: 300, seed: 1 };
  const [shrinking, fixed] = [0, 1].map(() => new library.DistinctEstimator(options));
  fixed.shrinker.review = fixed.sampler.log.resize = () => undefined;
  const random = new Random(2);
  for (let time = 0; time < 3000; time += 30) {
    const keys = Array.from({ length: [0, 30, 30, 4000][random.below(4)] }, () => random.below(1e6));
    for (const target of [shrinking, fixed]) target.addMany(keys, time);
    expect([shrinking.distinct(), shrinking.retained]).toEqual([fixed.distinct(), fixed.retained]);
  }
});
