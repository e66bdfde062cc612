import type { Row } from '../row';
import type { Wanted } from '../text/line-table';
import { composed } from '../text/lines';
import {
  BACKSLASH,
  COLON,
  COMMA,
  DASH,
  holdsAt,
  isDigit,
  NEWLINE,
  OPEN_BRACKET,
  PLUS,
  POINT,
  QUOTE,
  SPACE,
  TAB,
  ZERO,
} from '../text/scan';

const OPEN_OBJECT = 123;
/** Each closing bracket is this far after its opening one. */
const TO_CLOSE = 2;

const MAX_DEPTH = 1000;
/** A number this short is written in JavaScript as in JSON, but for zeros at its ends. */
const PLAIN_DIGITS = 15;

/** Python writes the last three. */
const WORDS = ['null', 'true', 'false', 'NaN', 'Infinity', '-Infinity'].map((word) => Buffer.from(word));
const ESCAPE = /^\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/;

/** A place in the tree of wanted paths. */
interface Place {
  wanted: Wanted[];
  /** A name may itself hold dots, as in Zeek's `id.orig_h`, so it may lead several levels down. */
  below: { name: Buffer; index: number; place: Place }[];
}

function treeOf(wanted: Wanted[], pathOf: (name: string) => string[]): Place {
  const places = new Map<string, Place>();
  const placeOf = (path: string[]): Place => {
    const id = JSON.stringify(path);
    let place = places.get(id);
    if (place) return place;
    places.set(id, (place = { wanted: [], below: [] }));
    for (let cut = 0; cut < path.length; cut++) {
      const name = path.slice(cut).join('.');
      placeOf(path.slice(0, cut)).below.push({ name: Buffer.from(name), index: Number(name || NaN), place });
    }
    return place;
  };
  for (const field of wanted) placeOf(pathOf(field.name)).wanted.push(field);
  return placeOf([]);
}

/**
 * Checks a JSON value, and sets the cells of the wanted paths, without building it. It also takes trailing
 * commas. Each method returns where its part ends, or −1 if that is not JSON.
 */
export class JsonScanner {
  private readonly root: Place;
  private row!: Row;
  private bytes!: Buffer;
  private end = 0;
  private escaped = false;
  private problem: string | undefined;

  /** With `lists`, the cells are all the values of an array. */
  constructor(
    wanted: Wanted[],
    pathOf: (name: string) => string[],
    private readonly lists = false,
  ) {
    this.root = treeOf(lists ? [] : wanted, pathOf);
  }

  /** Returns what is wrong, if anything is. */
  parse(row: Row, start: number, end: number): string | undefined {
    this.row = row;
    this.bytes = row.bytes;
    this.end = end;
    this.problem = undefined;
    if (this.lists) row.count = 0;
    let at = this.value(this.skipSpace(start), this.root, 0);
    if (at >= 0 && (at = this.skipSpace(at)) < end && this.bytes[at] === COMMA) at++;
    return at === end ? this.problem : 'not JSON';
  }

  private skipSpace(at: number): number {
    const { bytes, end } = this;
    for (
      let code;
      (code = bytes[at]) <= SPACE && at < end && (code === SPACE || code === TAB || code === NEWLINE);
    )
      at++;
    return at;
  }

  private value(start: number, place: Place | undefined, depth: number): number {
    if (start >= this.end) return -1;
    const code = this.bytes[start];
    if (code === OPEN_OBJECT || code === OPEN_BRACKET) {
      if (this.lists && code === OPEN_OBJECT) this.problem = 'not an array of plain values';
      if (place && place.wanted.length > 0) {
        this.problem = `${place.wanted[0].name} is an object or array; name a field inside it`;
      }
      return depth < MAX_DEPTH ? this.members(start, place, depth + 1) : -1;
    }
    let end = code === QUOTE ? this.string(start) : this.number(start);
    if (end < 0) end = this.word(start);
    if (end < 0) return end;
    if (this.lists) {
      this.row.widen(++this.row.count);
      this.keep(this.row.count - 1, start, end);
    } else if (place)
      for (let at = 0; at < place.wanted.length; at++) this.keep(place.wanted[at].column, start, end);
    return end;
  }

