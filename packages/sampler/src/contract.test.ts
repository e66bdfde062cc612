import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { feed, make, retainedBound, VARIANTS } from '../test/variants';

/** Times with ties, bursts and idle gaps, from below zero. */
const streams = fc
  .array(fc.tuple(fc.constantFrom(0, 0.25, 1, 1, 2, 7, 80), fc.constantFrom(1, 1, 1, 2, 9, 70)), {
    maxLength: 60,
    size: 'max',
  })
  .map((bursts) => {
    let time = -30;
    return bursts.flatMap(([gap, count]) => new Array(count).fill((time += gap)));
  });
const settings = fc.record({
  length: fc.integer({ min: 1, max: 60 }),
  size: fc.integer({ min: 1, max: 9 }),
  seed: fc.integer(),
});
const runs = { seed: 1, numRuns: 60 };

describe.each(VARIANTS)('$name', (variant) => {
  const { timed, replacement } = variant;

  function faultOf(sampler, times, seen, span, query) {
    const from = timed ? times.findIndex((time) => times[seen - 1] - time < span) : Math.max(0, seen - span);
    const items = seen - from;
    const entries = sampler.entries(query);
    const { value, low, high, exact } = sampler.count(query);
    if (entries.length !== (replacement ? sampler.size : Math.min(sampler.size, items)))
      return 'wrong length';
    for (const [at, { item, index, time }] of entries.entries()) {
      if (index < from || index >= seen) return `item ${index} is outside the window`;
      if (item !== `item ${index}` || time !== times[index]) return `entry ${index} is mislabelled`;
      if (!replacement && at > 0 && index <= entries[at - 1].index) return 'repeated or out of order';
    }
    if (!(low <= items && items <= high && low <= value && value <= high)) return 'wrong count';
    if (high - low > items / sampler.size || exact !== (low === high)) return 'loose count';
    if (!query && sampler.retained > retainedBound(timed, sampler.size, items)) return 'too much retained';
  }

  test('after every add, the sample, the count and the memory are right', () => {
    const property = fc.property(streams, settings, (times, { length, size, seed }) => {
      const sampler = make(variant, length, size, seed);
      times.forEach((time, at) => {
        sampler.add(`item ${at}`, time);
        const last = 1 + (at % length);
        const fault =
          faultOf(sampler, times, at + 1, length, undefined) ??
          (timed ? faultOf(sampler, times, at + 1, last, { last }) : undefined);
        if (fault) throw new Error(`${fault} after item ${at}`);
      });
      expect(sampler.seen).toBe(times.length);
    });
    fc.assert(property, runs);
  });

  test('answers do not depend on batches, on queries or on advancing', () => {
    const property = fc.property(
      streams,
      settings,
      fc.integer({ min: 1, max: 50 }),
      (times, setting, step) => {
        const [single, batched] = [1, 2].map(() => make(variant, setting.length, setting.size, setting.seed));
        times.forEach((time, at) => {
          single.advance(time);
          single.sample();
          single.add(at, time);
        });
        const items = [...times.keys()];
        const forms = [(list) => list, (list) => Float64Array.from(list), (list) => list.values()];
        for (let at = 0; at < times.length; at += step) {
          const form = forms[at % 3];
          batched.addMany(form(items.slice(at, at + step)), form(times.slice(at, at + step)));
        }
        expect(batched.entries()).toEqual(single.entries());
        expect(single.sample()).toEqual(single.entries().map(({ item }) => item));
      },
    );
    fc.assert(property, runs);
  });

  test('an empty window gives nothing, and reset starts again', () => {
    const sampler = make(variant, 50, 3);
    const first = feed(sampler, 0, 200).entries();
    sampler.reset();
    expect([sampler.sample(), sampler.seen, sampler.retained, sampler.now]).toEqual([[], 0, 0, undefined]);
    expect(sampler.count()).toEqual({ value: 0, low: 0, high: 0, exact: true });
    expect(feed(sampler, 0, 200).entries()).toEqual(first);
  });

  test('seeds differ, and one is chosen when none is given', () => {
    const sampleWith = (seed) => `${feed(make(variant, 500, 8, 0, { seed }), 0, 900).sample()}`;
    expect(new Set([1, 2, undefined, undefined].map(sampleWith)).size).toBe(4);
  });

  test('undefined, null and 0 are items', () => {
    for (const item of [undefined, null, 0, '', NaN]) {
      const sampler = make(variant, 100, 3);
      for (let at = 0; at < 250; at++) sampler.add(item, at);
      expect(sampler.sample()).toStrictEqual([item, item, item]);
    }
  });

  test('a refused call changes nothing', () => {
    const sampler = feed(make(variant, 50, 3, 1, { late: 'throw' }), 0, 120);
    const before = sampler.snapshot();
    expect(() => sampler.add(1, NaN)).toThrow(RangeError);
    expect(() => sampler.add(1, '130')).toThrow(TypeError);
    expect(() => sampler.addMany([1, 2, 3], [130, 131, Infinity])).toThrow(/times\[2\].*Infinity/);
    expect(() => sampler.addMany([1, 2, 3], [130, 131])).toThrow(/times.length must be 3/);
    expect(() => sampler.addMany('abc', 130)).toThrow(TypeError);
    expect(() => sampler.advance(new Date(NaN))).toThrow(/Invalid Date/);
    if (timed) expect(() => sampler.addMany([1, 2], [140, 139])).toThrow(/at least now \(140\).*139/);
    expect(sampler.snapshot()).toEqual(before);
  });

  test('positions stay right past 2^31, 2^32 and near 2^53', () => {
    for (const start of [2 ** 31 - 100, 2 ** 32 - 100, 2 ** 53 - 1000]) {
      const sampler = make(variant, 150, 2);
      // Moves an empty sampler far along its stream, which would otherwise take hours.
      if (timed) sampler.core.seen = start;
      else Object.assign(feed(sampler, 0, 150).core, { seen: start, next: start, bucketEnd: start });
      if (!timed) sampler.core.planned.first += start - 150;
      feed(sampler, 0, 400);
      expect(sampler.seen).toBe(start + 400);
      expect(sampler.sample()).toHaveLength(2);
      for (const { item, index } of sampler.entries())
        expect([index - start, item >= 250]).toEqual([item, true]);
    }
  });
});

describe.each(VARIANTS.filter(({ timed }) => !timed))('$name', (variant) => {
  test('a window of 2^40 items is uniform, and addMany reads only what it stores', () => {
    let reads = 0;
    const length = 2.5 * 2 ** 40;
    const items = new Proxy({}, { get: (_, name) => (name === 'length' ? length : (reads++, Number(name))) });
    const sampler = make(variant, 2 ** 40, 1000);
    sampler.addMany(items);
    const entries = sampler.entries();
    expect(entries.every(({ item, index }) => item === index && index >= length - 2 ** 40)).toBe(true);
    const older = entries.filter(({ index }) => index < 2 ** 41).length;
    expect(Math.abs(older - 500)).toBeLessThan(4 * Math.sqrt(250));
    expect(reads).toBeLessThan(30_000);
  });

  test('times are optional, and any iterable is a batch', () => {
    const sampler = make(variant, 1, 1);
    sampler.addMany(new Set(['a', 'b']));
    expect(sampler.entries()).toEqual([{ item: 'b', index: 1, time: undefined }]);
  });
});
