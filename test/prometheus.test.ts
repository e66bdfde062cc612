import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, it, onTestFinished, vi } from 'vitest';
import { noProgram, root } from './needs';

async function serve(example) {
  // Plain Node takes 'scubed' from the built package, and starts far sooner than a TypeScript loader.
  const { code } = transformSync(readFileSync(join(root, 'examples', example), 'utf8'), {
    loader: 'ts',
  });
  const child = spawn(process.execPath, ['--input-type=module', '-e', code, 'serve'], {
    cwd: root,
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const exit = once(child, 'exit');
  const url = String(await Promise.race([once(child.stdout, 'data'), exit])).trim();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/metrics$/);
  return { child, exit, url };
}

const gaugesOf = (text) =>
  Object.fromEntries([...text.matchAll(/^(\w\S*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]));

it('the Prometheus example serves gauges that follow its stream, and ends on a signal', async () => {
  const { child, exit, url } = await serve('prometheus.ts');
  const gauges = await vi.waitFor(
    async () => {
      const text = await (await fetch(url)).text();
      expect(text).toContain('# TYPE client_entropy_bits gauge');
      const found = gaugesOf(text);
      expect(found.window_requests).toBeGreaterThan(10_000);
      return found;
    },
    { timeout: 60_000 },
  );
  for (const window of ['1m', '5m']) {
    const [low, value, high] = ['low', 'value', 'high'].map(
      (estimate) => gauges[`client_entropy_bits{window="${window}",estimate="${estimate}"}`],
    );
    expect(Math.abs(value - Math.log2(256))).toBeLessThan(0.2);
    expect(low).toBeLessThanOrEqual(value);
    expect(high).toBeGreaterThanOrEqual(value);
  }

  child.kill('SIGTERM');
  expect(await exit).toEqual([0, null]);
});

it.skipIf(noProgram('promtool'))(
  'the server example tells of its routes and clients, in a page that promtool accepts',
  async () => {
    const { url } = await serve('server.ts');
    const paths = ['/slow', '/slow?x=1', ...Array.from({ length: 20 }, (_, id) => `/users/${id}`)];
    await Promise.all(paths.map(async (path) => (await fetch(new URL(path, url))).text()));
    const text = await vi.waitFor(
      async () => {
        const page = await (await fetch(url)).text();
        expect(gaugesOf(page)).toMatchObject({
          'http_client_requests{client="127.0.0.1"}': 22,
          http_visitors: 1,
        });
        return page;
      },
      { timeout: 60_000 },
    );
    const seconds = (route, percentile) =>
      gaugesOf(text)[`http_request_duration_seconds{route="${route}",percentile="${percentile}"}`];
    expect(text.match(/^http_request_duration_seconds/gm)).toHaveLength(4);
    expect(seconds('/slow', 50)).toBeGreaterThan(0.04);
    expect(seconds('/users/:id', 99)).toBeGreaterThan(seconds('/users/:id', 50));
    const checked = spawnSync('promtool', ['check', 'metrics'], { input: text, encoding: 'utf8' });
    expect([checked.status, checked.stdout + checked.stderr]).toEqual([0, '']);
  },
);