  private members(start: number, place: Place | undefined, depth: number): number {
    const { bytes, end } = this;
    const close = bytes[start] + TO_CLOSE;
    const named = bytes[start] === OPEN_OBJECT;
    for (let at = start + 1, index = 0; (at = this.skipSpace(at)) < end; at++, index++) {
      if (bytes[at] === close) return at + 1;
      let inner: Place | undefined;
      if (named) {
        const after = bytes[at] === QUOTE ? this.string(at) : -1;
        if (after < 0) break;
        if (place) inner = this.member(place, at, after);
        at = this.skipSpace(after);
        if (bytes[at] !== COLON) break;
        at = this.skipSpace(at + 1);
      } else if (place) inner = element(place, index);
      at = this.value(at, inner, depth);
      if (at < 0 || (at = this.skipSpace(at)) === end) break;
      if (bytes[at] === close) return at + 1;
      if (bytes[at] !== COMMA) break;
    }
    return -1;
  }

  private member({ below }: Place, start: number, end: number): Place | undefined {
    const bytes = this.escaped ? Buffer.from(this.unescape(start, end)) : this.bytes;
    const from = this.escaped ? 0 : start + 1;
    const length = this.escaped ? bytes.length : end - start - 2;
    for (let at = 0; at < below.length; at++) {
      const { name, place } = below[at];
      if (name.length === length && holdsAt(bytes, from, name)) return place;
    }
    return undefined;
  }

  private string(start: number): number {
    const { bytes, end } = this;
    this.escaped = false;
    for (let at = start + 1; at < end; at++) {
      const code = bytes[at];
      if (code === QUOTE) return at + 1;
      if (code < SPACE) break;
      if (code !== BACKSLASH) continue;
      const next = bytes[at + 1];
      if (next !== QUOTE && next !== BACKSLASH && !ESCAPE.test(this.row.slice(at, Math.min(end, at + 6))))
        break;
      this.escaped = true;
      at++;
    }
    return -1;
  }

  private digits(start: number): number {
    const { bytes, end } = this;
    let at = start;
    while (at < end && isDigit(bytes[at])) at++;
    return at > start ? at : -1;
  }

  private number(start: number): number {
    const { bytes, end } = this;
    const first = bytes[start] === DASH ? start + 1 : start;
    let at = this.digits(first);
    if (at < 0 || (bytes[first] === ZERO && at > first + 1)) return -1;
    if (at < end && bytes[at] === POINT) at = this.digits(at + 1);
    if (at < 0 || at === end || !isExponent(bytes[at])) return at;
    return this.digits(bytes[at + 1] === PLUS || bytes[at + 1] === DASH ? at + 2 : at + 1);
  }

  private word(start: number): number {
    for (const word of WORDS) {
      if (start + word.length <= this.end && holdsAt(this.bytes, start, word)) return start + word.length;
    }
    return -1;
  }

  private unescape(start: number, end: number): string {
    return composed(JSON.parse(this.row.slice(start, end)) as string);
  }

  /** Sets a cell to the value that has just been scanned. */
  private keep(column: number, start: number, end: number): void {
    const { row, bytes } = this;
    if (bytes[start] === QUOTE) {
      if (this.escaped) row.setText(column, this.unescape(start, end));
      else row.set(column, start + 1, end - 1);
    } else if (isDigit(bytes[end - 1]) && !this.lists) this.keepNumber(column, start, end);
    else row.set(column, start, holdsAt(bytes, start, WORDS[0]) ? start : end);
  }

  /** One number is one key, so 1.50 is 1.5 and 1e3 is 1000. One too large for a double keeps its digits. */
  private keepNumber(column: number, start: number, end: number): void {
    const { row, bytes } = this;
    const first = bytes[start] === DASH ? start + 1 : start;
    const point = this.digits(first);
    if (point === end && (first === start || bytes[first] !== ZERO)) return row.set(column, start, end);
    if (bytes[first] !== ZERO && bytes[point] === POINT && this.digits(point + 1) === end) {
      let last = end;
      while (bytes[last - 1] === ZERO) last--;
      if (last - first <= PLAIN_DIGITS + 1) return row.set(column, start, last === point + 1 ? point : last);
    }
    const value = Number(row.slice(start, end));
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) row.set(column, start, end);
    else row.setText(column, String(value));
  }
}

const isExponent = (code: number): boolean => (code | 32) === 101;

function element({ below }: Place, index: number): Place | undefined {
  for (let at = 0; at < below.length; at++) if (below[at].index === index) return below[at].place;
  return undefined;
}
