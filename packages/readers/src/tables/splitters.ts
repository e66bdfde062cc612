const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;

/** A quoted field is still open at the end of the text. */
export const OPEN_QUOTE = -1;
/** A quote was opened, and the next one, on a later line, does not end a field. */
export const STRAY_QUOTE = -2;

/** Cuts rows out of a block of whole lines, making strings only for the wanted columns. */
export abstract class Splitter {
  /** The last row's fields, their number, and their number without empty ones at the end. */
  readonly cells: string[] = [];
  count = 0;
  filled = 0;
  /** Line breaks inside the last row's quotes. */
  breaks = 0;
  /** Every column is wanted while this is undefined. */
  wanted: boolean[] | undefined;

  protected text = '';

  load(text: string): void {
    this.text = text;
  }

  /** Splits the row at `start`. Returns where the next row starts, OPEN_QUOTE or STRAY_QUOTE. */
  abstract split(start: number): number;

  protected wants(column: number): boolean {
    const { wanted } = this;
    return wanted === undefined || (column < wanted.length && wanted[column]);
  }
}

/**
 * RFC 4180 with any delimiter, and spaces around fields ignored. General CSV parsers cannot tell a row's
 * line, nor go on from the line after a quote that never closes.
 */
export class DelimiterSplitter extends Splitter {
  /** The next delimiter, kept so that no stretch of text is searched twice. */
  private ahead = -1;
  private readonly code: number;

  constructor(private readonly delimiter: string) {
    super();
    this.code = delimiter.charCodeAt(0);
  }

  override load(text: string): void {
    this.text = text;
    this.ahead = -1;
  }

  split(start: number): number {
    const { text, cells } = this;
    let lineEnd = text.indexOf('\n', start);
    let filled = 0;
    this.breaks = 0;
    for (let column = 0, at = start; ; column++) {
      let code = text.charCodeAt(at);
      while (this.isPadding(code)) code = text.charCodeAt(++at);
      let stop = code === QUOTE ? this.quoted(at, lineEnd, column) : 0;
      if (stop < 0) {
        this.ahead = -1;
        return stop;
      }
      if (stop > 0) {
        if (stop > lineEnd) lineEnd = text.indexOf('\n', stop);
        if (stop > at + 2) filled = column + 1;
      } else {
        if (this.ahead < at) {
          const found = text.indexOf(this.delimiter, at);
          this.ahead = found < 0 ? text.length : found;
        }
        stop = this.ahead < lineEnd ? this.ahead : lineEnd;
        if (stop > at) filled = column + 1;
        if (this.wants(column)) {
          let end = stop;
          while (end > at && this.isPadding(text.charCodeAt(end - 1))) end--;
          cells[column] = text.slice(at, end);
        }
      }
      if (stop === lineEnd) {
        this.count = column + 1;
        this.filled = filled;
        return stop + 1;
      }
      at = stop + 1;
    }
  }

  private isPadding(code: number): boolean {
    return (code === SPACE || code === TAB) && code !== this.code;
  }

  /** Reads a quoted field and returns its end; 0 if the quotes are only part of a plain field. */
  private quoted(open: number, lineEnd: number, column: number): number {
    const { text } = this;
    let close = text.indexOf('"', open + 1);
    let doubled = false;
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) {
      doubled = true;
      close = text.indexOf('"', close + 2);
    }
    if (close < 0) return OPEN_QUOTE;
    let stop = close + 1;
    while (this.isPadding(text.charCodeAt(stop))) stop++;
    const next = text.charCodeAt(stop);
    if (next !== this.code && next !== NEWLINE) return close < lineEnd ? 0 : STRAY_QUOTE;
    for (let at = lineEnd; at < close; at = text.indexOf('\n', at + 1)) this.breaks++;
    if (this.wants(column)) {
      const field = text.slice(open + 1, close);
      this.cells[column] = doubled ? field.replaceAll('""', '"') : field;
    }
    return stop;
  }
}

const isBlank = (code: number): boolean => code === SPACE || code === TAB;

/** Fields between runs of spaces and tabs. Quotes keep a field with spaces together. */
export class WhiteSpaceSplitter extends Splitter {
  split(start: number): number {
    const { text, cells } = this;
    let column = 0;
    for (let at = start; ; column++) {
      let code = text.charCodeAt(at);
      while (isBlank(code)) code = text.charCodeAt(++at);
      if (code === NEWLINE) {
        this.count = this.filled = column;
        return at + 1;
      }
      const from = at;
      const close = code === QUOTE ? this.closingQuote(at) : 0;
      if (close > 0) at = close + 1;
      else while (code > SPACE || (code !== NEWLINE && !isBlank(code))) code = text.charCodeAt(++at);
      if (this.wants(column)) cells[column] = close > 0 ? text.slice(from + 1, close) : text.slice(from, at);
    }
  }

  private closingQuote(open: number): number {
    const { text } = this;
    let at = open + 1;
    while (text.charCodeAt(at) !== QUOTE && text.charCodeAt(at) !== NEWLINE) at++;
    return text.charCodeAt(at) === QUOTE && text.charCodeAt(at + 1) <= SPACE ? at : 0;
  }
}

/** The whole line as one field. */
export class LineSplitter extends Splitter {
  split(start: number): number {
    const end = this.text.indexOf('\n', start);
    this.cells[0] = this.text.slice(start, end).trim();
    this.count = 1;
    this.filled = this.cells[0] === '' ? 0 : 1;
    return end + 1;
  }
}
