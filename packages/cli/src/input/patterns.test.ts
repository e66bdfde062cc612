import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { bin } from '../../../../test/needs';
import { jsonLines, reports, scratch, scubed } from '../../test/command';
import { follow, HEADER, keys, lines, until } from '../../test/following';
import { START } from '../../test/traffic';
import { filesOf } from './patterns';

function folderOf(files) {
  const folder = dirname(scratch('unused'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const csv = (...rows) => rows.map((at) => lines(at, at + 1)).join('');
const jsonl = (...rows) => rows.map((at) => `{"k":"k${at}","time":${START + at}}\n`).join('');
const FOREIGN = { 'notes.log': 'no,such\ncolumns,here\n', 'image.log': Buffer.from([...Array(256).keys()]) };

describe('a pattern', () => {
  it.each([
    ['*.log', 'a.log b.log'],
    ['[!a].log', 'b.log'],
    ['{a,b}.*', 'a.log b.log'],
    ['*/c.log', 'x/c.log'],
    ['**/[a-d].log', 'a.log b.log x/c.log x/y/d.log'],
    ['x/**', 'x/[e].log x/c.log x/y/d.log'],
    ['x/[e].log', 'x/[e].log'],
  ])('%s names %s', (pattern, expected) => {
    const names = 'a.log b.log .hidden.log x/c.log x/[e].log x/y/d.log'.split(' ');
    const folder = folderOf(Object.fromEntries(names.map((name) => [name, ''])));
    expect(filesOf([join(folder, pattern)], {}, expect.fail).map((path) => relative(folder, path))).toEqual(
      expected.split(' '),
    );
  });

  it.each(['1d', 'all'])(
    'merges files of any format by time in a window of %s, and names them',
    async (window) => {
      const folder = folderOf({ 'a.log': HEADER + csv(0, 3, 4), 'b.log': jsonl(1, 2, 5), ...FOREIGN });
      const { status, stdout, stderr } = await scubed(
        `sample ${folder}/*.log -k k,file -w ${window} -f json`,
      );
      expect(jsonLines(stdout).map(({ k, file }) => `${k} ${basename(file)[0]}`)).toEqual(
        [...'abbaab'].map((file, at) => `k${at} ${file}`),
      );
      expect(status).toBe(0);
      expect(stderr).toMatch(/image.log is neither[^]*notes.log has no column "k"/);
      expect(await scubed(`sample ${folder}/*.log -k k -w ${window} --strict`)).toMatchObject({ status: 1 });
    },
  );

  it('counts a rotated copy once, and another log with the same rows as well', async () => {
    const rows = HEADER + lines(0, 5);
    const folder = folderOf({
      'a.log': rows,
      'a.log.1': HEADER + lines(0, 3),
      'a.log.2.gz': gzipSync(rows),
      'b.log': rows,
    });
    const args = `top ${folder}/* -k file --where file~log -w 1d --state ${folder}/state`;
    for (const run of [1, 2])
      expect(
        (await reports(args)).map(({ key, value }) => [basename(key), value]).sort(),
        `run ${run}`,
      ).toEqual([
        ['a.log', 5],
        ['b.log', 5],
      ]);
  });

  it('counts two logs of one program apart, though they start with the same line', async () => {
    const folder = folderOf({ 'app.log': jsonl(0), 'app-worker.log': jsonl(0, 1), 'app-old.log': jsonl(0) });
    expect(await reports(`top ${folder}/app{,-worker}.log -k k -w 1d`)).toMatchObject([
      { value: 2 },
      { value: 1 },
    ]);
    expect(await reports(`top ${folder}/app{,-old}.log -k k -w 1d`)).toMatchObject([{ value: 1 }]);
  });

  it('counts a copy under any such name once, if it has more than two lines', async () => {
    const folder = folderOf({
      'app.log': HEADER + lines(0, 4),
      'app-monday.log': HEADER + lines(0, 3),
      'app_b.log': HEADER + lines(0, 4),
    });
    expect(await reports(`top ${folder}/app{,-monday}.log -k k -w 1d -n 1`)).toMatchObject([{ seen: 4 }]);
    expect(await reports(`top ${folder}/app{,_b}.log -k k -w 1d -n 1`)).toMatchObject([{ seen: 4 }]);
  });

  it('has an overview name the columns that only later files have', async () => {
    const folder = folderOf({ 'a.log': HEADER + csv(0, 1), 'b.log': `time,k,took\n${START + 2},k2,0.5\n` });
    expect((await scubed(`overview ${folder}/*.log`)).stdout).toContain('took (not in the first file)');
  });

  it('gives an overview the column file', async () => {
    const folder = folderOf({ 'a.log': HEADER + csv(0, 1, 2), 'b.log': jsonl(3) });
    const { top } = (await reports(`overview ${folder}/*.log`)).find(({ column }) => column === 'file');
    expect(top.map(({ key, value }) => `${basename(key)} ${value}`)).toEqual(['a.log 3', 'b.log 1']);
  });

  it('reads files without times in the order of their names', async () => {
    const folder = folderOf({ b: 'k\nk2\nk3\n', a: 'k\nk0\nk1\n' });
    expect((await reports(`sample ${folder}/* -k k -w all`)).map(({ k }) => k)).toEqual(keys(4));
  });

  it('fails if no file matches, or none has the column', async () => {
    const folder = folderOf({ 'a.log': HEADER + lines(0, 2) });
    expect(await scubed(`top ${folder}/*.csv -w 1d`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no file matches'),
    });
    for (const more of ['', ' --follow'])
      expect(await scubed(`top ${folder}/*.log -k typo -w 1d${more}`)).toMatchObject({ status: 2 });
  });
});

describe('a pattern under --follow', () => {
  it('merges the backlog, takes up new files, and waits briefly for a slower one', async () => {
    const folder = folderOf({
      'a.log': HEADER + csv(0, 3),
      'b.log': jsonl(1, 2),
      'quiet.log': HEADER,
      ...FOREIGN,
    });
    symlinkSync('nowhere', `${folder}/dangling.log`);
    const run = follow(`${folder}/*.log`, '-k', 'file');
    await run.reaches(4);
    writeFileSync(`${folder}/c.log`, jsonl(5));
    await sleep(120);
    appendFileSync(`${folder}/a.log`, csv(4));
    await run.reaches(6);
    expect(run.rows().map(({ file }) => basename(file)[0])).toEqual([...'abbaac']);
    expect(run.notes()).toMatch(/dangling.log[^]*notes.log has no column/);
    expect(run.notes()).not.toContain('late');
    appendFileSync(`${folder}/b.log`, jsonl(3));
    await run.reaches(7);
    expect(run.notes()).toMatch(/b.log, line 3 .*late/);
  });

  it('merges backlogs that are too long to be held', async () => {
    const every = (from) =>
      Array.from({ length: 70_000 }, (_, at) => `${START + 3 * at + from},k\n`).join('');
    const folder = folderOf({ a: HEADER + every(0), b: HEADER + every(1), c: HEADER + every(2) });
    const run = follow(`${folder}/*`, ...'--size 1 -e 70000 --late throw'.split(' '));
    await run.reaches(210_000);
    expect(run.notes()).toBe('');
  });

  it('follows more files than may be open', async () => {
    const names = Array.from({ length: 300 }, (_, at) => `${at}.log`);
    const folder = folderOf(Object.fromEntries(names.map((name) => [name, HEADER + lines(0, 1)])));
    const args = [
      'moments',
      `${folder}/*.log`,
      ...'--follow -k file -w all -e 300 --exact -f json'.split(' '),
    ];
    const child = spawn('sh', ['-c', 'ulimit -n 256 && exec "$@"', 'sh', process.execPath, bin, ...args]);
    onTestFinished(() => void child.kill('SIGKILL'));
    let output = '';
    child.stdout.on('data', (text) => (output += text));
    await once(child.stdout, 'data');
    for (const name of names) appendFileSync(join(folder, name), lines(1, 2));
    // F2 is least if every file has the same number of rows.
    await until(() => jsonLines(output).at(-1)).toMatchObject({ seen: 600, truth: 1200 });
  });
});
