import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { newPage } from '../../../../test/chromium';
import { noProgram } from '../../../../test/needs';
import { reports, scratch, scubed } from '../../test/command';
import { PATIENCE, serving } from '../../test/serving';
import { START, toCsv, traffic } from '../../test/traffic';
import { testOf } from './conditions';
import { Selection } from './selection';

const MARKUP = '</script><img src=x>"\\\n} 1';
const HOSTILE = [
  MARKUP,
  '<!--<script>',
  "it's $(false)",
  '=1',
  '10.0.0.0/8',
  'a\u202eb',
  '__proto__',
  '',
  'k'.repeat(500),
];

/** `/login` has a quarter of the rows. It always fails for one host, and is slow. */
const requests = Array.from({ length: 4000 }, (_, at) => ({
  time: START + 1000 * at,
  host: `192.0.2.${at % 7}`,
  path: at % 4 === 0 ? '/login' : `/page/${at % 30}`,
  status: at % 28 === 0 ? 401 : 200,
  duration: at % 4 === 0 ? 2.5 : 0.5,
  token: `secret-${at}`,
}));
const jsonl = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

async function plotted(rows, flags = '') {
  const path = scratch('page.html');
  const { status, stderr } = await scubed(`overview --seed 1 --plot ${path} ${flags}`.trim(), jsonl(rows));
  expect(status, stderr).toBe(0);
  return path;
}

/** A page at an address, with all that it asks for and complains of. */
async function open(url) {
  const page = await newPage();
  const [asked, complaints] = [new Set(), []];
  page.on('request', (request) => asked.add(request.url()));
  page.on('console', (message) => complaints.push(message.text()));
  page.on('pageerror', ({ message }) => complaints.push(message));
  await page.goto(String(url));
  const panel = (name) => page.locator(`section[aria-label="${name}"]`);
  const key = (column, name) => panel(column).locator('.key', { has: page.getByText(name, { exact: true }) });
  return { page, asked, complaints, panel, key, told: () => page.getByRole('status').textContent() };
}

it('embeds only the columns that it shows', async () => {
  const html = readFileSync(await plotted(requests), 'utf8');
  expect(html).toContain('/login');
  expect(html).not.toContain('secret');
});

it.each(['a=10.1.0.0/16', 'a=2001:db8::/32', 'b!=10.1.2.3', 'a~^10\\.1', 'a+b~(^|,)10\\.1\\.2\\.3(,|$)'])(
  'picks the rows that --where picks for a signature such as %s',
  async (condition) => {
    const values = ['10.1.2.3', '10.1.255.9', '10.2.0.1', '2001:db8::1', '2001:db9::1', 'other'];
    const pairs = values.flatMap((_, a) => values.map((_, b) => [a, b]));
    const columns = ['a', 'b'].map((name, at) => ({ name, values, cells: pairs.map((pair) => pair[at]) }));
    const rows = pairs.map(([a, b], id) => ({ id, a: values[a], b: values[b] }));
    const kept = await reports(
      ['sample', '-k', 'id', '-w', 'all', '--size', '99', '--where', condition],
      jsonl(rows),
    );
    expect([...pairs.keys()].filter(testOf(columns, condition))).toEqual(kept.map(({ id }) => Number(id)));
  },
);

it('does not take the luckiest of 200 equal keys for a heavy one', () => {
  const total = { value: 1e6, low: 1e6, high: 1e6 };
  const selection = new Selection({ total, times: Array(10_000).fill(0), keys: [], confidence: 0.95 }, []);
  // Each key has 5,000 rows, and 50 sampled ones on average. The largest of 200 such counts is about 70.
  expect(selection.amount(70).low).toBeGreaterThan(5000);
  expect(selection.amount(70, 200).low).toBeLessThan(5000);
});

