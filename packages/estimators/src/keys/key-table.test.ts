import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KeyTable } from './key-table';

const ENDINGS = ['', '/index.html', '.'.repeat(30), '漢'.repeat(70)];
const keys = fc.oneof(
  fc.integer({ min: -20, max: 20 }),
  fc.constantFrom(2 ** 32 - 1, 2 ** 32, -(2 ** 31), 2 ** 31, 0.5, NaN, 1n),
  fc.tuple(fc.nat(20), fc.constantFrom(...ENDINGS)).map((parts) => parts.join('')),
);

test('the table agrees with a Map, also on strings that differ only far from their ends', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom('intern', 'intern', 'bump', 'remove'), keys), {
    maxLength: 400,
    size: 'max',
  });
  const property = fc.property(steps, (all) => {
    const [table, model] = [new KeyTable(), new Map()];
    for (const [action, key] of all) {
      if (action === 'intern') {
        const id = table.intern(key);
        if (!model.has(key)) model.set(key, { id, count: 0 });
      } else if (action === 'bump') {
        table.bump(key, 2);
        if (model.has(key)) model.get(key).count += 2;
      } else if (model.has(key)) {
        table.remove(model.get(key).id);
        model.delete(key);
      }
    }
    const stored = all.map(([, key]) => table.find(key)).filter((id) => id > 0);
    expect(new Map(stored.map((id) => [table.keyOf(id), { id, count: table.counts[id] }]))).toEqual(model);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('keys with one long ending do not crowd one list', () => {
  const table = new KeyTable();
  for (let at = 1000; at < 3000; at++) table.intern(`${at}${'.'.repeat(100)}`);
  expect(table.unlisted.size).toBe(2000);
});

test('a renamed key keeps its id and its count', () => {
  const table = new KeyTable();
  const id = table.intern('7');
  table.bump('7');
  table.rekey(Number);
  expect([table.find('7'), table.find(7), table.counts[id]]).toEqual([0, id, 1]);
});
