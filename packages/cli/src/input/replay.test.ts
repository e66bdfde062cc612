import { appendFileSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { jsonLines, reports, scratch, scubed, start } from '../../test/command';
import { START, toCsv, traffic } from '../../test/traffic';

const rows = traffic(900);
const [short, long] = [toCsv(rows.slice(0, 600)), toCsv(rows)];

/** Feeds one state file, and gives the rows that it has counted after each run. */
function feeder(flags = '-w 1h') {
  const args = [...`moments -k src -e 30d ${flags} --state`.split(' '), scratch('s')];
  return async (...files) => (await reports([...args, ...files])).at(-1).seen;
}

describe('a file that --state has read', () => {
  it('is not counted again, and the user is told', async () => {
    const args = [
      'top',
      scratch('a.csv', `${short}broken\n`),
      ...'-k src -w 1h -f json --state'.split(' '),
      scratch('s'),
    ];
    const [first, second] = [await scubed(args), await scubed(args)];
    expect(second).toMatchObject({ status: 0, stdout: first.stdout });
    expect(second.stderr).toMatch(/a.csv, line 601 were read before/);
    expect(second.stderr).not.toContain('late');
  });

  it.each(['-w 1h', '-w 1h --sort', '-w all'])('is known by its content under %s', async (flags) => {
    const feed = feeder(flags);
    const log = scratch('a.csv', short);
    expect(await feed(log)).toBe(600);
    appendFileSync(log, long.slice(short.length));
    expect(await feed(log)).toBe(900);
    expect(await feed(scratch('a.csv.2.gz', gzipSync(long)))).toBe(900);
    expect(await feed(scratch('older copy', short), scratch('start', toCsv(rows.slice(0, 300))))).toBe(900);
  });

  it('has no late rows among those that --where leaves out', async () => {
    const [feed, log] = [feeder('-w 1h --where dst=d3 --late throw'), scratch('a.csv', short)];
    const kept = rows.slice(0, 600).filter(({ dst }) => dst === 'd3').length;
    expect([await feed(log), await feed(log)]).toEqual([kept, kept]);
  });

  it('is known within one run, and on standard input, but a pipe always counts', async () => {
    expect(await feeder()(scratch('a', short), scratch('b', long))).toBe(900);
    const args = ['top', '-w', '9', '-f', 'json', '--state', scratch('s')];
    const seen = async (live) => jsonLines((await scubed(args, 'a\n', { live })).stdout)[0].seen;
    expect([await seen(false), await seen(false), await seen(true), await seen(true)]).toEqual([1, 1, 2, 3]);
  });

  it('is not taken for another that starts alike', async () => {
    const feed = feeder('-w all');
    const other = (from, count) =>
      scratch(
        'a.csv',
        toCsv(rows.slice(0, count).map((row, at) => (at < from ? row : { ...row, src: 'other' }))),
      );
    expect(await feed(scratch('a.csv', short))).toBe(600);
    expect(await feed(other(599, 600))).toBe(1200);
    expect(await feed(other(1, 3))).toBe(1203);
  });

  it('is finished by the next run if one stops among rows that were out of order', async () => {
    const mixed = Array.from({ length: 20_000 }, (_, at) => ({
      time: START + 1000 * ((at >> 2) + ((at * 7919) % 50)),
      src: `k${at}`,
      dst: 'd',
    }));
    const args = [
      'moments',
      scratch('a.csv', toCsv(mixed)),
      ...'-k src -w 1d --exact --state'.split(' '),
      scratch('s'),
    ];
    for (let round = 0; round < 2; round++) {
      const { stdout, interrupt, done } = start([...args, '-e', '7', '--size', '8', '-f', 'json']);
      stdout.once('written', interrupt);
      expect(jsonLines((await done).stdout).at(-1).seen).toBeLessThan(20_000);
    }
    expect((await reports(args)).at(-1)).toMatchObject({ seen: 20_000, truth: 20_000 });
  });

  it('is read anew if a run stops in the middle of a line of many rows', async () => {
    const file = scratch('a.json', JSON.stringify(traffic(5000)));
    const args = ['moments', file, ...'-k src -w all --size 8 -f json --state'.split(' '), scratch('s')];
    const { stdout, interrupt, done } = start([...args, '-e', '2']);
    stdout.once('written', interrupt);
    expect(jsonLines((await done).stdout).at(-1).seen).toBeLessThan(5000);
    for (let run = 0; run < 2; run++) expect(await reports(args)).toMatchObject([{ seen: 5000 }]);
  });

  it('is known to a state file with a stored place', async () => {
    // Saved by `sample a.csv --follow -w all --size 2 --seed 1` from the first 600 rows. Never rewrite it.
    const state = scratch(
      's',
      readFileSync(new URL('../../test/fixtures/version-1-place.state', import.meta.url)),
    );
    expect(await reports(['sample', scratch('b.csv', long), '--state', state])).toMatchObject([
      { seen: 900 },
      { seen: 900 },
    ]);
  });

  it('is still refused if none of its rows can be used', async () => {
    const args = ['top', '-k', 'k', '-t', 'time', '-w', '1h', '--state', scratch('s')];
    expect(await scubed(args, 'time,k\nnever,a\n')).toMatchObject({ status: 1 });
  });
});
