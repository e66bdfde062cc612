import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { natsEnvironment } from '../packages/nats/test/command';
import { startServer } from '../packages/nats/test/server';
import { bin, noProgram, root } from './needs';

const page = readFileSync(join(root, 'docs/scale-out.md'), 'utf8');
const blocks = (kind) =>
  [...page.matchAll(new RegExp(`^\`\`\`${kind}\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code);

// An alias, unlike a function, leaves the process id of the command itself in `$!`.
const PREAMBLE = `set -e; shopt -s expand_aliases; alias scubed='"${process.execPath}" "${bin}"'\n`;

/** Runs a program against a server of its own, in a process group so that no worker outlives the test. */
async function runWithServer(program, args) {
  const server = await startServer();
  onTestFinished(() => server.stop());
  const env = natsEnvironment({ NATS_URL: server.url, NATS_TIMEOUT: '30s' });
  const child = spawn(program, args, { cwd: root, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const sweep = () => {
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch {
      // All have ended.
    }
  };
  onTestFinished(sweep);
  const output = Promise.all([text(child.stdout), text(child.stderr)]);
  const [status] = await once(child, 'exit');
  sweep();
  const [stdout, stderr] = await output;
  expect(status, stderr).toBe(0);
  return { stdout, stderr };
}

describe.skipIf(noProgram('nats-server'))('docs/scale-out.md', () => {
  it('has commands that run as written', async () => {
    const { stdout, stderr } = await runWithServer('bash', ['-c', `${PREAMBLE}${blocks('sh').join('')}wait`]);
    const [before, after] = stdout.split('no whole answer\n');
    expect(after).toBe(before);
    expect(stderr).toMatch(/partition [23] is behind: .*no worker answers/);
    expect(stderr).toContain('skipped 1,707 records that came twice');

    const counts = new Map();
    const rows = readFileSync(join(root, 'examples/data/earthquakes-week.csv'), 'utf8').trim().split('\n');
    for (const network of rows.slice(1).map((row) => row.split(',')[1])) {
      counts.set(network, (counts.get(network) ?? 0) + 1);
    }
    for (const order of [2, 3]) {
      const truth = [...counts.values()].reduce((sum, count) => sum + count ** order, 0);
      expect(before).toMatch(new RegExp(`F${order} +${truth.toLocaleString('en-US')}\\s`));
    }
  });

  it('has commands for more than counts that run as written', async () => {
    const { stdout } = await runWithServer('bash', ['-c', `${PREAMBLE}${blocks('shell').join('')}wait`]);
    expect(stdout).toMatch(/total[^]*distinct[^]*p90/);
  });

  it('has a program that prints what it says, and then ends', async () => {
    const [code] = blocks('ts fragment');
    const { stdout } = await runWithServer(process.execPath, ['--input-type=module', '-e', code]);
    expect(Number(stdout)).toBeCloseTo(1.5, 12);
  });
});
