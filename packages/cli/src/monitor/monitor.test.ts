import { describe, expect, it } from 'vitest';
import { jsonLines, reports, scratch, scubed, start } from '../../test/command';
import { entropyOf, START, toCsv, traffic } from '../../test/traffic';

const at = (...seconds) =>
  toCsv(seconds.map((second) => ({ time: START + 1000 * second, src: 'a', dst: 'b' })));
const timeline = (lines) => lines.map(({ time, value }) => [(Date.parse(time) - START) / 1000, value]);
const COUNT = 'moments -k src --order 1';

describe('reports in time', () => {
  it('fall on multiples of --every, and cover the window up to and including that time', async () => {
    const rows = traffic(500);
    const lines = await reports('entropy -k src -w 5s -e 2s --exact', toCsv(rows));
    expect(timeline(lines).map(([second]) => second)).toEqual([
      2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 24.95,
    ]);
    for (const { seen, time, truth } of lines) {
      const past = rows.filter((row) => row.time <= Date.parse(time));
      const window = past.filter((row) => Date.parse(time) - row.time < 5000);
      expect(seen).toBe(past.length);
      expect(truth).toBeCloseTo(entropyOf(window.map(({ src }) => src)), 9);
    }
  });

  it('show the window emptying, and then skip the idle gap', async () => {
    const lines = await reports(`${COUNT} -w 2s -e 1s`, at(0.5, 1e9 + 0.5, 1e9 + 1.5));
    expect(timeline(lines)).toEqual([
      [1, 1],
      [2, 1],
      [3, 0],
      [1e9 + 1, 1],
      [1e9 + 1.5, 2],
    ]);
    expect(timeline(await reports(`${COUNT} -w 5 -e 1s`, at(0.5, 1e9)))).toEqual([
      [1, 1],
      [1e9, 2],
    ]);
  });

  it('go on through rows that --where leaves out, and are empty if it leaves out all', async () => {
    const input = `${at(0.5)}${START + 1500},other,b\n${START + 2500},other,b\n`;
    expect(timeline(await reports(`${COUNT} -w 2s -e 1s --where src=a`, input))).toEqual([
      [1, 1],
      [2, 1],
      [2.5, 0],
    ]);
    expect(await reports('entropy -k a -w 9 --where a=z', 'a,b\nx,1\n')).toMatchObject([
      { seen: 0, rows: 0 },
    ]);
  });

  it('are those of the sorted file when disorder is mild, or under --sort', async () => {
    const rows = traffic(400);
    const args = 'entropy -k src -w 5s --size 8 --seed 1';
    const sorted = await reports(args, toCsv(rows));
    expect(await reports(args, toCsv(rows.toReversed()))).toEqual(sorted);
    const piped = await scubed(`${args} --sort -f json`, toCsv(rows.toReversed()), { live: true });
    expect(jsonLines(piped.stdout)).toEqual(sorted);
  });

  it('leave the rows of a count window in the order of the file', async () => {
    expect((await reports('top -k k -w 1 -e 2', 'time,k\n1700000009,a\n1700000001,b\n'))[0].key).toBe('b');
  });
});

describe('a live pipe', () => {
  it('reports as rows come, counts late ones, and reports once more when interrupted', async () => {
    const { stdin, output, interrupt, done } = start(`${COUNT} -w 10s -e 1s -f json`);
    stdin.write(at(0.5, 1.5, 0.7));
    await expect.poll(() => output.stdout, { timeout: 10_000 }).toContain('"seen":1');
    interrupt();
    const { stdout, stderr } = await done;
    expect(timeline(jsonLines(stdout))).toEqual([
      [1, 1],
      [1.5, 3],
    ]);
    expect(stderr).toMatch(/line 4 is 800 ms late[^]*1 late row/);
  });

  it('drops or refuses late rows on request', async () => {
    const run = (policy) => scubed(`${COUNT} -w 10s -f json --late ${policy}`, at(2, 1), { live: true });
    expect(JSON.parse((await run('drop')).stdout).value).toBe(1);
    expect(await run('throw')).toMatchObject({ status: 1, stderr: expect.stringContaining('--sort') });
  });
});

describe('files', () => {
  it('are read in order, with - for standard input', async () => {
    const lines = await reports(['sample', scratch('a', 'x\n'), '-', scratch('b', 'z\n'), '-w', '3'], 'y\n');
    expect(lines.map(({ line }) => line)).toEqual(['x', 'y', 'z']);
  });

  it('have their broken rows counted on standard error, or stop a strict run', async () => {
    const input = `${at(1)}oops\nnever,a,b\n`;
    expect(await scubed(`${COUNT} -w 1m -f csv`, input)).toMatchObject({
      status: 0,
      stdout: 'seen,time,metric,value,low,high\n1,2025-01-01T00:00:01.000Z,F1,1,1,1\n',
      stderr: expect.stringMatching(/line 3: .*"oops"[^]*2 broken rows/),
    });
    expect(await scubed(`${COUNT} -w 1m --strict`, input)).toMatchObject({ status: 1, stdout: '' });
  });
});
