import { once } from 'node:events';
import {
  appendFileSync,
  copyFileSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { jsonLines, reports, scratch, scubed, spawnBin, start } from '../../test/command';
import { ipv4, pcapHeader, pcapRecord } from '../../../readers/test/captures';
import { follow, HEADER, keys, lines, until } from '../../test/following';
import { START } from '../../test/traffic';
import { originsOf } from './rotations';
import { Tracker } from './tracker';

describe('--follow', () => {
  it('waits for the end of a half-written line', async () => {
    const log = scratch('a.csv', `${HEADER}${lines(0, 2)}${START + 2},k`);
    const run = follow(log);
    await run.reaches(2);
    appendFileSync(log, '2\n');
    await run.reaches(3);
    expect(await run.stop()).toEqual({ status: 0, stderr: '', counted: keys(3) });
  });

  it('reads a renamed file to its end, and then its successor, whose columns may differ', async () => {
    const log = scratch('a.csv', HEADER + lines(0, 2));
    const run = follow(log);
    await run.reaches(2);
    renameSync(log, `${log}.1`);
    appendFileSync(`${log}.1`, lines(2, 3));
    await run.reaches(3);
    writeFileSync(log, `k,time,more\nk4,${START + 4},x\n`);
    appendFileSync(`${log}.1`, lines(3, 4));
    await run.reaches(5);
    expect(await run.stop()).toEqual({ status: 0, stderr: '', counted: keys(5) });
  });

  it('counts what a slow worker writes to the renamed file long after the new one has rows', async () => {
    const log = scratch('a.csv', HEADER + lines(0, 2));
    const run = follow(log);
    await run.reaches(2);
    renameSync(log, `${log}.old`);
    writeFileSync(log, HEADER + lines(2, 4));
    await run.reaches(4);
    // The old file's reader ends, and the file is closed.
    const now = Date.now;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() + 3_600_000);
    onTestFinished(() => clock.mockRestore());
    await sleep(400);
    appendFileSync(`${log}.old`, lines(4, 5));
    await run.reaches(5);
    expect(await run.stop()).toMatchObject({ status: 0, counted: keys(5) });
  });

  it.each([3, 30_000])(
    'counts what a worker adds to a file of %i rows that was rotated before the start',
    async (old) => {
      const log = scratch('a.csv', HEADER + lines(0, 2));
      writeFileSync(`${log}.1`, HEADER + lines(-old, 0));
      const run = follow(log);
      await run.reaches(2);
      appendFileSync(log, lines(2, 3));
      await run.reaches(3);
      appendFileSync(`${log}.1`, lines(3, 5));
      await run.reaches(5);
      expect(await run.stop()).toMatchObject({
        stderr: expect.stringMatching(/a.csv.1 seems an earlier/),
        counted: keys(5),
      });
    },
  );

  it('does not count a log again when it is added to the end of an earlier file', async () => {
    const log = scratch('a.csv', HEADER + lines(0, 2));
    writeFileSync(`${log}.old`, HEADER + lines(-3, 0));
    const run = follow(log);
    await run.reaches(2);
    appendFileSync(`${log}.old`, readFileSync(log));
    appendFileSync(log, lines(2, 3));
    await run.reaches(3);
    expect(await run.stop()).toEqual({ status: 0, stderr: '', counted: keys(3) });
  });

  it("tells of a rotation that it missed, if its name could also be another writer's", async () => {
    const [log, state] = [scratch('a.csv', HEADER + lines(0, 2)), scratch('s')];
    const first = follow(log, '--state', state);
    await first.reaches(2);
    await first.stop();
    renameSync(log, log.replace('.csv', '-1.csv'));
    writeFileSync(log.replace('.csv', '-2.csv.gz'), gzipSync(HEADER + lines(2, 4)));
    writeFileSync(log.replace('.csv', '-other.csv'), HEADER + lines(10, 12));
    writeFileSync(log, HEADER + lines(4, 6));
    const second = follow(log, '--state', state);
    await second.reaches(4);
    expect((await second.stop()).stderr.match(/[^/]* is not read/g)).toEqual(['a-2.csv.gz is not read']);
  });

  it("catches up with a link's target that was rotated while it was stopped", async () => {
    const [target, link, state] = [scratch('0.log', HEADER + lines(0, 2)), scratch('a.log'), scratch('s')];
    symlinkSync(target, link);
    const first = follow(link, '--state', state);
    await first.reaches(2);
    await first.stop();
    appendFileSync(target, lines(2, 4));
    renameSync(target, `${target}.20250101-120000`);
    writeFileSync(target, HEADER + lines(4, 6));
    const second = follow(link, '--state', state);
    await second.reaches(6);
    expect(await second.stop()).toMatchObject({ status: 0, counted: keys(6) });
  });

  it('reads on in a file that is moved to another folder, and tells of one that is truncated', async () => {
    const log = scratch('a.csv', HEADER + lines(0, 2));
    const run = follow(log);
    await run.reaches(2);
    mkdirSync(`${dirname(log)}/old`);
    appendFileSync(log, lines(2, 3));
    renameSync(log, `${dirname(log)}/old/a.csv`);
    writeFileSync(log, HEADER + lines(3, 4));
    await run.reaches(4);
    expect(run.notes()).toBe('');
    truncateSync(log);
    await until(run.notes).toMatch(/a.csv was truncated after line 2, .* lost/);
  });

  it.each(['version-1-follow', 'version-1-logs'])('resumes from the state file %s', async (name) => {
    // Saved by `sample a.csv --follow -k k -w 1d --size 999` after a truncation, with 4 rows. Never rewrite them.
    const state = scratch('s', readFileSync(new URL(`../../test/fixtures/${name}.state`, import.meta.url)));
    const log = scratch('a.csv', HEADER + lines(6, 8));
    writeFileSync(`${log}.1.gz`, gzipSync(lines(2, 6)));
    writeFileSync(`${log}.2`, `${HEADER}${START},older\n`);
    utimesSync(`${log}.2`, 1, 1);
    const future = new Date('2100-01-01');
    utimesSync(`${log}.1.gz`, future, future);
    const run = follow(log, '--state', state);
    await run.reaches(8);
    expect(await run.stop()).toMatchObject({ status: 0, counted: keys(8) });
  });

  it('finds in the copy what came just before a truncation, and keeps the header', async () => {
    const log = scratch('a.csv', HEADER + lines(0, 2));
    const run = follow(log);
    await run.reaches(2);
    appendFileSync(log, lines(2, 4));
    copyFileSync(log, `${log}.1`);
    truncateSync(log);
    // The file is soon longer than it was.
    appendFileSync(log, lines(4, 20));
    await run.reaches(20);
    expect(await run.stop()).toEqual({ status: 0, stderr: '', counted: keys(20) });
  });

  it('leaves out a line that a truncation cut, and the zeros of a writer that does not append', async () => {
    const log = scratch('a.csv', `${HEADER}${lines(0, 2)}${START},half`);
    const run = follow(log);
    await run.reaches(2);
    writeFileSync(log, '\0'.repeat(50) + lines(2, 4));
    await run.reaches(4);
    expect(await run.stop()).toMatchObject({
      counted: keys(4),
      stderr: expect.stringContaining('middle of a line'),
    });
  });

  it('goes on after a file of broken rows, and after rotations that it did not see', async () => {
    const log = scratch('a.csv', HEADER + lines(0, 2));
    const run = follow(log);
    await run.reaches(2);
    renameSync(log, `${log}.3`);
    writeFileSync(`${log}.2`, `${HEADER}never,x\n`);
    writeFileSync(`${log}.1`, HEADER + lines(2, 4));
    writeFileSync(log, HEADER + lines(4, 6));
    await run.reaches(6);
    expect(await run.stop()).toMatchObject({ status: 0, counted: keys(6) });
  });

  it('catches up with what was rotated and compressed while it was stopped', async () => {
    const [log, state] = [scratch('a.csv', HEADER + lines(0, 3)), scratch('s')];
    writeFileSync(`${log}.9`, `${HEADER}${START},older\n`);
    await sleep(20);
    appendFileSync(log, lines(3, 4));
    const first = follow(log, '--state', state);
    await first.reaches(4);
    await first.stop();

    writeFileSync(`${log}.2.gz`, gzipSync(readFileSync(log) + lines(4, 6)));
    writeFileSync(`${log}.1`, lines(6, 8));
    rmSync(log);
    const second = follow(log, '--state', state);
    await second.reaches(8);
    writeFileSync(log, lines(8, 10));
    await second.reaches(10);
    expect(await second.stop()).toMatchObject({ status: 0, counted: keys(10) });
  });

  it('counts each row once across kill -9', async () => {
    const [log, state] = [scratch('a.csv', HEADER + lines(0, 10)), scratch('s')];
    const args = ['moments', log, ...'-k k -w 1d -e 7 --exact -f json --state'.split(' '), state];
    let written = 10;
    const writer = setInterval(() => appendFileSync(log, lines(written, (written += 10))), 5);
    onTestFinished(() => clearInterval(writer));
    for (const round of [1, 2, 3]) {
      const { child, done } = spawnBin([...args, '--follow', '--save-every', '30ms']);
      await once(child.stdout, 'data');
      await sleep(200 + 37 * round);
      child.kill('SIGKILL');
      await done;
    }
    clearInterval(writer);
    const saved = (await reports(['moments', '--state', scratch('copy', readFileSync(state))]))[0];
    expect(saved.seen).toBeGreaterThan(10);
    // F2 is the number of rows only if no key came twice.
    expect((await reports(args)).at(-1)).toMatchObject({ seen: written, truth: written });
  });

  it.each([
    ['access.log.1', true],
    ['access.log.12.gz', true],
    ['access.log-20250101.zst', true],
    ['access.2025-01-01.log', true],
    ['access-2.log', false],
    ['access.log.state', false],
    ['error.log.1', false],
  ])('takes %s for a rotation of access.log: %s', (name, expected) => {
    expect(originsOf(name).includes('access.log')).toBe(expected);
  });
});

