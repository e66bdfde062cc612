import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { reports, scratch } from '../../test/command';

/** The first comes six times, the next five, and so on. */
const KEYS = ['192.0.2.1', '443', '007', '10.0.0.0/8', 'x'.repeat(300), 'y'.repeat(1500)];
const lines = KEYS.flatMap((key, at) => Array(KEYS.length - at).fill(`${key}\n`)).join('');
const listed = (rows) => rows.map(({ key, value, truth }) => [key, value, truth]);

it('lists addresses, numbers and long keys as they were written', async () => {
  const rows = await reports('top -w 100 --exact --input lines', lines);
  expect(listed(rows)).toEqual(KEYS.map((key, at) => [key, 6 - at, 6 - at]));
});

it('matches the keys of a state file that holds them all as text', async () => {
  // Saved by the first release's `top -w 100 --exact --seed 1 --input lines` from these lines. Never rewrite it.
  const saved = readFileSync(new URL('../../test/fixtures/version-1-top.state', import.meta.url));
  const rows = await reports(['top', '--input', 'lines', '--state', scratch('s', saved)], lines);
  expect(listed(rows)).toEqual(KEYS.map((key, at) => [key, 12 - 2 * at, 12 - 2 * at]));
});

it('lists a long key whole after a flood of others has followed it, and after a restart', async () => {
  const long = (name) => `${name}${'z'.repeat(4000)}\n`;
  const flood = Array.from({ length: 700 }, (_, at) => long(at).repeat(1 + (at % 2))).join('');
  const words = ['top', '-w', '9000', '-n', '1', '--input', 'lines', '--state', scratch('flood')];
  const first = [{ key: long('heavy').trim(), value: 9 }];
  expect(await reports(words, long('heavy').repeat(9) + flood)).toMatchObject(first);
  expect(await reports(words, 'short\n')).toMatchObject(first);
});

it('lists the long values of --by whole', async () => {
  const rows = await reports('distinct -k b --by a -w 9 --header', `a,b\n${KEYS[5]},1\n${KEYS[5]},2\n`);
  expect(rows).toMatchObject([{ key: KEYS[5], value: 2 }]);
});
