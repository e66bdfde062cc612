import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { bin } from '../../../test/needs';
import { run } from '../src';

const words = (args) => (Array.isArray(args) ? args : args.split(' '));

/** Starts the command in this process, with a pipe for its input. `output` fills as it runs. */
export function start(args, { live = true, terminal = false } = {}) {
  const output = { stdout: '', stderr: '' };
  const sink = (name) => {
    const write = (chunk, _, done) => {
      output[name] += chunk;
      io[name].emit('written');
      done();
    };
    return Object.assign(new Writable({ write }), { isTTY: terminal, columns: 80 });
  };
  const stdin = new PassThrough();
  const stop = new AbortController();
  const io = {
    stdin: () => ({ name: 'standard input', stream: stdin, live }),
    stdout: sink('stdout'),
    stderr: sink('stderr'),
    signal: stop.signal,
  };
  const done = run(words(args), io).then((status) => ({ status, ...output }));
  return { stdin, stdout: io.stdout, output, done, interrupt: () => stop.abort() };
}

/** Runs the command to its end, with `input` as if redirected from a file. */
export function scubed(args, input = '', options = {}) {
  const { stdin, done } = start(args, { live: false, ...options });
  stdin.end(input);
  return done;
}

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** The reports of a run that must succeed. */
export async function reports(args, input) {
  const { status, stdout, stderr } = await scubed([...words(args), '--format', 'json'], input);
  if (status !== 0) throw new Error(stderr);
  return jsonLines(stdout);
}

/** Starts the built command as a real process. */
export function spawnBin(args, options = {}) {
  const child = spawn(process.execPath, [bin, ...words(args)], options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (output[name] += chunk));
  child.stdin?.on('error', () => undefined);
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, output, done: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

/** A path in a folder that goes when the test ends; a file too, if there is content. */
export function scratch(name, content) {
  const folder = mkdtempSync(join(tmpdir(), 'scubed-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return join(folder, name);
}
