/** Merges the rows of followed files by time. Each file's rows stay in their order, so one line marks its place. */
import type { RecordReader } from '@scubed/readers';
import { gather, PLACES_PER_SOURCE, timeOrder, type PackedBatch } from '@scubed/readers/internal';
import type { Mark } from './place';

/** Where some rows came from. */
export interface Origin {
  mark: Mark;
  reader: Pick<RecordReader, 'describe'>;
}

/** A batch that waits. A row's turn is the greatest time so far in its file; `end` is that after the batch. */
interface Waiting extends Origin {
  batch: PackedBatch;
  turns: Float64Array;
  end: number;
  taken: number;
}

/** The rows of one file that wait for those of the others. */
export class Queue {
  readonly batches: Waiting[] = [];
  /** No later row of the file has an earlier turn. */
  frontier = -Infinity;

  get rows(): number {
    return this.batches.reduce((sum, { batch, taken }) => sum + Math.max(1, batch.length - taken), 0);
  }

  /** Rows without times are ordered by when their file was `written`. */
  add(batch: PackedBatch, origin: Origin, written: number): void {
    const turns = new Float64Array(batch.length);
    let turn = this.frontier;
    for (let row = 0; row < turns.length; row++)
      turns[row] = turn = Math.max(turn, batch.times?.[row] ?? written);
    this.frontier = Math.max(turn, batch.reached ?? turn);
    this.batches.push({ ...origin, batch, turns, end: this.frontier, taken: 0 });
  }
}

function permuted(column: Uint32Array, order: Uint32Array): Uint32Array {
  const result = new Uint32Array(order.length);
  for (let at = 0; at < order.length; at++) result[at] = column[order[at]];
  return result;
}

/** A batch whose places number the `origins` in place of a reader's sources. */
export interface Merged {
  batch: PackedBatch;
  origins: Origin[];
}

/**
 * Takes out the rows whose turn has come by `horizon`. A row that is in order within its own file, but before the
 * time `newest` that the merged rows have come to, is late. `keepsLate` hears of it, and may refuse it.
 */
export function merge(
  queues: Queue[],
  horizon: number,
  newest: number,
  keepsLate: (time: number, place: string) => boolean,
): Merged | undefined {
  const parts: { waiting: Waiting; from: number; to: number }[] = [];
  let length = 0;
  let reached: number | undefined;
  for (const { batches } of queues) {
    for (const waiting of [...batches]) {
      const { batch, turns, end, taken: from } = waiting;
      while (waiting.taken < turns.length && turns[waiting.taken] <= horizon) waiting.taken++;
      if (waiting.taken > from || end <= horizon) parts.push({ waiting, from, to: waiting.taken });
      length += waiting.taken - from;
      if (end > horizon) break;
      batches.shift();
      if (batch.reached !== undefined) reached = Math.max(end, reached ?? end);
    }
  }
  if (parts.length === 0) return undefined;
  const origins = parts.map(({ waiting }) => waiting);
  if (parts.length === 1 && length === origins[0].batch.length && !(origins[0].turns[0] < newest))
    return { batch: { ...origins[0].batch, reached }, origins };

  const [turns, owners, rows] = [new Float64Array(length), new Uint32Array(length), new Uint32Array(length)];
  let at = 0;
  parts.forEach(({ waiting, from, to }, owner) => {
    turns.set(waiting.turns.subarray(from, to), at);
    owners.fill(owner, at, at + to - from);
    for (let row = from; row < to; row++) rows[at++] = row;
  });
  let order = timeOrder(turns);
  if (turns[order[0]] < newest) {
    order = order.filter((at) => {
      const { batch, reader } = origins[owners[at]];
      if (turns[at] >= newest || batch.times?.[rows[at]] !== turns[at]) return true;
      return keepsLate(turns[at], reader.describe(batch.places[rows[at]]));
    });
  }
  const sortedOwners = permuted(owners, order);
  // Where times are only shown, some files may have none.
  const timed = origins.every(({ batch }) => batch.times);
  const batches = origins.map(({ batch }) => (timed ? batch : { ...batch, times: undefined }));
  const batch = gather(batches, sortedOwners, permuted(rows, order));
  for (let row = 0; row < batch.length; row++) batch.places[row] += sortedOwners[row] * PLACES_PER_SOURCE;
  return { batch: { ...batch, reached }, origins };
}
