import { setImmediate as nextTurn } from 'node:timers/promises';
import { concatenate, pick, rebuild, timeOrder, type TimedBatch } from '../batch';
import { SpillFile } from './spill-file';

export interface SortLimits {
  /** A run, which is sorted in memory, ends at this many rows or characters. */
  runRows: number;
  runCharacters: number;
  /** How many runs are merged at once. More take another pass, so memory never grows with the input. */
  fanIn: number;
}

const LIMITS: SortLimits = { runRows: 131_072, runCharacters: 12 * 2 ** 20, fanIn: 128 };

/** A run is written in this many blocks, and a merge holds one block of each run. */
const BLOCKS_PER_RUN = 128;

type Run = Iterator<TimedBatch, undefined>;

interface Cursor {
  run: Run;
  rank: number;
  block: TimedBatch;
  row: number;
  time: number;
}

function* sortedBlocks(batches: TimedBatch[]): Generator<TimedBatch> {
  const all = concatenate(batches);
  const order = timeOrder(all);
  const step = Math.ceil(all.length / BLOCKS_PER_RUN);
  for (let at = 0; at < order.length; at += step) yield pick(all, order.slice(at, at + step));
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
      return block ? [{ run, rank, block, row: 0, time: block.times[0] }] : [];
    })
    .sort((a, b) => (precedes(a, b) ? -1 : 1));
  while (heap.length > 0) {
    const model = heap[0].block;
    const blocks: TimedBatch[] = [];
    const rows: number[] = [];
    while (heap.length > 0 && rows.length < model.length) {
      const cursor = heap[0];
      blocks.push(cursor.block);
      rows.push(cursor.row++);
      if (cursor.row === cursor.block.length) {
        const next = cursor.run.next().value;
        if (!next) {
          heap[0] = heap[heap.length - 1];
          heap.pop();
          if (heap.length > 0) siftDown(heap);
          continue;
        }
        [cursor.block, cursor.row] = [next, 0];
      }
      cursor.time = cursor.block.times[cursor.row];
      siftDown(heap);
    }
    yield rebuild(model, model.weight, (of) => rows.map((row, at) => of(blocks[at])[row]));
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
  let weight = 0;

  async function spill(blocks: Iterable<TimedBatch>): Promise<Run> {
    file ??= new SpillFile();
    const start = file.size;
    for (const block of blocks) {
      file.append(block);
      await nextTurn(); // Lets signals and timers through.
    }
    return file.read(start, file.size);
  }

  try {
    for await (const batch of batches) {
      held.push(batch);
      rows += batch.length;
      weight += batch.weight;
      if (rows < limits.runRows && weight < limits.runCharacters) continue;
      runs.push(await spill(sortedBlocks(held.splice(0))));
      rows = weight = 0;
    }
    if (held.length > 0) {
      if (runs.length === 0) return yield* sortedBlocks(held);
      runs.push(await spill(sortedBlocks(held.splice(0))));
    }
    while (runs.length > limits.fanIn) {
      const longer: Run[] = [];
      while (runs.length > 0) longer.push(await spill(merge(runs.splice(0, limits.fanIn))));
      runs = longer;
    }
    for (const block of merge(runs)) {
      yield block;
      await nextTurn();
    }
  } finally {
    file?.close();
  }
}
