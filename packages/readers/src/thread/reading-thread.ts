/** The entry of the thread that `startThread` starts. */
import { once } from 'node:events';
import { parentPort, type MessagePort } from 'node:worker_threads';
import { textSize, type PackedBatch } from '../batch';
import { InputError } from '../input-error';
import { readRecordsAs } from '../read-records';
import type { Job, Report } from './messages';

/** A report is sent once it has about this many bytes, and this many reports may wait. */
const REPORT_BYTES = 2 ** 19;
const MOST_WAITING = 8;
/** Notes and progress do not wait longer than this for batches. */
const REPORT_MS = 100;

const port = parentPort as MessagePort;
const [{ paths, options, taken }] = (await once(port, 'message')) as [Job];
const reader = readRecordsAs((keys) => keys, paths, options);
const batches: PackedBatch[] = [];
let [bytes, sent, source] = [0, 0, 0];

function buffersOf({ keys, numbers, weights, times, places }: PackedBatch): ArrayBuffer[] {
  const columns = [...keys.flatMap(Object.values), ...numbers, weights, times, places] as (
    Uint8Array | undefined
  )[];
  // Empty columns are shared between batches.
  return columns.flatMap((column) => (column?.length ? [column.buffer as ArrayBuffer] : []));
}

function send(end?: Report['end']): void {
  const sources = { from: source, labels: reader.sources.slice(source) };
  source = Math.max(0, reader.sources.length - 1);
  const report: Report = { batches, summary: reader.summary, keyNames: reader.keyNames, sources, end };
  port.postMessage(report, batches.flatMap(buffersOf));
  batches.length = bytes = 0;
  Atomics.wait(taken, 0, ++sent - MOST_WAITING);
}

const timer = setInterval(send, REPORT_MS);
try {
  for await (const batch of reader) {
    batches.push(batch);
    bytes += 24 * batch.length + textSize(batch) + 4096;
    if (bytes >= REPORT_BYTES) send();
  }
  send('done');
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  send({ message: error.message, fault: error.fault });
} finally {
  clearInterval(timer);
}
