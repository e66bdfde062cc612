import { expect, test } from 'vitest';
import { reports, scratch, scubed } from '../../test/command';

const CSV = `time,n\n${Array.from({ length: 1000 }, (_, at) => `${1_700_000_000 + at},${at}\n`).join('')}`;
const shareFrom = (rows, first) => rows.filter(({ n }) => Number(n) >= first).length / rows.length;

test.each(['10:3,1000', '10s:3,1000s:1'])('--steps %s mixes its windows', async (steps) => {
  const rows = await reports(`sample --steps ${steps} --size 2000 --seed 1 --every 5000`, CSV);
  expect(Math.abs(shareFrom(rows, 990) - 0.7525)).toBeLessThan(0.04);
  for (const { n, probability } of rows) expect(probability).toBeCloseTo(n >= 990 ? 0.07525 : 0.00025, 9);
});

test('--half-life puts about half of the draws within one half-life', async () => {
  const rows = await reports('sample --half-life 50s --size 2000 --seed 1 --every 5000', CSV);
  expect(Math.abs(shareFrom(rows, 950) - 0.5)).toBeLessThan(0.06);
  expect(shareFrom(rows, 500)).toBe(1);
});

test('a state file keeps the steps, and refuses others', async () => {
  const state = scratch('biased.state');
  const saved = await reports(`sample --steps 10:3,1000 --state ${state}`, CSV);
  expect(await reports(`sample --state ${state}`)).toEqual(saved);
  expect(await scubed(`sample --steps 10:2,1000 --state ${state}`)).toMatchObject({ status: 2 });
});

test.each(['--steps 10:0', '--steps 10,5m', '--steps 10 --window 20', '--steps 10 --half-life 5'])(
  'refuses %s',
  async (flags) => expect(await scubed(`sample ${flags}`, CSV)).toMatchObject({ status: 2 }),
);
