import { describe, expect, it } from 'vitest';
import { reports } from '../../test/command';
import { toCsv, traffic } from '../../test/traffic';

const rows = traffic(3000);
const distinct = (rows, of) => new Set(rows.map(of)).size;

describe('distinct', () => {
  it('counts the different keys of each column and pair', async () => {
    const lines = await reports('distinct -k src,src+dst -w 1000 --size 256 --seed 1 --exact', toCsv(rows));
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
