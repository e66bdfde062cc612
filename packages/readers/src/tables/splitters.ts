import type { Row } from '../row';
import { MAX_LINE } from '../text/lines';
import { COMMA, findEither, holdsAt, isBlank, NEWLINE, QUOTE, SPACE } from '../scan';

/** A quoted field is still open at the end of the block. */
export const OPEN_QUOTE = -1;
/** A quote was opened, and the next one, on a later line, does not end a field. */
const STRAY_QUOTE = -2;

/** A row that runs over lines has no more fields than this. It bounds the work that one stray quote causes. */
const SPARE_FIELDS = 64;

/** Cuts rows out of a block of whole lines. */
export abstract class Splitter {
  /** The last row's number of fields without empty ones at the end, and the line breaks inside its quotes. */
  filled = 0;
  breaks = 0;
  /** How many fields a row should have, or 0 if that is not known. */
  width = 0;
  /** Whether more blocks may follow. */
  more = true;

  /** Sets the cells of the row at `start`. Returns where the next starts, OPEN_QUOTE or STRAY_QUOTE. */
  abstract split(row: Row, start: number): number;
}

/**
 * RFC 4180 with any delimiter, and spaces around fields ignored. General CSV parsers cannot tell a row's
 * line, nor go on from the line after a quote that never closes.
 *
 * Most programs that write tabs or bars do not quote, so there a quote may be mere text. It is taken so if
 * that makes its line a whole row, and quoting would not, or would swallow another whole row.
 */
export class DelimiterSplitter extends Splitter {
  private readonly delimiter: Buffer;
  private readonly code: number;
  private readonly alwaysQuotes: boolean;
  private sawQuote = false;

  constructor(
    delimiter: string,
    private readonly neverQuotes = false,
  ) {
    super();
    this.delimiter = Buffer.from(delimiter);
    this.code = this.delimiter[0];
    this.alwaysQuotes = delimiter === ',' || delimiter === ';';
  }

  split(row: Row, start: number): number {
    this.sawQuote = false;
    const next = this.fields(row, start, false);
    if (!this.sawQuote || this.alwaysQuotes || this.width === 0) return next;
    const fits = next > 0 && row.count === this.width;
    if (fits && this.breaks === 0) return next;
    const lineEnd = row.bytes.indexOf(NEWLINE, start) + 1;
    if (this.wholeRows(row, start, lineEnd) === 0) return next;
    const undecided = fits || (next === OPEN_QUOTE && this.more);
    if (undecided && this.wholeRows(row, lineEnd, fits ? next : row.loaded, 1) === 0) return next;
    return this.fields(row, start, true);
  }

  /** How many of these lines would be whole rows if quotes meant nothing, counting up to `most`. */
  wholeRows(row: Row, start: number, end: number, most = Infinity): number {
    let rows = 0;
    for (let at = start, fields = 1; at < end && rows < most; at++) {
      at = this.fieldEnd(row, at);
      if (row.bytes[at] !== NEWLINE) fields++;
      else [rows, fields] = [rows + Number(fields === this.width), 1];
    }
    return rows;
  }

  /** With `literal`, quotes cannot hide a delimiter or a line end. */
  private fields(row: Row, start: number, literal: boolean): number {
    const { bytes } = row;
    let filled = 0;
    this.breaks = 0;
    row.release();
    for (let column = 0, at = start; ; column++) {
      if (column === row.starts.length) row.widen(column + 1);
      let stop = 0;
      while (this.isPadding(bytes[at])) at++;
      if (bytes[at] === QUOTE && !this.neverQuotes) {
        const limit = literal ? this.fieldEnd(row, at) : Math.min(row.loaded, start + MAX_LINE);
        stop = this.quoted(row, column, at, limit);
        if (stop === OPEN_QUOTE && row.loaded - start > MAX_LINE) stop = STRAY_QUOTE;
        if (stop < 0 && !literal) return stop;
        if (stop > at + 2) filled = column + 1;
      }
      if (stop <= 0) {
        let end = (stop = this.fieldEnd(row, at));
        if (stop > at) filled = column + 1;
        while (end > at && isBlank(bytes[end - 1])) end--;
        row.set(column, at, end);
      }
      if (bytes[stop] === NEWLINE) {
        row.count = column + 1;
        this.filled = filled;
        return stop + 1;
      }
      at = stop + this.delimiter.length;
    }
  }

  private fieldEnd(row: Row, start: number): number {
    for (let at = start; ; at++) {
      at = findEither(row.view, at, row.loaded, this.code, NEWLINE);
      if (this.code < 0x80 || this.endsField(row.bytes, at)) return at;
    }
  }

  private endsField(bytes: Buffer, at: number): boolean {
    return bytes[at] === NEWLINE || holdsAt(bytes, at, this.delimiter);
  }

