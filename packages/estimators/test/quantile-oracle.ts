import { expect } from 'vitest';

export const uniform = (random) => ((random.word() >>> 0) + 0.5) / 2 ** 32;

export const lognormal = (random) =>
  Math.exp(Math.sqrt(-2 * Math.log(uniform(random))) * Math.cos(2 * Math.PI * uniform(random)));

const ranked = (sorted, level) => sorted[Math.max(0, Math.ceil(level * sorted.length - 1e-9) - 1)] + 0;

export const trueQuantile = (values, level) => ranked(Float64Array.from(values).sort(), level);

/** Checks by brute force that the truth lies within the bounds that `ask(method, ...arguments)` gives. */
export function expectBounds(values, ask) {
  const within = ({ value, low, high, exact }, truth, slack = 0) => {
    const holds = low - slack <= truth && truth <= high + slack && low <= value && value <= high;
    expect(
      holds && Number.isFinite(value) && exact === (low === high),
      `${truth} in ${low}, ${value}, ${high}`,
    ).toBe(true);
  };
  const sorted = Float64Array.from(values).sort();
  for (const level of [0, 0.3, 0.99, 1]) {
    const truth = ranked(sorted, level);
    within(ask('quantile', level), truth);
    within(ask('share', truth), sorted.filter((value) => value <= truth).length / sorted.length);
  }
  const mean = sorted.reduce((sum, value) => sum + value / sorted.length, 0);
  within(ask('mean'), mean, 1e-12 * Math.max(-sorted[0], sorted.at(-1)) + 1e-300);
}