describe('--from-end', () => {
  /** A run that has only passed rows over prints nothing that could be waited for. */
  async function firstLook() {
    const update = vi.spyOn(Tracker.prototype, 'update');
    await until(() => update.mock.calls.length).toBeGreaterThan(1);
    update.mockRestore();
  }

  it.each([3, 30_000])(
    'passes over %i rows, but keeps their header, also through a restart',
    async (count) => {
      const old = `${START},old\n`.repeat(count);
      const [log, state] = [scratch('a.csv', `${HEADER}${old}${START},k`), scratch('s')];
      writeFileSync(`${log}.1`, `${HEADER}${START},older\n`);
      const first = follow(log, '--from-end', '--state', state);
      await firstLook();
      appendFileSync(log, `0\n${lines(1, 2)}`);
      await first.reaches(2);
      await first.stop();
      writeFileSync(`${log}.1.gz`, gzipSync(readFileSync(log) + lines(2, 4)));
      writeFileSync(log, lines(4, 6));
      const second = follow(log, '--from-end', '--state', state);
      await second.reaches(6);
      expect(await second.stop()).toMatchObject({ status: 0, counted: keys(6) });
    },
  );

  it('keeps its place through a stop that comes before the first row', async () => {
    const [log, state] = [scratch('a.csv', `${HEADER}${START},old\n`), scratch('s')];
    const first = follow(log, '--from-end', '--state', state);
    await firstLook();
    await first.stop();
    appendFileSync(log, lines(0, 2));
    const second = follow(log, '--from-end', '--state', state);
    await second.reaches(2);
    expect(await second.stop()).toMatchObject({ status: 0, counted: keys(2) });
  });

  it('resumes from a state file that has only a place', async () => {
    // Saved by `sample a.csv --follow --from-end -k k -w 1d --size 999` before any new row. Never rewrite it.
    const fixture = new URL('../../test/fixtures/version-1-bare-place.state', import.meta.url);
    const log = scratch('a.csv', `${HEADER}${START},old\n${lines(0, 2)}`);
    const run = follow(log, '--from-end', '--state', scratch('s', readFileSync(fixture)));
    await run.reaches(2);
    expect(await run.stop()).toMatchObject({ status: 0, counted: keys(2) });
  });

  it('passes over the packets of a capture', async () => {
    const packet = (src) => pcapRecord(ipv4({ src }));
    const capture = scratch('a.pcap', Buffer.concat([pcapHeader({ link: 101 }), packet('10.0.0.7')]));
    const run = start(['top', capture, ...'--follow --from-end -w 9 -e 1 -f json'.split(' ')]);
    onTestFinished(run.interrupt);
    await firstLook();
    appendFileSync(capture, packet('10.0.0.8'));
    await until(() => jsonLines(run.output.stdout)).toMatchObject([{ seen: 1, key: '10.0.0.8' }]);
  });

  it('needs --follow', async () => {
    expect(await scubed('top --from-end -w 9', 'a\n')).toMatchObject({ status: 2 });
  });
});

