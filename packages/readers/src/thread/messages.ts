import type { RecordBatch } from '../batch';
import type { InputError } from '../input-error';
import type { ReadOptions, ReadSummary } from '../options';
import type { PackedKeys } from '../packed-keys';
import type { SourceLabel } from '../reading';

/** The one message that the reading thread is sent. */
export interface Job {
  paths: readonly string[];
  options: ReadOptions;
  /** How many reports the other thread has taken, in shared memory. */
  taken: Int32Array;
}

/** Some batches, and how the reading stood after them. */
export interface Report {
  batches: RecordBatch<PackedKeys>[];
  summary: ReadSummary;
  keyNames: readonly string[];
  /** The sources from number `from` on. The last of one report comes again, since its unit may have changed. */
  sources: { from: number; labels: SourceLabel[] };
  /** Set in the last report. */
  end?: 'done' | Pick<InputError, 'message' | 'fault'>;
}
