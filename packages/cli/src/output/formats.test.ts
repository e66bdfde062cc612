import Papa from 'papaparse';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { jsonLines, reports, scubed } from '../../test/command';
import { toCsv, traffic } from '../../test/traffic';
import { ProgressBar } from './progress-bar';

const KEYS = ['=1+1', '@cmd', '-2+3', '-5', 'a,"b"\nc', '\x1b[2Jx', '\x9b1m', 'a\u202eb'];
const input = KEYS.map((k) => JSON.stringify({ k })).join('\n');
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\x1b\x9b\u202e]/;

describe('formats', () => {
  it('give the same numbers in CSV and JSON, which adds the rows in the window', async () => {
    const args = 'entropy -k src,dst -w 10s --size 8 --seed 1 --exact';
    const csv = toCsv(traffic(500));
    const { stdout } = await scubed(`${args} -f csv`, csv);
    const dynamicTyping = (column) => column !== 'time';
    const lines = Papa.parse(stdout.trim(), { header: true, dynamicTyping }).data;
    const rows = expect.closeTo(200, -1);
    expect(lines.map((line) => ({ ...line, rows }))).toEqual(await reports(args, csv));
  });

  it("give a key's share in JSON, and leave CSV its columns", async () => {
    expect(await reports('top -w 4 -e 9 -n 1', 'c\na\nb\na\na\n')).toEqual([
      { seen: 5, time: null, rank: 1, value: 3, low: 3, high: 3, share: 0.75, key: 'a', rows: 4 },
    ]);
    expect((await scubed('top -w 4 -f csv', 'a\n')).stdout).toBe(
      'seen,time,rank,value,low,high,key\n1,,1,1,1,1,a\n',
    );
  });

  it("leave the input's own columns rows and share their names", async () => {
    const input = 'rows,share\nx,7\n';
    expect(await reports('sample -w 1', input)).toMatchObject([{ rows: 'x', share: '7' }]);
    expect((await scubed('sample -w 1 -f csv', input)).stdout).toBe('seen,time,index,rows,share\n1,,0,x,7\n');
  });
});

describe('keys stay text', () => {
  it.each(['table', 'csv', 'json'])('in a terminal, as %s', async (format) => {
    for (const command of ['sample', 'top', 'entropy -n 9']) {
      const { stdout } = await scubed(`${command} -k k -w 99 -f ${format}`, input);
      expect(stdout).toContain('\\u001b[2Jx');
      expect(stdout).not.toMatch(CONTROLS);
    }
  });

  it('in messages', async () => {
    const { stderr } = await scubed(['top', '-w', '9', '-k', '\x1b[2J'], 'a\x9b,b\n1,2\n');
    expect(stderr).toContain('a\\u009b');
    expect(stderr).not.toMatch(CONTROLS);
  });

  it('in a spreadsheet', async () => {
    const { stdout } = await scubed('sample -k k -w 99 -f csv', input);
    const keys = Papa.parse(stdout.trim(), { header: true }).data.map(({ k }) => k);
    expect(keys.slice(0, 5)).toEqual(["'=1+1", "'@cmd", "'-2+3", '-5', 'a,"b"\nc']);
  });

  it('and unchanged in JSON', async () => {
    expect(jsonLines((await scubed('sample -k k -w 99 -f json', input)).stdout).map(({ k }) => k)).toEqual(
      KEYS,
    );
  });
});

describe('on a terminal', () => {
  it('a chart follows the table and names the culprit', async () => {
    const run = (terminal) =>
      scubed('entropy -k src -w 200', toCsv(traffic(3000, { flood: [1000, 1600] })), { terminal });
    expect((await run(true)).stderr).toMatch(/Entropy of src[^]*╰[^]*attacker\ssurged\sto\s1\d\d/);
    expect((await run(false)).stderr).toBe('');
  });

  it('a progress bar shows after a while, and leaves a clean line', () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const written = [];
    const bar = new ProgressBar(
      { write: (text) => written.push(text) },
      { bytes: 25, totalBytes: 100, records: 1234 },
    );
    vi.advanceTimersByTime(100);
    expect(written).toEqual([]);
    vi.advanceTimersByTime(3900);
    bar.stop();
    expect(written.slice(-2)).toEqual([
      expect.stringMatching(/█{6}░{18} 25% {2}1,234 rows {2}12s left$/),
      '\r\x1b[K',
    ]);
  });
});
