import { describe, expect, test } from 'vitest';
import { answers, enumerate, isUniform, ScriptedRandom } from '../test/enumerate';
import {
  countIsUniform,
  expectCountUniform,
  expectTimeUniform,
  selected,
  timeIsUniform,
} from '../test/exact-draws';
import { TwoBuckets } from './count/two-buckets';
import { sortedSubset } from './random/sorted-subset';

describe.each([false, true])('over every outcome of the coins, with replacement: %s', (replacement) => {
  test.each([
    [1, 1, 4],
    [2, 3, 7],
    [3, 1, 10],
    [3, 2, 10],
    [4, 1, 9],
    [4, 2, 9],
    // With replacement, these two are in test/release.
    ...(replacement
      ? []
      : [
          [4, 3, 8],
          [5, 2, 10],
        ]),
  ])('a count window of %i and size %i is uniform at every phase', (length, size, last) => {
    expectCountUniform(length, size, replacement, last);
  });

  test.each([
    [1, 1, 10],
    [1, 2, 9],
    [2, 2, 7],
    [3, 3, 6],
  ])('a time window of size %i and block %i is uniform at every phase and cut', (size, block, last) => {
    expectTimeUniform(size, block, replacement, last);
  });

  test('count windows that do not overlap are independent', () => {
    for (const [length, size, first, second] of [
      [3, 1, 4, 7],
      [3, 1, 5, 9],
      [3, 2, 4, 7],
    ]) {
      const distribution = enumerate((random) => {
        const core = new TwoBuckets(length, size, replacement, random);
        const samples = [];
        for (let at = 0; at < second; at++) {
          core.add(at, undefined);
          if (at + 1 === first || at + 1 === second) samples.push(selected(core, undefined, random));
        }
        return String(samples);
      });
      const later = answers(second - length, second, size, replacement);
      const pairs = answers(first - length, first, size, replacement).flatMap((a) =>
        later.map((b) => [a, b]),
      );
      expect(isUniform(distribution, pairs)).toBe(true);
    }
  });
});

test('a sorted subset is uniform', () => {
  for (let range = 0; range <= 7; range++) {
    for (let size = 0; size <= range; size++) {
      const distribution = enumerate((random) => String(sortedSubset(size, range, random)));
      expect(isUniform(distribution, answers(0, range, size, false))).toBe(true);
    }
  }
});

describe('a sampler that is off by one fails', () => {
  class WrongChance extends ScriptedRandom {
    chance(numerator, denominator) {
      return super.chance(numerator, denominator + 1);
    }
  }
  const count = { length: 4, size: 2, replacement: false, seen: 7 };

  test('in the length of its window', () => {
    expect(countIsUniform({ ...count, built: 5 })).toBe(false);
    expect(countIsUniform({ ...count, built: 3 })).toBe(false);
  });

  test("in its reservoir's coin", () => {
    expect(countIsUniform({ ...count, Coins: WrongChance })).toBe(false);
  });

  test("in its straddler's coin", () => {
    const time = { size: 2, block: 2, replacement: false, seen: 6, span: 5, duration: 100 };
    expect(timeIsUniform(time)).toBe(true);
    expect(timeIsUniform({ ...time, Coins: WrongChance })).toBe(false);
  });
});
