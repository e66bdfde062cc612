/** Apart from the readers, so that the thread can start up while they are still being loaded. */
import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

/** The bundle has it. Run from its sources, the command reads in its own thread. */
const ENTRY = new URL('reading-thread.js', import.meta.url);

/** Below this, a thread takes longer to start and warm up than it saves. A packed byte counts several times. */
const LEAST_BYTES = 2 ** 25;
const PACKED = /\.(?:gz|tgz|zst|xz|bz2|zip)$/i;
const PACKED_FACTOR = 8;

/** NaN for anything but a file. */
function workIn(source: unknown): number {
  try {
    const status = typeof source === 'string' ? statSync(source) : undefined;
    return status?.isFile() ? status.size * (PACKED.test(String(source)) ? PACKED_FACTOR : 1) : NaN;
  } catch {
    return NaN; // The reader says why.
  }
}

const pays = (sources: readonly unknown[]): boolean =>
  process.env.SCUBED_THREADS !== '1' &&
  availableParallelism() > 1 &&
  sources.reduce<number>((sum, source) => sum + workIn(source), 0) >= LEAST_BYTES &&
  existsSync(ENTRY);

/** A thread that waits for its job. Until then it does not keep the process alive. */
export function startThread(entry = ENTRY): Worker {
  const thread = new Worker(entry, { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: 3 } });
  thread.unref();
  return thread;
}

let early: Worker | undefined;

/** Starts the thread now, if the files among a command line's words are likely to need it. */
export function expectFiles(words: readonly string[]): void {
  if (pays(words.filter((word) => workIn(word) > 0))) early ??= startThread();
}

/** A thread to read these sources, where that pays. */
export function threadFor(sources: readonly unknown[]): Worker | undefined {
  const started = early;
  early = undefined;
  if (pays(sources)) return started ?? startThread();
  void started?.terminate();
  return undefined;
}
