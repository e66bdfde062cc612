import { describe, expect, it } from 'vitest';
import { reports, scubed } from '../../test/command';
import { traffic } from '../../test/traffic';

/** One source sends few rows and a third of the bytes. */
const rows = traffic(15_000).map(({ time, src }, at) =>
  at % 50 === 0 ? { time, src: '192.0.2.9', bytes: 2e4 } : { time, src, bytes: 40 + ((at * 37) % 1460) },
);
const csv = `time,src,bytes\n${rows.map((row) => `${Object.values(row)}\n`).join('')}`;

describe.each(['10000', '500s'])('--weight in a window of %s', (window) => {
  const sums = new Map();
  for (const { src, bytes } of rows.slice(-10_000)) sums.set(src, (sums.get(src) ?? 0) + bytes);
  const sum = (term) => [...sums.values()].reduce((sum, bytes) => sum + term(bytes), 0);
  const total = sum((bytes) => bytes);
  const flags = `-k src --weight bytes -w ${window} -e 1d --size 256 --seed 1 --exact --confidence 0.999`;

  it('ranks keys by their sums, with shares of the weight', async () => {
    const lines = await reports(`top -n 3 ${flags}`, csv);
    expect(lines[0]).toMatchObject({ key: '192.0.2.9', share: expect.closeTo(4e6 / total, 1) });
    for (const { key, truth } of lines) expect(truth).toBe(sums.get(key));
    expect((await scubed(`top ${flags}`, csv)).stdout).toMatch(/rank +bytes +low/);
  });

  it.each([
    ['moments', sum((bytes) => bytes ** 2)],
    ['entropy', sum((bytes) => (bytes / total) * Math.log2(total / bytes))],
  ])('gives %s of the sums', async (command, expected) => {
    const [{ low, high, truth }] = await reports(`${command} ${flags}`, csv);
    expect(truth / expected).toBeCloseTo(1, 9);
    expect([low < truth, truth < high, high / low < 2]).toEqual([true, true, true]);
  });
});

describe('sample --weight', () => {
  it('draws in proportion to the weights of the window, and never a row of none', async () => {
    const input = 'k,bytes\ngone,1000000\na,1\nb,3\nnone,0\n';
    const lines = await reports('sample -k k --weight bytes -w 3 -e 9 --size 2000 --seed 1', input);
    expect(new Set(lines.map(({ k, probability }) => `${k} ${probability}`))).toEqual(
      new Set(['a 0.25', 'b 0.75']),
    );
    expect(lines.filter(({ k }) => k === 'b').length / 2000).toBeCloseTo(0.75, 1);
  });

  it.each(['', 'many', '-1', '1e300'])('takes a weight of "%s" for a broken row', async (weight) => {
    const input = `k,bytes\na,1\nb,${weight}\nc,0\n`;
    const { status, stdout, stderr } = await scubed('sample --weight bytes -w 9 --size 1 -f csv', input);
    expect([status, stdout]).toEqual([0, 'seen,time,index,probability,k,bytes\n2,,0,1,a,1\n']);
    expect(stderr).toMatch(/line 3: .*bytes[^]*1 broken row/);
  });
});
