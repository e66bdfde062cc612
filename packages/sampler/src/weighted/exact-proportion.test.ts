import { fraction } from 'mathjs';
import { describe, expect, test } from 'vitest';
import { answers, enumerate, ScriptedRandom } from '../../test/enumerate';
import { WeightedDecomposition } from './weighted-decomposition';

/** Item i comes at time i. Whether, over every outcome of the coins, each answer has its exact share. */
function isProportional({
  weights,
  window,
  span,
  size = 1,
  shortest = 1,
  limit = 2,
  Coins = ScriptedRandom,
}) {
  const seen = weights.length;
  const distribution = enumerate((random) => {
    const core = new WeightedDecomposition(window, size, random, undefined, shortest, limit);
    weights.forEach((weight, at) => core.add(at, weight, at));
    const drawn = [];
    core.select({ now: seen - 1, span }, random, (item, position, time, slot, weight) => {
      if (item !== position || time !== item || weight !== weights[item])
        throw new Error(`${item} is misfiled`);
      drawn[slot] = item;
    });
    return String(drawn);
  }, Coins);
  const total = weights.slice(seen - span).reduce((sum, weight) => sum + weight);
  if (total === 0) return String([...distribution.keys()]) === '';
  return answers(seen - span, seen, size, true).every((answer) => {
    const share = answer.reduce((product, item) => product.mul(fraction(weights[item], total)), fraction(1));
    return share.equals(distribution.get(String(answer)) ?? 0);
  });
}

describe('over every outcome of the coins, draws follow the weights at every phase and cut', () => {
  test.each([
    ['uneven weights', [1, 2, 1, 1, 2, 1, 1], {}],
    ['weights that double', [1, 1, 2, 4, 8], {}],
    ['a heavy item that later ones outweigh', [1, 4, 1, 1, 2, 3], {}],
    ['weights that halve, then rise', [4, 2, 1, 1, 5], {}],
    ['zeros', [0, 1, 0, 0, 2, 1, 0, 0, 0, 2], {}],
    ['blocks of one or two', [1, 2, 1, 2, 1, 2, 1], { limit: 4 }],
    ['heavy runs of two', [3, 1, 0, 1, 2, 2, 0, 1], { shortest: 2, limit: 4 }],
    ['two lanes, which are independent', [1, 1, 1, 2], { size: 2 }],
  ])('%s', (_name, stream, setting) => {
    for (let seen = 1; seen <= stream.length; seen++) {
      for (let span = 1; span <= seen; span++) {
        for (const window of [{ items: span }, { duration: span }, { duration: 100 }]) {
          const holds = isProportional({ ...setting, weights: stream.slice(0, seen), window, span });
          expect(holds, `${span} of ${seen} items in ${JSON.stringify(window)}`).toBe(true);
        }
      }
    }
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
