import type { PackedBatch, TimedBatch } from '../batch';
import type { Reading } from '../reading';
import { noteGoingBack } from './going-back';
import { screenLate } from './late-rows';
import { reorder } from './reorder-buffer';
import { sortByTime } from './spilling-sort';
import { Strays } from './strays';

/** The rows in the order that the options ask for. */
export function inOrder(batches: AsyncIterable<PackedBatch>, reading: Reading): AsyncIterable<PackedBatch> {
  const { order = 'input', maxJump = Infinity } = reading.options;
  if (!(maxJump > 0))
    throw new RangeError(`maxJump must be a positive number of milliseconds; got ${maxJump}`);
  if (order === 'input') return noteGoingBack(batches, reading);
  const arrange = (rows: AsyncIterable<TimedBatch>): AsyncIterable<TimedBatch> =>
    order === 'sort' ? sortByTime(rows) : reorder(rows, reading.summary);
  // Any order but the input's demands a time of every row.
  const timed = batches as AsyncIterable<TimedBatch>;
  if (maxJump === Infinity) return screenLate(arrange(timed), reading);
  const strays = new Strays(reading, maxJump);
  return screenLate(strays.dropMarked(arrange(strays.find(timed))), reading);
}
