import { describe, expect, test } from 'vitest';
import { ScriptedRandom } from '../../test/enumerate';
import { expectProportional, isProportional } from '../../test/exact-draws';

describe('over every outcome of the coins, draws follow the weights at every phase and cut', () => {
  test.each([
    ['uneven weights', [1, 2, 1, 1, 2, 1, 1], {}],
    ['weights that double', [1, 1, 2, 4, 8], {}],
    ['a heavy item that later ones outweigh', [1, 4, 1, 1, 2], {}],
    ['weights that halve, then rise', [4, 2, 1, 1, 5], {}],
    ['zeros', [0, 1, 0, 0, 2, 1, 0, 0, 0, 2], {}],
    ['blocks of one or two', [1, 2, 1, 2, 1, 2, 1], { limit: 4 }],
    ['heavy runs of two', [3, 1, 0, 1, 2, 2, 0, 1], { shortest: 2, limit: 4 }],
    ['two lanes, which are independent', [1, 1, 1, 2], { size: 2 }],
  ])('%s', (_name, stream, setting) => {
    expectProportional(stream, setting);
  });
});

test("a sampler whose merging or straddler's coin is off by one fails", () => {
  class WrongShare extends ScriptedRandom {
    share(part, whole) {
      return super.share(part, whole + 1);
    }
  }
  const setting = { weights: [1, 2, 1, 1, 2, 1], window: { duration: 100 } };
  for (const span of [5, 6]) expect(isProportional({ ...setting, span, Coins: WrongShare })).toBe(false);
});
