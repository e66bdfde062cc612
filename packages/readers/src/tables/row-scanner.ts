import { quote, type Reading } from '../reading';
import { MISSING, Row } from '../row';
import { plainName } from '../select/names';
import type { RowSink } from '../table';
import { lineBlocks } from '../text/lines';
import { holdsAt, isBlank, NEWLINE, SPACE } from '../text/scan';
import { isSpaced, splitterFor, type Dialect } from './head-rows';
import { DelimiterSplitter, OPEN_QUOTE, type Splitter } from './splitters';

const HASH = 35;
const PERCENT = 37;
const TOTAL = /^"?(?:grand )?totals?:?"?[,;\t|]/i;
const FENCE = Buffer.from('```');

/** What tells a table's rows from its other lines. */
export interface RowRules {
  dialect: Dialect;
  neverQuotes?: boolean;
  /** Lines before the first row. */
  skip: number;
  /** How many fields a row has, and how many it may have. */
  width: number;
  fewest: number;
  most: number;
  /** Whether the file opens with comments, which makes later ones likely. */
  commented: boolean;
  /** The header's line, which comes again where files were joined. */
  header?: string | undefined;
  /** The first line of a footer, and its number of lines. */
  footer?: [string, number] | undefined;
  /** The columns' names, and how the lines begin that may name the fields anew. */
  names: string[];
  openings: string[];
  /** The fields that such a line names, if it does. */
  fieldsOf(line: string): string[] | undefined;
  /** Whether every line that starts with `#` is a directive. */
  directives?: boolean;
}

/** Each column's place among the fields, or −1. */
export function placesOf(names: string[], fields: string[]): number[] {
  const places = new Map(fields.map((name, at) => [plainName(name), at]));
  return names.map((name) => places.get(plainName(name)) ?? -1);
}

const lineOf = (text: string | undefined): Buffer | undefined =>
  text === undefined ? undefined : Buffer.from(`${text}\n`);

/** Turns blocks of lines into rows of the right width. */
class RowScanner {
  /** Lines dealt with so far, and the last that is to be passed over. */
  private line = 0;
  private skip: number;
  /** The start of a row whose quote is still open. */
  private carried = Buffer.alloc(0);
  private readonly row = new Row();
  private readonly splitter: Splitter;
  private fewest: number;
  private most: number;
  private readonly header: Buffer | undefined;
  private readonly footer: Buffer | undefined;
  /** The openings by their first byte. */
  private readonly openings: Buffer[][] = Array.from({ length: 256 }, () => []);
  /** By its first byte, whether a line may be something other than a row. */
  private readonly suspects = new Uint8Array(256).fill(1, 0, PERCENT + 1);
  /** Each column's field, or −1, while fields are not in the order of the columns. */
  private fields: number[] | undefined;
  private readonly moved: number[] = [];
  /** Where the block's last row starts, and its line if it is labelled as a total. */
  private lastRow = -1;
  private totalLine = 0;

  constructor(
    private readonly rules: RowRules,
    private readonly sink: RowSink,
    private readonly reading: Reading,
  ) {
    this.splitter = splitterFor(rules.dialect, rules.neverQuotes);
    this.splitter.width = rules.width;
    this.skip = rules.skip;
    this.fewest = rules.fewest;
    this.most = rules.most;
    this.header = lineOf(rules.header);
    this.footer = lineOf(rules.footer?.[0]);
    const openings = rules.openings.map((text) => Buffer.from(text));
    for (const text of openings) this.openings[text[0]].push(text);
    for (const text of [FENCE, this.header, this.footer, ...openings]) if (text) this.suspects[text[0]] = 1;
  }

  get linesRead(): number {
    return this.line + this.carried.toString('latin1').split('\n').length - 1;
  }

  scan(block: Buffer[]): void {
    const { row } = this;
    row.load([this.carried, ...block]);
    this.lastRow = -1;
    this.carried = Buffer.from(row.bytes.subarray(this.rows(), row.loaded));
    if (this.lastRow >= 0 && !TOTAL.test(this.lineAt(this.lastRow))) this.totalLine = 0;
  }

  finish(): void {
    this.splitter.more = false;
    this.scan([]);
    if (this.totalLine > 0) {
      const place = this.reading.describe(this.reading.base + this.totalLine);
      this.reading.note('total', `${place} looks like a row of totals, but is read like any other row`);
    }
  }

