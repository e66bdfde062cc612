import { gather, type TimedBatch } from '../batch';
import { timeOrder } from './time-order';

/** The blocks' rows in stable order of time, as about `pieces` batches. */
export function* sortBlocks(blocks: TimedBatch[], pieces: number): Generator<TimedBatch> {
  const total = blocks.reduce((sum, block) => sum + block.length, 0);
  const times = new Float64Array(total);
  const ownerOf = new Uint32Array(total);
  const starts = new Uint32Array(blocks.length + 1);
  blocks.forEach((block, at) => {
    starts[at + 1] = starts[at] + block.length;
    times.set(block.times, starts[at]);
    ownerOf.fill(at, starts[at], starts[at + 1]);
  });
  const order = timeOrder(times);
  const step = Math.ceil(total / pieces);
  const owners = new Uint32Array(step);
  for (let from = 0; from < total; from += step) {
    const rows = order.subarray(from, from + step);
    for (let at = 0; at < rows.length; at++) {
      owners[at] = ownerOf[rows[at]];
      rows[at] -= starts[owners[at]];
    }
    yield gather(blocks, owners, rows);
  }
}
