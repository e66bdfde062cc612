import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createWeightedSampler } from '..';
import { chiSquareScore } from '../../test/chi-square';
import { Random } from '../random/random';
import { WeightedDecomposition } from './weighted-decomposition';

/** A weight for each position, given a uniform number. */
const STREAMS = {
  equal: () => 1,
  Pareto: (_at, uniform) => (1 - uniform) ** -0.9,
  'one giant': (at) => (at === 3000 ? 1e12 : 1 + (at % 3)),
  halving: (at) => 2 ** (900 - (at % 1900)),
  doubling: (at) => 2 ** ((at % 1900) - 1000),
  'halving by blocks': (at) => 2 ** -(at >> 7),
  'from 1e-9 to 1e15': (_at, uniform) => 10 ** (24 * uniform - 9),
  'mostly zeros': (at, uniform) => (at % 5000 < 2500 && uniform < 0.1 ? 1 + (at % 4) : 0),
  denormal: (at) => (1 + (at % 3)) * Number.MIN_VALUE,
};

function weightsOf(name, length) {
  const random = new Random(1);
  return Float64Array.from({ length }, (_, at) => STREAMS[name](at, random.point(1)));
}

function sumOf(weights) {
  return weights.reduce((sum, weight) => sum + weight, 0);
}

describe.each(['items', 'duration'])('a window of %s', (unit) => {
  const timed = unit === 'duration';
  const make = (length, size, more = {}) =>
    createWeightedSampler({ window: { [unit]: length }, size, seed: 1, ...more });

  test.each(Object.keys(STREAMS))('%s weights: the draws, total, count and memory are right', (name) => {
    const [length, size] = [5000, 32];
    const weights = weightsOf(name, 12_000);
    const sampler = make(length, size);
    // In a time window, three items share each time.
    const timeOf = (at) => at - (at % 3);
    weights.forEach((weight, at) => {
      sampler.add(at, weight, timeOf(at));
      if (at % 331 > 0 && (at < 7998 || at > 8003)) return;
      for (const last of timed ? [undefined, 1 + (at % length)] : [undefined]) {
        const from = Math.max(0, timed ? timeOf(timeOf(at) - (last ?? length) + 3) : at + 1 - length);
        const active = weights.subarray(from, at + 1);
        const truth = sumOf(active);
        const entries = sampler.entries({ last });
        expect(entries).toHaveLength(truth > 0 ? size : 0);
        const isRight = ({ item, index, time, weight }) =>
          item === index &&
          index >= from &&
          time === timeOf(index) &&
          weight === weights[index] &&
          weight > 0;
        expect(entries.filter((entry) => !isRight(entry))).toEqual([]);

        for (const [estimate, value, slack] of [
          [sampler.total({ last }), truth, 1e-12 * truth],
          [sampler.count({ last }), active.length, 0],
        ]) {
          const { low, high, exact } = estimate;
          const fine = low - slack <= value && value <= high + slack && high - low <= value / size + slack;
          const ordered = low <= estimate.value && estimate.value <= high && (!exact || low === high);
          expect(fine && ordered, `${JSON.stringify(estimate)} for ${value} at ${at}`).toBe(true);
        }
        const least = active.reduce((min, each) => (each > 0 && each < min ? each : min), Infinity);
        const doublings = Math.log2(active.length) + (truth > 0 ? Math.log2(truth) - Math.log2(least) : 0);
        if (!last) expect(sampler.retained).toBeLessThanOrEqual(64 * (24 + 4 * doublings));
      }
    });
  });

  test.each(Object.keys(STREAMS))('%s weights: draws are in proportion, with real coins', (name) => {
    const [length, seen] = [5000, 8100];
    const weights = weightsOf(name, seen);
    const last = timed ? 4321 : undefined;
    const from = seen - (last ?? length);
    const total = sumOf(weights.subarray(from));
    // Cells of at least 2% of the weight, in order of position.
    const shares = [0];
    const cellOf = weights.map((weight, at) => {
      if (at < from) return -1;
      if (shares.at(-1) >= 0.02 && sumOf(shares) < 0.98) shares.push(0);
      shares[shares.length - 1] += weight / total;
      return shares.length - 1;
    });
    const counts = shares.map(() => 0);
    for (let seed = 0; seed < 60; seed++) {
      const sampler = make(length, 64, { seed });
      sampler.addMany([...weights.keys()], weights, [...weights.keys()]);
      for (const item of sampler.sample({ last })) counts[cellOf[item]]++;
    }
    expect(shares.length).toBeGreaterThan(2);
    expect(chiSquareScore(counts, shares)).toBeLessThan(4);
  });

  test('an item that outweighs the window is every draw, and leaves no trace', () => {
    const sampler = make(4000, 16);
    for (let at = 0; at < 6000; at++) sampler.add(at, at === 2000 ? 1e15 : 1e-9, at);
    expect(new Set(sampler.sample())).toEqual(new Set([2000]));
    sampler.add(6000, 1e-9, 6000);
    expect(new Set(sampler.sample()).size).toBeGreaterThan(12);
    expect(sampler.total().value / 4000e-9).toBeCloseTo(1, 9);
  });

  test('a million items of ordinary weights are kept in a few blocks', () => {
    const sampler = make(Number.MAX_SAFE_INTEGER, 64);
    for (let at = 0; at < 1e6; at++) sampler.add(at, 40 + (at % 1461), at);
    expect(sampler.retained).toBeLessThan(64 * (24 + 2 * 10));
    expect(sampler.total()).toMatchObject({ value: 4e7 + 684 * 730 * 1461 + 338 * 675, exact: true });
  });

  test('answers do not depend on batches, on queries or on advancing', () => {
    const property = fc.property(
      fc.constantFrom(...Object.keys(STREAMS)),
      fc.integer({ min: 1, max: 4000 }),
      fc.integer({ min: 1, max: 900 }),
      (name, length, step) => {
        const weights = weightsOf(name, 5000);
        const [single, batched] = [make(length, 3), make(length, 3)];
        weights.forEach((weight, at) => {
          single.advance(at);
          if (at % 500 === 0) single.sample();
          single.add(at, weight, at);
        });
        const items = [...weights.keys()];
        for (let at = 0; at < items.length; at += step) {
          const some = items.slice(at, at + step);
          batched.addMany(some.values(), weights.subarray(at, at + step), some);
        }
        expect(batched.snapshot()).toEqual(single.snapshot());
      },
    );
    fc.assert(property, { seed: 1, numRuns: 15 });
  });

  test('a refused call changes nothing', () => {
    const sampler = make(50, 3);
    sampler.add('a', 1, 10);
    const before = sampler.snapshot();
    for (const weight of [-1, NaN, Infinity, Number.MAX_VALUE]) {
      expect(() => sampler.add('b', weight, 99)).toThrow(RangeError);
      expect(() => sampler.addMany(['b', 'c'], [1, weight], 99)).toThrow(/weights\[1\] must be/);
    }
    for (const weight of ['1', 1n, undefined, null, new Date(1)]) {
      expect(() => sampler.add('b', weight, 99)).toThrow(TypeError);
    }
    expect(() => sampler.add('b', 1, NaN)).toThrow(/time must be/);
    expect(() => sampler.addMany(['b', 'c'], [1], 99)).toThrow(/weights.length must be 2/);
    expect(() => sampler.addMany(['b', 'c'], [1, 1], [99, NaN])).toThrow(/times\[1\]/);
    expect(sampler.snapshot()).toEqual(before);
    expect(() => make(50, 3, { replacement: false })).toThrow(/replacement must be left out/);
  });

  test('an empty window gives nothing, and reset starts again', () => {
    const sampler = make(50, 3);
    sampler.add('a', 2, 1);
    sampler.reset();
    expect([sampler.sample(), sampler.seen, sampler.retained]).toEqual([[], 0, 0]);
    expect(sampler.total()).toEqual({ value: 0, low: 0, high: 0, exact: true });
  });
});

