import type { ReadOptions } from '../options';
import { askedColumns, askedNames, namesHeld } from '../select/names';
import { DelimiterSplitter, LineSplitter, WhiteSpaceSplitter, type Splitter } from './splitters';

/** A delimiter, or one of the two ways to split without one. */
export type Dialect = 'columns' | 'lines' | (string & {});

/** In order of preference: a table with semicolons often has as steady a number of decimal commas. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_ROWS = 500;

/** How far down a header may be, in rows that are neither blank nor comments. */
export const MAX_TITLE_ROWS = 20;

export interface HeadRow {
  cells: string[];
  /** Fields without the empty ones at the end. */
  filled: number;
  /** The row's first and last line, and the first line's text. */
  line: number;
  lastLine: number;
  text: string;
}

export function splitterFor(dialect: Dialect): Splitter {
  if (dialect === 'columns') return new WhiteSpaceSplitter();
  return dialect === 'lines' ? new LineSplitter() : new DelimiterSplitter(dialect);
}

/** The rows of the head that are neither blank nor broken. */
export function headRows(lines: string[], dialect: Dialect): HeadRow[] {
  const splitter = splitterFor(dialect);
  const text = `${lines.join('\n')}\n`;
  const rows: HeadRow[] = [];
  splitter.load(text);
  for (let at = 0, line = 1; at < text.length && rows.length < SAMPLE_ROWS; line++) {
    const next = splitter.split(at);
    at = next < 0 ? text.indexOf('\n', at) + 1 : next;
    if (next < 0) continue;
    const { cells, count, filled, breaks } = splitter;
    if (filled > 0) {
      rows.push({
        cells: cells.slice(0, count),
        filled,
        line,
        lastLine: line + breaks,
        text: lines[line - 1],
      });
    }
    line += breaks;
  }
  return rows;
}

export const isMarked = ({ text }: HeadRow): boolean => /^\s*(?:[#%]|```)/.test(text);

/** The commonest number of fields, the larger on a tie, and the share of rows that have it. */
export function usualWidth(rows: HeadRow[]): { width: number; share: number } {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [[width, count] = [0, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { width, share: count / Math.max(1, rows.length) };
}

function unmarkedRows(lines: string[], dialect: Dialect): HeadRow[] {
  const rows = headRows(lines, dialect);
  const unmarked = rows.filter((row) => !isMarked(row));
  return unmarked.length > 0 ? unmarked : rows;
}

/** The delimiter that splits most rows alike, if any does. */
function bestDelimiter(lines: string[], options: ReadOptions): string | undefined {
  const names = askedNames(options);
  let best: string | undefined;
  let bestScore = 0.5;
  for (const delimiter of DELIMITERS) {
    const rows = unmarkedRows(lines, delimiter);
    const split = rows.filter(({ cells, filled }) => cells.length > 1 && (filled > 1 || delimiter !== '\t'));
    const named = split.slice(0, MAX_TITLE_ROWS).some(({ cells }) => namesHeld(cells, names) > 0);
    const alike = options.lists ? 1 : usualWidth(split).share;
    const score = (alike * split.length) / Math.max(1, rows.length) + Number(named);
    if (score > bestScore) [best, bestScore] = [delimiter, score];
  }
  return best;
}

/** Whether the delimiter is a false lead: in `1,5 2,5` and `1 2<tab>3`, white space is what splits. */
function spacedNumbers(lines: string[], delimiter: string): boolean {
  const pattern = delimiter === ',' ? /^(?:[-+]?\d+(?:,\d+)?(?: +|$)){2,}$/ : /^[\d.-]+(?:\s+[\d.-]+)+$/;
  const rows = unmarkedRows(lines, 'lines').map(({ cells }) => cells[0]);
  return rows.every((row) => row.includes(' ') && row.length < 200 && pattern.test(row));
}

/** Decides how lines split into fields. */
export function findDialect(lines: string[], options: ReadOptions): Dialect {
  const { input, delimiter, keys, lists } = options;
  if (delimiter !== undefined) return delimiter;
  if (input === 'columns' || input === 'lines') return input;
  if (input === 'tsv') return '\t';
  const declared = /^"?sep=([^"])"?$/.exec(lines[0] ?? '');
  if (declared) return declared[1];

  const names = askedNames(options);
  const [first] = unmarkedRows(lines, ';');
  // One named column: split it at semicolons, so that quotes are undone and decimal commas kept.
  if (names.length > 0 && first?.cells.length === 1 && namesHeld(first.cells, names) === names.length) {
    if (!first.text.includes(',') || first.text.includes('"')) return ';';
  }
  const best = bestDelimiter(lines, options);
  if (input === 'csv') return best ?? ',';
  if (best !== undefined) return spacedNumbers(lines, best) ? 'columns' : best;
  if (lists) return 'columns';
  const asked = askedColumns(options);
  const timed = options.time === true || (options.order ?? 'input') !== 'input';
  if (asked.length === 0) return keys === 'all' && timed ? 'columns' : 'lines';
  const single = usualWidth(unmarkedRows(lines, 'columns')).width <= 1;
  return single && asked.every((name) => name === '1') ? 'lines' : 'columns';
}