describe.skipIf(noProgram('chromium'))('in a browser, the page', () => {
  it('filters every panel from its sample, offline, by pointer and by keyboard, on a phone and in the dark', async () => {
    const url = pathToFileURL(await plotted(requests, '--size 1000 --confidence 0.999 --where status>0'));
    const { page, asked, complaints, panel, key, told } = await open(url);
    expect(await key('path', '/login').locator('.count').textContent()).toBe('1,000');

    await key('status', '401').click();
    const [, low, high, hits] = /\((\d+) to (\d+)\).*From (\d+) of 1,000 sampled rows/
      .exec(await told())
      .map(Number);
    expect([low < 143, 143 < high, high - low < 143, hits < 143]).toEqual([true, true, true, true]);
    expect(await page.locator('.key .name').allTextContents()).toEqual(['192.0.2.0', '/login', '401']);
    expect(await panel('duration').locator('dd').first().textContent()).toBe('2.500');
    await page.getByLabel('Remove status=401').click();

    await page.keyboard.press('Tab');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    for (const name of ['Tab', 'ArrowDown', 'Space']) await page.keyboard.press(name);
    expect(await page.locator('.flags').textContent()).toBe(
      "--where 'status>0' --where path=/login --where status=401",
    );
    expect(await page.locator(':focus .name').textContent()).toBe('401');
    await page.keyboard.press('Escape');
    await page.reload();
    expect(await page.locator('.chip code').allTextContents()).toEqual(['path=/login']);

    const background = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await background()).toBeGreaterThan(200);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await background()).toBeLessThan(50);
    await page.setViewportSize({ width: 340, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
    expect([[...asked].map((address) => address.split('#')[0]), complaints]).toEqual([
      expect.toSatisfy((all) => all.every((one) => one === url.href)),
      [],
    ]);
  });

  it('keeps hostile keys as text, runs no other script, and gives flags that find just the same rows', async () => {
    const rows = HOSTILE.flatMap((key, at) => Array(20 - at).fill({ '<b id="x">': key }));
    rows.push({ '<b id="x">': '10.1.2.3' });
    const { page, complaints, told } = await open(pathToFileURL(await plotted(rows)));
    await page.setViewportSize({ width: 340, height: 700 });
    expect(await page.locator('.name').first().textContent()).toBe(MARKUP.replace('\n', '\\n'));
    for (const at of HOSTILE.keys()) {
      await page.locator('.key').nth(at).click();
      expect(await told()).toContain(`Matching: ${20 - at} rows`);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
      const flags = await page.locator('.flags').textContent();
      const words = execFileSync('sh', ['-c', `printf '%s\\n' ${flags}`], { encoding: 'utf8' })
        .trimEnd()
        .split('\n');
      expect((await reports(['top', '-w', 'all', '-k', '1', ...words], jsonl(rows)))[0].rows, flags).toBe(
        20 - at,
      );
      await page.keyboard.press('Escape');
    }
    expect([await page.locator('img, b').count(), complaints]).toEqual([0, []]);

    const path = await plotted(rows);
    const altered = readFileSync(path, 'utf8').replace(
      '<body>',
      '<body><script>document.title = "ran"</script>',
    );
    await page.goto(String(pathToFileURL(scratch('altered.html', altered))));
    expect(await page.title()).toBe('overview of standard input');
    expect(complaints.join()).toContain('Content Security Policy');
  });

  it('of a live overview updates in place, and keeps its filter, its focus and its scroll position', async () => {
    const { url, stdin, done } = await serving('overview', jsonl(requests.slice(0, 2800)), 0);
    const { page, asked, complaints, key } = await open(url);
    await page.setViewportSize({ width: 400, height: 300 });
    await key('status', '401').click();
    await page.getByText('Matching: 100 rows').waitFor(PATIENCE);
    const scrolled = await page.evaluate(() => (scrollTo(0, 200), (globalThis.same = true), scrollY));
    stdin.write(jsonl(requests.slice(2800)));
    await page.getByText('Matching: 143 rows').waitFor(PATIENCE);
    expect(await page.evaluate(() => [globalThis.same, scrollY])).toEqual([true, 200]);
    expect([scrolled, await page.locator(':focus .name').textContent(), complaints]).toEqual([
      200,
      '401',
      [],
    ]);
    expect([...asked]).toEqual([`${url}/`, `${url}/data.json`]);
    stdin.end();
    await done;
    await page.getByText('The command no longer answers').waitFor(PATIENCE);
  });

  it('of watch shows an incident as it starts, and filters by its signature', async () => {
    const rows = traffic(3000, { flood: [2000, 3000], culprit: `"${MARKUP.replaceAll('"', '""')}"` });
    const { url, stdin } = await serving('watch -k src -w 10s', toCsv(rows.slice(0, 2000)), 1900);
    const { page, complaints, panel } = await open(url);
    await page.getByText('none so far').waitFor();
    stdin.write(toCsv(rows.slice(2000)).replace(/.*\n/, ''));
    await page.getByText('Incident 1, since').waitFor(PATIENCE);
    await page.getByText('Filter by this signature').click();
    expect(await panel('src').locator('.name').allTextContents()).toEqual([MARKUP.replace('\n', '\\n')]);
    expect([await page.locator('img').count(), complaints]).toEqual([0, []]);
  });
});
