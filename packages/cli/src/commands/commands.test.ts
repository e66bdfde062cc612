import { readFileSync } from 'node:fs';
import { FrequencyEstimator } from '@scubed/estimators';
import { describe, expect, it } from 'vitest';
import { dataPath, noData } from '../../../../test/needs';
import { reports, scratch, scubed } from '../../test/command';
import { countsOf, entropyOf, START, sumOver, toCsv, traffic } from '../../test/traffic';

const rows = traffic(3000);
const csv = toCsv(rows);
const lastKeys = (seen, column = 'src') =>
  rows.slice(Math.max(0, seen - 1000), seen).map((row) => row[column]);

describe('moments', () => {
  it("prints the library's estimate beside the brute-force truth", async () => {
    const lines = await reports(
      'moments -k src -w 1000 -e 700 --order 2,3 --size 64 --seed 9 --method ams --confidence 0.8 --exact',
      csv,
    );
    expect(lines.map(({ seen }) => seen)).toEqual(
      [700, 1400, 2100, 2800, 3000].flatMap((seen) => [seen, seen]),
    );
    expect(Object.keys(lines[0])).toEqual([
      'seen',
      'time',
      'metric',
      'value',
      'low',
      'high',
      'truth',
      'rows',
    ]);
    for (const { seen, time, metric, value, low, high, truth } of lines) {
      const order = Number(metric.slice(1));
      const estimator = new FrequencyEstimator({ window: { items: 1000 }, size: 64, seed: 9 });
      estimator.addMany(rows.slice(0, seen).map(({ src }) => src));
      expect(estimator.moment(order, { method: 'ams', confidence: 0.8 })).toMatchObject({ value, low, high });
      expect(truth).toBe(sumOver(lastKeys(seen), (count) => count ** order));
      expect(Date.parse(time)).toBe(rows[seen - 1].time);
    }
  });

  it('keeps an overflow a number in JSON, and points to the norm', async () => {
    const input = 'a\n'.repeat(100);
    const { stdout, stderr } = await scubed('moments -w 100 --order 200 -f json', input);
    expect(JSON.parse(stdout)).toMatchObject({ time: null, value: Infinity });
    expect(stderr).toContain('--norm');
    expect(await reports('moments -w 100 --order 200 --norm', input)).toMatchObject([
      { metric: 'L200', value: expect.closeTo(100) },
    ]);
  });

  it.skipIf(noData)("gives intervals for NASA's log", async () => {
    const flags = '--key url --time time --window 4h --size 1024 --order 2,3 --exact'.split(' ');
    const last = (await reports(['moments', dataPath('logs/nasa_19950801.tsv.gz'), ...flags])).at(-2);
    expect(last).toMatchObject({ seen: 30_969, time: '1995-08-01T18:52:01.000Z', metric: 'F2' });
    expect(last.value / last.truth).toBeCloseTo(1, 0);
  });
});

