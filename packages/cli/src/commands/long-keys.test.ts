import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { reports, scratch } from '../../test/command';

/** The first comes six times, the next five, and so on. */
const KEYS = ['192.0.2.1', '443', '007', '10.0.0.0/8', 'x'.repeat(300), 'y'.repeat(1500)];
const lines = KEYS.flatMap((key, at) => Array(KEYS.length - at).fill(`${key}\n`)).join('');
const listed = (rows) => rows.map(({ key, value, truth }) => [key.replace(/#.{22}$/, '#'), value, truth]);
const SHOWN = [...KEYS.slice(0, -1), `${'y'.repeat(920)}...#`];

it('lists addresses and numbers as they were written, and a very long key by its start', async () => {
  const rows = await reports('top -w 100 --exact --input lines', lines);
  expect(listed(rows)).toEqual(SHOWN.map((key, at) => [key, 6 - at, 6 - at]));
});

it('matches the keys of a state file that holds them all as text', async () => {
  // Saved by the first release's `top -w 100 --exact --seed 1 --input lines` from these lines. Never rewrite it.
  const saved = readFileSync(new URL('../../test/fixtures/version-1-top.state', import.meta.url));
  const rows = await reports(['top', '--input', 'lines', '--state', scratch('s', saved)], lines);
  expect(listed(rows)).toEqual(SHOWN.map((key, at) => [key, 12 - 2 * at, 12 - 2 * at]));
});
