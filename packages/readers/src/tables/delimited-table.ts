import { quote, type Reading } from '../reading';
import { Row } from '../row';
import { columnNumbers, wantedFlags, type RowSink, type Table } from '../table';
import type { Text } from '../text/head';
import { lineBlocks, MAX_LINE } from '../text/lines';
import { findDialect, splitterFor, type Dialect } from './dialect';
import { findLayout, type Layout } from './layout';
import { OPEN_QUOTE, type Splitter } from './splitters';

const HASH = 35;
const PERCENT = 37;
const BACKTICK = 96;

/** Turns blocks of lines into rows of the right width. */
class RowScanner {
  /** Lines dealt with so far. */
  private line = 0;
  /** The start of a row whose quote is still open. */
  private carried = '';
  private readonly splitter: Splitter;
  private readonly row = new Row();
  private readonly fewest: number;
  private readonly most: number;
  private readonly headerText: string | undefined;
  private readonly headerCode: number;
  /** The last row's line, if it is labelled as a total. */
  private totalLine = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly layout: Layout,
    wanted: number[] | 'all',
    private readonly sink: RowSink,
    private readonly reading: Reading,
  ) {
    const { header, rows } = layout;
    const width = header?.cells.length ?? layout.width;
    this.splitter = splitterFor(dialect);
    if (wanted !== 'all') this.splitter.wanted = wantedFlags(wanted, width);
    // Some programs leave out empty fields at the end. Anywhere else, a short row is a damaged one.
    const full = header?.filled ?? width;
    const trimmed = rows.filter((row) => row.cells.length < full).length > Math.max(2, rows.length / 5);
    const free = dialect === 'columns' || wanted === 'all';
    this.fewest = free || trimmed ? 1 : full;
    this.most = free ? Infinity : width;
    this.headerText = header && width > 1 ? `${header.text}\n` : undefined;
    this.headerCode = this.headerText?.charCodeAt(0) ?? -1;
  }

  get linesRead(): number {
    return this.line + this.carried.split('\n').length - 1;
  }

  scan(block: string): void {
    const text = this.carried + block;
    const { splitter, layout } = this;
    this.carried = '';
    splitter.load(text);
    let at = 0;
    for (; this.line < layout.skip && at < text.length; this.line++) at = text.indexOf('\n', at) + 1;
    let last = -1;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      const suspect = code <= PERCENT || code === BACKTICK || code === this.headerCode;
      if (suspect && this.isNoRow(text, at)) {
        at = text.indexOf('\n', at) + 1;
        this.line++;
        continue;
      }
      const next = splitter.split(at);
      if (next === OPEN_QUOTE && block !== '' && text.length - at <= MAX_LINE) {
        this.carried = text.slice(at);
        break;
      }
      const line = ++this.line;
      if (next < 0) {
        const end = text.indexOf('\n', at);
        this.reading.broken(line, `a quote is not closed: ${quote(text.slice(at, end))}`);
        at = end + 1;
        continue;
      }
      this.line += splitter.breaks;
      const { count, filled } = splitter;
      if (filled > 0) {
        if (count >= this.fewest && filled <= this.most) {
          this.sink.row(this.row.fill(splitter.cells, count, line));
          last = at;
          this.totalLine = line;
        } else if (code !== HASH && code !== PERCENT) {
          const row = quote(text.slice(at, next - 1));
          this.reading.broken(
            line,
            `${count} field${count > 1 ? 's' : ''} where ${this.most} belong: ${row}`,
          );
        } else {
          this.reading.note(
            'comment',
            `${this.reading.name}: line ${line} and its like are read as comments`,
          );
        }
      }
      at = next;
    }
    if (last >= 0 && !/^"?(?:grand )?totals?:?"?[,;\t|]/i.test(text.slice(last, last + 20)))
      this.totalLine = 0;
  }

  finish(): void {
    this.scan('');
    if (this.totalLine > 0) {
      const place = this.reading.describe(this.reading.base + this.totalLine);
      this.reading.note('total', `${place} looks like a row of totals, but is read like any other row`);
    }
  }

  /** Comments, fences, and the header again where files were joined. */
  private isNoRow(text: string, at: number): boolean {
    const { dialect, headerText } = this;
    if (headerText !== undefined && text.startsWith(headerText, at)) return true;
    if (dialect === 'columns') while (text[at] === ' ' || text[at] === '\t') at++;
    const code = text.charCodeAt(at);
    if (code === BACKTICK) return this.layout.commented && text.startsWith('```', at);
    if (code !== HASH && code !== PERCENT) return false;
    return dialect === 'columns' || (dialect !== 'lines' && this.layout.commented && text[at + 1] === ' ');
  }
}

/** CSV and its kin, columns split by white space, or one key a line. */
export function openDelimited(text: Text, reading: Reading): Table {
  const dialect = findDialect(text.lines, reading.options);
  const layout = findLayout(text.lines, dialect, reading);
  const { header, rows } = layout;
  const widest = dialect === 'columns' ? Math.max(0, ...rows.map((row) => row.cells.length)) : layout.width;
  const names = header
    ? header.cells
        .slice(0, Math.max(header.filled, ...rows.map((row) => row.filled)))
        .map((name, at) => name.trim() || String(at + 1))
    : columnNumbers(widest);
  return {
    names: dialect === 'lines' && !header ? ['line'] : names,
    named: header !== undefined,
    sample: rows.map((row) => row.cells),
    semicolons: dialect === ';' && names.length > 1,
    async *read(wanted, sink) {
      const scanner = new RowScanner(dialect, layout, wanted, sink, reading);
      for await (const block of lineBlocks(text.pieces, reading, () => scanner.linesRead)) {
        scanner.scan(block);
        yield;
      }
      scanner.finish();
      yield;
    },
  };
}
