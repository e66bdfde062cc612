import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, it, onTestFinished, vi } from 'vitest';
import { root } from './needs';

it('the Prometheus example serves gauges that follow its stream, and ends on a signal', async () => {
  // Plain Node takes 'scubed' from the built package, and starts far sooner than a TypeScript loader.
  const { code } = transformSync(readFileSync(join(root, 'examples/prometheus.ts'), 'utf8'), {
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

  const gauges = await vi.waitFor(
    async () => {
      const text = await (await fetch(url)).text();
      expect(text).toContain('# TYPE client_entropy_bits gauge');
      const lines = [...text.matchAll(/^(\w\S*) (\S+)$/gm)];
      const found = Object.fromEntries(lines.map(([, name, value]) => [name, Number(value)]));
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
