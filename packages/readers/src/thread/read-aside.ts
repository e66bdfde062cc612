import { on } from 'node:events';
import type { Worker } from 'node:worker_threads';
import type { RecordBatch } from '../batch';
import { InputError } from '../input-error';
import type { ReadOptions, Source } from '../options';
import { keyForm, type PackedKeys } from '../packed-keys';
import { readRecords, type RecordReader } from '../read-records';
import { describePlace, type SourceLabel } from '../reading';
import type { Job, Report } from './messages';
import { threadFor } from './start-thread';

/** `readRecords`, which unpacks, parses and orders large files on a second core, where there is one. */
export function readRecordsAside(sources: readonly Source[], options: ReadOptions): RecordReader {
  const thread = threadFor(options.resume ? [] : sources);
  return thread ? readInThread(thread, sources as string[], options) : readRecords(sources, options);
}

/** Batches cross to this thread without a copy, and only their keys take form here. */
export function readInThread(
  thread: Worker,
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
    thread.ref();
    thread.postMessage({ paths, options, taken } satisfies Job);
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
