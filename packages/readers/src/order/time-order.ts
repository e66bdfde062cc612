import { gather, type TimedBatch } from '../batch';

/** Merges the sorted stretches that meet at `middle`. `spare` holds the left one meanwhile. */
function merge(
  times: Float64Array,
  order: Uint32Array,
  spare: Uint32Array,
  start: number,
  middle: number,
  end: number,
): void {
  // Rows on the left that precede all of the right are in place already.
  const first = times[order[middle]];
  let to = middle;
  while (to > start && times[order[to - 1]] > first) to--;
  const count = middle - to;
  for (let at = 0; at < count; at++) spare[at] = order[to + at];
  for (let left = 0, right = middle; left < count; to++) {
    order[to] = right < end && times[order[right]] < times[spare[left]] ? order[right++] : spare[left++];
  }
}

/**
 * Row numbers by time, ties in input order: a merge sort that touches only rows which are out of place.
 * The built-in sort calls a function for each comparison, and takes several times as long.
 */
export function timeOrder(times: Float64Array): Uint32Array {
  const { length } = times;
  const order = new Uint32Array(length);
  const spare = new Uint32Array(length);
  for (let row = 0; row < length; row++) order[row] = row;
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start + width < length; start += 2 * width) {
      merge(times, order, spare, start, start + width, Math.min(length, start + 2 * width));
    }
  }
  return order;
}

/** Whether no time is before `floor` or before the one ahead of it. */
export function isAscending(times: Float64Array, floor: number): boolean {
  for (let row = 1; row < times.length; row++) if (times[row] < times[row - 1]) return false;
  return times[0] >= floor;
}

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
