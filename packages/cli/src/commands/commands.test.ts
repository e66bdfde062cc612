import { FrequencyEstimator } from '@scubed/estimators';
import { describe, expect, it } from 'vitest';
import { dataPath, noData } from '../../../../test/needs';
import { reports, scubed } from '../../test/command';
import { countsOf, entropyOf, sumOver, toCsv, traffic } from '../../test/traffic';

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
