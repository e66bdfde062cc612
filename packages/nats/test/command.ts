import { spawn } from 'node:child_process';
import { onTestFailed, onTestFinished } from 'vitest';
import { bin, root } from '../../../test/needs';

/** This process's environment with the given NATS variables, and no others. */
export function natsEnvironment(variables: { NATS_URL: string }) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('NATS_'));
  return { ...Object.fromEntries(inherited), ...variables };
}

/** Starts `scubed nats …` as a process of its own, which lasts at most as long as the test. */
export function start(url: string, args: string, { command = bin } = {}) {
  const child = spawn(process.execPath, [command, 'nats', ...args.split(' ')], {
    cwd: root,
    env: natsEnvironment({ NATS_URL: url }),
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
  child.stdin.on('error', () => undefined);
  const ended = new Promise((resolve) => child.once('close', (status) => resolve({ status, ...output })));
  const kill = (signal = 'SIGKILL') => (child.kill(signal), ended);
  onTestFinished(async () => void (await kill()));
  onTestFailed(() => console.error(`scubed nats ${args}\n${output.stderr}`));
  return { stdin: child.stdin, output, ended, kill };
}
