import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { explain } from '@scubed/estimators';
import { readRecords } from '@scubed/readers';
import { describe, expect, it } from 'vitest';
import { reports, scratch, scubed } from '../../test/command';
import { toCsv, traffic } from '../../test/traffic';

const WATCH = 'watch -k src -w 10s -e 5s --size 256 --seed 1';
const jsonl = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

/** From row 1600 on, most rows are one source's, and `change` gives their other fields. */
const flooded = (change) =>
  traffic(1900, { flood: [1600, 1900] }).map((row) => (row.src === 'attacker' ? { ...row, ...change } : row));

async function countWhere(input, where) {
  let count = 0;
  for await (const batch of readRecords(Buffer.from(input), { where })) count += batch.length;
  return count;
}

it.each([
  ...['', ' padded ', '"quoted"', "'", '=1', 'a,b', 'line\nbreak', '\x1b[31m', 'e\u0301', '\u0338', '日本'],
  ...['10.0.0.0/8', '10.0.0.1/99', '.*\t', '$(a) `b`'],
])('where reads back the condition for the value %j', async (value) => {
  const usual = ['x', 'padded', 'quoted', '1', 'e', '10.0.0.1'].flatMap((key) =>
    Array(10).fill({ key, 'a=b': 1 }),
  );
  const rows = [...usual, ...Array(70).fill({ key: value, 'a=b': 2 })];
  const { where } = explain(rows, usual);
  expect([await countWhere(jsonl(rows), where), await countWhere(jsonl(usual), where)]).toEqual([70, 0]);
});

describe('the signature of watch', () => {
  it('is a field of a start in JSON, and a column of CSV only under --explain', async () => {
    const input = toCsv(traffic(2400, { flood: [1600, 1900] }));
    const [start, end] = await reports(WATCH, input);
    expect(start.signature).toEqual({ where: ['src=attacker'], share: expect.closeTo(1, 1), usual: 0 });
    expect(end).not.toHaveProperty('signature');
    for (const flag of ['--no-explain', '--explain dst'])
      expect(await reports(`${WATCH} ${flag}`, input)).toEqual([{ ...start, signature: undefined }, end]);
    expect((await scubed(`${WATCH} -f csv`, input)).stdout).toMatch(
      /^seen,time,event,incident,findings,lasting\n/,
    );
    expect((await scubed(`${WATCH} -f csv --explain src`, input)).stdout).toMatch(
      /,lasting,signature\n.*,false,'--where src=attacker matches/,
    );
    expect(await scubed(`${WATCH} --explain dts`, input)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no column "dts"'),
    });
  });

  it('is left out where keys multiply in rows that weigh nothing', async () => {
    const rows = Array.from({ length: 2000 }, (_, at) => ({
      time: 1.7e12 + 100 * at,
      src: `s${at < 1600 ? at % 5 : at}`,
      bytes: 0,
    }));
    const [start] = await reports(`${WATCH} --weight bytes`, jsonl(rows));
    expect(start).toMatchObject({ event: 'start', findings: [{ kind: 'spread' }] });
    expect(start).not.toHaveProperty('signature');
  });

  it('can be pasted into a shell, and is in the plot', async () => {
    const dst = "it's $(a) <b>";
    const plot = scratch('plot.svg');
    const { stdout } = await scubed(`${WATCH} --explain dst --plot ${plot}`, jsonl(flooded({ dst })));
    const [flags] = /--where.*/.exec(stdout);
    expect(execFileSync('sh', ['-c', `printf '%s|' ${flags}`]).toString()).toBe(`--where|dst=${dst}|`);
    expect(readFileSync(plot, 'utf8')).toMatch(/--where .*dst=it.*matches/);
  });

  it('names a very long value by its start', async () => {
    const rows = flooded({ dst: 'long.'.repeat(60) });
    const [{ signature }] = await reports(`${WATCH} --explain dst`, jsonl(rows));
    expect(await countWhere(jsonl(rows), signature.where)).toBe(
      rows.filter(({ src }) => src === 'attacker').length,
    );
  });

  it('is not taken from a busier change, when keys multiply in a few rows', async () => {
    const rows = Array.from({ length: 12_000 }, (_, at) => ({
      time: 1.7e12 + 10 * at,
      src: at > 10_000 && at % 10 === 0 ? `198.51.100.${(at / 10) % 256}` : `10.0.0.${at % 7}`,
      dst: at > 10_000 && at % 10 > 6 ? 'news' : `d${at % 3}`,
    }));
    const [{ signature }] = await reports(WATCH, toCsv(rows));
    expect(signature.where).toEqual([expect.stringMatching(/^src=198\.51\.100\.\d+\/2[45]$/)]);
  });

  it.each([
    ['--no-explain', '--explain dst'],
    ['--explain src', '--explain dst'],
  ])('comes after a run with %s is resumed with %s', async (first, second) => {
    const [rows, state] = [flooded({ dst: 'victim' }), scratch('state')];
    await reports(`${WATCH} --state ${state} ${first}`, toCsv(rows.slice(0, 1000)));
    const [{ signature }] = await reports(`${WATCH} --state ${state} ${second}`, toCsv(rows.slice(1000)));
    expect(signature.where).toEqual(['dst=victim']);
  });

  // Never rewrite these files. Each was saved after the first rows of the same stream.
  it.each([
    ['version-1-watch.state', 1000],
    ['version-1-signatures.state', 1590],
  ])('comes after resuming from %s', async (name, saved) => {
    const state = scratch('state', readFileSync(new URL(`../../test/fixtures/${name}`, import.meta.url)));
    const rest = toCsv(flooded({}).slice(saved));
    expect(await reports(`watch -e 5s --state ${state}`, rest)).toMatchObject([
      { seen: 1801, incident: 1, signature: { where: ['src=attacker'] } },
    ]);
  });
});

it.each([
  [300, '10s', 'read 300 rows and found no incident; that is too short to judge: '],
  [900, '10s', 'too short to judge any but large floods'],
  [900, '1s', 'too quiet to judge: a surge takes 100 rows, and the busiest window had 20'],
  [1500, '10s', 'read 1,500 rows and found no incident; that was enough to judge'],
])('watch ends with one line on %i rows in a window of %s', async (count, window, words) => {
  const { stdout, stderr } = await scubed(`watch -k src -w ${window} -e ${window}`, toCsv(traffic(count)));
  expect([stdout, stderr.trimEnd().split('\n')]).toEqual(['', [expect.stringContaining(words)]]);
});