test("a count window's times are labels, in any order or none", () => {
  const sampler = createWeightedSampler({ window: { items: 4000 }, size: 50, seed: 1 });
  const timeOf = (at) => (at % 3 ? (at * 7919) % 100_003 : undefined);
  for (let at = 0; at < 9000; at++) sampler.add(at, 1, timeOf(at));
  for (const { item, time } of sampler.entries()) expect([item >= 5000, time]).toEqual([true, timeOf(item)]);
});

test.each(['Pareto', 'one giant', 'halving by blocks', 'mostly zeros'])(
  '%s weights: a tracker sees every item in order, and each of its samples is released once',
  (name) => {
    const weights = weightsOf(name, 12_000);
    const held = new Set();
    const hold = (sample) => (held.add(sample), sample);
    let [passed, expired, faults] = [0, 0, 0];
    const core = new WeightedDecomposition({ duration: 5000 }, 8, new Random(1), {
      pass(items, from, to, { weights: each }) {
        for (let at = from; at < to; at++) faults += each[at] !== weights[passed] || items[at] !== passed++;
      },
      take: (item, position, weight) => (
        (faults += position !== passed - 1 || !(weight > 0)),
        hold({ item })
      ),
      copy: (sample) => ((faults += !held.has(sample)), hold({ ...sample })),
      expire: ({ item }, position) => ((faults += item !== position || item < expired), (expired = item)),
      release: (sample) => (faults += !held.delete(sample)),
    });
    weights.forEach((weight, at) => core.add(at, weight, at));
    expect([faults, passed]).toEqual([0, core.tailStart]);
    core.expire(1e6);
    expect([faults, held.size, core.retained]).toEqual([0, 0, 0]);
  },
);
