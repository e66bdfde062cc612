import { appendFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { scratch, scubed, start } from '../../test/command';
import { PATIENCE } from '../../test/serving';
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
      'rank  count  share  key',
      '   1  1,200  99.9%  a',
      '   2      1   0.1%  b',
      '',
    ]);
  });

  it('run estimates down one table, with one header and one layout of times', async () => {
    const input = toCsv([1, 7, 13, 31].map((hour) => ({ time: START + 36e5 * hour, src: 'a', dst: 'b' })));
    expect((await scubed('moments -k src -w 12h', input)).stdout.split('\n')).toEqual([
      'time (UTC)           rows  F2',
      '2025-01-01 12:00:00     2   4',
      '2025-01-02 00:00:00     1   1',
      '2025-01-02 07:00:00     1   1',
      '',
    ]);
  });

  it.each([100, 1])(
    'keep the bounds where only later reports need them, at one in %i rows',
    async (every) => {
      const { stdout } = await scubed(
        `moments -k time -w 2000 --size 600 -e ${every}`,
        toCsv(rows.slice(0, 900)),
      );
      const [date, header, ...lines] = stdout.trimEnd().split('\n');
      expect([date, header]).toEqual([
        '2025-01-01 UTC',
        expect.stringMatching(/^time +rows +F2 +low +high$/),
      ]);
      expect(lines).toHaveLength(900 / every);
      expect(new Set(lines.map((line) => line.length))).toEqual(new Set([header.length]));
    },
  );

  it('print the reports that came before a failure', async () => {
    const { status, stdout } = await scubed('entropy -k a -w 1 --strict', 'a,b\nx,1\ny,1\nz,1\n"');
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^seen +rows +entropy/)]);
  });

  it('are not held back under --follow, also where the columns come after the first report', async () => {
    const path = scratch('rows.csv', '');
    const { output, done, interrupt } = start(`entropy ${path} --follow --now -k 2,3 -w 1h -e 200ms`);
    await vi.waitFor(() => expect(output.stdout).toContain('entropy'), PATIENCE);
    appendFileSync(path, toCsv(rows.slice(0, 9)));
    await vi.waitFor(() => expect(output.stdout).toMatch(/ 9 +dst +1\.585/), { timeout: 20_000 });
    interrupt();
    await done;
  });

  it('end in a chart with a time axis', async () => {
    const { stderr } = await scubed('entropy -k src -w 1s --chart', toCsv(rows));
    expect(stderr).toMatch(/┬─+┬.*\n +00:00:01 +00:00:0\d/);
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
