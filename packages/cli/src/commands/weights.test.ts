import { describe, expect, it } from 'vitest';
import { reports, scubed } from '../../test/command';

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
