import type { Reading } from '../reading';
import { askedColumns, askedNames, namesHeld } from '../names';
import type { Dialect } from '../tables/splitters';
import { looksLikeDate } from '../values/dates';
import { headRows, MAX_TITLE_ROWS, unmarked, usualWidth, widthsOf, type HeadRow } from './head-rows';

/** The guesses, each with a head start. White space is in most text, and so needs better evidence. */
const GUESSES: [Dialect, number][] = [
  ['\t', 0.06],
  [';', 0.02],
  [',', 0.01],
  ['|', 0],
  ['columns', -0.15],
];

/** Scores closer than this leave a doubt. */
const MARGIN = 0.03;
/** This many rows, spread over the head, have their cells looked into. */
const CLOSE_ROWS = 24;

const PLAIN_VALUE = /^[-+]?\d+(?:[.,]\d+|(?:\.\d+){3}(?::\d+)?)?$/;
const PAIRS = ['()', '[]', '{}', '""'];

const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

/** Whether a bracket or quote opens in one cell and closes in another. */
function cutsPair({ cells }: HeadRow): boolean {
  return PAIRS.some(([open, close]) => {
    const excess = (cell: string): number =>
      open === close ? (cell.split(open).length - 1) % 2 : cell.split(open).length - cell.split(close).length;
    const first = cells.findIndex((cell) => cell.includes(open) && excess(cell) > 0);
    return first >= 0 && cells.slice(first + 1).some((cell) => cell.includes(close) && excess(cell) !== 0);
  });
}

/** The share of a row's characters that are in numbers, addresses and dates. */
function valueShare({ cells }: HeadRow): number {
  const values = cells.slice(0, 100).filter((cell) => PLAIN_VALUE.test(cell) || looksLikeDate(cell));
  return values.join('').length / Math.max(1, cells.join('').length);
}

/**
 * How well the head reads when it is split in one way, or −Infinity if most rows do not split alike. The asked
 * names count most, then steady widths, then whether the cuts leave values and pairs of brackets whole.
 */
function score(lines: string[], dialect: Dialect, { options }: Reading): number {
  const rows = unmarked(headRows(lines, dialect));
  const split = rows.filter(({ cells, filled }) => cells.length > 1 && (filled > 1 || dialect !== '\t'));
  const names = askedNames(options);
  const named = split.slice(0, MAX_TITLE_ROWS).some(({ cells }) => namesHeld(cells, names) > 0);
  const steady =
    ((options.lists ? 1 : usualWidth(widthsOf(split)).share) * split.length) / (rows.length || 1);
  if (steady <= 0.5 && (!named || dialect === 'columns')) return -Infinity;
  const close = split.filter((_, at) => at % Math.ceil(split.length / CLOSE_ROWS) === 0);
  return (
    Number(named) + steady + mean(close.map((row) => 0.3 * valueShare(row) - 0.4 * Number(cutsPair(row))))
  );
}

/** A comma as in `10:00:00,120 INFO` belongs to the time, unless a header above it has commas too. */
function withoutClockCommas(lines: string[]): string[] {
  const mended = lines.map((line) => line.replace(/(?<=\d:\d\d:\d\d),(?=\d{3,9}[ \t|;\]Z+-])/g, '.'));
  return mended[0] === lines[0] && lines[0].includes(',') ? lines : mended;
}

/** The delimiter by which the head reads best, or `columns`. */
function bestGuess(lines: string[], reading: Reading): Dialect {
  const text = lines.join('');
  const guesses = GUESSES.filter(([dialect]) =>
    dialect === 'columns' ? reading.options.input !== 'csv' && text.includes(' ') : text.includes(dialect),
  );
  const [best, second] = guesses
    .map(([dialect, start]) => ({
      dialect,
      score: start + score(dialect === ',' ? withoutClockCommas(lines) : lines, dialect, reading),
    }))
    .filter(({ score }) => score > -Infinity)
    .sort((a, b) => b.score - a.score);
  if (!best) return 'columns';
  if (second && best.score - second.score < MARGIN) {
    const [taken, other] = [best, second].map(({ dialect }) =>
      dialect === 'columns' ? 'white space' : JSON.stringify(dialect),
    );
    reading.noteHere(
      'delimiter',
      `fields are split at ${taken}, though ${other} would do too; ${reading.option('delimiter')} or ${reading.option('input')} settles it`,
    );
  }
  return best.dialect;
}