describe('reports by the clock', () => {
  /** The rows in the window at each report, without repeats. */
  function watch(args) {
    const run = start([...args, '-f', 'json']);
    onTestFinished(run.interrupt);
    const all = () => jsonLines(run.output.stdout);
    const course = () => all().flatMap(({ rows }, at, all) => (rows === all[at - 1]?.rows ? [] : rows));
    return { ...run, all, course };
  }

  it('come from a pipe that is quiet from the start, and show the window draining', async () => {
    const { stdin, all, course } = watch('entropy --now -w 300ms -e 100ms'.split(' '));
    await until(() => all().length).toBeGreaterThan(1);
    stdin.write('a\nb\n');
    await until(course).toEqual([0, 2, 0]);
    expect(Math.abs(Date.parse(all().at(-1).time) - Date.now())).toBeLessThan(10_000);
  });

  it("keep to a log's own clock if that is not the host's, and lose no row that lags", async () => {
    const log = scratch('a.csv', HEADER + lines(1, 4));
    const { all, course } = watch(['entropy', log, ...'--follow -k k -w 300ms -e 100ms'.split(' ')]);
    await until(course).toEqual([3, 0]);
    appendFileSync(log, lines(4, 6));
    await until(course).toEqual([3, 0, 2, 0]);
    expect(Date.parse(all().at(-1).time) - START).toBeLessThan(60_000);
  });

  it('come while the file is empty, after older ones', async () => {
    const files = [scratch('a.csv.1', HEADER + lines(1, 4)), scratch('a.csv', '')];
    await until(watch(['entropy', ...files, ...'--follow -k k -w 300ms -e 100ms'.split(' ')]).course).toEqual(
      [3, 0],
    );
  });

  it('come for a count window whose rows have no times', async () => {
    const log = scratch('keys', 'a\nb\n');
    const { course } = watch(['entropy', log, ...'--follow -w 100 -e 50ms'.split(' ')]);
    await until(course).toEqual([2]);
    writeFileSync(log, '');
    await sleep(300);
    writeFileSync(log, 'a\nb\n');
    await until(course).toEqual([2, 4]);
  });
});
