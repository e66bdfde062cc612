import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readRecords } from './read-records';
import { wordText } from './words';

const text = (key) => (typeof key === 'number' ? wordText(key) : key);

it('tallies any stretch of a packed column as a Map of its texts would', async () => {
  const key = fc.string({ unit: fc.constantFrom('a', 'é', '1', '1.1.'), maxLength: 7 });
  const property = fc.asyncProperty(
    fc.array(key, { minLength: 1, size: 'large' }),
    fc.nat(9),
    async (keys, from) => {
      const input = Buffer.from(keys.map((k) => `${JSON.stringify({ k })}\n`).join(''));
      for await (const batch of readRecords(input, { words: true, extra: { keys: ['k'] } })) {
        const [found, expected] = [new Map(), new Map()];
        const add = (map, key, sum) => map.set(key, (map.get(key) ?? 0) + sum);
        const weights = Float64Array.from(keys.slice(from), (_, at) => at);
        batch.keys[0].slice(from, batch.length).tally(weights, (key, sum) => add(found, text(key), sum));
        keys.slice(from).forEach((key, at) => add(expected, key, at));
        expect([...found]).toEqual([...expected]);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 30 });
});
