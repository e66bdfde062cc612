/** Small whole numbers, such as ids, in as few bytes as their range allows. */
export type IdColumn = Uint16Array | Int32Array;

/** A column for numbers from 0 to below `limit`. */
export function idColumn(length: number, limit: number): IdColumn {
  return limit <= 2 ** 16 ? new Uint16Array(length) : new Int32Array(length);
}

/** The bytes that such a column takes for each number. */
export const idBytes = (limit: number): number => (limit < 2 ** 16 ? 2 : 4);

export function grown<Column extends Int8Array | IdColumn | Float32Array | Float64Array>(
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

/** The first place in some ascending numbers that passes a test which all later ones pass too, or else the length. */
export function firstPassing(ascending: Float64Array, passes: (value: number) => boolean): number {
  let [from, to] = [0, ascending.length];
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (passes(ascending[middle])) to = middle;
    else from = middle + 1;
  }
  return from;
}

/** Takes an id out of the list that starts at `firsts[list]` and goes on through `nexts`. */
export function unlink(firsts: IdColumn, nexts: IdColumn, list: number, id: number): void {
  let before = firsts[list];
  if (before === id) return void (firsts[list] = nexts[id]);
  while (nexts[before] !== id) before = nexts[before];
  nexts[before] = nexts[id];
}
