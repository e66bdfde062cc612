import { expect, test } from 'vitest';
import { chiSquareScore, histogram } from '../../test/chi-square';
import { Random } from './random';

/** Gives these words, and then the last of them for ever. */
function rigged(...words) {
  const random = new Random();
  random.word = () => (words.length > 1 ? words.shift() : words[0]);
  return random;
}

test('the generator gives the reference outputs of xoshiro128**', () => {
  const random = new Random();
  random.state.set([1, 2, 3, 4]);
  expect([1, 2, 3, 4, 5].map(() => random.word())).toEqual([11520, 0, 5927040, 70819200, 2031721883]);
});

test('neighbouring seeds, also negative and past 2^32, start unrelated', () => {
  for (const step of [1, -1, 2 ** 32]) {
    const pair = (seed) => 8 * new Random(seed * step).below(8) + new Random((seed + 1) * step).below(8);
    expect(chiSquareScore(histogram(64, 8000, (seed) => pair(2 * seed)))).toBeLessThan(4);
  }
});

test('below is the exact high word of the product, and rejects what would bias it', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 5000; trial++) {
    const [word, limit] = [random.word(), 1 + (random.word() >>> (trial % 32))];
    const product = BigInt(word) * BigInt(limit);
    const biased = product % 2n ** 32n < 2n ** 32n % BigInt(limit);
    expect(rigged(word, 2 ** 32 - 1).below(limit)).toBe(biased ? limit - 1 : Number(product >> 32n));
  }
});

test.each([3 * 2 ** 30, 3 * 2 ** 32, 3 * 2 ** 51])('below(%i) has no modulo bias', (limit) => {
  const random = new Random(2);
  const cell = (value) => 3 * Math.floor((3 * value) / limit) + (value % 3);
  expect(chiSquareScore(histogram(9, 20_000, () => cell(random.below(limit))))).toBeLessThan(4);
});

test.each([
  [1, 1],
  [1, 7],
  [3, 3],
  [5, 40],
])('skips of a reservoir of %i after %i items follow its coins', (size, seen) => {
  const random = new Random(3);
  const probabilities = (shift) => {
    let left = 1;
    const each = Array.from({ length: 12 }, (_, skip) => {
      const taken = (left * size) / (seen + skip + 1 + shift);
      left -= taken;
      return taken;
    });
    return [...each, left];
  };
  const counts = histogram(13, 200_000, () => random.nextTaken(size, seen, seen + 12) - seen);
  expect(chiSquareScore(counts, probabilities(0))).toBeLessThan(4);
  expect(chiSquareScore(counts, probabilities(1))).toBeGreaterThan(4);
});

test('skips stay whole and in range on extreme random values', () => {
  for (const word of [0, 1, 2 ** 32 - 1]) {
    for (const [size, seen] of [
      [1, 1],
      [1, 2 ** 52],
      [2 ** 22, 2 ** 22],
    ]) {
      const next = rigged(word).nextTaken(size, seen, Number.MAX_SAFE_INTEGER);
      expect(Number.isSafeInteger(next) && next >= seen).toBe(true);
    }
  }
});

test('share is exact however small the part, and point stays below its length', () => {
  const part = 5 * 2 ** -64;
  expect([rigged(0, 4), rigged(0, 5, 1), rigged(1)].map((random) => random.share(part, 1))).toEqual([
    true,
    false,
    false,
  ]);
  expect([rigged(2 ** 32 - 1).share(3, 3), rigged(0, 1).share(0, 3)]).toEqual([true, false]);
  expect(rigged(2 ** 32 - 1, 2 ** 32 - 1, 0).point(Number.MIN_VALUE)).toBe(0);
});
