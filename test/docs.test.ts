import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from '../packages/cli/test/command';
import { blocksOf, node, PAGES, readPage } from './docs';
import { bin, dataPath, noData, root } from './needs';

test.each(PAGES)('%s links only to files that exist', (page) => {
  const links = [...readPage(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) => link);
  expect(links.filter((link) => !existsSync(join(root, dirname(page), link)))).toEqual([]);
});

test.each(PAGES)('%s links only to headings that exist', (page) => {
  const anchorsOf = (path) =>
    Array.from(readPage(path).matchAll(/^#+ (.*)$/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const dead = [...readPage(page).matchAll(/\]\(([\w./-]*)#([^)]+)\)/g)].filter(
    ([, file, anchor]) => !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor),
  );
  expect(dead.map(([link]) => link)).toEqual([]);
});

test('the reference names every export', async () => {
  const reference = readPage('docs/reference.md');
  for (const entry of ['index', 'readers', 'nats']) {
    const names = Object.keys(await import(join(root, `dist/${entry}.js`)));
    expect(names.filter((name) => !new RegExp(`\`(new )?${name}\\b`).test(reference))).toEqual([]);
  }
});

describe('the commands of the README', () => {
  const commands = blocksOf('README.md', 'sh')
    .join('')
    .match(/(?<=^npm start -s -- ).*/gm);
  const words = commands.find((command) => command.startsWith('moments'));

  test.each([...commands.entries()])('print what it shows: %i, %s', async (at, command) => {
    const page = scratch('page.html');
    const printed = await node(
      bin,
      ...command.split(' ').map((word) => (word === 'page.html' ? page : word)),
    );
    // A line of `…` stands for any lines. All others must be there, from the first on and in their order.
    const parts = blocksOf('README.md', 'text')[at].split('…\n');
    const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    expect(printed).toMatch(new RegExp(`^${parts.map(literal).join('(?:.*\\n)*')}$`));
    expect(existsSync(page)).toBe(command.includes('--plot'));
  });

  test('give the true moments of the last window', async () => {
    const rows = readFileSync(join(root, 'examples/data/earthquakes-week.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1);
    const records = rows.map((row) => row.split(','));
    const counts = {};
    for (const [time, net] of records)
      if (records.at(-1)[0] - time < 2 * 864e5) counts[net] = (counts[net] ?? 0) + 1;
    const lines = (await node(bin, ...words.split(' '), '--format', 'json')).trim().split('\n');
    const truths = [2, 3].map((order) =>
      Object.values(counts).reduce((sum, count) => sum + count ** order, 0),
    );
    expect(lines.slice(-2).map((line) => JSON.parse(line).truth)).toEqual(truths);
  });

  test.skipIf(noData)('work on a real web log', async () => {
    const flags = '--key url --time time --window 4h --size 1024 --order 2,3 --exact --seed 1 --format json';
    const output = await node(bin, 'moments', dataPath('logs/nasa_19950801.tsv.gz'), ...flags.split(' '));
    const reports = output
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(reports.at(-1)).toMatchObject({ seen: 30_969, time: '1995-08-01T18:52:01.000Z', metric: 'F3' });
    for (const { value, truth } of reports) expect(Math.abs(value / truth - 1)).toBeLessThan(0.05);
  });
});
