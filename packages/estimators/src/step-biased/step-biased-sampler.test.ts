import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chiSquareScore, histogram } from '../../../sampler/test/chi-square';
import { times } from '../../test/density-data';
import { restore } from '../restore';
import { StepBiasedSampler } from '.';

const stepsOf = (unit, pairs) => pairs.map(([length, weight]) => ({ window: { [unit]: length }, weight }));

/** Item i comes at time i, so both kinds of window hold the same items. */
function filled(unit, pairs, length, options) {
  const sampler = new StepBiasedSampler({ steps: stepsOf(unit, pairs), seed: 1, ...options });
  sampler.addMany(times(length, Number), times(length, Number));
  return sampler;
}

/** Σ w / n over the steps that hold an item, by age. */
function formula(pairs, length) {
  const total = pairs.reduce((sum, [, weight]) => sum + weight, 0);
  return times(Math.min(length, Math.max(...pairs.map(([items]) => items))), (age) =>
    pairs.reduce(
      (sum, [items, weight]) => sum + (age < items ? weight / total / Math.min(items, length) : 0),
      0,
    ),
  );
}

describe.each(['items', 'duration'])('with steps in %s', (unit) => {
  const pairs = [
    [90, 2],
    [4, 3],
    [25, 1],
  ];

  it.each([15, 217])('draws and reports each of %i items by the formula', (length) => {
    const expected = formula(pairs, length);
    const counts = expected.map(() => 0);
    let worst = 0;
    for (let seed = 0; seed < 1500; seed++) {
      for (const { item, probability } of filled(unit, pairs, length, { size: 4, seed }).entries()) {
        counts[length - 1 - item]++;
        worst = Math.max(worst, Math.abs(probability - expected[length - 1 - item]));
      }
    }
    expect(worst).toBeLessThan(1e-12);
    expect(chiSquareScore(counts, expected)).toBeLessThan(4);
    const offByOne = formula(pairs.with(1, [5, 3]), length);
    expect(chiSquareScore(counts, offByOne)).toBeGreaterThan(4);
  });

  it('draws independently, also where two steps hold the same items', () => {
    const twins = [
      [60, 1],
      [60, 1],
    ];
    const counts = histogram(36, 1500, (seed) => {
      const [a, b] = filled(unit, twins, 100, { size: 2, seed }).sample();
      return (a % 6) * 6 + (b % 6);
    });
    expect(chiSquareScore(counts)).toBeLessThan(4);
  });

  it('answers alike whatever the batches, the queries and the restarts on the way', () => {
    const step = fc.tuple(fc.integer({ min: 1, max: 120 }), fc.integer({ min: 1, max: 9 }));
    const steps = fc.array(step, { minLength: 1, maxLength: 4 });
    const property = fc.property(
      steps,
      fc.integer({ min: 1, max: 8 }),
      fc.nat(200),
      fc.nat(200),
      (...drawn) => {
        const [some, size, cut, rest] = drawn;
        const first = filled(unit, some, 0, { size });
        for (let at = 0; at < cut; at++) {
          first.add(at, at);
          if (at % 20 === 0) first.sample();
        }
        const second = restore(first.snapshot());
        const later = times(rest, (at) => cut + at);
        second.addMany(later, later);
        const unbroken = filled(unit, some, cut + rest, { size });
        expect(second.entries()).toEqual(unbroken.entries());
        expect(second.sample()).toEqual(unbroken.entries().map(({ item }) => item));
        expect(Buffer.compare(second.snapshot(), unbroken.snapshot())).toBe(0);
        if (unit === 'items') expect(second.retained).toBeLessThanOrEqual(2 * size * some.length);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('stores items through a codec', () => {
    const sampler = filled(unit, pairs, 0, { size: 5 });
    for (let at = 0; at < 50; at++) sampler.add(new Set([at]), at);
    const codec = { encode: (set) => [...set], decode: (list) => new Set(list) };
    expect(() => sampler.snapshot()).toThrow(/codec/);
    expect(restore(sampler.snapshot({ codec }), { codec }).sample()).toEqual(sampler.sample());
  });

  it('changes nothing for a refused call, and starts afresh after reset', () => {
    const sampler = filled(unit, pairs, 30, { size: 5 });
    const before = sampler.snapshot();
    expect(() => sampler.add(1, NaN)).toThrow(/time/);
    expect(() => sampler.addMany([1, 2], [40, NaN])).toThrow(/times\[1\]/);
    expect(sampler.snapshot()).toEqual(before);
    sampler.reset();
    expect([sampler.sample(), sampler.retained, sampler.count().value]).toEqual([[], 0, 0]);
    sampler.addMany(times(30, Number), times(30, Number));
    expect(sampler.snapshot()).toEqual(before);
  });
});

describe('steps in time', () => {
  const pairs = [
    [5, 100],
    [20, 3],
    [40, 1],
  ];
  const expectChances = (entries, chanceOf) => {
    expect(entries).toHaveLength(200);
    for (const { item, probability } of entries) expect(probability).toBeCloseTo(chanceOf(item), 12);
  };

  it("give an empty step's weight to the others, in proportion", () => {
    const sampler = filled('duration', pairs, 40, { size: 200 });
    sampler.advance(49);
    expectChances(sampler.entries(), (item) => (item >= 30 ? 0.75 / 10 : 0) + 0.25 / 30);
    expect(sampler.sample().filter((item) => item < 30).length).toBeLessThan(55);
    sampler.advance(79);
    expect(sampler.entries()).toEqual([]);
  });

  it('are cut to the length of last', () => {
    const entries = filled('duration', pairs, 40, { size: 200 }).entries({ last: 10 });
    expectChances(entries, (item) => (item >= 35 ? 100 / 104 / 5 : 0) + (item >= 30 ? 4 / 104 / 10 : NaN));
  });

  it('store no more than the longest alone', () => {
    const retained = (some) => filled('duration', some, 500, { size: 2 }).retained;
    expect(retained(pairs)).toBe(retained([[40, 1]]));
  });
});

it.each([
  [{ steps: [] }, /steps.length/],
  [{ steps: undefined }, /steps must be an array/],
  [{ steps: [null] }, /steps\[0\]/],
  [{ steps: stepsOf('items', [[5, 0]]) }, /steps\[0\].weight.*got 0/],
  [{ steps: stepsOf('items', [[0.5, 1]]) }, /steps\[0\].window.items/],
  [
    { steps: [...stepsOf('items', [[5, 1]]), ...stepsOf('duration', [[5, 1]])] },
    /steps\[1\].window.*same kind/,
  ],
  [{ size: undefined }, /size/],
  [{ window: { items: 5 } }, /window must be left out/],
])('refuses the options %j', (options, message) => {
  expect(() => new StepBiasedSampler({ size: 1, steps: stepsOf('items', [[5, 1]]), ...options })).toThrow(
    message,
  );
});
