import type { RecordBatch } from '@scubed/readers';

export function slice(batch: RecordBatch, from: number, to: number): RecordBatch {
  if (to - from === batch.length) return batch;
  return {
    length: to - from,
    keys: batch.keys.map((column) => column.slice(from, to)),
    numbers: batch.numbers.map((column) => column.subarray(from, to)),
    weights: batch.weights?.subarray(from, to),
    lists: batch.lists?.slice(from, to),
    times: batch.times?.subarray(from, to),
    places: batch.places.subarray(from, to),
  };
}
