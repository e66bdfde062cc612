import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { reports, scratch, scubed } from '../../test/command';
import { metricsText } from '../sinks/server/metrics';

const START = Date.UTC(2024, 0, 1);
const rows = Array.from({ length: 12_000 }, (_, at) => ({
  time: START + 10 * at,
  src: `10.0.${at % 7 < 4 ? 1 : at % 7 < 6 ? 2 : 3}.${at % 250}`,
  ms: ((at * 7919) % 1009) * (1 + (at % 7)) + at / 50,
}));
const csv = (some) => `time,src,ms\n${some.map(({ time, src, ms }) => `${time},${src},${ms}\n`).join('')}`;
const ranked = (some, level) =>
  some.map(({ ms }) => ms).sort((a, b) => a - b)[Math.ceil(level * some.length) - 1];
const fixture = (name) => scratch('s', readFileSync(new URL(`../../test/fixtures/${name}`, import.meta.url)));

describe('quantiles', () => {
  it('is exact up to 4096 rows, and within certain bounds beyond', async () => {
    const lines = await reports('quantiles --value ms --at 0.99 -w 8000 -e 4000 --exact', csv(rows));
    expect(lines.map(({ truth }) => truth)).toEqual(
      [4000, 8000, 12_000].map((end) => ranked(rows.slice(0, end).slice(-8000), 0.99)),
    );
    expect(lines[0]).toMatchObject({ low: lines[0].truth, high: lines[0].truth });
    for (const { low, high, truth } of lines)
      expect(low <= truth && truth <= high && high < 1.03 * low).toBe(true);
  });

  it('gives a row for each group and level, busiest first, by prefix', async () => {
    const args = 'quantiles --value ms --by src/24 --at 0.5,0.9 -w all --exact';
    const lines = await reports(args, csv(rows));
    expect(lines.map(({ key, metric }) => `${key} ${metric}`)).toEqual(
      [1, 2, 3].flatMap((net) => [`10.0.${net}.0/24 p50`, `10.0.${net}.0/24 p90`]),
    );
    for (const { key, metric, value, truth, count } of lines) {
      const own = rows.filter(({ src }) => src.startsWith(key.slice(0, 7)));
      expect([truth, count]).toEqual([ranked(own, metric.slice(1) / 100), own.length]);
      expect(Math.abs(value / truth - 1)).toBeLessThan(0.01);
    }
    expect(await reports(`${args} --top 1`, csv(rows))).toEqual(lines.slice(0, 2));
    expect(await reports(`${args} --top 2000000`, csv(rows))).toEqual(lines);
  });

  it.each([[[]], [['--by', 'backend']]])('keeps the other timers of an aborted request %j', async (by) => {
    const log = readFileSync(
      new URL('../../test/fixtures/inputs/haproxy-aborted.log', import.meta.url),
      'utf8',
    );
    const args = [...'quantiles --value Tr,Ta -w all --at 0,1'.split(' '), ...by];
    const lines = await reports(args, log.replace('-1/90', '-1/900'));
    expect([lines.map(({ value }) => value), lines[0].rows]).toEqual([[40, 60, 90, 900], 4]);
  });

  it('counts the rows that found no room, and makes room for --top', async () => {
    const input = `url,ms\n${Array.from({ length: 1200 }, (_, at) => `/${at},1\n`).join('')}`;
    const args = 'quantiles --value ms --by url --at 1 -w all';
    expect((await scubed(args, input)).stderr).toMatch(/over 1000 values[^]*200 rows found no room/);
    expect(await reports(`${args} --top 1500`, input)).toHaveLength(1200);
  });

  it('plots groups that come and go, with their names as text, and labels them for Prometheus', async () => {
    const plot = scratch('p.html');
    const input = `time,url,ms\n${['<b>', 'a', 'a', '<b>', 'c'].map((url, at) => `${START + 1000 * at},${url},${at}\n`).join('')}`;
    await reports([...'quantiles --value ms --by url -w 1s --plot'.split(' '), plot], input);
    const page = readFileSync(plot, 'utf8');
    expect([page.includes('&lt;b&gt;'), page.includes('<b>'), page.match(/>p99 of ms</g).length]).toEqual([
      true,
      false,
      2,
    ]);

    const measures = [
      { column: 'ms', metric: 'p99', group: { key: 'a"', count: 3 }, value: 2, low: 1, high: 4 },
    ];
    expect(metricsText({ measures }, 1, {})).toMatch(
      /estimate{metric="p99",column="ms",key="a\\""} 2\n[^]*group_rows{key="a\\""} 3\n/,
    );
  });

  it.each(['', ' --by src/24'])('goes on from a state file as if it had never stopped%s', async (by) => {
    const args = `quantiles --value ms -w 1m -e 1h --exact${by}`.split(' ');
    const state = ['--state', scratch('s')];
    await reports([...args, ...state], csv(rows.slice(0, 7000)));
    expect(await reports(['quantiles', '-e', '1h', ...state], csv(rows.slice(7000)))).toEqual(
      (await reports(args, csv(rows))).filter(({ seen }) => seen > 7000),
    );
  });

  it('goes on with a sample where a released state file holds one', async () => {
    // Saved by `quantiles --value ms -w 1m --seed 1 --exact` from the first 300 rows. Never rewrite it.
    const args = ['quantiles', '--value', 'ms', '-w', '1m', '--at', '0.5', '-e', '1h'];
    const last = (
      await reports([...args, '--state', fixture('version-1-quantiles.state')], csv(rows.slice(300)))
    ).at(-1);
    const unbroken = await reports([...args, ...'--size 4096 --seed 1 --exact'.split(' ')], csv(rows));
    expect(last).toEqual(unbroken.at(-1));
    expect(last.truth).toBe(ranked(rows.slice(-6000), 0.5));
  });

  it.each([
    ['--top 3', /name it with --by/],
    ['--by src --size 10', /leave out --size/],
    ['--by src,ms', /one column/],
  ])('refuses %s', async (flags, message) => {
    expect(await scubed(`quantiles --value ms -w 5 ${flags}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});
