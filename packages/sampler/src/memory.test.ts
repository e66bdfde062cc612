import { setImmediate } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { bytesOf } from '../test/bytes-of';
import { feed, make, retainedBound, VARIANTS } from '../test/variants';

/** The greatest ratio of `retained` to its bound, over bursts of `counts[time]` items. */
function worstShare(variant, duration, size, counts) {
  const sampler = make(variant, duration, size);
  let worst = 0;
  let items = 0;
  counts.forEach((count, time) => {
    items -= counts[time - duration] ?? 0;
    for (let at = 0; at < count; at++) {
      sampler.add(at, time);
      worst = Math.max(worst, sampler.retained / retainedBound(true, size, ++items));
    }
  });
  return worst;
}

describe.each(VARIANTS.filter(({ timed }) => timed))('$name', (variant) => {
  test.each([1, 2, 3, 4, 5, 64])("size %i keeps its bound on the paper's lower-bound stream", (size) => {
    const counts = Array.from({ length: 40 }, (_, time) => 2 ** Math.max(0, 16 - time));
    expect(worstShare(variant, 8, size, counts)).toBeLessThanOrEqual(1);
  });

  test('millions of items at one time keep the bound', () => {
    expect(worstShare(variant, 2, 32, [3e6, 1, 1, 1])).toBeLessThanOrEqual(1);
  });

  test.each([30, 1500, 2995, 3000])('items are let go as they leave, %i of 3000', async (gone) => {
    const sampler = make(variant, 3000, 8);
    const references = Array.from({ length: 3000 }, (_, time) => {
      const item = {};
      sampler.add(item, time);
      return new WeakRef(item);
    });
    sampler.advance(2999 + gone);
    await setImmediate();
    globalThis.gc();
    const alive = references.flatMap((reference, time) => (reference.deref() ? [time] : []));
    expect(alive.filter((time) => time < gone)).toEqual([]);
    expect(alive.length).toBeLessThanOrEqual(sampler.retained);
  });

  test('the room of raw items goes back as they expire, and those that stay are whole', () => {
    const sampler = feed(make(variant, 20_000, 4096), 0, 20_000);
    for (let left = 19_999; left > 0; left = Math.floor(left * 0.7)) {
      sampler.advance(39_999 - left);
      expect(bytesOf(sampler)).toBeLessThan(15_000 + 60 * left);
      const whole = ({ item, index, time }) => item >= 20_000 - left && item === index && item === time;
      expect(sampler.entries().every(whole)).toBe(true);
    }
  });

  test('a trickle after a burst lets the burst go, with no query', () => {
    const sampler = feed(make(variant, 20_000, 4096), 0, 20_000);
    for (let step = 1; step <= 100; step++) {
      sampler.add(step, 19_999 + 200 * step);
      expect(sampler.retained).toBe(20_000 - 199 * step);
    }
    expect(bytesOf(sampler)).toBeLessThan(15_000);
  });
});

test('a count window keeps at most 2·size items at every step', () => {
  for (const [length, size] of [
    [2, 1],
    [5, 2],
    [9, 8],
    [1000, 3],
    [1000, 100],
  ]) {
    const sampler = make(VARIANTS[0], length, size);
    let worst = 0;
    for (let at = 0; at < 100_000; at++) {
      sampler.add(at);
      worst = Math.max(worst, sampler.retained);
    }
    expect(worst).toBeLessThanOrEqual(2 * size);
  }
});
