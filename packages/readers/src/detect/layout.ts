import { quote, type Reading } from '../reading';
import { askedNames, namesHeld, plainName } from '../names';
import { isSpaced, type Dialect } from '../tables/splitters';
import {
  headRows,
  isMarked,
  isValue,
  unmarked,
  widthsOf,
  MAX_TITLE_ROWS,
  usualWidth,
  type HeadRow,
} from './head-rows';

/** Where a table's header and rows are. */
export interface Layout {
  header: HeadRow | undefined;
  /** Lines before the first data row. */
  skip: number;
  width: number;
  /** Whether the file opens with comments, which makes later ones likely. */
  commented: boolean;
  rows: HeadRow[];
}

/** Words that head columns far more often than they fill them. */
const USUAL_NAME =
  /^(?:id|key|name|user|host|ip|url|src|dst|source|target|from|to|time|timestamp|date|value|count|word|type)$/;

const hasDigit = (cell: string): boolean => /\d/.test(cell);

const mostly = (rows: HeadRow[], column: number, test: (cell: string) => boolean): boolean =>
  rows.filter((row) => test(row.cells[column] ?? '')).length > rows.length * 0.6;

/** Whether a row reads as names for the rows below it, and whether that is beyond doubt. */
function readsAsHeader({ cells }: HeadRow, below: HeadRow[]): { names: boolean; sure: boolean } {
  if (cells.some(isValue)) return { names: false, sure: true };
  if (cells.some((cell, column) => cell !== '' && mostly(below, column, isValue)))
    return { names: true, sure: true };
  if (cells.some((cell, column) => cell !== '' && below.some((row) => row.cells[column] === cell))) {
    return { names: false, sure: true };
  }
  const standsOut = (cell: string, column: number): boolean =>
    USUAL_NAME.test(plainName(cell)) || (cell !== '' && !hasDigit(cell) && mostly(below, column, hasDigit));
  const names = cells.some(standsOut);
  return { names, sure: !names && cells.some(hasDigit) };
}

/** A row of units has words under the columns of numbers, and nothing under the others. */
const readsAsUnits = ({ cells }: HeadRow, below: HeadRow[]): boolean =>
  cells.includes('') &&
  cells.every((cell, column) => cell === '' || (!isValue(cell) && mostly(below, column, isValue)));

