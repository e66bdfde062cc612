import { Row } from '../row';
import { NEWLINE } from '../scan';
import { looksLikeDate } from '../values/dates';
import { splitterFor, type Dialect, type Splitter } from '../tables/splitters';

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

export const isMarked = ({ text }: { text: string }): boolean => /^\s*(?:[#%]|```)/.test(text);

export const isValue = (cell: string): boolean =>
  /^[-+]?[.,]?\d[\d.,]*(?:e[-+]?\d+)?$/i.test(cell) || looksLikeDate(cell);

/** The commonest of some numbers of fields, the larger on a tie, and its share. */
export function usualWidth(widths: number[]): { width: number; share: number } {
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  const [[width, count] = [0, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { width, share: count / Math.max(1, widths.length) };
}

export const widthsOf = (rows: HeadRow[]): number[] => rows.map(({ cells }) => cells.length);

/** The rows of the head that are neither blank nor broken. Quotes give way where lines are more alike without them. */
export function headRows(lines: string[], dialect: Dialect, splitter = splitterFor(dialect)): HeadRow[] {
  const rows = splitLines(lines, splitter);
  const texts = lines
    .slice(0, rows.length < SAMPLE_ROWS ? undefined : rows.at(-1)?.lastLine)
    .filter((text) => text.trim() !== '' && !isMarked({ text }));
  if (!texts.some((text) => text.includes('"'))) return rows;
  const gap = dialect === 'columns' ? /(?<=\S)[ \t]+(?=\S)/ : dialect;
  const { width, share } = usualWidth(texts.map((text) => text.split(gap).length));
  const single = widthsOf(unmarked(rows).filter(({ line, lastLine }) => line === lastLine));
  if (width < 2 || share < 0.75 || share * texts.length <= usualWidth(single).share * single.length + 0.5)
    return rows;
  splitter.width = width;
  return splitLines(lines, splitter);
}

function splitLines(lines: string[], splitter: Splitter): HeadRow[] {
  const rows: HeadRow[] = [];
  const row = new Row();
  row.load([Buffer.from(`${lines.join('\n')}\n`)]);
  splitter.more = false;
  for (let at = 0, line = 1; at < row.loaded && rows.length < SAMPLE_ROWS; line++) {
    const next = splitter.split(row, at);
    at = next < 0 ? row.bytes.indexOf(NEWLINE, at) + 1 : next;
    if (next < 0) continue;
    const { filled, breaks } = splitter;
    if (filled > 0)
      rows.push({ cells: row.texts(), filled, line, lastLine: line + breaks, text: lines[line - 1] });
    line += breaks;
  }
  return rows;
}

/** Those without a comment's mark, unless there are no others. */
export function unmarked(rows: HeadRow[]): HeadRow[] {
  return rows.every(isMarked) ? rows : rows.filter((row) => !isMarked(row));
}