describe('entropy', () => {
  it('tracks columns side by side, and joined', async () => {
    const lines = await reports('entropy -k src,dst,src+dst -w 1000 --exact --top 1', csv);
    const pairs = rows.slice(-1000).map(({ src, dst }) => `${src},${dst}`);
    const expected = [
      ['src', lastKeys(3000)],
      ['dst', lastKeys(3000, 'dst')],
      ['src+dst', pairs],
    ];
    expect(lines.slice(-3)).toMatchObject(
      expected.map(([column, keys]) => ({
        column,
        metric: 'entropy',
        truth: expect.closeTo(entropyOf(keys), 9),
        top: [{ share: Math.max(...countsOf(keys).values()) / 1000 }],
      })),
    );
  });

  it('shortens long keys and still tells them apart', async () => {
    const input = ['a', 'a', 'b', 'c'].map((end) => `${'x'.repeat(500)}${end}\n`).join('');
    expect(await reports('entropy -w 10 -n 1', input)).toMatchObject([
      { value: expect.closeTo(1.5), top: [{ key: expect.stringMatching(/^x{120}\.{3}#.{22}$/), value: 2 }] },
    ]);
    expect((await reports('top -w 10 -n 1', input))[0].key).toHaveLength(501);
  });

  it('adds the entropy norm on request', async () => {
    expect(await reports('entropy -w 10 --norm', 'a\na\na\na\nb\nb\nb\nb\n')).toMatchObject([
      { metric: 'entropy', value: expect.closeTo(1) },
      { metric: 'entropyNorm', value: expect.closeTo(16) },
    ]);
  });
});

describe('top', () => {
  it('gives the true count of each key that it lists, also of one that is not truly heavy', async () => {
    const lines = await reports('top -k src -w 1000 -n 8 --size 16 --seed 1 --exact', csv);
    expect(lines.map(({ rank }) => rank).slice(0, 9)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 1]);
    for (const { seen, key, truth } of lines) expect(truth).toBe(countsOf(lastKeys(seen)).get(key));
  });
});

describe('sample', () => {
  it('prints different whole rows of the window', async () => {
    const lines = await reports('sample -w 1000 -e 3000 --size 50', csv);
    expect(new Set(lines.map(({ index }) => index)).size).toBe(50);
    for (const line of lines) {
      const { time, src, dst } = rows[line.index];
      expect(line.index).toBeGreaterThanOrEqual(2000);
      expect(line).toMatchObject({ 'item.time': String(time), src, dst });
    }
  });

  it('repeats rows with replacement, and keeps keys as text', async () => {
    const lines = await reports('sample -w 5 --size 4 --replacement -k id', 'id,x\n007,1\n');
    expect(lines.map(({ id }) => id)).toEqual(['007', '007', '007', '007']);
  });
});

describe('distinct', () => {
  const distinct = (rows, of) => new Set(rows.map(of)).size;

  it('counts the different keys of each column and pair', async () => {
    const lines = await reports('distinct -k src,src+dst -w 1000 --size 256 --seed 1 --exact', csv);
    expect(lines).toHaveLength(6);
    for (const { seen, column, metric, value, truth } of lines) {
      const window = rows.slice(seen - 1000, seen);
      expect(metric).toBe('distinct');
      expect(truth).toBe(distinct(window, ({ src, dst }) => (column === 'src' ? src : src + dst)));
      expect(Math.abs(value / truth - 1)).toBeLessThan(0.2);
    }
  });

  it('with --by finds the source with the most targets, and not the busiest', async () => {
    const mixed = traffic(3000, { flood: [0, 1500] }).map((row, at) =>
      at % 20 === 0 ? { ...row, src: 'scanner', dst: `port${at}` } : row,
    );
    const pairs = distinct(mixed, ({ src, dst }) => src + dst);
    expect(await reports('distinct -k dst --by src -w all -n 2 --exact', toCsv(mixed))).toMatchObject([
      { rank: 1, key: 'scanner', value: 150, truth: 150, share: 150 / pairs, rows: 3000 },
      { rank: 2, value: 20, truth: 20 },
    ]);
  });
});

describe('quantiles', () => {
  const values = Array.from({ length: 5000 }, (_, at) => (((at * 7919) % 1009) - 300) / 4 + at / 50);
  const latencies = `time,ms\n${values.map((value, at) => `${START + 10 * at},${value}\n`).join('')}`;

  it('gives intervals round the percentiles of the sorted window', async () => {
    const args = 'quantiles --value ms --at 0,0.07,0.5,0.999 -w 1000 --size 200 --seed 1 --exact';
    const lines = await reports(`${args} --confidence 0.999`, latencies);
    expect(lines.slice(0, 4).map(({ metric }) => metric)).toEqual(['p0', 'p7', 'p50', 'p99.9']);
    for (const { seen, metric, low, high, truth } of lines) {
      const sorted = values.slice(seen - 1000, seen).sort((a, b) => a - b);
      expect(truth).toBe(sorted[{ p0: 0, p7: 69, p50: 499, 'p99.9': 998 }[metric]]);
      expect(low).toBeLessThanOrEqual(truth);
      expect(high).toBeGreaterThanOrEqual(truth);
    }
    expect(lines[0].low).toBe(-Infinity);
    expect(lines[2].high - lines[2].low).toBeLessThan(80);
  });

  it('has none for an empty window, in any format', async () => {
    const input = `time,ms\n${START + 500},7\n${START + 9500},8\n`;
    const args = 'quantiles --value ms --at 0.5 -w 1s --exact';
    expect((await reports(args, input))[1]).toMatchObject({ value: null, low: null, truth: null, rows: 0 });
    expect((await scubed(`${args} -f csv`, input)).stdout).toContain('02.000Z,p50,,,,\n');
    expect((await scubed(args, input)).stdout).toMatch(/00:00:02 +0 +none +none\n/);
  });

  it('tracks several columns, and plots them', async () => {
    const plot = scratch('p.svg');
    const args = [...'quantiles --value a,b --at 1 -w all --plot'.split(' '), plot];
    expect(await reports(args, 'a,b\n1,-5\n3,-2\n')).toMatchObject([
      { column: 'a', metric: 'p100', value: 3 },
      { column: 'b', metric: 'p100', value: -2 },
    ]);
    expect(readFileSync(plot, 'utf8')).toContain('p100 of b');
  });
});
