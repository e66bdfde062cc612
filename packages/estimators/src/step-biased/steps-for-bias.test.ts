import { sum } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { times } from '../../test/density-data';
import { stepsForBias } from './steps-for-bias';

describe.each(['items', 'duration'])('in %s', (unit) => {
  it.each([
    ['a half-life', (age) => 2 ** (-age / 100)],
    ['a power law', (age) => 1 / (1 + age)],
    ['a line that reaches zero', (age) => Math.max(0, 1 - age / 700)],
    ['a cliff', (age) => (age < 10 ? 50 : 1)],
    ['a constant', () => 1e300],
  ])('keeps every probability within the ratio of %s', (_name, bias) => {
    // Ages in time are continuous, so they are taken at the middles of short spans.
    const span = unit === 'items' ? 1 : 0.5;
    const ages = times(1000 / span, (at) => (unit === 'items' ? at : (at + 0.5) * span));
    const total = sum(ages.map(bias)) * span;
    for (const ratio of [1.05, 2]) {
      const steps = stepsForBias({ window: { [unit]: 1000 }, bias, ratio });
      const chance = (age) =>
        sum(steps.map(({ window, weight }) => (age < window[unit] ? weight / window[unit] : 0)));
      const wrong = ages.filter((age) => {
        const [got, wanted] = [chance(age), bias(age) / total];
        return !(got <= wanted * ratio && wanted <= got * ratio);
      });
      expect(wrong).toEqual([]);
    }
  });
});

it('takes a half-life, over ten of them unless told, with one step for each fall by the ratio', () => {
  const steps = stepsForBias({ halfLife: { duration: '1m' }, ratio: 2.001 });
  expect(steps).toHaveLength(10);
  expect(steps[0].window.duration / 60_000).toBeCloseTo(1, 2);
  expect(steps[9].window).toEqual({ duration: 600_000 });
  expect(stepsForBias({ halfLife: { items: 50 }, window: { items: 80 } }).at(-1).window).toEqual({
    items: 80,
  });
});

it('stops where the rest of the bias is negligible', () => {
  const steps = stepsForBias({ halfLife: { items: 10 }, window: { items: 1e12 } });
  expect(steps.at(-1).window.items).toBeLessThan(1000);
});

it.each([
  [{ bias: (age) => 1 + age }, /must not rise/],
  [{ bias: () => 0 }, /bias\(0\)/],
  [{ bias: (age) => 5 - age }, /from 0 up/],
  [{ bias: () => NaN }, /NaN/],
  [{}, /bias must be a function/],
  [{ bias: () => 1, ratio: 1 }, /ratio/],
  [{ bias: () => 1, halfLife: { items: 5 } }, /left out/],
  [{ halfLife: { duration: 5 } }, /as halfLife is/],
  [{ halfLife: { items: 1e5 }, ratio: 1.0001 }, /1024 steps/],
])('refuses %o', (options, message) => {
  expect(() => stepsForBias({ window: { items: 1e6 }, ...options })).toThrow(message);
});
