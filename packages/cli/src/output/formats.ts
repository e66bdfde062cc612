import { numberText, percentText } from './numbers';
import { csvField, keyLabel, printable } from './safe-text';

export type Format = 'table' | 'csv' | 'json';

/** A heavy key, its estimated count, and that count's share of the window. */
export interface Heavy {
  key: string;
  value: number;
  low: number;
  high: number;
  share: number;
}

/** A cell that JSON gives as a structure, and the other formats as text. */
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
  if (cell === Infinity) return '1e999';
  return printable(JSON.stringify(typeof cell === 'object' ? cell.json : (cell ?? null)));
}

function json(columns: string[]): Formatter {
  const names = columns.map(jsonCell);
  return (rows) =>
    rows.map((row) => `{${row.map((cell, at) => `${names[at]}:${jsonCell(cell)}`).join()}}\n`).join('');
}

function csv(columns: string[]): Formatter {
  const field = (cell: Cell): string => (typeof cell === 'number' ? String(cell) : csvField(plain(cell)));
  const header: Row[] = [columns];
  return (rows) => [...header.splice(0), ...rows].map((row) => `${row.map(field).join()}\n`).join('');
}

/** Reports are printed as they come, so a number's column starts with room to grow. */
const ROOM_TO_GROW = 4;
/** A longer text sticks out, and does not widen its column for every later row. */
const MAX_WIDTH = 60;

function table(columns: string[]): Formatter {
  let layout: { at: number; right: boolean; width: number }[] | undefined;
  const text = (cell: Cell, at: number): string => {
    if (typeof cell === 'number') return numberText(cell);
    return columns[at] === 'key' ? keyLabel(plain(cell)) : printable(plain(cell));
  };
  return (rows) => {
    if (rows.length === 0) return '';
    const lines = rows.map((row) => row.map(text));
    if (!layout) {
      lines.unshift(columns.map(printable));
      layout = columns.flatMap((name, at) => {
        const right = typeof rows[0][at] === 'number';
        const longest = lines.reduce((most, line) => Math.max(most, line[at].length), 0);
        const width = right && name !== 'rank' ? longest + ROOM_TO_GROW : 0;
        return name === 'time' && rows[0][at] === undefined ? [] : [{ at, right, width }];
      });
    }
    const shown = layout;
    for (const column of shown) {
      for (const line of lines)
        column.width = Math.max(column.width, Math.min(MAX_WIDTH, line[column.at].length));
    }
    const pad = (line: string[]): string[] =>
      shown.map(({ at, right, width }) => (right ? line[at].padStart(width) : line[at].padEnd(width)));
    return lines.map((line) => `${pad(line).join('  ').trimEnd()}\n`).join('');
  };
}

export const formatter = (format: Format, columns: string[]): Formatter =>
  ({ table, csv, json })[format](columns);
