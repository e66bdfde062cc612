import { percentText } from './numbers';
import { csvField, keyLabel, printable } from './safe-text';
import type { TableCell } from './table';

export type Format = 'table' | 'csv' | 'json';

/** A heavy key, its estimated count, and that count's share of the window. */
export interface Heavy {
  key: string;
  value: number;
  low: number;
  high: number;
  share: number;
}

/** A cell that JSON gives as a structure, and the other formats as text. Without one, JSON leaves the field out. */
export interface Nested {
  json: unknown;
  text: string;
}

export type Cell = string | number | Nested | undefined;

/** One line of results, with a cell for each column. */
export type Row = Cell[];

/** Turns one report's rows into text, after a header if they are the first. */
export type Formatter = (rows: Row[]) => string;

export const heavyCell = (keys: Heavy[]): Nested => ({
  json: keys,
  text: keys.map(({ key, share }) => `${keyLabel(key)} (${percentText(share)})`).join(', '),
});

const plain = (cell: Exclude<Cell, number>): string => (typeof cell === 'object' ? cell.text : (cell ?? ''));

function jsonCell(cell: Cell): string {
  // JSON has no infinity. This is a valid number, and it reads back as one.
  if (cell === Infinity || cell === -Infinity) return cell > 0 ? '1e999' : '-1e999';
  return printable(JSON.stringify(typeof cell === 'object' ? cell.json : (cell ?? null)));
}

function json(columns: string[]): Formatter {
  const names = columns.map(jsonCell);
  const field = (cell: Cell, at: number): string | [] =>
    typeof cell === 'object' && cell.json === undefined ? [] : `${names[at]}:${jsonCell(cell)}`;
  return (rows) => rows.map((row) => `{${row.flatMap(field).join()}}\n`).join('');
}

function csv(columns: string[]): Formatter {
  const field = (cell: Cell): string =>
    typeof cell !== 'number' ? csvField(plain(cell)) : Number.isNaN(cell) ? '' : String(cell);
  const header: Row[] = [columns];
  return (rows) => [...header.splice(0), ...rows].map((row) => `${row.map(field).join()}\n`).join('');
}

/** A cell for people. NaN is a number that there is none of. */
export function tableCell(cell: Cell, column: string): TableCell {
  if (typeof cell === 'number') return Number.isNaN(cell) ? { figure: 'none' } : cell;
  return column === 'key' ? keyLabel(plain(cell)) : printable(plain(cell));
}

export const formatter = (format: 'csv' | 'json', columns: string[]): Formatter =>
  ({ csv, json })[format](columns);
