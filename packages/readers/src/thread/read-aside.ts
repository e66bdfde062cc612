import { on } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { RecordBatch } from '../batch';
import { InputError } from '../input-error';
import type { ReadOptions, Source } from '../options';
import { keyForm, type PackedKeys } from '../packed-keys';
import { readRecords, type RecordReader } from '../read-records';
import { describePlace, type SourceLabel } from '../reading';
import type { Job, Report } from './messages';

/** The bundle has it. Run from its sources, the command reads in its own thread. */
const ENTRY = new URL('reading-thread.js', import.meta.url);

/** Below this, a thread takes longer to start and warm up than it saves. A packed byte counts several times. */
const LEAST_BYTES = 2 ** 25;
const PACKED = /\.(?:gz|tgz|zst|xz|bz2|zip)$/i;
const PACKED_FACTOR = 8;

function workIn(source: Source): number {
  try {
    const status = typeof source === 'string' ? statSync(source) : undefined;
    return status?.isFile() ? status.size * (PACKED.test(String(source)) ? PACKED_FACTOR : 1) : NaN;
  } catch {
    return NaN; // The reader says why.
  }
}

/** `readRecords`, which unpacks, parses and orders large files on a second core, where there is one. */
export function readRecordsAside(sources: readonly Source[], options: ReadOptions): RecordReader {
  const pays =
    !options.resume &&
    process.env.SCUBED_THREADS !== '1' &&
    availableParallelism() > 1 &&
    sources.reduce((sum, source) => sum + workIn(source), 0) >= LEAST_BYTES &&
    existsSync(ENTRY);
  return pays ? readInThread(ENTRY, sources as string[], options) : readRecords(sources, options);
}

/** Batches cross to this thread without a copy, and only their keys take form here. */
export function readInThread(
  entry: URL,
  paths: readonly string[],
  { onNote, ...options }: ReadOptions,
): RecordReader {
  const form = keyForm(options) as (keys: PackedKeys) => string[];
  // This reader is never run. It checks the options at once, and lends its empty summary.
  const { summary } = readRecords(paths, options);
  const sources: SourceLabel[] = [];
  let keyNames: readonly string[] = [];

  async function* receive(): AsyncGenerator<RecordBatch> {
    const taken = new Int32Array(new SharedArrayBuffer(4));
    const thread = new Worker(entry, {
      workerData: { paths, options, taken } satisfies Job,
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 3 },
    });
    try {
      for await (const [report] of on(thread, 'message') as AsyncIterable<[Report]>) {
        Atomics.add(taken, 0, 1);
        Atomics.notify(taken, 0);
        const notes = report.summary.notes.slice(summary.notes.length);
        Object.assign(summary, report.summary);
        ({ keyNames } = report);
        for (const note of notes) onNote?.(note);
        report.sources.labels.forEach((label, at) => (sources[report.sources.from + at] = label));
        for (const batch of report.batches) yield { ...batch, keys: batch.keys.map(form) };
        if (report.end === 'done') return;
        if (report.end) throw new InputError(report.end.message, report.end.fault);
      }
    } finally {
      void thread.terminate();
    }
  }

  const batches = receive();
  return {
    get keyNames(): readonly string[] {
      return keyNames;
    },
    summary,
    sources,
    describe: (place) => describePlace(sources, place),
    [Symbol.asyncIterator]: () => batches,
  };
}