/** The row that holds most of the asked names, be it a comment such as `# from to` or Zeek's `#fields`. */
function namedHeader(rows: HeadRow[], names: string[], width: number, dialect: Dialect): HeadRow | undefined {
  let best: HeadRow | undefined;
  let bestScore = 0;
  let plain = 0;
  for (const row of rows) {
    if (!isMarked(row) && ++plain > MAX_TITLE_ROWS) break;
    const forms = [row];
    if (isMarked(row)) {
      const [bare] = headRows([row.text.replace(/^\s*[#%]+(?:fields:?)?\s*/i, '')], dialect);
      if (bare) forms.push({ ...row, cells: bare.cells, filled: bare.filled });
    }
    for (const form of forms) {
      const held = namesHeld(form.cells, names);
      const score = held === 0 ? 0 : held + (form.cells.length === width ? 0.5 : 0);
      if (score > bestScore) [best, bestScore] = [form, score];
    }
  }
  return best;
}

/** Finds the header, or else the first data row, below any title. */
function firstRow(rows: HeadRow[], width: number, dialect: Dialect, reading: Reading): [HeadRow, boolean] {
  const { header, lists, columns } = reading.options;
  const doubt = ({ line }: HeadRow, names: boolean): void => {
    const remedy = `if that is wrong, use ${reading.option('header', !names)}`;
    reading.noteHere('header', `line ${line} is read as ${names ? 'names' : 'data'}; ${remedy}`);
  };
  if (columns && header === undefined) {
    const [first, ...below] = rows;
    if (namesHeld(first.cells, [...columns]) === columns.length) return [first, true];
    const { names, sure } = readsAsHeader(first, below.slice(0, 50));
    if (names && sure) doubt(first, false);
    return [first, false];
  }
  if (lists || width === 1) {
    const [first, ...below] = rows.map(({ cells }) => cells[0]);
    if (header === undefined && !lists && USUAL_NAME.test(plainName(first)) && !below.includes(first))
      doubt(rows[0], false);
    return [rows[0], header === true];
  }
  const used = Math.min(width, Math.max(...rows.map((row) => row.filled)));
  // A spreadsheet pads a title with delimiters, so it has the width of the table but few values.
  const fits = ({ cells }: HeadRow): boolean =>
    (isSpaced(dialect) ? cells.length === width : cells.length >= used) &&
    cells.filter(Boolean).length > used / 2;
  const found = rows.slice(0, MAX_TITLE_ROWS).findIndex(fits);
  const at = Math.max(0, found);
  const { names, sure } =
    header === undefined
      ? readsAsHeader(rows[at], rows.slice(at + 1, at + 50))
      : { names: header, sure: true };
  if (!sure) doubt(rows[at], names);
  return [rows[names ? at : 0], names];
}

/** Tells comments, titles, the header and the data apart. */
export function findLayout(lines: string[], dialect: Dialect, reading: Reading): Layout {
  const all = headRows(lines, dialect).filter(({ line, text }) => line > 1 || !/^"?sep=."?$/.test(text));
  const { width } = usualWidth(widthsOf(unmarked(all)));
  // Where rows have a fixed shape, `#tag,3` is data.
  const isComment = (row: HeadRow): boolean =>
    isMarked(row) &&
    (isSpaced(dialect) || row.cells.length !== width || /^\s*(?:[#%]+(?: |$)|```)/.test(row.text));
  const opening = all.findIndex((row) => !isComment(row));
  const commented = opening !== 0;
  const rows = opening < 0 ? [] : all.slice(opening).filter((row) => !commented || !isComment(row));
  // In a Matrix Market file, the first line after the comments gives the matrix's size.
  const size = /^%+MatrixMarket/i.test(lines[0] ?? '') ? rows.shift() : undefined;
  if (size)
    return { header: undefined, skip: size.lastLine, width: rows[0]?.cells.length ?? 0, commented, rows };
  if (rows.length === 0)
    return { header: undefined, skip: all.at(-1)?.lastLine ?? 0, width, commented, rows };

  const names = reading.options.header === false ? [] : askedNames(reading.options);
  const named = names.length > 0 ? namedHeader(all, names, width, dialect) : undefined;
  const [first, isHeader] = named ? [named, true] : firstRow(rows, width, dialect, reading);
  const title = dialect === 'lines' ? all[0] : rows[0];
  if (title.line < first.line) {
    reading.noteHere('title', `the data starts at line ${first.line}; skipped ${quote(title.text)}`);
  }
  let skip = isHeader ? first.lastLine : first.line - 1;
  const [next, ...below] = rows.filter((row) => row.line > skip);
  if (isHeader && next && readsAsUnits(next, below)) {
    reading.noteHere('units', `skipped line ${next.line} as a row of units: ${quote(next.text)}`);
    skip = next.lastLine;
  }
  const data = rows.filter((row) => row.line > skip);
  // Whoever names the columns may well expect `#tag 3` to be a row, so the test's note is due for the first lines too.
  if (reading.options.columns && !isHeader && isSpaced(dialect)) {
    const test = commentTest(undefined, data, dialect, reading);
    for (const { line, cells, text } of all) if (line <= skip && /^[#%]+[^#%]/.test(cells[0])) test(text);
  }
  return { header: isHeader ? first : undefined, skip, width, commented, rows: data };
}

/**
 * Tells a spaced table's comments from rows whose key starts with `#` or `%`. Below a header that is no comment
 * itself, a line that fits the header is a row. Elsewhere it may be a row that was put out of use, so it gets a note.
 */
export function commentTest(
  header: HeadRow | undefined,
  rows: HeadRow[],
  dialect: Dialect,
  reading: Reading,
): (text: string) => boolean {
  const width = header?.cells.length ?? usualWidth(widthsOf(rows)).width;
  const some = rows.slice(0, 50);
  return (text) => {
    const cells = headRows([text], dialect)[0]?.cells ?? [];
    if (cells.length !== width) return true;
    const numeric = cells.filter((_, column) => column > 0 && mostly(some, column, isValue));
    // With a space after its mark, only its numbers can show that a line is a row.
    if (/^[#%]+$/.test(cells[0]) && !(numeric.length > 0 && numeric.every(isValue))) return true;
    if (header && !isMarked(header)) return false;
    const remedy = `if they are rows, give a header or ${reading.option('delimiter')}`;
    reading.noteHere('comment', `${quote(text)} and its like are read as comments; ${remedy}`);
    return true;
  };
}
