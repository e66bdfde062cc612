/** Consecutive records, as columns of equal length. */
export interface RecordBatch {
  length: number;
  /** One column for each of `keys`. A string may keep its input chunk alive, so copy any that you store. */
  keys: string[][];
  /** One column for each of `numbers`. */
  numbers: number[][];
  /** Each row's fields, if `lists` was set. */
  lists: string[][] | undefined;
  /** Milliseconds since 1970, if there is a time column. */
  times: number[] | undefined;
  /** Where each record came from, for `RecordReader.describe`. */
  places: number[];
}

/** A batch, and about how many characters of input its strings keep alive. */
export interface WeighedBatch extends RecordBatch {
  weight: number;
}

export interface TimedBatch extends WeighedBatch {
  times: number[];
}

type Column = <T>(of: (batch: TimedBatch) => T[]) => T[];

/** A batch shaped like `model`, with each column made by `column`. */
export function rebuild(model: TimedBatch, weight: number, column: Column): TimedBatch {
  const times = column((batch) => batch.times);
  return {
    length: times.length,
    keys: model.keys.map((_, at) => column((batch) => batch.keys[at])),
    numbers: model.numbers.map((_, at) => column((batch) => batch.numbers[at])),
    lists: model.lists && column((batch) => batch.lists ?? []),
    times,
    places: column((batch) => batch.places),
    weight,
  };
}

export function concatenate(batches: TimedBatch[]): TimedBatch {
  const weight = batches.reduce((sum, batch) => sum + batch.weight, 0);
  return rebuild(batches[0], weight, <T>(of: (batch: TimedBatch) => T[]) => {
    let column: T[] = [];
    // A call takes only so many arguments.
    for (let at = 0; at < batches.length; at += 4096) {
      column = column.concat(...batches.slice(at, at + 4096).map(of));
    }
    return column;
  });
}

/** The given rows of a batch, in the given order. */
export function pick(batch: TimedBatch, rows: number[]): TimedBatch {
  return rebuild(batch, (batch.weight * rows.length) / batch.length, (of) => {
    const column = of(batch);
    return rows.map((row) => column[row]);
  });
}

/** Row numbers by time, ties in input order. Close to linear when the rows are nearly in order. */
export function timeOrder({ times }: TimedBatch): number[] {
  const rows: number[] = [];
  for (let row = 0; row < times.length; row++) rows.push(row);
  return rows.sort((a, b) => (times[a] < times[b] ? -1 : times[a] > times[b] ? 1 : 0));
}
