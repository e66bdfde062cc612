/** Which of a table's columns are worth looking at, for a user who has named none. */
import { isIP } from 'node:net';
import type { ExtraColumns } from '../options';
import { cellsOf, type Table } from '../table';
import { looksLikeDate } from '../values/dates';
import { epochUnit } from '../values/epoch';
import { plainName } from '../names';

/** More columns than these fit no screen, and each one costs time. */
const MOST = { keys: 12, numbers: 6 };
/** A table may have 100,000 columns, and the first few hundred leave no room anyway. */
const MOST_LOOKED_AT = 500;
/** Fewer cells than this cannot show that a column's values never repeat. */
const ENOUGH_CELLS = 50;
/** Whole numbers under a name that says nothing are keys if the first rows have at most this many. */
const FEW_VALUES = 12;

/** The last word of a column's name. */
const ending = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})$`);
const KEY_NAME = ending(
  'status|response|code|[a-z]*port|proto|protocol|version|p?id|priority|level|severity|type|flags?|year|zip|' +
    'src|dst|source|target|from|to|node|user|host|client|ip|path|ur[il]|agent|referr?er|query|message|msg',
);
const AMOUNT_NAME = ending(
  'bytes|size|len|length|packets|pkts|count|time|duration|latency|ms|amount|price|[a-z]*conn|queue',
);
const STAMP_NAME = ending('[a-z]*time|[a-z]*stamp|ts|date|epoch|start|end|at');
const SERIAL_NAME = ending('(?:req|request|trace|span|ray|flow) ?id|u?uid|cursor');

/** Columns that only join or lengthen others, with those others. */
const REPEATS = new Map([
  ['request', ['method', 'path']],
  ['url', ['path']],
  ['flow', ['src', 'dst']],
  ['client', ['host', 'port']],
  ['line', []],
]);

/** What people look at first in a log comes first. */
const LEADING = ['host', 'src', 'dst', 'path', 'status'];

/** `EdgeResponseBytes` and `id.resp_p` as words in lower case. */
const wordsOf = (name: string): string =>
  plainName(name.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/[^\p{L}\d]+/gu, ' '));

const mostly = (cells: string[], test: (cell: string) => boolean): boolean =>
  cells.length > 0 && cells.filter(test).length >= 0.9 * cells.length;

/** What a column is good for, or why it is of no use. */
type Use = 'keys' | 'numbers' | { why: string };

/** `cells` are those of the first rows that have a value. */
function useOf(table: Table, name: string, cells: string[], number: (cell: string) => number): Use {
  const words = wordsOf(name);
  const values = new Set(cells).size;
  const repeated = REPEATS.get(name);
  // Only a format's own columns are known to repeat others, and only a format has a `whole` column.
  if (table.whole && table.names.length > 1 && repeated?.every((other) => table.names.includes(other)))
    return { why: 'repeats others' };
  const kind = table.kinds?.[name];
  if (kind === 'timer' || kind === 'amount') return 'numbers';
  if (kind === 'address' || kind === 'key') return 'keys';
  if (kind === 'text' && !KEY_NAME.test(words) && !repeated) return { why: 'differs in every row' };
  if (mostly(cells, looksLikeDate)) return { why: 'a time' };
  if (SERIAL_NAME.test(words)) return { why: 'differs in every row' };
  if (KEY_NAME.test(words) || mostly(cells, (cell) => isIP(cell) > 0)) return 'keys';
  if (mostly(cells, (cell) => Number.isFinite(number(cell)))) {
    const isStamp = STAMP_NAME.test(words) || !table.named;
    if (isStamp && mostly(cells, (cell) => epochUnit(cell) !== undefined)) return { why: 'a time' };
    const whole = cells.every((cell) => /^\d+$/.test(cell));
    if (!whole || AMOUNT_NAME.test(words) || (table.named && values > FEW_VALUES)) return 'numbers';
    return 'keys';
  }
  if (cells.length === 0 && AMOUNT_NAME.test(words)) return 'numbers';
  const neverRepeats = cells.length >= ENOUGH_CELLS && values === cells.length && table.names.length > 1;
  return neverRepeats ? { why: 'differs in every row' } : 'keys';
}

/**
 * Sorts a table's columns into keys, amounts and the rest, by their names and their first rows. A column that is
 * constant or empty so far may change later, so it is only the first to go where there are too many.
 */
export function usefulColumns(
  table: Table,
  timeColumns: number[],
  numberIn: (column: number) => (cell: string) => number,
): ExtraColumns {
  const repeatedNames = new Set(table.names.toSorted().filter((name, at, sorted) => name === sorted[at - 1]));
  const bare = new Map(Object.entries(table.addresses ?? {}).map(([alias, holder]) => [holder, alias]));
  const columns = table.names.slice(0, MOST_LOOKED_AT).flatMap((own, column) => {
    if (timeColumns.includes(column) || (table.time === 'own' && own === 'time')) return [];
    const cells = cellsOf(table, column).filter((cell) => cell !== '' && cell !== '-');
    // Only its number names a column whose name is empty, is another's too, or would confuse a condition.
    const isClear = !/^\d*$|[=<>~]|!$/.test(own) && !repeatedNames.has(own);
    const name = bare.get(own) ?? (isClear ? own : String(column + 1));
    const use = bare.has(own) ? 'keys' : useOf(table, own, cells, numberIn(column));
    return { name, use, variety: Math.min(2, new Set(cells).size) };
  });
  const chosen = (kind: keyof typeof MOST): string[] => {
    const ranked = columns.filter(({ use }) => use === kind).sort((a, b) => b.variety - a.variety);
    for (const column of ranked.slice(MOST[kind]))
      column.use = { why: column.variety > 0 ? 'no room' : 'empty at first' };
    const names = columns.filter(({ use }) => use === kind).map(({ name }) => name);
    return [...new Set([...LEADING.filter((name) => table.log && names.includes(name)), ...names])];
  };
  return {
    keys: chosen('keys'),
    numbers: chosen('numbers'),
    leftOut: columns.flatMap(({ name, use }) => (typeof use === 'object' ? { name, ...use } : [])),
  };
}
