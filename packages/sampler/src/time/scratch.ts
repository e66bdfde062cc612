/** Gives room for numbers. All windows share it, but for lengths too great to keep. */
/* @__NO_SIDE_EFFECTS__ */
export function reusable<Numbers extends ArrayLike<number>>(
  Type: new (length: number) => Numbers,
): (length: number) => Numbers {
  let kept = new Type(0);
  return (length) => {
    if (length > 2 ** 17) return new Type(length);
    return length > kept.length ? (kept = new Type(length)) : kept;
  };
}

/** Room for the numbers of one seal or merge. */
export interface Scratch {
  /** One for each item of a block. */
  counts: Int32Array;
  /** One for each lane; `picks` has one to spare. */
  offsets: Int32Array;
  picks: Int32Array;
  values: Float64Array;
}

const counts = reusable(Int32Array);
const offsets = reusable(Int32Array);
const picks = reusable(Int32Array);
const values = reusable(Float64Array);

export function scratchFor(size: number, length = 0): Scratch {
  return { counts: counts(length), offsets: offsets(size), picks: picks(size + 1), values: values(size) };
}
