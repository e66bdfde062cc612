import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { noProgram, root } from '../../../test/needs';
import { jsonLines, reports, scratch, spawnBin } from '../test/command';

describe('the real process', () => {
  it('ends quietly when its output is closed, though input goes on', async () => {
    const { child, done } = spawnBin('sample -w 1');
    child.stdin.write('key\n'.repeat(100_000));
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await done).toMatchObject({ status: 0, stderr: '' });
  });

  it.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('reports and saves on %s', async (signal, status) => {
    const state = scratch('s');
    const { child, done } = spawnBin(['top', '-w', '2', '-f', 'json', '--state', state]);
    child.stdin.write('a\nb\nb\n');
    await once(child.stdout, 'data');
    child.kill(signal);
    const result = await done;
    expect(result).toMatchObject({ status, stderr: '' });
    expect(jsonLines(result.stdout).at(-1)).toMatchObject({ seen: 3, key: 'b', value: 2 });
    expect(await reports(['top', '--state', state])).toMatchObject([{ seen: 3, key: 'b', value: 2 }]);
  });

  it.skipIf(noProgram('mkfifo'))('can be interrupted while a named pipe is quiet', async () => {
    const path = scratch('pipe');
    execFileSync('mkfifo', [path]);
    const { child, done } = spawnBin(['top', path, '-w', '2']);
    const writer = createWriteStream(path);
    writer.write('a\nb\n');
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect((await done).status).toBe(130);
    writer.destroy();
  });

  it('orders a file on standard input, and reads times as UTC in any zone', async () => {
    const file = openSync(scratch('a.csv', 'time,k\n2024-07-01 12:00:05,a\n2024-07-01 12:00:01,a\n'), 'r');
    const options = { stdio: [file, 'pipe', 'pipe'], env: { ...process.env, TZ: 'America/New_York' } };
    const { stdout, stderr } = await spawnBin('top -k k -w 1h -f json', options).done;
    expect([JSON.parse(stdout).time, stderr]).toEqual(['2024-07-01T12:00:05.000Z', '']);
  });

  it("resolves paths against npm's starting folder only under its own npm start", async () => {
    const INIT_CWD = dirname(scratch('keys.txt', 'a\n'));
    const status = async (npm_package_name) => {
      const env = { ...process.env, INIT_CWD, npm_package_name, npm_lifecycle_event: 'start' };
      return (await spawnBin('top keys.txt -w 2', { cwd: root, env }).done).status;
    };
    expect([await status('scubed'), await status('another')]).toEqual([0, 1]);
  });
});
