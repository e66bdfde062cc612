import { appendFileSync, readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { dataPath, noData } from '../../../../test/needs';
import { reports, scratch, scubed, start } from '../../test/command';
import { PATIENCE } from '../../test/serving';
import { START } from '../../test/traffic';

/** Every third row is one host's, and the other hosts come once. Row 1234 has the only 500, and some no `wait`. */
const rows = Array.from({ length: 6000 }, (_, at) => ({
  time: START + 1000 * at,
  host: at % 3 === 0 ? '192.0.2.1' : `10.0.${at >> 8}.${at & 255}`,
  status: at === 1234 ? '500' : at % 10 === 0 ? '404' : '200',
  token: `t${at}x`,
  user: '',
  wait: at % 2 === 0 ? '' : at,
}));
const lines = (some) => some.map((row) => `${Object.values(row).join()}\n`).join('');
const csv = (some) => `${Object.keys(rows[0]).join()}\n${lines(some)}`;
const find = (results, column, metric) =>
  results.findLast((row) => row.column === column && row.metric === metric);
const counts = ({ top }) => top.map(({ key, value }) => [key, value]);

function percentile(some, level) {
  const sorted = some.flatMap(({ wait }) => wait || []).sort((a, b) => a - b);
  return sorted[Math.ceil(level * sorted.length) - 1];
}

describe('overview', () => {
  it.each([
    ['JSON', (late) => JSON.stringify({ k: 'a', n: 1, ...(late && { err: 'E1' }) })],
    ['logfmt', (late) => `k=a n=1${late ? ' err=E1' : ''}`],
    ['JSON behind a prefix', (late) => `2024-03-05T10:00:00Z stdout F {"k":"a"${late ? ',"err":"E1"' : ''}}`],
  ])('names a field that the first rows of %s lack', async (_, line) => {
    const text = rows.map((_, at) => `${line(at > 4000 && at < 4500)}\n`).join('');
    expect((await scubed('overview', text)).stdout).toMatch(/err \(not in the first\srows\)/);
  });

  it('keeps a row in which a field that nobody asked for turns into an object', async () => {
    const line = (at) =>
      JSON.stringify(at < 5000 ? { status: 200, error: null } : { status: 500, error: { code: at } });
    const results = await reports('overview', rows.map((_, at) => `${line(at)}\n`).join(''));
    expect(counts(find(results, 'status', 'distinct'))).toEqual([
      ['200', 5000],
      ['500', 1000],
    ]);
    expect(counts(find(results, 'error', 'distinct'))).toContainEqual(['{…}', 1000]);
  });

  it('numbers a column whose name would turn a condition round', async () => {
    expect((await reports('overview', 'host,ok!\na,b\n')).map(({ column }) => column)).toEqual(['host', '2']);
  });

  it('needs no flag, takes a status as a key, and misses no rare key of a column that has few', async () => {
    const results = await reports('overview --size 100 --seed 1', csv(rows));
    expect(results.map(({ column, metric }) => `${column} ${metric}`)).toEqual([
      ...['host distinct', 'status distinct'],
      ...['wait p50', 'wait p90', 'wait p99'],
    ]);
    expect(counts(find(results, 'status', 'distinct'))).toEqual([
      ['200', 5399],
      ['404', 600],
      ['500', 1],
    ]);
  });

  it.each([
    ['all', rows],
    ['1500', rows.slice(-1500)],
    ['25m', rows.slice(-1500)],
  ])('bounds the truth in the window %s, and gives it under --exact', async (window, inside) => {
    const results = await reports(
      `overview -w ${window} --size 256 --seed 1 --exact --confidence 0.999`,
      csv(rows),
    );
    const hosts = find(results, 'host', 'distinct');
    const expected = [
      [hosts, new Set(inside.map(({ host }) => host)).size],
      [hosts.top[0], inside.length / 3],
      [find(results, 'wait', 'p50'), percentile(inside, 0.5)],
      [find(results, 'wait', 'p99'), percentile(inside, 0.99)],
    ];
    for (const [{ low, high, truth }, value] of expected) {
      expect(truth).toBe(value);
      expect([low <= value, value <= high, high - low < value / 2]).toEqual([true, true, true]);
    }
  });

  it('takes --key, --value, --where and --weight', async () => {
    const results = await reports(
      'overview -k host/16 --value status --where status=404 --weight status',
      csv(rows),
    );
    expect(counts(results[0])).toEqual([
      ['10.0.0.0/16', 400 * 404],
      ['192.0.0.0/16', 200 * 404],
    ]);
    expect(find(results, 'status', 'p50').value).toBe(404);
    expect(results).toHaveLength(4);
  });

  it('draws the rows over time in any order, and says what it left out', async () => {
    const { stdout } = await scubed('overview', csv([...rows.slice(3000), ...rows.slice(0, 600)]));
    expect(stdout).toMatch(
      /^3,600 rows from 2025-01-01 00:00:00 to 2025-01-01 01:39:59 UTC\n\nrows per 2 min\n120 █{5} {20}█{25}\n/,
    );
    expect(stdout).toContain('Left out: token (differs in every row); user (empty).');
    expect((await scubed('overview -f csv', csv(rows))).stderr).toContain('Left out: token');
  });

  it('fits 80 columns and prints no control character, whatever the keys and names', async () => {
    const keys = ['界'.repeat(99), `\x1b]0;${'x'.repeat(300)}`, 'a\u202eb'];
    const input = keys.map((key, at) =>
      JSON.stringify({ [`\x07${'name '.repeat(30)}`]: key, size: 1e15 * at }),
    );
    const { stdout } = await scubed('overview', input.join('\n'));
    expect(stdout).toMatch(/3\sdistinct/);
    expect(stdout.replaceAll('界', '..')).not.toMatch(/.{81}|\p{Cf}|[^\P{Cc}\n]/u);
  });

  it('counts the rows that lack an amount', async () => {
    expect((await scubed('overview', csv(rows))).stderr).toContain('wait has no number in 3,000 rows');
  });

  it('splits a table at white space, but not prose, and shows the files of a pattern', async () => {
    const columns = async (...args) => (await reports(...args)).map(({ column }) => column);
    expect(await columns('overview', '1 2 1700000000\n3 2 1700000005\n')).toEqual(['1', '2']);
    expect(await columns('overview', 'It was late.\nNobody came to the door.\n')).toEqual(['line']);
    expect(await columns(['overview', scratch('a.txt', 'x\ny\n').replace('a.txt', '*.txt')])).toEqual([
      'file',
      'line',
    ]);
  });

  it('has an empty result for a filter that matches nothing', async () => {
    expect(await scubed('overview --where status=418', csv(rows))).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^0 rows/),
    });
  });

  it.each(['all', '25m'])(
    'resumes the window %s with its columns, as if it had never stopped',
    async (window) => {
      const [state, flags] = [scratch('state'), `overview -w ${window} --size 128 --seed 1`];
      await scubed(`${flags} --state ${state}`, csv(rows.slice(0, 5990)));
      const [resumed, unbroken] = await Promise.all([
        scubed(`overview --state ${state}`, csv(rows.slice(5990))),
        scubed(flags, csv(rows)),
      ]);
      expect(resumed.stdout).toContain('wait');
      expect(unbroken.stdout.slice(-resumed.stdout.length)).toBe(resumed.stdout);
    },
  );

  it('resumes a stored state of version 1', async () => {
    // Saved by `overview --size 8 --seed 1` from the first 100 rows. Never rewrite it.
    const saved = readFileSync(new URL('../../test/fixtures/version-1-overview.state', import.meta.url));
    const args = `overview --state ${scratch('state', saved)}`;
    const results = await reports(args, csv(rows.slice(100, 150)));
    expect(counts(find(results, 'status', 'distinct'))).toEqual([
      ['200', 135],
      ['404', 15],
    ]);
    expect(find(results, 'host', 'distinct').top[0].key).toBe('192.0.2.1');
    expect(find(results, 'wait', 'p50').value).toBe(percentile(rows.slice(0, 150), 0.5));
    expect((await scubed(args)).stdout).toMatch(/^150 rows from 2025-01-01 00:00:00 to/);
  });

  it('follows with a window of 15 minutes, and reports on the present alone', async () => {
    const path = scratch('rows.csv', csv(rows.slice(0, 5000)));
    const run = start(`overview ${path} --follow --listen 0 -f json`);
    const url = await vi.waitFor(() => /http:\S+/.exec(run.output.stderr)[0], PATIENCE);
    appendFileSync(path, lines(rows.slice(5000)));
    const status = async () => (await (await fetch(`${url}/data.json`)).json()).status;
    await vi.waitFor(
      async () => expect(await status()).toMatch(/^\d{3} rows in the window at 2025-01-01 01:(39:59|4)/),
      PATIENCE,
    );
    run.interrupt();
    const times = (await run.done).stdout.match(/"time":"[^"]*/g);
    expect(times.filter((time) => time < '"time":"2025-01-01T01:23')).toEqual([]);
  });

  it("serves a file's page until it is stopped, and draws a picture if asked for one", async () => {
    const [path, plot] = [scratch('rows.csv', csv(rows)), scratch('plot.svg')];
    const run = start(`overview ${path} --listen 0 --plot ${plot}`);
    await vi.waitFor(() => expect(run.output.stderr).toContain('until Ctrl-C'), PATIENCE);
    const metrics = await (await fetch(`${/http:\S+/.exec(run.output.stderr)[0]}/metrics`)).text();
    expect(metrics).toContain('scubed_top{column="status",key="404"} 600');
    run.interrupt();
    await run.done;
    expect(readFileSync(plot, 'utf8')).toMatch(/^<svg[^]*192\.0\.2\.1/);
  });

  it.skipIf(noData).each([
    ['packets/tls2.pcap', { src: 167, dst: 167 }, ['length']],
    ['logs/nasa_19950801.tsv.gz', { host: 2365, url: 2088, response: 4 }, ['bytes']],
  ])('finds the columns of %s, with the published numbers of keys', async (file, distinct, amounts) => {
    const results = await reports(['overview', dataPath(file)]);
    for (const [column, value] of Object.entries(distinct))
      expect(find(results, column, 'distinct').value).toBe(value);
    expect(results.filter(({ metric }) => metric === 'p50').map(({ column }) => column)).toEqual(amounts);
  });
});
