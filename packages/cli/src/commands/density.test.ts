import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { reports, scratch, scubed } from '../../test/command';

/** A 40 × 40 lattice over the unit square, and two far outliers. */
const rows = Array.from(
  { length: 1600 },
  (_, at) => `${((at % 40) + 0.5) / 40},${(Math.floor(at / 40) + 0.5) / 40}\n`,
);
const CSV = `x,<y>\n${rows.join('')}5000,5000\n-9000,0\n`;

test('counts the points in boxes, beside the truth', async () => {
  const [count, box] = await reports(
    'density --point x,<y> --size 400 --seed 1 --exact --box 0:0.5,0:0.5',
    CSV,
  );
  expect(count).toMatchObject({ metric: 'count', value: 1602, truth: 1602 });
  expect(box).toMatchObject({ metric: 'count in 0:0.5,0:0.5', truth: 400 });
  expect(box.low < 400 && 400 < box.high && box.high - box.low < 200).toBe(true);
});

test('writes a grid that outliers do not stretch, and whose mass is the whole', async () => {
  const path = scratch('grid.csv');
  await reports(`density --point x,<y> --bins 20 --grid ${path}`, CSV);
  const [head, ...lines] = readFileSync(path, 'utf8').trim().split('\n');
  const cells = lines.map((line) => line.split(',').map(Number));
  expect([head, cells.length]).toEqual(['x,<y>,density', 400]);
  expect(Math.max(...cells.flatMap(([x, y]) => [Math.abs(x), Math.abs(y)]))).toBeLessThan(2);
  const area = (cells[1][0] - cells[0][0]) * (cells[20][1] - cells[0][1]);
  expect(Math.abs(cells.reduce((sum, cell) => sum + cell[2] * area, 0) - 1)).toBeLessThan(0.1);
});

test('keeps the height at --bounds, also after resuming, and names a row outside them', async () => {
  const [grid, state] = [scratch('edge.csv'), scratch('edge.state')];
  await reports(`density --point x,y --bounds 0:1.0,0: --state ${state}`, `x,y\n${rows.join('')}`);
  await reports(
    `density --point x,y --state ${state} --range 0:1,0:1 --bins 20 --grid ${grid}`,
    'x,y\n0.5,0.5\n',
  );
  expect(Number(readFileSync(grid, 'utf8').split('\n')[1].split(',')[2])).toBeCloseTo(1, 0.7);
  expect(await scubed(`density --bounds 0:1,0: --state ${state}`, 'x,y\n1,7\n1,-2\n')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/line 3: y is -2, outside --bounds 0:;/),
  });
});

test.each(['x', 'x,<y>'])('draws %s, with column names as text', async (point) => {
  const path = scratch('map.html');
  await reports(`density --point ${point} --bins 30 --exact --plot ${path}`, CSV);
  const page = readFileSync(path, 'utf8');
  expect(page).toMatch(
    point === 'x'
      ? /aria-label="area"/
      : /aria-label="contour"[^]*&lt;y&gt;|&lt;y&gt;[^]*aria-label="contour"/,
  );
  expect(page).not.toMatch(/NaN|<script/);
});

test('draws a single point, and reads decimal commas', async () => {
  const path = scratch('dot.svg');
  const [, box] = await reports(`density --point a,b --box 1:2,2:3 --plot ${path}`, 'a;b\n1,5;2,25\n');
  expect(box.value).toBe(1);
  expect(readFileSync(path, 'utf8')).not.toContain('NaN');
});

test.each([
  ['', /--point/],
  ['--point x --box 0:1,0:1', /one range for each of the 1/],
  ['--point x --box 2:1', /least:greatest/],
  ['--point x --bounds 1:1', /least:greatest/],
  ['--point x --bounds 0:,:', /one range for each of the 1/],
  ['--point x --range 1:1', /width/],
  ['--point x --bandwidth 0', /above 0/],
  ['--point x --bandwidth 1,2', /bandwidth/],
  ['--point x,x,x --plot map.svg', /one or two axes/],
  ['--point x,x,x --bins 1000', /2\^24/],
])('refuses "%s"', async (flags, message) => {
  expect(await scubed(`density ${flags}`.trim(), CSV)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
