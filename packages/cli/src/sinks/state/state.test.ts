import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { reports, scratch, scubed, start } from '../../../test/command';
import { entropyOf, toCsv, traffic } from '../../../test/traffic';

const rows = traffic(1200);

/** Saved by `entropy -k src,dst -w 10s --size 8 --seed 1 --exact` from the first 500 rows. Never rewrite it. */
const VERSION_1 = readFileSync(new URL('../../../test/fixtures/version-1.state', import.meta.url));

describe('--state', () => {
  it.each([
    ['entropy', '-k src,dst -w 10s --size 8 --seed 1 --exact', '-e 3s'],
    ['moments', '-k src -w 300 --size 8 --seed 2', '-e 170 --order 3'],
    ['entropy', '-k src,time -w 1m --memory 64kB --seed 9', '-e 3s -t time'],
    ['top', '-k time -w 900 --memory 64kB --seed 9 --weight time', '-e 170'],
    ['distinct', '-k src -w 10s --size 8 --seed 4 --exact', '-e 3s'],
    ['distinct', '-k dst --by src -w all --size 64 --seed 5 --exact', '-e 400'],
    ['quantiles', '--value time -t time -w 10s --size 8 --seed 6 --exact', '-e 3s -t time'],
    ['top', '-k src -w 10s --size 8 --seed 8 --weight time --exact', '-e 3s -t time'],
    ['sample', '-w 10s --size 3 --seed 7 --weight time', '-e 100 -t time'],
    ['sample', '-w 10s --size 3 --seed 3 --replacement', '-e 100'],
  ])(
    'continues %s as if it had never stopped, with its flags from the file',
    async (command, stored, free) => {
      const unbroken = await reports(`${command} ${stored} ${free}`, toCsv(rows));
      for (const cut of [1, 533]) {
        const state = ['--state', scratch('s')];
        await reports([...`${command} ${stored} ${free}`.split(' '), ...state], toCsv(rows.slice(0, cut)));
        const resumed = await reports([...`${command} ${free}`.split(' '), ...state], toCsv(rows.slice(cut)));
        expect(resumed).toEqual(unbroken.filter(({ seen }) => seen > cut));
        expect(readdirSync(dirname(state[1]))).toEqual(['s']);
      }
    },
  );

  describe('that an earlier release saved by top -w 100, from one such row', () => {
    const opened = (name) =>
      scratch('s', readFileSync(new URL(`../../../test/fixtures/version-1-${name}.state`, import.meta.url)));

    it('goes on with addresses as they are written, in every later run, while a new one respells them', async () => {
      const [old, fresh] = [opened('spellings'), scratch('s')];
      for (const run of [1, 2]) {
        const row = `::ffff:192.0.2.1 - - [05/Mar/2024:10:00:0${run} +0000] "GET /a HTTP/1.1" 200 5\n`;
        expect(await reports(`top --state ${old}`, row)).toMatchObject([
          { key: '::ffff:192.0.2.1', value: 1 + run },
        ]);
        expect(await reports(`top -k host -w 100 --state ${fresh}`, row)).toMatchObject([
          { key: '192.0.2.1', value: run },
        ]);
      }
    });

    it('goes on with whole lines, though their format is now known', async () => {
      const key = '2024-03-05 10:00:00 INFO start';
      expect(await reports(`top --state ${opened('lines')}`, `${key}\n`)).toMatchObject([{ key, value: 2 }]);
    });
  });

  it('refuses --size beside --memory, also when that comes from the file, and too little memory', async () => {
    const state = scratch('s');
    await reports(`top -k src -w 10s --memory 100kB --state ${state}`, toCsv(rows));
    for (const [flags, message] of [
      [`--size 4096 --state ${state}`, /--size contradicts .* --memory/],
      ['-w 10s --size 8 --memory 1MB', /--memory.*cannot be used with.*--size/],
      ['-w 10s --memory 10kB', /at least 64kB/],
    ]) {
      expect(await scubed(`top ${flags}`, '')).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(message),
      });
    }
  });

  it('opens a version 1 file, and reports from it with or without new rows', async () => {
    const args = ['entropy', '-e', '1h', '--state', scratch('s', VERSION_1)];
    const truth = (end) => expect.closeTo(entropyOf(rows.slice(end - 200, end).map(({ src }) => src)), 9);
    expect((await reports(args, ''))[0]).toMatchObject({ seen: 500, column: 'src', truth: truth(500) });
    expect((await reports(args, toCsv(rows.slice(500, 600))))[0]).toMatchObject({
      seen: 600,
      truth: truth(600),
    });
  });

  it.each([
    ['entropy -w 20s', /--window 20s contradicts .* --window 10s/],
    ['entropy -w 10000', /--window 10000 contradicts/],
    ['entropy --size 4096', /--size 4096 contradicts .* --size 8/],
    ['entropy --seed 2', /--seed 2 contradicts/],
    ['entropy -k dst,src', /--key dst,src contradicts/],
    ['top', /saved by scubed entropy/],
  ])('refuses %s and leaves the file whole', async (args, message) => {
    const path = scratch('s', VERSION_1);
    const result = await scubed([...args.split(' '), '--state', path], toCsv(rows.slice(500)));
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(readFileSync(path).equals(VERSION_1)).toBe(true);
  });

  it('refuses input with other columns', async () => {
    const args = ['sample', '-w', '5', '--state', scratch('s')];
    await reports(args, 'a,b\n1,2\n');
    expect(await scubed(args, 'a,c\n1,2\n')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a, b'),
    });
  });

  it.each([
    ['foreign', Buffer.from('time,key\n'), 'not a scubed state file'],
    ['cut off', VERSION_1.subarray(0, -1), 'cut off'],
    ['altered', Buffer.from(VERSION_1).fill(7, 900, 904), 'checksum'],
    ['newer', Buffer.from(VERSION_1).fill(2, 8, 9), 'version 2'],
  ])('refuses a file that is %s and leaves it whole', async (_, bytes, message) => {
    const path = scratch('s', bytes);
    const result = await scubed(['entropy', '-w', '10s', '--state', path], 'a\n');
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });

  it('saves by the clock while a pipe is quiet', async () => {
    const path = scratch('s');
    const { stdin, interrupt, done } = start(['top', '-w', '9', '--save-every', '20ms', '--state', path]);
    stdin.write('a\na\n');
    await expect.poll(() => existsSync(path), { timeout: 10_000 }).toBe(true);
    expect(await reports(['top', '--state', scratch('copy', readFileSync(path))])).toMatchObject([
      { key: 'a', value: 2 },
    ]);
    interrupt();
    await done;
  });
});
