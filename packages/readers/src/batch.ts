import { KeyPacker, type PackedKeys } from './packed-keys';

/** Consecutive records, as columns of equal length. */
export interface RecordBatch<Keys = string[]> {
  /** It is 0 only where rows were left out by `where`, `pattern` or for want of a field. */
  length: number;
  /** One column for each of `keys`. A string may keep its whole column alive, so copy any that you store. */
  keys: Keys[];
  /** One column for each of `numbers`. */
  numbers: Float64Array[];
  /** The `weight` column. */
  weights?: Float64Array | undefined;
  /** Each row's fields, if `lists` was set. */
  lists: string[][] | undefined;
  /** Milliseconds since 1970, if there is a time column. */
  times: Float64Array | undefined;
  /** Where each record came from, for `RecordReader.describe`. */
  places: Float64Array;
  /** If rows were left out: the greatest time so far, theirs included. `advance` a window to it. */
  reached?: number | undefined;
}

/** A batch on its way to be ordered. Rows that only move time on are still in it, with negative places. */
export type PackedBatch = RecordBatch<PackedKeys>;

export interface TimedBatch extends PackedBatch {
  times: Float64Array;
}

const packer = new KeyPacker();

/** A batch whose i-th record is row `rows[i]` of `batches[owners[i]]`. */
export function gather<Batch extends PackedBatch>(
  batches: Batch[],
  owners: Uint32Array,
  rows: Uint32Array,
): Batch {
  const { length } = rows;
  const [model] = batches;
  const numbers = (of: (batch: Batch) => Float64Array | undefined): Float64Array | undefined => {
    if (!of(model)) return undefined;
    const sources = batches.map(of) as Float64Array[];
    const column = new Float64Array(length);
    for (let at = 0; at < length; at++) column[at] = sources[owners[at]][rows[at]];
    return column;
  };
  const keys = (sources: PackedKeys[]): PackedKeys => {
    for (let at = 0; at < length; at++) packer.copy(sources[owners[at]], rows[at]);
    return packer.take();
  };
  return {
    length,
    keys: model.keys.map((_, at) => keys(batches.map((batch) => batch.keys[at]))),
    numbers: model.numbers.map((_, at) => numbers((batch) => batch.numbers[at])),
    weights: numbers((batch) => batch.weights),
    lists: model.lists && Array.from(rows, (row, at) => batches[owners[at]].lists?.[row]),
    times: numbers((batch) => batch.times),
    places: numbers((batch) => batch.places),
  } as Batch;
}

/** Some of a batch's rows. */
export const pick = <Batch extends PackedBatch>(batch: Batch, rows: Uint32Array): Batch =>
  gather([batch], new Uint32Array(rows.length), rows);

/** The bytes or characters of a batch's text. */
export function textSize({ keys, lists = [] }: PackedBatch): number {
  let size = keys.reduce((sum, { bytes }) => sum + bytes.length, 0);
  for (const list of lists) for (const field of list) size += field.length + 8;
  return size;
}
