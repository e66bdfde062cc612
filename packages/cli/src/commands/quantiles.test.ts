import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { reports, scratch, scubed } from '../../test/command';
import { START } from '../../test/traffic';

const values = Array.from({ length: 5000 }, (_, at) => (((at * 7919) % 1009) - 300) / 4 + at / 50);
const csv = `time,ms\n${values.map((value, at) => `${START + 10 * at},${value}\n`).join('')}`;

describe('quantiles', () => {
  it('gives intervals round the percentiles of the sorted window', async () => {
    const args = 'quantiles --value ms --at 0,0.07,0.5,0.999 -w 1000 --size 200 --seed 1 --exact';
    const lines = await reports(`${args} --confidence 0.999`, csv);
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
    expect((await scubed(args, input)).stdout).toMatch(/00:00:02 +0 +none +none +none +none\n/);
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
