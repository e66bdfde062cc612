import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { newPage } from '../../../../../test/chromium';
import { noProgram } from '../../../../../test/needs';
import { scratch, scubed } from '../../../test/command';
import { toCsv, traffic } from '../../../test/traffic';
import { Series } from '../../reports/history';

const MARKUP = '</title><img src=x>&amp;\u00a0]]>';
const flood = toCsv(traffic(4000, { flood: [2000, 2800], culprit: `${MARKUP}\x01` }));

async function plot(name, args, input) {
  const path = scratch(name);
  expect((await scubed([...args.split(' '), '--plot', path], input)).status).toBe(0);
  return path;
}

describe('plots', () => {
  it('raise no alarm over calm traffic', async () => {
    const svg = readFileSync(
      await plot('a.svg', 'entropy -k src -w 10s -e 2s', toCsv(traffic(2000))),
      'utf8',
    );
    expect(svg).toContain('Entropy of src');
    expect(svg).not.toMatch(/Incident/);
  });

  it('point out a scan, in which no key is heavy', async () => {
    const keys = Array.from({ length: 3000 }, (_, at) => (at >= 2000 && at < 2400 ? at : at % 8));
    expect(readFileSync(await plot('a.svg', 'entropy -w 200', keys.join('\n')), 'utf8')).toContain(
      'line spread to 200 keys (usual 8), 7.6 bits (usual 3.0)',
    );
  });

  it('mark every incident, and a flood from a subnet in which no host is heavy', async () => {
    const rows = traffic(8000).flatMap((row, at) =>
      at % 3000 >= 2000 && at % 3000 < 2300
        ? [row, ...[0, 1, 2, 3, 4, 5].map((copy) => ({ ...row, src: `203.0.113.${(6 * at + copy) % 256}` }))]
        : row,
    );
    const svg = readFileSync(await plot('a.svg', 'entropy -k src -w 10s -e 2s', toCsv(rows)), 'utf8');
    expect(svg.match(/Incident \d, 2025-01-01 00:0\d/g)).toEqual([
      'Incident 2, 2025-01-01 00:04',
      'Incident 1, 2025-01-01 00:01',
    ]);
  });

  it('leave gaps for empty windows, and reach below zero', async () => {
    const rows = [1, 2, 3, 9, 10].map((second) => `${1.7e9 + second},${-100 * second}\n`);
    const args = 'quantiles --value depth --at 0.5 -w 1s';
    const svg = readFileSync(await plot('a.svg', args, `time,depth\n${rows.join('')}`), 'utf8');
    expect(svg).not.toMatch(/NaN|undefined/);
    expect(svg).toContain('>-1,000<');
  });

  it('draw a band where an interval has no upper end', async () => {
    const values = Array.from({ length: 300 }, (_, at) => at % 97).join('\n');
    const svg = readFileSync(
      await plot('a.svg', 'quantiles --value 1 --at 0.99 --size 30 -w 100', values),
      'utf8',
    );
    expect(svg).toMatch(/aria-label="area"[^>]*>(?:<g[^>]*>)?<path[^>]* d="M/);
  });

  it.each(['watch -w 5', 'entropy -w 5', 'moments -w 5 --order 2,2000', 'top -w 5'])(
    'draw a single report of %s',
    async (args) => {
      expect(readFileSync(await plot('a.svg', args, 'a\na\n'), 'utf8')).not.toMatch(/NaN|undefined/);
    },
  );

  it.skipIf(noProgram('chromium'))(
    'show in a browser who caused a flood, as text, and load nothing',
    async () => {
      const page = await newPage();
      const requests = [];
      page.on('request', (request) => requests.push(request.url()));
      for (const [name, command, words] of [
        ['a.html', 'entropy -k src,dst -w 10s -e 2s --exact', ' surged to 192 rows'],
        ['a.svg', 'entropy -k src -w 10s -e 2s', ' surged to 192 rows'],
        ['b.svg', 'top -k src -w 4000', ''],
      ]) {
        const url = pathToFileURL(await plot(name, command, flood)).href;
        await page.goto(url);
        expect(requests.splice(0)).toEqual([url]);
        expect(await page.locator('parsererror, img, script').count()).toBe(0);
        expect(await page.locator('svg').first().textContent()).toContain(`${MARKUP}\\u0001${words}`);
      }
    },
  );
});

describe('a series', () => {
  it('stays small, in order, and keeps a spike and a dip', () => {
    const series = new Series('x');
    for (let seen = 0; seen < 50_000; seen++)
      series.record({ seen, value: { 777: 9, 31_313: -9 }[seen] ?? Math.sin(seen) });
    const seen = series.points.map((point) => point.seen);
    expect(seen.length).toBeLessThanOrEqual(2048);
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect(seen).toEqual(expect.arrayContaining([777, 31_313]));
  });
});
