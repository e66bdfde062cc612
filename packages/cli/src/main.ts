import { fstatSync } from 'node:fs';
import { constants } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { run } from './program';

export { run };

/** npm passes on a Ctrl-C that the terminal has already sent us. Only a later one means "stop at once". */
const ECHO_MS = 1000;

/** Runs the command as this process. */
export function main(): void {
  // npm runs a script in its package's folder, but paths mean what they meant where the user typed them.
  const { npm_lifecycle_event: script, npm_package_name: owner, INIT_CWD: typedIn } = process.env;
  if (script === 'start' && owner === 'scubed' && typedIn) process.chdir(typedIn);

  // With memory to spare, V8 lets garbage grow to several times what is live. A monitor should stay small.
  // A changed flag voids the compiled code that Node ships with, so it waits until most has been loaded.
  // An overview of files soon ends, and would spend a fifth of its time on the extra collections.
  const isBrief = process.argv[2] === 'overview' && !process.argv.includes('--follow');
  if (!isBrief) setTimeout(() => setFlagsFromString('--heap-growing-percent=50'), 300).unref();

  const stop = new AbortController();
  let signalled: { status: number; at: number } | undefined;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      signalled ??= { status: 128 + constants.signals[signal], at: Date.now() };
      if (Date.now() - signalled.at > ECHO_MS) process.exit(signalled.status);
      stop.abort();
    });
  }

  const { stdout, stderr } = process;
  // Results are watched where they are written. Help and notes that nobody reads are no fault.
  for (const stream of [stdout, stderr]) stream.on('error', () => undefined);

  void run(process.argv.slice(2), {
    stdin: () => ({ name: 'standard input', stream: process.stdin, live: !fstatSync(0).isFile() }),
    stdout,
    stderr,
    signal: stop.signal,
  }).then((status) => {
    // Input may still be open, so exit outright, once everything is written.
    stdout.write('', () => stderr.write('', () => process.exit(status || signalled?.status)));
  });
}
