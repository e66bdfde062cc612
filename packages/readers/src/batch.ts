/** Consecutive records, as columns of equal length. */
export interface RecordBatch {
  length: number;
  /** One column for each of `keys`. A string may keep its input chunk alive, so copy any that you store. */
  keys: string[][];
  /** One column for each of `numbers`. */
  numbers: Float64Array[];
  /** Each row's fields, if `lists` was set. */
  lists: string[][] | undefined;
  /** Milliseconds since 1970, if there is a time column. */
  times: Float64Array | undefined;
  /** Where each record came from, for `RecordReader.describe`. */
  places: Float64Array;
}

export interface TimedBatch extends RecordBatch {
  times: Float64Array;
}
