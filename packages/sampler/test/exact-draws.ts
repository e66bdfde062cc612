/** Walks every outcome of a sampler's coins, and checks the exact probability of each answer. */
import { fraction } from 'mathjs';
import { expect } from 'vitest';
import { TwoBuckets } from '../src/count/two-buckets';
import { ZetaDecomposition } from '../src/time/zeta-decomposition';
import { WeightedDecomposition } from '../src/weighted/weighted-decomposition';
import { answers, enumerate, isUniform, ScriptedRandom } from './enumerate';

export function selected(core, view, random) {
  const positions = [];
  core.select(view, random, (item, position, _time, slot) => {
    if (item !== position) throw new Error(`item ${item} is filed at position ${position}`);
    positions[slot] = item;
  });
  return positions;
}

export function countIsUniform({ length, size, replacement, seen, Coins = ScriptedRandom, built = length }) {
  const distribution = enumerate((random) => {
    const core = new TwoBuckets(built, size, replacement, random);
    for (let at = 0; at < seen; at++) core.add(at, undefined);
    return String(selected(core, undefined, random));
  }, Coins);
  return isUniform(distribution, answers(Math.max(0, seen - length), seen, size, replacement));
}

/** Item i comes at time i. The query asks for the last `span` of a window of `duration`. */
export function timeIsUniform({
  size,
  block,
  replacement,
  seen,
  span,
  duration = span,
  Coins = ScriptedRandom,
}) {
  const distribution = enumerate((random) => {
    const core = new ZetaDecomposition(duration, size, replacement, random, undefined, block);
    for (let at = 0; at < seen; at++) core.add(at, at);
    return String(selected(core, { now: seen - 1, span }, random));
  }, Coins);
  return isUniform(distribution, answers(Math.max(0, seen - span), seen, size, replacement));
}

/** Item i comes at time i. Whether, over every outcome of the coins, each answer has its exact share. */
export function isProportional({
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

/** After each of the first `last` items. */
export function expectCountUniform(length, size, replacement, last) {
  for (let seen = 0; seen <= last; seen++) {
    expect(countIsUniform({ length, size, replacement, seen }), `after ${seen} items`).toBe(true);
  }
}

/** After each of the first `last` items, for every length of window. */
export function expectTimeUniform(size, block, replacement, last) {
  for (let seen = 1; seen <= last; seen++) {
    for (let span = 1; span <= seen; span++) {
      const setting = { size, block, replacement, seen, span };
      expect(timeIsUniform(setting), `${span} of ${seen} items`).toBe(true);
      expect(timeIsUniform({ ...setting, duration: 100 }), `last ${span} of ${seen} items`).toBe(true);
    }
  }
}

/** After each weight of the stream, for every length and kind of window. */
export function expectProportional(stream, setting = {}) {
  for (let seen = 1; seen <= stream.length; seen++) {
    for (let span = 1; span <= seen; span++) {
      for (const window of [{ items: span }, { duration: span }, { duration: 100 }]) {
        const holds = isProportional({ ...setting, weights: stream.slice(0, seen), window, span });
        expect(holds, `${span} of ${seen} items in ${JSON.stringify(window)}`).toBe(true);
      }
    }
  }
}
