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