  private isPadding(code: number): boolean {
    return isBlank(code) && code !== this.code;
  }

  /** Reads a quoted field that closes before `limit`, and returns its end; 0 if the quotes are part of a plain one. */
  private quoted(row: Row, column: number, open: number, limit: number): number {
    const { bytes, view } = row;
    let doubled = false;
    let breaks = 0;
    let close = open;
    this.sawQuote = true;
    for (;;) {
      close = findEither(view, close + 1, limit, QUOTE, NEWLINE);
      if (close === limit) return OPEN_QUOTE;
      if (bytes[close] === NEWLINE) breaks++;
      else if (bytes[close + 1] !== QUOTE) break;
      else [doubled, close] = [true, close + 1];
    }
    let stop = close + 1;
    while (this.isPadding(bytes[stop])) stop++;
    if (!this.endsField(bytes, stop)) return breaks === 0 ? 0 : STRAY_QUOTE;
    if (breaks > 0 && column > this.width + SPARE_FIELDS) return STRAY_QUOTE;
    this.breaks += breaks;
    row.set(column, open + 1, close);
    if (doubled) {
      const start = row.reserve(close - open);
      let to = start;
      for (let at = open + 1; at < close; at++) if ((row.bytes[to++] = bytes[at]) === QUOTE) at++;
      row.setWritten(column, start, to);
    }
    return stop;
  }
}

/**
 * Fields between runs of spaces and tabs. Quotes keep a field with spaces together, unless the row has the
 * right width only without that.
 */
export class WhiteSpaceSplitter extends Splitter {
  split(row: Row, start: number): number {
    const next = this.fields(row, start, false);
    if (row.count >= this.width) return next;
    this.fields(row, start, true);
    return row.count === this.width ? next : this.fields(row, start, false);
  }

  protected isGap(code: number): boolean {
    return isBlank(code);
  }

  /** Sets the cell that starts here, and returns its end. */
  protected field(row: Row, column: number, start: number, literal: boolean): number {
    const { bytes, view, loaded } = row;
    let end = start;
    while (bytes[end] > SPACE || (bytes[end] !== NEWLINE && !isBlank(bytes[end]))) end++;
    row.set(column, start, end);
    if (bytes[start] !== QUOTE) return end;
    const close = findEither(view, start + 1, loaded, QUOTE, NEWLINE);
    if (bytes[close] !== QUOTE || bytes[close + 1] > SPACE || (literal && close >= end)) return end;
    row.set(column, start + 1, close);
    return close + 1;
  }

  private fields(row: Row, start: number, literal: boolean): number {
    const { bytes } = row;
    for (let column = 0, at = start; ; column++) {
      while (this.isGap(bytes[at])) at++;
      if (bytes[at] === NEWLINE) {
        row.count = this.filled = column;
        return at + 1;
      }
      if (column === row.starts.length) row.widen(column + 1);
      at = this.field(row, column, at, literal);
    }
  }
}

const DEPTHS = Int8Array.from({ length: 256 }, (_, code) => {
  const char = String.fromCharCode(code);
  return Number('([{'.includes(char)) - Number(')]}'.includes(char));
});

/** Python's values between spaces or commas, as networkx writes them: brackets keep a tuple or a dict whole. */
export class GroupSplitter extends WhiteSpaceSplitter {
  protected override isGap(code: number): boolean {
    return isBlank(code) || code === COMMA;
  }

  protected override field(row: Row, column: number, start: number): number {
    const { bytes } = row;
    const grouped = DEPTHS[bytes[start]] > 0;
    let end = start;
    for (let depth = 0; bytes[end] !== NEWLINE && (depth > 0 || !this.isGap(bytes[end])); end++) {
      if (grouped) depth += DEPTHS[bytes[end]];
    }
    row.set(column, start, end);
    return end;
  }
}

/** The whole line as one field. */
export class LineSplitter extends Splitter {
  split(row: Row, start: number): number {
    const end = findEither(row.view, start, row.loaded, NEWLINE, NEWLINE);
    row.setTrimmed(0, start, end);
    row.count = 1;
    this.filled = Number(row.ends[0] > row.starts[0]);
    return end + 1;
  }
}

/** A delimiter, or one of the ways to split without one. */
export type Dialect = 'columns' | 'groups' | 'lines' | (string & {});

/** Whether rows may differ in length. */
export const isSpaced = (dialect: Dialect): boolean => dialect === 'columns' || dialect === 'groups';

export function splitterFor(dialect: Dialect, neverQuotes = false): Splitter {
  if (dialect === 'columns') return new WhiteSpaceSplitter();
  if (dialect === 'groups') return new GroupSplitter();
  return dialect === 'lines' ? new LineSplitter() : new DelimiterSplitter(dialect, neverQuotes);
}
