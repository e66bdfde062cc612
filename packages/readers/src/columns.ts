import { InputError } from './input-error';
import type { ReadOptions } from './options';
import { quote, type Reading } from './reading';
import type { Table } from './table';
import { looksLikeDate } from './values/dates';
import { epochUnit } from './values/epoch';

/** Names match whatever their case and spacing. */
export const plainName = (name: string): string => name.normalize().trim().replace(/\s+/g, ' ').toLowerCase();

export const isColumnNumber = (name: string): boolean => /^\s*\d+\s*$/.test(name);

/** Every column that the options name or number. */
export function askedColumns({ keys, numbers = [], time }: ReadOptions): string[] {
  return [...(typeof keys === 'object' ? keys : []), ...numbers, ...(typeof time === 'string' ? [time] : [])];
}

function listColumns({ names, named, sample }: Table): string {
  if (!named) {
    const first = sample.length > 0 ? `, and its first row is ${quote(sample[0].join(' '))}` : '';
    return `it has no header, so its columns go by number, 1 to ${names.length}${first}`;
  }
  const shown = names.slice(0, 40).map((name) => (/^[\w.@/-]{1,80}$/.test(name) ? name : quote(name)));
  return `its columns are ${shown.join(', ')}${names.length > shown.length ? ', …' : ''}`;
}

function byName({ names }: Table, name: string, reading: Reading): number | undefined {
  for (const form of [(text: string): string => text, plainName]) {
    const found = names.flatMap((other, at) => (form(other) === form(name) ? [at] : []));
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      const numbers = found.map((at) => at + 1).join(' or ');
      throw new InputError(`${reading.name} has several columns ${quote(name)}; use ${numbers}`, 'options');
    }
  }
  return undefined;
}

/** The column with this name or number, or the columns that `a+b` joins. */
export function locate(table: Table, name: string, reading: Reading): number[] {
  const position = isColumnNumber(name) ? Number(name) : 0;
  if (position >= 1 && position <= table.names.length) return [position - 1];
  const named = byName(table, name, reading);
  if (named !== undefined) return [named];
  if (/.\+./.test(name)) return name.split('+').flatMap((part) => locate(table, part, reading));
  const found = table.find?.(name);
  if (found !== undefined) return [found];
  throw new InputError(`${reading.name} has no column ${quote(name)}; ${listColumns(table)}`, 'options');
}

export function mainColumn(table: Table, reading: Reading): number {
  if (table.main !== undefined) return table.main;
  if (table.names.length === 1) return 0;
  throw new InputError(
    `choose a column of ${reading.name} with ${reading.option('keys')}, or take whole lines with ` +
      `${reading.option('input', 'lines')}; ${listColumns(table)}`,
    'options',
  );
}

const TIME_NAME = /^[@_]?(?:time|time[ _]?stamp|ts|date|date[ _/]?time|epoch)$/;

/** The columns that may hold the time, by the best kind of evidence that any has. */
function timeCandidates({ names, named, sample }: Table, taken: number[]): number[] {
  const mostly = (column: number, test: (cell: string) => boolean): boolean =>
    sample.filter((row) => test(row[column] ?? '')).length > sample.length * 0.7;
  const kinds = [
    (column: number): boolean => TIME_NAME.test(plainName(names[column])),
    (column: number): boolean => mostly(column, looksLikeDate),
    // Under a name that does not say "time", a large number is as likely an identifier.
    (column: number): boolean =>
      (!named || /time|_at$/i.test(names[column])) &&
      !taken.includes(column) &&
      mostly(column, (cell) => epochUnit(cell) !== undefined),
  ];
  const columns = names.map((_, column) => column);
  return kinds.map((kind) => columns.filter(kind)).find((found) => found.length > 0) ?? [];
}

/** The time column if it is beyond doubt. Otherwise nothing, or an error if one is `needed`. */
export function findTime(table: Table, taken: number[], needed: boolean, reading: Reading): number[] {
  if (typeof table.time === 'number') return [table.time];
  const candidates = timeCandidates(table, taken);
  const [first] = candidates;
  // A date in one column and the time of day in the next must be joined, and the caller should say so.
  const split = /^\d\d?:\d\d/.test(table.sample[0]?.[first + 1] ?? '');
  if (candidates.length === 1 && !split) return candidates;
  if (!needed) return [];
  const example = split
    ? `, as in ${reading.option('time', `${table.names[first]}+${table.names[first + 1]}`)}`
    : '';
  throw new InputError(
    `say which column of ${reading.name} holds the time, with ${reading.option('time')}${example}; ` +
      listColumns(table),
    'options',
  );
}