  /** Deals with the block's rows, and returns where the last ends. Code after this loop would undo its compiling. */
  private rows(): number {
    const { row, splitter, suspects } = this;
    const { bytes, loaded } = row;
    let at = 0;
    while (at < loaded) {
      if (this.line < this.skip || (suspects[bytes[at]] === 1 && this.isNoRow(at))) {
        at = bytes.indexOf(NEWLINE, at) + 1;
        this.line++;
        continue;
      }
      const next = splitter.split(row, at);
      if (next === OPEN_QUOTE && splitter.more) break;
      row.line = ++this.line;
      if (next < 0) {
        this.reading.broken(row.line, `a quote is not closed: ${quote(this.lineAt(at))}`);
        at = bytes.indexOf(NEWLINE, at) + 1;
        continue;
      }
      if (splitter.breaks > 0) this.spansLines(at, next);
      if (splitter.filled > 0) {
        if (row.count >= this.fewest && splitter.filled <= this.most) {
          if (this.fields) this.arrange(this.fields);
          this.sink.row(row);
          this.lastRow = at;
          this.totalLine = row.line;
        } else this.refuse(at, next);
      }
      at = next;
    }
    return at;
  }

  private lineAt(start: number): string {
    return this.row.bytes.toString('utf8', start, this.row.bytes.indexOf(NEWLINE, start));
  }

  private refuse(start: number, next: number): void {
    const { reading, row } = this;
    const { count, line } = row;
    if (row.bytes[start] === HASH || row.bytes[start] === PERCENT) {
      return reading.note('comment', `${reading.name}: line ${line} and its like are read as comments`);
    }
    const text = quote(row.slice(start, next - 1));
    reading.broken(line, `${count} field${count > 1 ? 's' : ''} where ${this.most} belong: ${text}`);
  }

  /** CSV allows line breaks in quotes, but two stray quotes look just the same. */
  private spansLines(start: number, next: number): void {
    const { splitter, reading, row } = this;
    const lines = splitter.breaks + 1;
    this.line += splitter.breaks;
    if (!(splitter instanceof DelimiterSplitter) || splitter.width < 2 || lines + splitter.width < 5) return;
    if (splitter.wholeRows(row, start, next) < lines) return;
    const problem = `quotes join ${lines} lines into one row, though each would be a row by itself`;
    if (reading.options.strict) throw reading.errorAt(row.line, problem);
    reading.note(
      'joined',
      `${reading.describe(reading.base + row.line)}: ${problem}; look for a stray quote`,
    );
  }

  private arrange(fields: number[]): void {
    const { row, moved } = this;
    row.widen(fields.length);
    for (let column = 0; column < fields.length; column++) {
      const field = fields[column];
      moved[2 * column] = field < 0 ? MISSING : row.starts[field];
      moved[2 * column + 1] = field < 0 ? 0 : row.ends[field];
    }
    for (let column = 0; column < fields.length; column++)
      row.set(column, moved[2 * column], moved[2 * column + 1]);
    row.count = fields.length;
  }

  /** Comments, directives, fences, a footer, and the header again where files were joined. */
  private isNoRow(start: number): boolean {
    const { header, footer, rules } = this;
    const { bytes } = this.row;
    const { dialect, commented } = rules;
    if (this.namesFields(start) || (header && holdsAt(bytes, start, header))) return true;
    if (footer && holdsAt(bytes, start, footer)) {
      this.skip = this.line + (rules.footer?.[1] ?? 0);
      return true;
    }
    let at = start;
    if (isSpaced(dialect)) while (isBlank(bytes[at])) at++;
    if (bytes[at] !== HASH && bytes[at] !== PERCENT) return commented && holdsAt(bytes, at, FENCE);
    if (rules.directives) return bytes[at] === HASH;
    return isSpaced(dialect) || (dialect !== 'lines' && commented && bytes[at + 1] === SPACE);
  }

  /** If the line names the fields, the rows below are read by those names. */
  private namesFields(start: number): boolean {
    const { bytes } = this.row;
    const openings = this.openings[bytes[start]];
    let at = 0;
    while (at < openings.length && !holdsAt(bytes, start, openings[at])) at++;
    const fields = at < openings.length ? this.rules.fieldsOf(this.lineAt(start)) : undefined;
    if (!fields) return false;
    const places = placesOf(this.rules.names, fields);
    const { rules, splitter } = this;
    const same = fields.length === places.length && places.every((field, column) => field === column);
    this.fields = same ? undefined : places;
    [splitter.width, this.fewest, this.most] = same
      ? [rules.width, rules.fewest, rules.most]
      : Array(3).fill(fields.length);
    return true;
  }
}

/** Feeds `sink` a table's rows, and yields after each block. */
export async function* scanRows(
  pieces: AsyncIterable<Buffer>,
  rules: RowRules,
  sink: RowSink,
  reading: Reading,
): AsyncGenerator<void> {
  const scanner = new RowScanner(rules, sink, reading);
  for await (const block of lineBlocks(pieces, reading, () => scanner.linesRead)) {
    scanner.scan(block);
    yield;
  }
  scanner.finish();
  yield;
}
