/** The names on the server and the partition of a key. They are a stored format: none may ever change. */
import type { Key } from '@scubed/estimators';
import { checkKey, hashKey } from '@scubed/estimators/internal';
import { checkWhole, refuse } from '@scubed/sampler/internal';

/** Each partition takes two streams, and servers slow down with many thousands. */
export const MAX_PARTITIONS = 1024;

/**
 * The header in which a batch says how often it was refused for a full account. Server 2.9 stores a message before
 * it checks, so each refusal leaves a hole in the sequence numbers that is no loss.
 */
export const REFUSALS_HEADER = 'Scubed-Refusals';

/** The partition, from 0, that a key belongs to. It is the same in every process and release. O(key length). */
export function partitionOf(key: Key, partitions: number): number {
  return placeKey(checkKey(key), checkWhole('partitions', partitions, 1));
}

/** `partitionOf` without its checks. */
export function placeKey(key: Key, partitions: number): number {
  return partitions === 1 ? 0 : (hashKey(key) >>> 0) % partitions;
}

export function checkName(name: unknown): string {
  if (typeof name === 'string' && /^[\w-]{1,64}$/.test(name)) return name;
  return refuse('name', '1 to 64 letters, digits, "_" or "-"', name, 'string');
}

/** A stream and its subject, or the first tokens of its subjects. */
export interface Place {
  stream: string;
  subject: string;
}

// The topic's name comes last in a stream's, so that no two topics can spell the same one.
export function settingsPlace(name: string): Place {
  return { stream: `scubed_settings_${name}`, subject: `scubed.${name}.settings` };
}

export function recordsPlace(name: string, partition: number): Place {
  return { stream: `scubed_records_${partition}_${name}`, subject: `scubed.${name}.records.${partition}` };
}

export function checkpointsPlace(name: string, partition: number): Place {
  return {
    stream: `scubed_checkpoints_${partition}_${name}`,
    subject: `scubed.${name}.checkpoints.${partition}`,
  };
}

/** Whether a stream is one of this topic's. */
export function isStreamOf(name: string, stream: string): boolean {
  return /^scubed_(?:settings|records_\d+|checkpoints_\d+)_(.+)$/.exec(stream)?.[1] === name;
}

/** Where a query asks a partition's worker for a checkpoint. Nothing is stored here. */
export function wakeSubject(name: string, partition: number): string {
  return `scubed.${name}.wake.${partition}`;
}

/** Where a query asks a partition's worker for a summary. Nothing is stored here. */
export function summarySubject(name: string, partition: number): string {
  return `scubed.${name}.summary.${partition}`;
}
