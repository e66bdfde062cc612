import { afterEach, describe, expect, it, vi } from 'vitest';
import { chance, INPUTS, outcome } from '../../test/varied-input';
import { BatchBuilder } from '../select/batch-builder';
import { engine } from './kernel';
import { BLOCK_BYTES, MAX_COLUMNS, MAX_GATHERED, MAX_ROWS } from './layout';

const { kernel } = engine;
/** Set it higher to look further. */
const SEEDS = Number(process.env.SCUBED_SEEDS ?? 11);

afterEach(() => {
  engine.kernel = kernel;
  vi.restoreAllMocks();
});

async function carefully(bytes, options) {
  engine.kernel = undefined;
  const result = await outcome(bytes, options);
  engine.kernel = kernel;
  return result;
}

describe('the kernel and the careful path', () => {
  it.each(Object.keys(INPUTS))('agree on %s, wherever the chunks end', async (name) => {
    const gathered = vi.spyOn(BatchBuilder.prototype, 'gathered');
    let rows = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const dice = chance(seed);
      const { bytes, options } = INPUTS[name](dice);
      const expected = await carefully(bytes, options);
      rows += expected.rows.length;
      for (const size of [bytes.length, 40 + dice.below(900)])
        expect(await outcome(bytes, options, size), `seed ${seed}`).toEqual(expected);
    }
    expect(rows).toBeGreaterThan(40 * SEEDS);
    // In these, the kernel only reads times, and cuts one record at a time.
    if (/syslog|prefix|Docker/.test(name)) return;
    expect(gathered.mock.calls.reduce((sum, [, , count]) => sum + count, 0) / (2 * rows)).toBeGreaterThan(
      0.2,
    );
  });

  const names = (count) => Array.from({ length: count }, (_, at) => `c${at}`);
  const wide = (count) => [names(count), ...Array(3).fill([...names(count).keys()])].join('\n');

  it.each([
    ['more rows than it gathers at once', `k\n${names(3 * MAX_ROWS).join('\n')}`, { keys: 'main' }],
    ['more text than it gathers at once', `k\n${names(900).join(`${'x'.repeat(200)}\n`)}`, { keys: 'main' }],
    ['more columns than it has cells', wide(MAX_COLUMNS + 1), { keys: ['c1'] }],
    ['more columns than it gathers', wide(MAX_GATHERED + 1), { keys: 'all' }],
    [
      'a block that it has no room for',
      `a\nb\n${'é'.repeat(BLOCK_BYTES / 2)}\nc\n`,
      { keys: 'main', input: 'lines' },
    ],
    ['a name that it has no room for', `{"${'k'.repeat(300_000)}":1}\n`.repeat(3), { keys: 'main' }],
    ['deep JSON', `{"k":1}\n{"k":2,"j":${'['.repeat(50_000)}${']'.repeat(50_000)}}\n`, { keys: ['k'] }],
  ])('agree on %s', async (_, text, options) => {
    const expected = await carefully(Buffer.from(text), options);
    expect(expected.rows.length).toBeGreaterThan(1);
    expect(await outcome(Buffer.from(text), options)).toEqual(expected);
  });

  it('agree on every mix of well and badly spelt octets, and on times that repeat or nearly do', async () => {
    const octets = ['', '0', '00', '9', '09', '10', '99', '100', '255', '256', '1000'];
    const texts = [1, 2, 3].reduce(
      (all) => all.flatMap((text) => octets.map((one) => `${text}.${one}`)),
      octets,
    );
    const times = ['1700000000001', '1700000000001', '1700000000001.5', '1700000000002', '1700000000001'];
    const bytes = Buffer.from(`time,k\n${texts.map((text, at) => `${times[at % 5]},${text}`).join('\n')}`);
    const options = { keys: ['k'], words: true };
    const expected = await carefully(bytes, options);
    expect(expected.rows).toHaveLength(octets.length ** 4);
    expect(await outcome(bytes, options)).toEqual(expected);
  });

  it('agree when readers take turns', async () => {
    const inputs = Object.values(INPUTS).map((make, seed) => make(chance(seed)));
    const expected = [];
    for (const { bytes, options } of inputs) expected.push(await carefully(bytes, options));
    expect(await Promise.all(inputs.map(({ bytes, options }) => outcome(bytes, options, 300)))).toEqual(
      expected,
    );
  });
});
