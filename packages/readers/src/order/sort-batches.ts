import { gather, type TimedBatch } from '../batch';
import { timeOrder } from './time-order';

/** The batches' rows in stable order of time, as about `pieces` batches. */
export function* sortBatches(batches: TimedBatch[], pieces: number): Generator<TimedBatch> {
  const total = batches.reduce((sum, batch) => sum + batch.length, 0);
  const times = new Float64Array(total);
  const ownerOf = new Uint32Array(total);
  const starts = new Uint32Array(batches.length + 1);
  batches.forEach((batch, at) => {
    starts[at + 1] = starts[at] + batch.length;
    times.set(batch.times, starts[at]);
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
    yield gather(batches, owners, rows);
  }
}
