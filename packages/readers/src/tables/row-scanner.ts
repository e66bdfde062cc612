import { Walk } from '../kernel/layout';
import type { Plan, Table } from '../kernel/plans';
import { Skimmer } from '../kernel/skimmer';
import { quote, type Reading } from '../reading';
import { MISSING, Row } from '../row';
import { plainName } from '../names';
import type { RowSink } from '../table';
import { lineBlocks } from '../text/lines';
import { holdsAt, isBlank, NEWLINE, PERCENT, QUOTE, SPACE } from '../scan';
import {
  DelimiterSplitter,
  isSpaced,
  OPEN_QUOTE,
  splitterFor,
  type Dialect,
  type Splitter,
} from './splitters';

const HASH = 35;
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
  /** In a spaced table: whether a line that starts with `#` or `%` is a comment. Without this, all are. */
  isComment?(line: string): boolean;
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

/** How the kernel cuts these columns from rows of the usual width. */
function planOf(rules: RowRules, columns: number[] | 'all', openings: Buffer[][]): Plan | undefined {
  const { dialect, width } = rules;
  const delimiter = dialect.charCodeAt(0);
  const walk = dialect === 'lines' ? Walk.Lines : dialect === 'columns' ? Walk.Spaced : Walk.Delimited;
  if (columns === 'all' || columns.some((column) => column >= width)) return undefined;
  if (walk === Walk.Delimited && (dialect.length > 1 || delimiter >= 0x80)) return undefined;
  const format: Table = { width, delimiter, quote: rules.neverQuotes ? -1 : QUOTE, openings };
  return { walk, format, columns, whole: 0 };
}

/** Turns blocks of lines into rows of the right width. */
class RowScanner {
  /** Lines dealt with so far, and the last that is to be passed over. */
  private line = 0;
  private skip: number;
  /** The start of a row whose quote is still open. */
  private carried = Buffer.alloc(0);
  private readonly row = new Row();
  private readonly splitter: Splitter;
  private readonly skimmer: Skimmer;
  private fewest: number;
  private most: number;
  private readonly header: Buffer | undefined;
  private readonly footer: Buffer | undefined;
  /** By their first byte, how the lines begin that may be something other than a row. */
  private readonly openings = Array.from({ length: 256 }, (): Buffer[] => []);
  private readonly plan: Plan | undefined;
  /** Each column's field, or −1, while fields are not in the order of the columns. */
  private fields: number[] | undefined;
  private readonly moved: number[] = [];
  /** Where the block's last row starts, and its line if it is labelled as a total. */
  private lastRow = -1;
  private totalLine = 0;

  constructor(
    private readonly rules: RowRules,
    wanted: number[] | 'all',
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
    const marks = isSpaced(rules.dialect) ? '#% \t' : '#%';
    for (const text of [...marks, FENCE, this.header, this.footer, ...rules.openings]) {
      const bytes = Buffer.from(text ?? '');
      if (text) this.openings[bytes[0]].push(bytes);
    }
    this.plan = planOf(rules, wanted, this.openings);
    this.skimmer = new Skimmer(this.row, sink, rules.width);
  }

  get linesRead(): number {
    return this.line + this.carried.toString('latin1').split('\n').length - 1;
  }

  scan(block: Buffer[]): void {
    const { row } = this;
    row.load([this.carried, ...block]);
    this.lastRow = -1;
    this.skimmer.begin(row.bytes.subarray(0, row.loaded));
    this.carried = Buffer.from(row.bytes.subarray(this.rows(), row.loaded));
    if (this.lastRow >= 0 && !TOTAL.test(this.lineAt(this.lastRow))) this.totalLine = 0;
  }

  finish(): void {
    this.splitter.more = false;
    this.scan([]);
    if (this.totalLine === 0) return;
    const place = this.reading.at(this.totalLine);
    this.reading.note('total', `${place} looks like a row of totals, but is read like any other row`);
  }

  /** Deals with the block's rows, and returns where the last ends. Code after this loop would undo its compiling. */
  private rows(): number {
    const { row, splitter } = this;
    const { bytes, loaded } = row;
    let at = 0;
    while ((at = this.skim(at)) < loaded) {
      if (this.line < this.skip || this.isNoRow(at)) {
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

  private skim(start: number): number {
    const { row } = this;
    row.line = this.line;
    this.skimmer.plan = this.fields || this.line < this.skip ? undefined : this.plan;
    const at = this.skimmer.skim(start);
    if (at === start) return at;
    this.line = this.totalLine = row.line;
    this.lastRow = row.bytes.lastIndexOf(NEWLINE, at - 2) + 1;
    return at;
  }

  private lineAt(start: number): string {
    return this.row.bytes.toString('utf8', start, this.row.bytes.indexOf(NEWLINE, start));
  }

  private refuse(start: number, next: number): void {
    const { reading, row } = this;
    const { count, line } = row;
    if (row.bytes[start] === HASH || row.bytes[start] === PERCENT) {
      return reading.noteHere('comment', `line ${line} and its like are read as comments`);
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
    reading.note('joined', `${reading.at(row.line)}: ${problem}; look for a stray quote`);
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
    if (!this.openings[bytes[start]].some((text) => holdsAt(bytes, start, text))) return false;
    if (this.namesFields(start) || (header && holdsAt(bytes, start, header))) return true;
    if (footer && holdsAt(bytes, start, footer)) {
      this.skip = this.line + (rules.footer?.[1] ?? 0);
      return true;
    }
    let at = start;
    if (isSpaced(dialect)) while (isBlank(bytes[at])) at++;
    if (bytes[at] !== HASH && bytes[at] !== PERCENT) return commented && holdsAt(bytes, at, FENCE);
    if (rules.directives) return bytes[at] === HASH;
    if (isSpaced(dialect)) return rules.isComment?.(this.lineAt(start)) ?? true;
    return dialect !== 'lines' && commented && bytes[at + 1] === SPACE;
  }

  /** If the line names the fields, the rows below are read by those names. */
  private namesFields(start: number): boolean {
    const line = this.lineAt(start);
    const fields = this.rules.openings.some((text) => line.startsWith(text))
      ? this.rules.fieldsOf(line)
      : undefined;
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
  wanted: number[] | 'all',
  sink: RowSink,
  reading: Reading,
): AsyncGenerator<void> {
  const scanner = new RowScanner(rules, wanted, sink, reading);
  for await (const block of lineBlocks(pieces, reading, () => scanner.linesRead)) {
    scanner.scan(block);
    yield;
  }
  scanner.finish();
  yield;
}
