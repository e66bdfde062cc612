import { setImmediate as nextTurn } from 'node:timers/promises';
import { gather, textSize, type TimedBatch } from '../batch';
import { sortBatches } from './time-order';
import { SpillFile } from './spill-file';

export interface SortLimits {
  /** A run, which is sorted in memory, ends at this many rows or characters. */
  runRows: number;
  runCharacters: number;
  /** How many runs are merged at once. More take another pass, so memory never grows with the input. */
  fanIn: number;
}

const LIMITS: SortLimits = { runRows: 262_144, runCharacters: 2 ** 23, fanIn: 128 };

/** A run is written in this many blocks, and a merge holds one block of each run. */
const BLOCKS_PER_RUN = 128;

type Run = Iterator<TimedBatch, undefined>;

interface Cursor {
  run: Run;
  rank: number;
  block: TimedBatch;
  /** The block's place among those of the batch being made. */
  owner: number;
  row: number;
  time: number;
}

/** On a tie the earlier run goes first, which keeps the sort stable. */
const precedes = (a: Cursor, b: Cursor): boolean => a.time < b.time || (a.time === b.time && a.rank < b.rank);

function siftDown(heap: Cursor[]): void {
  const cursor = heap[0];
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
    if (precedes(cursor, heap[child])) break;
    heap[at] = heap[child];
  }
  heap[at] = cursor;
}

function* merge(runs: Run[]): Generator<TimedBatch> {
  const heap = runs
    .flatMap((run, rank) => {
      const block = run.next().value;
      return block ? [{ run, rank, block, owner: 0, row: 0, time: block.times[0] }] : [];
    })
    .sort((a, b) => (precedes(a, b) ? -1 : 1));
  while (heap.length > 0) {
    const { length } = heap[0].block;
    const blocks: TimedBatch[] = [];
    const owners = new Uint32Array(length);
    const rows = new Uint32Array(length);
    let count = 0;
    while (heap.length > 0 && count < length) {
      const cursor = heap[0];
      if (blocks[cursor.owner] !== cursor.block) cursor.owner = blocks.push(cursor.block) - 1;
      owners[count] = cursor.owner;
      rows[count++] = cursor.row++;
      if (cursor.row === cursor.block.length) {
        const next = cursor.run.next().value;
        if (next) [cursor.block, cursor.row] = [next, 0];
        else heap.copyWithin(0, -1).pop();
      }
      cursor.time = cursor.block.times[cursor.row];
      if (heap.length > 0) siftDown(heap);
    }
    yield gather(blocks, owners, rows.subarray(0, count));
  }
}

/** A stable merge sort by time, which spills to a temporary file once the input outgrows one run. */
export async function* sortByTime(
  batches: AsyncIterable<TimedBatch>,
  limits = LIMITS,
): AsyncGenerator<TimedBatch> {
  let file: SpillFile | undefined;
  let runs: Run[] = [];
  const held: TimedBatch[] = [];
  let rows = 0;
  let characters = 0;

  async function spill(sorted: Iterable<TimedBatch>): Promise<Run> {
    file ??= new SpillFile();
    const start = file.size;
    for (const batch of sorted) {
      file.append(batch);
      await nextTurn(); // Lets signals and timers through.
    }
    return file.read(start, file.size);
  }

  try {
    for await (const batch of batches) {
      held.push(batch);
      rows += batch.length;
      characters += textSize(batch);
      if (rows < limits.runRows && characters < limits.runCharacters) continue;
      runs.push(await spill(sortBatches(held.splice(0), BLOCKS_PER_RUN)));
      rows = characters = 0;
    }
    if (runs.length === 0) return yield* sortBatches(held, BLOCKS_PER_RUN);
    if (held.length > 0) runs.push(await spill(sortBatches(held.splice(0), BLOCKS_PER_RUN)));
    while (runs.length > limits.fanIn) {
      const longer: Run[] = [];
      while (runs.length > 0) longer.push(await spill(merge(runs.splice(0, limits.fanIn))));
      runs = longer;
    }
    for (const batch of merge(runs)) {
      yield batch;
      await nextTurn();
    }
  } finally {
    file?.close();
  }
}
