import { gzipSync } from 'node:zlib';
import { createSampler, createWeightedSampler } from '@scubed/sampler';
import { decodeSnapshot, encodeSnapshot } from '@scubed/sampler/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FrequencyEstimator, restore } from '.';
import { feedFixed, KINDS, report } from '../test/kinds';

describe.each(KINDS)('$name', (kind) => {
  test('continues exactly after a cut anywhere', () => {
    const property = fc.property(
      fc.nat(400),
      fc.nat(300),
      fc.integer({ min: 1, max: 6 }),
      (cut, more, size) => {
        const unbroken = feedFixed(kind, kind.make({ window: kind.window, size, seed: cut }), 0, cut);
        const restored = restore(unbroken.snapshot());
        expect(report(kind, restored)).toEqual(report(kind, unbroken));
        for (const target of [restored, unbroken]) feedFixed(kind, target, cut, cut + more);
        expect(report(kind, restored)).toEqual(report(kind, unbroken));
        expect(restored.constructor).toBe(unbroken.constructor);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  test('refuses a state that lacks any one field', () => {
    const bytes = feedFixed(kind, kind.make({ window: kind.window, size: 3, seed: 1 }), 0, 333).snapshot();
    const root = decodeSnapshot(bytes);
    for (const name of Object.keys(root.state)) {
      const state = { ...root.state, [name]: undefined };
      if (root.state[name] === undefined) continue;
      expect(() => restore(encodeSnapshot({ ...root, state })), name).toThrow(/damaged/);
    }
  });
});

test.each([{ items: 5000 }, { duration: 5000 }])(
  'a weighted sampler over %o continues exactly through buckets, heavy runs and zeros',
  (window) => {
    const weightOf = (at) => (at % 9000 > 6500 ? 0 : at % 4100 === 9 ? 2500.5 : at % 3);
    const unbroken = createWeightedSampler({ window, size: 5, seed: 1 });
    let restored = restore(unbroken.snapshot());
    for (let at = 0; at < 20_000; at++) {
      for (const target of [unbroken, restored]) target.add(`${at}`, weightOf(at), at);
      if (at % 777 > 0) continue;
      restored = restore(restored.snapshot());
      expect([restored.entries(), restored.total()]).toEqual([unbroken.entries(), unbroken.total()]);
    }
  },
);

test('a snapshot takes a few bytes a sample', () => {
  for (const [window, bytes] of [
    [{ items: 1e5 }, 10],
    [{ duration: 1e5 }, 15],
  ]) {
    const sampler = createSampler({ window, size: 256, seed: 1 });
    for (let at = 0; at < 150_000; at++) sampler.add(at % 5000, window.duration && 1.7e12 + at);
    expect(sampler.snapshot().length / sampler.retained).toBeLessThan(bytes);
  }
});

describe('bytes that are not a whole snapshot', () => {
  const estimator = new FrequencyEstimator({ window: { items: 9 }, size: 2, seed: 1 });
  estimator.addMany(['a', 'b', 3n, 4]);
  const bytes = estimator.snapshot();

  test('cut off at any length', () => {
    for (let length = 0; length < bytes.length; length++) {
      expect(() => restore(bytes.subarray(0, length))).toThrow(/cut off/);
    }
  });

  test('altered in any byte, or with more behind', () => {
    bytes.forEach((byte, at) => expect(() => restore(bytes.with(at, byte ^ 16))).toThrow(RangeError));
    expect(() => restore(Buffer.concat([bytes, bytes]))).toThrow(/damaged/);
  });

  test('foreign, newer, or no bytes at all', () => {
    expect(() => restore(Buffer.from('time,key\n1,a\n2,b\n3,c'))).toThrow(/not a scubed snapshot/);
    expect(() => restore(bytes.with(4, 99))).toThrow(/version 99.*upgrade/);
    expect(() => restore(encodeSnapshot({ kind: 'later' }))).toThrow(/"later".*upgrade/);
    expect(() => restore('S3SN')).toThrow(TypeError);
  });

  test('with a right checksum over absurd lengths', () => {
    for (let at = 12; at < bytes.length - 8; at++) {
      const forged = Buffer.from(bytes);
      forged.writeUInt32LE(0x7fffffff, at);
      gzipSync(forged.subarray(0, -4)).copy(
        forged,
        forged.length - 4,
        gzipSync(forged.subarray(0, -4)).length - 8,
      );
      try {
        expect(restore(forged).retained).toBeLessThan(10);
      } catch (error) {
        expect(error.message).toMatch(/snapshot|must be/);
        expect(error.message).not.toMatch(/checksum/);
      }
    }
  });
});

describe('items', () => {
  const holding = (item) => {
    const sampler = createSampler({ window: { items: 1 }, size: 1 });
    sampler.add(item);
    return sampler;
  };

  test('plain data survives with its types', () => {
    const special = [
      -0,
      NaN,
      -(2n ** 70n),
      '\ud800',
      'ÿ'.repeat(9000),
      new Date(5),
      Uint8Array.of(1),
      Float64Array.of(0.5),
    ];
    const items = fc.oneof(
      fc.constantFrom(...special, JSON.parse('{"__proto__":1}')),
      fc.anything({ withBigInt: true, withDate: true, withUnicodeString: true }),
    );
    const property = fc.property(items, (item) => {
      expect(
        restore(Buffer.concat([Buffer.alloc(3), holding(item).snapshot()]).subarray(3)).sample(),
      ).toEqual([item]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('anything that would change is refused, and a codec carries it', () => {
    const cycle = [];
    cycle.push(cycle);
    const odd = [new Map(), new URL('file:///a'), Buffer.from('a'), () => 1, Symbol(), cycle, new Array(2)];
    odd.push(Object.assign([], { extra: 1 }), { [Symbol()]: 1 }, Object.create(null), { nested: new Set() });
    for (const item of odd) expect(() => holding(item).snapshot()).toThrow(/would not survive.*codec/);

    const codec = { encode: (set) => [...set], decode: (list) => new Set(list) };
    const bytes = holding(new Set([1n])).snapshot({ codec });
    expect(restore(bytes, { codec }).sample()).toEqual([new Set([1n])]);
    expect(() => restore(bytes)).toThrow(/codec must be/);
  });
});

test('a restored window takes a clock', () => {
  const sampler = createSampler({ window: { duration: 10 }, size: 1, clock: () => 0 });
  sampler.add('a');
  expect([9, 10].map((now) => restore(sampler.snapshot(), { clock: () => now }).sample())).toEqual([
    ['a'],
    [],
  ]);
});
