import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chunked, read, readAll } from '../../test/read';

describe('JSON', () => {
  it('gives the same keys as lines, as an array and as indented objects, wherever the chunks end', async () => {
    const key = fc.string({ unit: fc.constantFrom('a', '"', '\\', ']', '}', ',', '\n', '😀') });
    await fc.assert(
      fc.asyncProperty(
        fc.array(key, { minLength: 1 }),
        fc.integer({ min: 1, max: 40 }),
        async (keys, size) => {
          const records = keys.map((name) => ({ tags: [name, {}], user: { name } }));
          const texts = [
            records.map((record) => JSON.stringify(record)).join('\n'),
            records.map((record) => JSON.stringify(record, null, 2)).join('\n'),
            JSON.stringify(records),
            JSON.stringify(records, null, 1),
          ];
          for (const text of texts) {
            expect(await readAll(chunked(text, size), { keys: ['user.name'] })).toMatchObject({
              keys,
              broken: 0,
            });
          }
        },
      ),
      { seed: 2, numRuns: 50 },
    );
  });

  it('follows names with dots, array places and any letter case', async () => {
    const text = '{"id.orig_h":"a","at":{"xy":[1,2,3,4.5]},"Kind":true,"ts":1454200204.5}\n';
    expect(await read(text, { keys: ['id.orig_h', 'kind'], numbers: ['at.xy[3]'] })).toMatchObject({
      rows: [['a', 'true', 4.5]],
      times: [1454200204500],
    });
  });

  it('agrees with JSON.parse on what is JSON, and on its values', async () => {
    const value = fc.oneof(
      fc.json({ maxDepth: 2 }),
      fc.string({ unit: fc.constantFrom(...'0019.-+eE'), maxLength: 6 }),
      fc.string({ unit: fc.constantFrom(...'"\\un0a\t[]{}:', 'null', '\\u00e9'), maxLength: 6 }),
      fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((number) => number.toFixed(7)),
    );
    const lines = fc
      .sample(value, { seed: 9, numRuns: 4000 })
      .map((text) => `{"j":[${text}],"\\u006b":${text}}`);
    const expected = lines.flatMap((line) => {
      try {
        const { k } = JSON.parse(line);
        if (Math.abs(k) > Number.MAX_SAFE_INTEGER && typeof k === 'number')
          return line.slice(line.lastIndexOf(':') + 1, -1);
        return k === null ? '' : typeof k === 'object' ? [] : String(k);
      } catch {
        return [];
      }
    });
    expect(expected.length).toBeGreaterThan(1000);
    expect((await read(['{"k":1}', ...lines].join('\n'), { keys: ['k'] })).keys).toEqual(['1', ...expected]);
  });

  it('keeps every digit of a long identifier', async () => {
    const { keys } = await read('{"id":9007199254740993}\n{"id":9007199254740992}\n', { keys: ['id'] });
    expect(keys).toEqual(['9007199254740993', '9007199254740992']);
  });

  it('counts bad lines, missing fields and objects as broken', async () => {
    const text = '{"k":"a","x":NaN}\n{"k":\n{"j":1}\n{"k":"b",}\n';
    expect(await read(text, { keys: ['k'] })).toMatchObject({ keys: ['a', 'b'], broken: 2 });
    expect(await read('{"k":1}\n{"k":{}}\n', { keys: ['k'] })).toMatchObject({ keys: ['1'], broken: 1 });
  });

  it('counts an array that is cut off', async () => {
    expect(await read('[{"k":1},\n{"k":2', { keys: ['k'] })).toMatchObject({
      keys: ['1'],
      notes: ['skipped input, line 2: the JSON is cut off here'],
    });
  });

  it('reads an array of plain values, on a line of any length', async () => {
    const keys = Array.from({ length: 1200 }, (_, at) => `${at}`.padEnd(1000, 'x'));
    expect((await read(JSON.stringify(keys), { keys: 'main' })).keys).toEqual(keys);
  });

  it('lists the paths when one is unknown, and inherits none', async () => {
    await expect(read('{"a":{"b":1}}\n', { keys: ['constructor'] })).rejects.toThrow('its columns are a.b');
  });
});

it('takes a line of many spaces between two words as one broken row, and does not hang', async () => {
  const { keys } = await read(`{"k":1}\n{"k":2}\na${' '.repeat(900_000)}b\n{"k":3}\n`, { keys: ['k'] });
  expect(keys).toEqual(['1', '2', '3']);
});