/** Whether the delimiter is a false lead: in `1,5 2,5` and `1 2<tab>3`, white space is what splits. */
function spacedNumbers(rows: string[], delimiter: string): boolean {
  const pattern = delimiter === ',' ? /^(?:[-+]?\d+(?:,\d+)?(?: +|$)){2,}$/ : /^[\d.-]+(?:\s+[\d.-]+)+$/;
  return rows.every((row) => row.includes(' ') && row.length < 200 && pattern.test(row));
}

const NODE = String.raw`(?:\((?:[^()]|\([^()]*\))*\)|[^\s(){},]+)`;
/** What networkx writes: two nodes and a dict of attributes, or a line that starts with tuples. */
const PYTHON_EDGE = new RegExp(
  String.raw`^${NODE}[ \t,]${NODE}[ \t,]\{(?:['"].*)?\}$|^(?=\()${NODE}[ \t,](?=\()${NODE}(?:[ \t,]|$)`,
);

/** Whole lines with a time or an address in them all differ, so their entropy would show nothing. */
function doubtWholeLines(rows: string[], reading: Reading): void {
  const logged = rows.filter(
    (row) => / .* /.test(row) && /\d:\d\d:\d\d|\d\.\d{1,3}\.\d{1,3}\.\d|\b1\d{9}/.test(row),
  );
  if (new Set(logged).size <= rows.length / 2) return;
  reading.note(
    'lines',
    `${reading.name} looks like a log of no known format, so each whole line is one key; describe it with ` +
      `${reading.option('logFormat')} or ${reading.option('pattern')}, choose a field by number with ` +
      `${reading.option('keys')}, or confirm with ${reading.option('input', 'lines')}`,
  );
}

/** Decides how lines split into fields. */
export function findDialect(lines: string[], reading: Reading): Dialect {
  const { options } = reading;
  const { input, delimiter, keys, lists, columns = [] } = options;
  if (delimiter !== undefined) return delimiter;
  if (input === 'columns' || input === 'lines') return input;
  if (input === 'tsv') return '\t';
  const declared = /^"?sep=([^"])"?$/.exec(lines[0] ?? '');
  if (declared) return declared[1];
  if (columns.length === 1 && input !== 'csv') return 'lines';

  const names = askedNames(options);
  const [first] = unmarked(headRows(lines, ';'));
  // One named column: split it at semicolons, so that quotes are undone and decimal commas kept.
  if (names.length > 0 && first?.cells.length === 1 && namesHeld(first.cells, names) === names.length) {
    if (!first.text.includes(',') || first.text.includes('"')) return ';';
  }
  const asked = askedColumns(options);
  const rows = unmarked(headRows(lines, 'lines')).map(({ cells }) => cells[0]);
  const edges = rows.filter((row) => PYTHON_EDGE.test(row)).length;
  if (input !== 'csv' && (lists || asked.length > 0) && edges > (lists ? 0 : rows.length / 2))
    return 'groups';

  const best = bestGuess(lines, reading);
  if (input === 'csv') return best === 'columns' ? ',' : best;
  if (best !== 'columns') return spacedNumbers(rows, best) ? 'columns' : best;
  if (lists || columns.length > 1) return 'columns';
  if (asked.length > 0) {
    const single = usualWidth(widthsOf(unmarked(headRows(lines, 'columns')))).width <= 1;
    return single && asked.every((name) => name === '1') ? 'lines' : 'columns';
  }
  if (keys === 'all' && (options.time === true || (options.order ?? 'input') !== 'input')) return 'columns';
  if (keys === undefined && options.extra) {
    // An overview names no column. Unlike prose, a table has as many words in every line.
    const widths = widthsOf(unmarked(headRows(lines, 'columns')));
    if (widths.length > 1 && widths.every((width) => width > 1 && width === widths[0])) return 'columns';
  }
  if (keys === 'main') doubtWholeLines(rows, reading);
  return 'lines';
}
