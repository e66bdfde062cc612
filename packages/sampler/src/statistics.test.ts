import { describe, expect, test } from 'vitest';
import { chiSquareScore, histogram } from '../test/chi-square';
import { answers } from '../test/enumerate';
import { feed, make, VARIANTS } from '../test/variants';

// Real coins and real block lengths, in windows long enough for buckets to merge.
describe.each(VARIANTS)('$name', (variant) => {
  test.each([47, 90, 131])('pairs are uniform after %i items, so lanes are independent', (seen) => {
    const length = 45;
    const cells = new Map(
      answers(seen - length, seen, 2, variant.replacement).map((pair, at) => [`${pair}`, at]),
    );
    const draw = (seed) => cells.get(`${feed(make(variant, length, 2, seed), 0, seen).sample()}`);
    expect(chiSquareScore(histogram(cells.size, 12_000, draw))).toBeLessThan(4);
  });

  test('positions are uniform in a long window, and in a shorter one asked for later', () => {
    const [length, seen, size] = [1000, 2337, 16];
    const counts = new Array(length).fill(0);
    const recent = new Array(700).fill(0);
    for (let seed = 0; seed < 1500; seed++) {
      const sampler = feed(make(variant, length, size, seed), 0, seen);
      for (const item of sampler.sample()) counts[seen - 1 - item]++;
      if (variant.timed) for (const item of sampler.sample({ last: 700 })) recent[seen - 1 - item]++;
    }
    const tenths = (all) =>
      all.reduce(
        (sums, count, at) => ((sums[((at * 10) / all.length) | 0] += count), sums),
        new Array(10).fill(0),
      );
    for (const all of variant.timed ? [counts, recent] : [counts]) {
      expect(chiSquareScore(all)).toBeLessThan(4);
      expect(chiSquareScore(tenths(all))).toBeLessThan(4);
    }
  });

  test('samples of windows that do not overlap are independent', () => {
    const length = 24;
    const draw = (seed) => {
      const sampler = feed(make(variant, length, 1, seed), 0, 31);
      const [first] = sampler.sample();
      const [second] = feed(sampler, 31, 31 + length).sample();
      return (first - 31 + length) * length + second - 31;
    };
    expect(chiSquareScore(histogram(length * length, 12_000, draw))).toBeLessThan(4);
  });
});

test('a time window is uniform over items, not over time, when a burst straddles its start', () => {
  const times = Array.from({ length: 260 }, (_, at) => (at < 100 ? 0 : at < 230 ? 1 : at - 228));
  for (const variant of VARIANTS.filter(({ timed }) => timed)) {
    const draw = (seed) => {
      const sampler = make(variant, 31, 1, seed);
      sampler.addMany([...times.keys()], times);
      return sampler.sample()[0] - 100;
    };
    expect(chiSquareScore(histogram(160, 5000, draw))).toBeLessThan(4);
  }
});
