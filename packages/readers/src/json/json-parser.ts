import { Walk } from '../kernel/layout';
import type { Place } from '../kernel/plans';
import type { Row } from '../row';
import { quickened, type Parse, type Wanted } from '../text/line-table';
import { composed } from '../text/lines';
import { isBranch, parseJson, valueAt } from './json-values';

function treeOf(wanted: Wanted[], paths: string[][]): Place {
  const places = new Map<string, Place>();
  const placeOf = (path: string[]): Place => {
    const id = JSON.stringify(path);
    let place = places.get(id);
    if (place) return place;
    places.set(id, (place = { columns: [], below: [], seen: 0 }));
    for (let cut = 0; cut < path.length; cut++) {
      const name = path.slice(cut).join('.');
      const index = /^(?:0|[1-9]\d{0,8})$/.test(name) ? Number(name) : -1;
      placeOf(path.slice(0, cut)).below.push({ name: Buffer.from(name), index, place });
    }
    return place;
  };
  wanted.forEach(({ column }, at) => placeOf(paths[at]).columns.push(column));
  return placeOf([]);
}

/** A string or a number. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g;

/** Valid JSON, with each number as the string of its digits. */
const parseDigits = (text: string): unknown =>
  parseJson(text.replace(TOKEN, (token, number?: string) => (number ? `"${number}"` : token)));

/** One number is one key, so 1.50 is 1.5 and 1e3 is 1000. One too large for a double keeps its digits. */
const isTooLarge = (value: unknown): boolean =>
  typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;

const textOf = (value: unknown): string => composed(String(value ?? ''));

/** Sets a cell to a string or a number that the kernel has checked. */
function decode(row: Row, column: number, start: number, end: number): void {
  const value: unknown = JSON.parse(row.slice(start, end));
  if (isTooLarge(value)) row.set(column, start, end);
  else row.setText(column, textOf(value));
}

/** The cells are all the values of an array. */
export const parseList: Parse = (row, start, end) => {
  const text = row.slice(start, end);
  if (parseJson(text) === undefined) return 'not JSON';
  const values = [parseDigits(text)].flat(100);
  if (values.some(isBranch)) return 'not an array of plain values';
  row.widen((row.count = values.length));
  values.forEach((value, column) => row.setText(column, textOf(value)));
  return undefined;
};

/** Sets the cells of the wanted paths. An object or array in one that nobody `asked` for must not cost the row. */
export function pathParser(wanted: Wanted[], pathOf: (name: string) => string[], asked?: string[]): Parse {
  const paths = wanted.map(({ name }) => pathOf(name));
  const parse: Parse = (row, start, end) => {
    const text = row.slice(start, end);
    const record = parseJson(text);
    if (record === undefined) return 'not JSON';
    for (let at = 0; at < wanted.length; at++) {
      const { name, column } = wanted[at];
      const value = valueAt(record, paths[at]);
      if (isBranch(value) && (!asked || asked.includes(name)))
        return `${name} is an object or array; name a field inside it`;
      if (isBranch(value)) row.setText(column, Array.isArray(value) ? '[…]' : '{…}');
      else if (value !== undefined)
        row.setText(column, textOf(isTooLarge(value) ? valueAt(parseDigits(text), paths[at]) : value));
    }
    return undefined;
  };
  return quickened(parse, wanted, Walk.Json, treeOf(wanted, paths), decode);
}
