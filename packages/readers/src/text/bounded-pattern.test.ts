import { expect, it } from 'vitest';
import { read } from '../../test/read';

// Without the bounds, each of these would run for minutes or for ever.

it('finds a pattern among lines that are made to defeat it', async () => {
  const hostile = 'Failed password for '.repeat(5000);
  const text = `Failed password for a from x\n${hostile}\n${hostile} from y\nFailed password for b from z\n${hostile.repeat(9)}\n`;
  const pattern = 'Failed password for .* .* from (?<ip>\\S+)';
  expect(await read(text.replaceAll(' from', ' u from'), { pattern, keys: ['ip'] })).toMatchObject({
    keys: ['x', 'y', 'z'],
    unmatched: 1,
    broken: 1,
  });
});

it.each(['^(a+)+$', '^(a|aa)*$', '^a*a*a*a*a*a*a*a*a*a*$', `^${'a?'.repeat(40)}${'a'.repeat(40)}$`])(
  'tests %s',
  async (pattern) => {
    const good = 'a'.repeat(40);
    const text = `k,n\n${good},1\n${good}${good}!,2\n${good},3\n`;
    expect((await read(text, { keys: ['n'], where: [`k~${pattern}`] })).keys).toEqual(['1', '3']);
    expect((await read(text, { keys: ['n'], where: [`k!~${pattern}`] })).keys).toEqual(['2']);
  },
);

it('gives a row up where only backtracking can match, and goes on', async () => {
  const text = `k,n\naa,1\n${'a'.repeat(60)}!,2\nb,3\n`;
  const found = await read(text, { keys: ['n'], where: ['k!~^(?=a)(a+)+$'] });
  expect(found).toMatchObject({
    keys: ['3'],
    broken: 1,
    notes: [expect.stringMatching(/line 3: .* takes too long/)],
  });
});
