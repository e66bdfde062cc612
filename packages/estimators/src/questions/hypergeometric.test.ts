import { sum } from 'simple-statistics';
import { expect, it } from 'vitest';
import { times } from '../../test/density-data';
import { rankBounds, rankOf, shareBounds } from './hypergeometric';

it("gives the closed forms of Clopper and Pearson's bounds for draws with replacement", () => {
  for (const draws of [1, 10, 4096]) {
    const edge = 0.025 ** (1 / draws);
    expect(shareBounds(0, draws, Infinity, 0.95)).toEqual([0, expect.closeTo(1 - edge, 5)]);
    expect(shareBounds(draws, draws, Infinity, 0.95)).toEqual([expect.closeTo(edge, 5), 1]);
    expect(shareBounds(1, draws, Infinity, 0.95)[0]).toBeCloseTo(1 - 0.975 ** (1 / draws), 6);
  }
});

it('bounds a share by exactly the counts that neither tail rules out', () => {
  const [population, draws] = [14, 6];
  const bits = (mask) => mask.toString(2).replaceAll('0', '').length;
  const samples = times(2 ** population, Number).filter((mask) => bits(mask) === draws);
  const hitsBy = times(population + 1, (marked) => samples.map((mask) => bits(mask % 2 ** marked)));
  const likely = (hits, holds) => hits.filter(holds).length > 0.05 * samples.length;
  for (let found = 0; found <= draws; found++) {
    const kept = hitsBy.map(
      (hits) => likely(hits, (each) => each >= found) && likely(hits, (each) => each <= found),
    );
    const expected = [kept.indexOf(true) / population, kept.lastIndexOf(true) / population];
    expect(shareBounds(found, draws, population, 0.9)).toEqual(expected);
  }
});

it('encloses a quantile between the closest ranks that the binomial tails allow', () => {
  for (const level of [0.02, 0.5, 0.9]) {
    const chances = times(41, (hits) => binomial(40, hits, level));
    const [low, high] = rankBounds(level, 40, Infinity, 0.95);
    expect(sum(chances.slice(0, low))).toBeLessThanOrEqual(0.025);
    expect(sum(chances.slice(0, low + 1))).toBeGreaterThan(0.025);
    expect(sum(chances.slice(high))).toBeLessThanOrEqual(0.025);
    expect(sum(chances.slice(high - 1))).toBeGreaterThan(0.025);
  }
});

it('ranks whole percentiles without rounding error', () => {
  for (let percent = 1; percent <= 100; percent++) expect(rankOf(percent / 100, 100)).toBe(percent);
});

function binomial(draws, hits, chance) {
  const ways = times(hits, (at) => (draws - at) / (at + 1)).reduce((product, each) => product * each, 1);
  return ways * chance ** hits * (1 - chance) ** (draws - hits);
}
