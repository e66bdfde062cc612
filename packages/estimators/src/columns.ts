/** Small whole numbers, such as ids, in as few bytes as their range allows. */
export type IdColumn = Uint16Array | Int32Array;

/** A column for numbers from 0 to below `limit`. */
export function idColumn(length: number, limit: number): IdColumn {
  return limit <= 2 ** 16 ? new Uint16Array(length) : new Int32Array(length);
}

export function grown<Column extends Int8Array | IdColumn | Float64Array>(
  column: Column,
  length: number,
): Column {
  const larger = new (column.constructor as new (length: number) => Column)(length);
  larger.set(column);
  return larger;
}

/** The length to which a full column grows. Spare room is lost accuracy, so an estimator's grow by a sixteenth. */
export function roomAfter(length: number): number {
  return length + Math.max(Math.min(length, 128), length >> (length < 2 ** 16 ? 4 : 1));
}
