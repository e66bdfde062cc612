import { describe, expect, it } from 'vitest';
import { scubed } from '../test/command';
import { COMMANDS } from './commands';

describe('help', () => {
  it.each(['', ...COMMANDS.map(({ name }) => name)])('shows examples for "scubed %s"', async (name) => {
    const { status, stdout } = await scubed(`${name} --help`.trim());
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`Examples:[^]*scubed ${name}`));
  });
});

it.each([
  '',
  ...COMMANDS.map(({ name }) => name),
  ...['publish', 'work', 'query', 'delete'].map((name) => `nats ${name}`),
])('fits the help of "scubed %s" in 80 columns', async (name) => {
  const { stdout } = await scubed(`${name} --help`.trim());
  expect(stdout).toContain('Usage');
  expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
});

describe('errors', () => {
  it.each([
    [['top', '-w', '5m junk'], 2, /'5m junk'.*such as 100000.*5m/],
    ['top -w 0', 2, /'0'.*whole number/],
    ['top -w 1.5', 2, /'1.5'/],
    ['top -w -3', 2, /'-3'/],
    ['top -k a', 2, /--window 5m/],
    ['top -w 5 --size 0', 2, /'0'.*from 1 to \d+/],
    ['top -w 5 --size 1e12', 2, /'1e12'/],
    ['top -w 5 --seed x', 2, /'x'/],
    ['top -w 5 -k c', 2, /no column "c"; its columns are a, b/],
    ['top -w 5', 2, /--key.*a, b/],
    ['top -w 5m -k a', 2, /--time/],
    ['top -w 5 -f xml', 2, /'xml'.*table, csv, json/],
    ['top -w 5 --delimiter ab', 2, /--delimiter.*"ab"/],
    ['top -w 5 --encoding klingon', 2, /--encoding.*"klingon"/],
    ['top -w 5 --plot out.png', 2, /'out.png'.*\.html/],
    ['top -w 5 --plot no/such/out.svg', 2, /folder is missing/],
    ['top in.svg -w 5 --plot in.svg', 2, /would overwrite/],
    ['top --windw 5', 2, /Did you mean --window/],
    ['moments -w 5 --order 2,-1', 2, /'2,-1'.*from 0/],
    ['moments -w 5 --order 0 --norm', 2, /above 0/],
    ['entropy -w 5 --method magic', 2, /'magic'.*hold, ams/],
    ['quantiles -w 5', 2, /--value bytes/],
    ['quantiles -w 5 --value b --at 50,99', 2, /'50,99'.*0.5,0.99/],
    ['distinct -w 5 --by a', 2, /--key dport --by a/],
    ['distinct -w 5 -k a -n 3', 2, /--by/],
    ['sample -w all --half-life 5', 2, /--window all/],
    ['sample --steps 5 --weight b', 2, /--weight.*--steps/],
    ['entrpy', 2, /Did you mean entropy/],
    [[], 2, /Usage/],
    ['top no-such.csv -w 5', 1, /no-such.csv: there is no such file/],
    ['top -w 5m -k a -t a', 1, /no row can be used.*line 2: "x" is not a time/],
  ])('ends %j with status %i', async (args, status, message) => {
    expect(await scubed(args, 'a,b\nx,1\n')).toEqual({
      status,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});
