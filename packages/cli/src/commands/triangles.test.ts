import { describe, expect, test } from 'vitest';
import { dataPath, noData } from '../../../../test/needs';
import { reports, scratch, scubed } from '../../test/command';

const last = async (args, input) => (await reports(args, input)).at(-1);

const VERTICES = [0, 1, 2, 3, 4];
const CLIQUE = VERTICES.flatMap((u) => VERTICES.slice(u + 1).map((v) => `${u} ${v}\n`)).join('');

test('counts the triangles and the transitivity of a static list', async () => {
  expect(
    await reports('triangles --window 100 --exact --transitivity', `# a clique\n${CLIQUE}3 3\n1 0\n`),
  ).toMatchObject([
    { seen: 12, metric: 'triangles', value: 10, truth: 10 },
    { seen: 12, metric: 'transitivity', value: 1, truth: 1 },
  ]);
});

test('lists the vertices in most triangles, with their intervals', async () => {
  const input = `${CLIQUE}4 x\n3 x\n4 y\nx y\n`;
  const [{ top }, second] = await reports('triangles -w 100 --top 2 --exact --transitivity', input);
  expect(top).toEqual([
    { key: '4', value: 8, low: 8, high: 8, share: 8 / 12, truth: 8 },
    { key: '3', value: 7, low: 7, high: 7, share: 7 / 12, truth: 7 },
  ]);
  expect(second.top).toEqual([]);
  const { stdout } = await scubed('triangles -w 100 --top 1 --size 6 --seed 1 --format csv', input);
  expect(stdout).toMatch(/,top\n.*,triangles,.*,\w: \d+ \(\d+–\d+\)\n$/);
});

test('takes named columns and a time window, and keeps 7 apart from 007', async () => {
  const csv =
    'time,from,to\n2024-01-01,a,b\n2024-01-02,b,7\n2024-01-03,a,007\n2024-01-04,7,a\n2024-01-05,x,y\n';
  const all = await reports('triangles --edge from,to --window 4d --every 1', csv);
  expect(all.map(({ value }) => value)).toEqual([0, 0, 0, 1, 0]);
  expect(await scubed('triangles --window 4d', csv)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--edge'),
  });
});

test('buriol takes its vertices as a count or a file, and names the line of an edge outside them', async () => {
  for (const vertices of ['5', scratch('names.txt', '0\r\n1\r\n2\r\n3\r\n4\r\n')]) {
    expect(await last(`triangles -w 100 --method buriol --vertices ${vertices}`, CLIQUE)).toMatchObject({
      value: 10,
    });
  }
  const { status, stderr } = await scubed('triangles -w 100 --method buriol --vertices 4', CLIQUE);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/line 4.*got 4/)]);
});

test.each([
  'a b c d\nb a c\nc a b\nd a\n',
  'a: b c d\nb: a c\nc: a b\nd: a\n',
  'a,b,c,d\nb,a,c,\nc,a,b,\nd,a,,\n',
])('reads the adjacency lists %j', async (lists) => {
  expect(await last('triangles -w 10 --method incidence --exact', lists)).toMatchObject({
    seen: 4,
    value: 1,
    truth: 1,
  });
});

test('resumes from a state file', async () => {
  const state = scratch('graph.state');
  await reports(`triangles -w 100 --exact --state ${state}`, 'x y\ny z\n');
  expect(await last(`triangles --state ${state}`, 'z x\n')).toMatchObject({ seen: 3, value: 1, truth: 1 });
});

test.each([
  ['--edge 1', /two columns/],
  ['--method buriol', /--vertices/],
  ['--method buriol --vertices missing.txt', /missing.txt/],
  ['--method incidence --transitivity', /needs --method wedge/],
  ['--method incidence --top 3', /--top needs --method wedge/],
  ['--method incidence --edge 1,2', /neither/],
  ['--sort', /--time/],
])('refuses %s', async (flags, message) => {
  expect(await scubed(`triangles -w 5 ${flags}`, CLIQUE)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

describe.skipIf(noData)('files as published', () => {
  test.each([
    ['CollegeMsg.txt.gz', 59_835, 14_319],
    ['soc-sign-bitcoinotc.csv.gz', 35_592, 33_493],
    ['out.munmun_digg_reply.gz', 87_627, 4282],
  ])('%s', async (name, seen, value) => {
    const flags = '--sort --window 9999d --every 1e6 --size 50000';
    expect(await last(`triangles ${dataPath(`edges/${name}`)} ${flags}`)).toMatchObject({ seen, value });
  });
});
