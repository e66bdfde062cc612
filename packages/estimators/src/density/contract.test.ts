import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cloud, countIn, times } from '../../test/density-data';
import { restore } from '../restore';
import { DensityEstimator, ExactDensity } from '.';

const EVERYWHERE = [
  [-Infinity, -Infinity],
  [Infinity, Infinity],
] as const;
const windows = fc.oneof(
  fc.record({ items: fc.integer({ min: 1, max: 150 }) }),
  fc.record({ duration: fc.integer({ min: 1, max: 400 }) }),
);
/** Bursts, ties, late items and idle gaps. */
const gaps = fc.array(fc.constantFrom(0, 0, 0, 0, 1, 1, 1, 2, 3, -2, 1, 1, 0, 0, 40), {
  maxLength: 400,
  size: 'max',
});
const timesOf = (steps) => steps.reduce((list, gap) => [...list, (list.at(-1) ?? -50) + gap], []);
const answers = (places) => [
  places.seen,
  places.retained,
  places.lateItems,
  places.count(),
  places.density([0.1, 0.2]),
  places.rangeCount([-1, -1], [0.5, 2]),
  places.grid({ bins: 3 }),
];

describe.each([DensityEstimator, ExactDensity])('%o', (Class) => {
  it('answers alike whatever the batches, the queries and the restarts on the way', () => {
    const bandwidths = fc.constantFrom('local', 'scott', 0.3, [0.2, 0.5]);
    const property = fc.property(
      windows,
      fc.integer({ min: 1, max: 9 }),
      bandwidths,
      gaps,
      fc.nat(),
      (...drawn) => {
        const [window, size, bandwidth, steps, place] = drawn;
        const [points, at, cut] = [
          cloud('normal', 2, steps.length),
          timesOf(steps),
          place % (steps.length + 1),
        ];
        const options = { window, size, bandwidth, dimensions: 2, seed: 3 };
        const unbroken = new Class(options);
        unbroken.addMany(points, at);
        const first = new Class(options);
        const reused = new Float64Array(2);
        points.slice(0, cut).forEach((point, index) => {
          reused.set(point);
          first.add(reused, at[index]);
          if (index % 50 === 0) answers(first);
        });
        const second = restore(first.snapshot());
        expect(answers(second)).toEqual(answers(first));
        second.addMany(points.slice(cut), at.slice(cut));
        expect(answers(second)).toEqual(answers(unbroken));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('copies the points of an iterable that reuses one array', () => {
    const places = new Class({ window: { items: 10 }, dimensions: 2 });
    places.addMany(
      (function* () {
        for (const point = [0, 0]; point[0] < 5; point[0]++) yield point;
      })(),
    );
    expect(places.rangeCount([1, 0], [2, 0]).value).toBe(2);
  });

  it('gives exact zeros when new, idle or reset', () => {
    let now = 0;
    const places = new Class({ window: { duration: '1s' }, dimensions: 2, clock: () => now });
    const expectEmpty = () => {
      expect(places.density([0, 0])).toBe(0);
      expect(places.rangeCount(...EVERYWHERE)).toEqual({ value: 0, low: 0, high: 0, exact: true });
      expect(places.grid({ bins: 2 })).toMatchObject({ values: new Float64Array(4), share: 0 });
    };
    expectEmpty();
    for (const empty of [() => (now += 1000), () => places.reset()]) {
      places.add([0, 0]);
      expect(places.density([0, 0])).toBeGreaterThan(0);
      empty();
      expectEmpty();
    }
  });

  it.each([
    [(places) => places.add([1, NaN], 9), RangeError, /point\[1\].*NaN/],
    [(places) => places.add([Infinity, 1], 9), RangeError, /point\[0\].*Infinity/],
    [(places) => places.add([1, 2, 3], 9), RangeError, /array of 2 numbers; got \[1,2,3\]/],
    [(places) => places.add(['1', 2], 9), TypeError, /point\[0\].*"1"/],
    [(places) => places.add(null, 9), TypeError, /point must be/],
    [(places) => places.add(1, 9), TypeError, /array of 2/],
    [(places) => places.add([1, 2], NaN), RangeError, /time/],
    [(places) => places.addMany([[1, 2], [1]], 9), RangeError, /points\[1\]/],
    [(places) => places.addMany([[1, 2]], [9, 10]), RangeError, /times.length/],
    [(places) => places.addMany(7, 9), TypeError, /points must be/],
    [(places) => places.density([NaN, 1]), RangeError, /NaN/],
    [(places) => places.rangeCount([0, 2], [1, 1]), RangeError, /min \[0, 2\] and max \[1, 1\]/],
    [(places) => places.grid({ min: [0, 0], max: [1, 0] }), RangeError, /above min/],
    [(places) => places.grid({ bins: 0 }), RangeError, /bins/],
    [(places) => places.grid({ bins: 1e5 }), RangeError, /cells in all/],
  ])('refuses bad input and stays as it was: %s', (call, Fault, message) => {
    for (const window of [{ items: 5 }, { duration: 5 }]) {
      const places = new Class({ window, dimensions: 2 });
      places.add([0, 0], 1);
      const before = places.snapshot();
      expect(() => call(places)).toThrow(Fault);
      expect(() => call(places)).toThrow(message);
      expect(places.snapshot()).toEqual(before);
    }
  });

  it('refuses a NaN on an inner axis, and bad options', () => {
    const make = (options) => new Class({ window: { items: 5 }, dimensions: 3, ...options });
    expect(() => make({}).add([0, NaN, 0])).toThrow(/point\[1\]/);
    for (const dimensions of [0, 9, 1.5, undefined]) expect(() => make({ dimensions })).toThrow(/dimensions/);
    for (const bandwidth of [0, -1, NaN, 'wide', [1, 2], [1, 2, '3'], null]) {
      expect(() => make({ bandwidth })).toThrow(/bandwidth/);
    }
  });

  it('fits once for each state of the window, though the clock runs', () => {
    let now = 0;
    const places = new Class({ window: { duration: '1h' }, dimensions: 2, clock: () => now++ });
    places.addMany(cloud('normal', 2, 50));
    const fitted = (query?) => places.queries.fitOf(places.view(query)).kernels;
    const [whole, recent] = [fitted(), fitted({ last: '1m' })];
    expect(fitted()).toBe(whole);
    expect(fitted({ last: '1m' })).toBe(recent);
    places.add([0, 0]);
    expect(fitted()).not.toBe(whole);
  });
});

it('samples only points of the window, each once, with their own coordinates', () => {
  const property = fc.property(windows, fc.integer({ min: 1, max: 6 }), gaps, (window, size, steps) => {
    const places = new DensityEstimator({ window, size, dimensions: 2, seed: 1 });
    const truth = new ExactDensity({ window, size, dimensions: 2 });
    for (const time of timesOf(steps)) {
      for (const each of [places, truth]) each.add([each.seen, -each.seen], time);
      const sample = places.gather(places.view());
      const items = truth.count().value;
      let before = places.seen - items - 1;
      if (sample.length !== 2 * Math.min(size, items)) return false;
      for (let at = 0; at < sample.length; before = sample[at], at += 2) {
        if (!(sample[at] > before && sample[at] < places.seen && sample[at + 1] === -sample[at]))
          return false;
      }
    }
    return true;
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

it('equals its twin, and brute force, while the window fits in the sample', () => {
  const points = cloud('lattice', 2, 900);
  const options = { window: { duration: 600 }, size: 300, dimensions: 2, seed: 1 };
  const [places, twin] = [new DensityEstimator(options), new ExactDensity(options)];
  for (const each of [places, twin]) each.addMany(points, times(900, Number));
  const value = countIn(points.slice(-250), [-1, 0], [2, 2]);
  const query = { last: 250 };
  for (const each of [places, twin]) {
    expect(each.rangeCount([-1, 0], [2, 2], query)).toEqual({ value, low: value, high: value, exact: true });
  }
  expect(places.grid({ ...query, bins: 5 })).toEqual(twin.grid({ ...query, bins: 5 }));
  expect(places.rangeCount([-1, 0], [2, 2]).exact).toBe(false);
  expect(twin.rangeCount([-1, 0], [2, 2]).value).toBe(countIn(points.slice(-600), [-1, 0], [2, 2]));
});
