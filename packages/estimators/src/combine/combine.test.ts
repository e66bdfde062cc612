import { createSampler, createWeightedSampler } from '@scubed/sampler';
import { describe, expect, test } from 'vitest';
import {
  combine,
  estimateCount,
  estimateShare,
  feed,
  ExactFrequencies,
  FrequencyEstimator,
  TriangleEstimator,
} from '..';
import { chiSquareScore, histogram } from '../../../sampler/test/chi-square';
import { bruteForce, generate, score, skewed, ticks } from '../../test/frequency-oracle';

const window = { duration: 9000 };

function sharded(stream, make, count = 3) {
  const shards = Array.from({ length: count }, make);
  stream.forEach((key, time) => shards[key % count].add(key, time));
  return shards;
}

describe('frequencies', () => {
  const stream = generate(12_000, skewed);

  test('exact shards give the whole, as of a common time, and stay as they were', () => {
    const shards = sharded(stream, () => new ExactFrequencies({ window }));
    shards.push(new FrequencyEstimator({ window }));
    shards[3].add('idle for long', 5);
    const whole = new ExactFrequencies({ window });
    whole.addMany(stream, ticks(stream.length));
    const before = shards.map((shard) => shard.snapshot());
    for (const time of [undefined, 15_000, 30_000]) {
      if (time) whole.advance(time);
      const combined = combine(shards, { time });
      for (const query of [{}, { last: 4000 }]) {
        expect(combined.top(20, query)).toEqual(whole.top(20, query));
        for (const [name, ...order] of [
          ['count'],
          ['moment', 3],
          ['norm', 300],
          ['entropy'],
          ['entropyNorm'],
        ]) {
          const value = expect.closeTo(whole[name](...order, query).value, 8);
          expect(combined[name](...order, query)).toEqual({ value, low: value, high: value, exact: true });
        }
      }
    }
    expect(shards.map((shard) => shard.snapshot())).toEqual(before);
  });

  test.each([
    ['skewed keys', stream],
    // Each shard sees one sequence under other names, so with equal coins their errors would be equal.
    ['shards in lockstep', Int32Array.from(stream, (_, at) => 6 * stream[(at / 6) | 0] + (at % 6))],
  ])('intervals cover the truth for %s with one seed', (_name, keys) => {
    const truth = bruteForce(keys.slice(-window.duration));
    const all = Array.from({ length: 150 }, (_, seed) =>
      combine(sharded(keys, () => new FrequencyEstimator({ window, size: 32, seed }), 6)),
    );
    for (const ask of [(of) => of.moment(2), (of) => of.entropy(), (of) => of.norm(3), (of) => of.count()]) {
      expect(score(all.map(ask), ask(truth)).coverage).toBeGreaterThanOrEqual(0.9);
    }
  });
});

describe('samples', () => {
  test.each([false, true])(
    'pairs are near uniform over shards with one seed; replacement: %s',
    (replacement) => {
      const draw = (seed) => {
        const shards = [0, 1].map(() =>
          createSampler({ window: { duration: 99 }, size: 2, seed, replacement }),
        );
        for (let time = 0; time < 24; time++) shards.forEach((shard, at) => shard.add(2 * time + at, time));
        const [a, b] = combine(shards).sample();
        return replacement ? 48 * a + b : (b * (b - 1)) / 2 + a;
      };
      expect(chiSquareScore(histogram(replacement ? 48 * 48 : 24 * 47, 15_000, draw))).toBeLessThan(4);
    },
  );

  test('shards are drawn by their counts, and nothing expired is drawn', () => {
    const shards = [0, 1, 2].map((seed) => createSampler({ window, size: 400 + seed, seed }));
    shards[2].add(-1, 0);
    for (let at = 0; at < 120_000; at++) shards[at % 4 ? 0 : 1].add(at, at / 10);
    const entries = combine(shards).entries();
    expect(new Set(entries.map(({ item }) => item)).size).toBe(400);
    expect(entries.every(({ item, time }) => item >= 30_000 && time === item / 10)).toBe(true);
    expect(Math.abs(entries.filter(({ shard }) => shard === 1).length - 100)).toBeLessThan(4 * Math.sqrt(75));
  });
});

describe('weighted samples', () => {
  const weightOf = (time) => (time % 3 === 0 ? 1 + (time % 2) : 3 * (time % 3));

  async function fill(seed, size) {
    const shards = [0, 1, 2].map(() => createWeightedSampler({ window, size, seed }));
    const add = (time) => shards[time % 3].add(time, weightOf(time), time);
    await feed(shards[0], [Array(12_000).keys()], { add, batches: true });
    return shards;
  }

  test('shards with one seed are drawn by their weights, as of a common time', async () => {
    const counts = new Array(6).fill(0);
    for (let seed = 0; seed < 25; seed++) {
      for (const { item, weight, shard } of combine(await fill(seed, 64), { time: 14_999 }).entries()) {
        expect([item >= 6000, weight, shard]).toEqual([true, weightOf(item), item % 3]);
        counts[item % 6]++;
      }
    }
    const shares = counts.map((_, cell) => weightOf(cell) / 21);
    expect(chiSquareScore(counts, shares)).toBeLessThan(4);
  });

  test('the total has certain bounds, and questions go by weight', async () => {
    const whole = combine(await fill(1, 128));
    const { low, high } = whole.total();
    expect([low <= 31_500, high >= 31_500, high - low <= 31_500 / 128]).toEqual([true, true, true]);
    const heavy = (time) => time % 3 === 2;
    expect(estimateShare(whole, heavy).low).toBeGreaterThan(0.4);
    expect(() => estimateCount(whole, heavy)).toThrow(/no counts/);
    expect(combine(await fill(1, 4), { time: 1e6 }).sample()).toEqual([]);
  });
});

test('what cannot be combined is refused with the reason', () => {
  const make = (more = {}) => new FrequencyEstimator({ window, ...more });
  const [a, b] = [make(), make()];
  a.add('key', 10);
  b.add('key', 10);
  expect(() => combine([])).toThrow(/at least one/);
  expect(() => combine([a, a])).toThrow(/twice/);
  expect(() => combine([a, b])).toThrow(/split the keys.*"key" is in shards 0 and 1/);
  expect(() => combine([a], { time: 9 })).toThrow(/time must be at least 10/);
  expect(() => combine([a, make({ window: { items: 5 } })])).toThrow(/time window, since the last n items/);
  expect(() => combine([a, make({ window: { duration: 5 } })])).toThrow(
    /shards\[1\].window must be .*9000.*5/,
  );
  expect(() => combine([a.snapshot()])).toThrow(/restore/);
  expect(() => combine([new TriangleEstimator({ window })])).toThrow(/nothing else adds up.*triangles/);
  const samplers = [true, false].map((replacement) => createSampler({ window, size: 1, replacement }));
  expect(() => combine(samplers)).toThrow(/replacement must be true/);
});
