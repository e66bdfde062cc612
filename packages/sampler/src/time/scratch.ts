/** Room for the numbers of one seal or merge. */
export interface Scratch {
  /** One for each item of a block. */
  counts: Int32Array;
  /** One for each lane, and one to spare. */
  offsets: Int32Array;
  picks: Int32Array;
  values: Float64Array;
}

let shared: Scratch | undefined;

/** All windows share one scratch, of at most a megabyte. Longer blocks get their own. */
export function scratchFor(size: number, length = 0): Scratch {
  if (shared && shared.picks.length > size && shared.counts.length >= length) return shared;
  const small = size <= 2 ** 14 && length <= 2 ** 17;
  const lanes = Math.max(size + 1, (small && shared?.picks.length) || 0);
  const scratch = {
    counts: new Int32Array(Math.max(length, (small && shared?.counts.length) || 0)),
    offsets: new Int32Array(lanes),
    picks: new Int32Array(lanes),
    values: new Float64Array(lanes),
  };
  return small ? (shared = scratch) : scratch;
}
