import { createSampler } from '@scubed/sampler';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { times } from '../../test/density-data';
import { combine } from '../combine/combine';
import { StepBiasedSampler } from '../step-biased';
import { groupedSampleSize, sortedSampleSize, spotCheckGrouped, spotCheckSorted } from '.';

function filled(items, options = {}) {
  const sampler = createSampler({ window: { items: items.length }, size: 100, seed: 1, ...options });
  sampler.addMany(items, times(items.length, Number));
  return sampler;
}

const samplers = fc.record({
  unit: fc.constantFrom('items', 'duration'),
  kind: fc.constantFrom('subset', 'draws', 'biased'),
  size: fc.integer({ min: 1, max: 30 }),
  seed: fc.nat(),
});
const keyLists = fc.array(fc.nat(6), { minLength: 1, maxLength: 80, size: 'max' });

/** A sampler whose window is `keys`, after expired items that break both properties. */
function over(keys, { unit, kind, size, seed }) {
  const window = { [unit]: keys.length };
  const steps = [{ [unit]: 1 }, window].map((each) => ({ window: each, weight: 1 }));
  const sampler =
    kind === 'biased'
      ? new StepBiasedSampler({ steps, size, seed })
      : createSampler({ window, size, seed, replacement: kind === 'draws' });
  [9, keys[0], 9, ...keys].forEach((key, at) => sampler.add({ key }, at));
  return sampler;
}
const keyOf = (item) => item.key;

it('never rejects a window that has the property', () => {
  const property = fc.property(keyLists, samplers, (keys, options) => {
    const sorted = keys.toSorted();
    const grouped = sorted.map((key) => (key * 3) % 7);
    return (
      spotCheckSorted(over(sorted, options), keyOf).passed &&
      spotCheckGrouped(over(grouped, options), keyOf).passed
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('rejects whenever the sample shows a violation, with witnesses from the window', () => {
  const property = fc.property(keyLists, samplers, (keys, options) => {
    const sampler = over(keys, options);
    const entries = sampler.entries();
    const before = (a, b) => a.index < b.index;
    const inverted = (a, b) => before(a, b) && a.item.key > b.item.key;
    const split = (a, b, c) =>
      before(a, b) && before(b, c) && a.item.key === c.item.key && a.item.key !== b.item.key;
    for (const [check, proves, shown] of [
      [spotCheckSorted, inverted, entries.some((a) => entries.some((b) => inverted(a, b)))],
      [
        spotCheckGrouped,
        split,
        entries.some((a) => entries.some((b) => entries.some((c) => split(a, b, c)))),
      ],
    ]) {
      const { passed, witnesses, checked, exact } = check(sampler, keyOf);
      expect(passed).toBe(!shown);
      expect(checked).toBe(new Set(entries.map(({ index }) => index)).size);
      expect(exact).toBe(shown || checked === keys.length);
      expect(passed ? witnesses.length === 0 : proves(...witnesses)).toBe(true);
      for (const { item, index } of witnesses) expect(item.key).toBe(keys[index - 3]);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

describe.each(['items', 'duration'])('the promised size, in a window of %s', (unit) => {
  const items = 3000;
  it.each([
    ['swapped neighbours', spotCheckSorted, sortedSampleSize, 1 / 2, (at) => at ^ 1],
    [
      'a few swapped neighbours',
      spotCheckSorted,
      sortedSampleSize,
      1 / 20,
      (at) => (at % 20 < 2 ? at ^ 1 : at),
    ],
    [
      'pairs split by one item',
      spotCheckGrouped,
      groupedSampleSize,
      1 / 3,
      (at) => (at % 3 === 2 ? at - 2 : at),
    ],
    ['a few split pairs', spotCheckGrouped, groupedSampleSize, 1 / 30, (at) => (at % 30 === 2 ? at - 2 : at)],
  ])('catches %s, where a third of it does not', (_name, check, sizeFor, epsilon, keyAt) => {
    const keys = times(items, keyAt);
    const missed = (size) =>
      times(80, (seed) => check(filled(keys, { window: { [unit]: items }, size, seed }))).filter(
        ({ passed }) => passed,
      ).length / 80;
    const size = sizeFor({ items, epsilon, delta: 0.1 });
    expect(missed(size)).toBeLessThanOrEqual(0.1);
    expect(missed(Math.ceil(size / 3))).toBeGreaterThan(0.3);
  });
});

it('needs √n samples for order and n^(2/3) for groups, and never more than the window', () => {
  const sizes = (items) =>
    [sortedSampleSize, groupedSampleSize].map((size) => size({ items, epsilon: 0.1, delta: 0.05 }));
  const [small, large] = [sizes(1e6), sizes(64e6)];
  expect([large[0] / small[0], large[1] / small[1]]).toEqual([expect.closeTo(8, 1), expect.closeTo(16, 1)]);
  expect(sizes(10)).toEqual([10, 10]);
  expect(() => sortedSampleSize({ items: 10, epsilon: 0, delta: 0.1 })).toThrow(/epsilon/);
});

it('takes an order, dates, text and last, and passes an empty window', () => {
  expect(spotCheckSorted(filled([3, 2, 2]), undefined, { compare: (a, b) => b - a }).passed).toBe(true);
  expect(spotCheckSorted(filled([new Date(2), new Date(1)])).passed).toBe(false);
  expect(spotCheckSorted(filled(['10', '9'])).passed).toBe(true);
  expect(spotCheckGrouped(filled([1, '1', 1n, 1])).witnesses.map(({ index }) => index)).toEqual([0, 1, 3]);
  const sampler = filled([5, 1, 2], { window: { duration: 9 } });
  expect([{}, { last: 2 }].map((query) => spotCheckSorted(sampler, undefined, query).passed)).toEqual([
    false,
    true,
  ]);
  sampler.advance(99);
  expect(spotCheckGrouped(sampler)).toEqual({ passed: true, witnesses: [], checked: 0, exact: true });
});

it.each([
  [() => spotCheckSorted(filled([2, NaN, 1])), /key of item 1.*NaN/],
  [() => spotCheckSorted(filled([2, 'a', 1])), /key of item 1.*"a"/],
  [() => spotCheckSorted(filled([{}, {}])), /key of item 0/],
  [() => spotCheckSorted(filled([2, 1]), undefined, { compare: (a, b) => a < b }), /result of compare/],
  [() => spotCheckGrouped(filled([{}])), /primitive/],
  [() => spotCheckGrouped(combine([filled([1], { window: { duration: 5 } })])), /each shard/],
])('refuses %s', (call, message) => {
  expect(call).toThrow(message);
});
