import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scubed } from '../../test/command';
import { START, toCsv } from '../../test/traffic';
import { Table } from './table';

const address = (at) => `2001:db8:85a3:8d3f:1319:8a2e:370f:${7000 + (at % 3)}`;
const rows = Array.from({ length: 3000 }, (_, at) => ({
  time: START + 7 * at,
  src: address(at),
  dst: address(at + 1),
}));

describe('tables', () => {
  it('list keys under a heading for each report', async () => {
    expect((await scubed('top -w 2000', `${'a\n'.repeat(1200)}b\n`)).stdout.split('\n')).toEqual([
      '1,201 rows in the window, 1,201 seen',
      'rank  count    low   high  share  key',
      '   1  1,200  1,200  1,200  99.9%  a',
      '   2      1      1      1   0.1%  b',
      '',
    ]);
  });

  it('run estimates down one table, with each new date above it', async () => {
    const input = toCsv([1, 7, 13, 31].map((hour) => ({ time: START + 36e5 * hour, src: 'a', dst: 'b' })));
    expect((await scubed('moments -k src -w 12h', input)).stdout.split('\n')).toEqual([
      '2025-01-01 UTC',
      'time        rows      F2     low    high',
      '12:00:00       2       4       4       4',
      'time          rows      F2     low    high',
      '2025-01-02       1       1       1       1',
      '07:00:00         1       1       1       1',
      '',
    ]);
  });

  it.each([
    'top -k src,src+dst --exact',
    'entropy -k src,dst,src+dst --exact --norm -n 3',
    'moments -k src,dst --order 2,3,4 --exact -n 1',
    'distinct -k dst,time --by src --exact',
    'sample',
  ])('fit 80 columns and keep addresses whole: %s', async (command) => {
    const { stdout } = await scubed(`${command} -t time -w 10s`, toCsv(rows));
    expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
    expect(new Set(stdout.match(/2001[\da-f:]*/g))).toEqual(new Set([0, 1, 2].map(address)));
  });

  it('lose no text, whatever the cells', () => {
    const text = fc.string({ unit: fc.constantFrom(...'xyz ,/界'), maxLength: 300, size: 'max' });
    const letters = (text) => text.replace(/[^xyz界]/g, '').length;
    const row = fc.tuple(text, fc.double({ noNaN: true, noDefaultInfinity: true }), text, fc.nat(), text);
    const property = fc.property(fc.array(row), (rows) => {
      const table = new Table([...'ABCDE'], 80);
      const printed = rows.map((row) => table.lines([row])).join('');
      expect(printed.replaceAll('界', '..')).not.toMatch(/.{81}/);
      expect(letters(printed)).toBe(letters(rows.join()));
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });
});
