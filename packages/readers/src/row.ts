import { isAscii } from 'node:buffer';
import { SPACE, TAB } from './scan';
import { EMPTY, LONGEST_WORD, SMALL_NUMBERS, wordOf, wordText, writeAddress, writeWord } from './words';

/** In `starts`: the cell is in `words`, or the row has no such field. */
export const WORD = -1;
export const MISSING = -2;

const isSpace = (code: number): boolean => code === SPACE || (code >= TAB && code <= 13);

export function doubled<Column extends Int32Array | Float64Array>(column: Column): Column {
  const wider = new (column.constructor as new (length: number) => Column)(2 * column.length);
  wider.set(column);
  return wider;
}

/**
 * One row, without a string or an object for any cell. A cell is a stretch of UTF-8 in `bytes`, or a word.
 * `bytes` holds a block of input, and behind it what has been written for this row. A table reuses one `Row`.
 */
export class Row {
  bytes = Buffer.alloc(1024);
  view = new DataView(this.bytes.buffer);
  starts = new Int32Array(64);
  ends = new Int32Array(64);
  words = new Float64Array(64);
  /** The number of cells. Only those that are wanted need be set. */
  count = 0;
  /** The line or packet number. */
  line = 0;
  /** Milliseconds since 1970, or NaN. Only packets bring their own. */
  time = NaN;

  /** Where the block ends. */
  loaded = 0;

  private used = 0;
  /** The block as a string once one is asked for, if it is ASCII; otherwise empty. */
  private ascii: string | undefined;

  /** Copies a block of input to the start of `bytes`. */
  load(parts: Uint8Array[]): void {
    this.used = 0;
    for (const part of parts) {
      const start = this.reserve(part.length);
      this.bytes.set(part, start);
      this.used += part.length;
    }
    this.loaded = this.used;
    this.ascii = undefined;
  }

  /** Forgets what was written behind the block. */
  release(): void {
    this.used = this.loaded;
  }

  /** Makes room for this many cells. It may replace `starts`, `ends` and `words`. */
  widen(cells: number): void {
    while (this.starts.length < cells) {
      this.starts = doubled(this.starts);
      this.ends = doubled(this.ends);
      this.words = doubled(this.words);
    }
  }

  /** Where up to `length` bytes may be written. It may replace `bytes`, with a copy. */
  reserve(length: number): number {
    // Scanners read four bytes at a time, and so a little past the end.
    const needed = this.used + length + 4;
    if (needed > this.bytes.length) {
      const larger = Buffer.alloc(2 * needed);
      this.bytes.copy(larger, 0, 0, this.used);
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    }
    return this.used;
  }

  set(column: number, start: number, end: number): void {
    this.starts[column] = start;
    this.ends[column] = end;
  }

  /** A cell without the white space around it. */
  setTrimmed(column: number, start: number, end: number): void {
    const { bytes } = this;
    while (start < end && isSpace(bytes[start])) start++;
    while (start < end && isSpace(bytes[end - 1])) end--;
    if (start < end && (bytes[start] | bytes[end - 1]) >= 0x80) {
      const text = this.slice(start, end);
      start += Buffer.byteLength(text.slice(0, text.length - text.trimStart().length));
      end = start + Buffer.byteLength(text.trim());
    }
    this.set(column, start, end);
  }

  /** A cell that was written where `reserve` said. */
  setWritten(column: number, start: number, end: number): void {
    this.set(column, start, end);
    this.used = end;
  }

  setText(column: number, text: string): void {
    const start = this.reserve(3 * text.length);
    const { bytes } = this;
    // Short ASCII is copied sooner than `write` is called.
    let at = 0;
    if (text.length <= 64) {
      for (let code; at < text.length && (code = text.charCodeAt(at)) < 128; at++) bytes[start + at] = code;
    }
    this.setWritten(column, start, start + (at === text.length ? at : bytes.write(text, start)));
  }

  setWord(column: number, word: number): void {
    this.starts[column] = WORD;
    this.words[column] = word;
  }

  setNumber(column: number, value: number): void {
    if (value >>> 0 === value && value < SMALL_NUMBERS) this.setWord(column, value);
    else this.setText(column, String(value));
  }

  /** An IPv4 address, given as an unsigned number. */
  setAddress(column: number, address: number): void {
    if (address >= SMALL_NUMBERS) return this.setWord(column, address);
    const start = this.reserve(LONGEST_WORD);
    this.setWritten(column, start, writeAddress(address, this.bytes, start));
  }

  /** The cell as a word, or NaN if it has no such form. A missing cell counts as empty. */
  word(column: number): number {
    const start = this.starts[column];
    if (start === WORD) return this.words[column];
    return start === MISSING ? EMPTY : wordOf(this.view, start, this.ends[column]);
  }

  /** Makes sure that the cell is a stretch of `bytes`, unless it is missing. */
  spell(column: number): void {
    if (this.starts[column] !== WORD) return;
    const start = this.reserve(LONGEST_WORD);
    this.setWritten(column, start, writeWord(this.words[column], this.bytes, start));
  }

  /** Whether the cell is `-`, which logs write for no value. */
  isDash(column: number): boolean {
    return this.holds(column, '-');
  }

  /** Whether the cell is this marker, which is ASCII. */
  holds(column: number, marker: string | undefined): boolean {
    const start = this.starts[column];
    if (marker === undefined || start < 0 || this.ends[column] - start !== marker.length) return false;
    for (let at = 0; at < marker.length; at++)
      if (this.bytes[start + at] !== marker.charCodeAt(at)) return false;
    return true;
  }

  text(column: number): string {
    const start = this.starts[column];
    if (start >= 0) return this.slice(start, this.ends[column]);
    return start === WORD ? wordText(this.words[column]) : '';
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, column) => this.text(column));
  }

  /** Some of `bytes` as a string, which may keep a whole block alive. */
  slice(start: number, end: number): string {
    if (this.ascii === undefined) {
      const block = this.bytes.subarray(0, this.loaded);
      this.ascii = isAscii(block) ? block.toString('latin1') : '';
    }
    return end <= this.ascii.length ? this.ascii.slice(start, end) : this.bytes.toString('utf8', start, end);
  }
}

/** A row whose one cell is this text. */
export function rowOf(text: string): Row {
  const row = new Row();
  row.setText(0, text);
  return row;
}
