/** `name=value` fields between spaces: logfmt, and what follows the fixed fields of a log's line. */
import { MISSING, Row } from '../row';
import type { LineFormat, Parse, Wanted } from '../text/line-table';
import { composed } from '../text/lines';
import {
  BACKSLASH,
  COLON,
  COMMA,
  DASH,
  findEither,
  findQuote,
  holdsAt,
  isBlank,
  isDigit,
  QUOTE,
  SPACE,
} from '../scan';

const EQUALS = 61;
const MAX_NAMES = 200;

const NAME = /^[\p{L}_@][\p{L}\d_.@/-]{0,79}$/u;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };

const unescape = (text: string): string =>
  text.replace(/\\(?:u([\da-fA-F]{4})|([nrt"\\]))/g, (_, code?: string, char = '') =>
    code ? String.fromCharCode(parseInt(code, 16)) : ESCAPES[char as string],
  );

/** Hears of each field. The name is empty for a value without one, and the value is within any quotes. */
type Visit = (row: Row, name: number, nameEnd: number, value: number, valueEnd: number) => void;

/** Where a list goes on after the space at `at`, or −1. nginx divides its items by `, ` and ` : `. */
function nextItem(bytes: Buffer, at: number, end: number): number {
  const next =
    bytes[at - 1] === COMMA ? at + 1 : bytes[at + 1] === COLON && bytes[at + 2] === SPACE ? at + 3 : end;
  return next < end && (isDigit(bytes[next]) || bytes[next] === DASH) ? next : -1;
}

/** Returns false if a quote is not closed. */
function eachField(row: Row, start: number, end: number, visit: Visit): boolean {
  const { bytes, view } = row;
  for (let at = start; at < end; at++) {
    if (isBlank(bytes[at])) continue;
    const name = at;
    const sign = bytes[at] === QUOTE ? end : findEither(view, at, end, EQUALS, SPACE);
    const named = sign < end && bytes[sign] === EQUALS;
    let value = named ? sign + 1 : name;
    if (value < end && bytes[value] === QUOTE) {
      at = findQuote(view, ++value, end);
      if (at === end) return false;
    } else {
      // A list of addresses or times is one value.
      at = findEither(view, value, end, SPACE, SPACE);
      for (let next; (next = nextItem(bytes, at, end)) > 0;) at = findEither(view, next, end, SPACE, SPACE);
    }
    visit(row, name, named ? sign : name, value, at);
  }
  return true;
}

/** Values without a name go by their place among such values. */
const extraName = (place: number): string => `extra${place + 1}`;

/** Each line's fields. Those without a name are left out, unless `extras` is set. */
export function pairsIn(lines: string[], extras: boolean): Map<string, string>[] {
  const row = new Row();
  return lines.map((line) => {
    const fields = new Map<string, string>();
    let places = 0;
    row.load([Buffer.from(line)]);
    eachField(row, 0, row.loaded, (_, start, end, value, valueEnd) => {
      const name = start < end ? row.slice(start, end) : extras ? extraName(places++) : '';
      if (NAME.test(name) && fields.size < MAX_NAMES) fields.set(name, row.slice(value, valueEnd));
    });
    return fields;
  });
}

export const namesIn = (records: Map<string, string>[]): string[] =>
  [...new Set(records.flatMap((fields) => [...fields.keys()]))].slice(0, MAX_NAMES);

export const isPairName = (name: string): boolean => NAME.test(name);

/** Of several fields with one name, the first counts. */
export function pairsParser(wanted: Wanted[]): Parse {
  const names = wanted.map(({ name }) => Buffer.from(name));
  const places = wanted.map(({ name }) => Number(/^extra(\d+)$/.exec(name)?.[1] ?? 0) - 1);
  let place = 0;
  const visit: Visit = (row, name, nameEnd, value, valueEnd) => {
    const { bytes, view } = row;
    for (let at = 0; at < wanted.length; at++) {
      const { column } = wanted[at];
      if (name === nameEnd ? places[at] !== place : names[at].length !== nameEnd - name) continue;
      if (row.starts[column] !== MISSING || (name < nameEnd && !holdsAt(bytes, name, names[at]))) continue;
      const escaped =
        bytes[value - 1] === QUOTE && findEither(view, value, valueEnd, BACKSLASH, BACKSLASH) < valueEnd;
      if (escaped) row.setText(column, composed(unescape(row.slice(value, valueEnd))));
      else row.set(column, value, valueEnd);
    }
    if (name === nameEnd) place++;
  };
  return (row, start, end) => {
    place = 0;
    return eachField(row, start, end, visit) ? undefined : 'a quote is not closed';
  };
}

/** Whether a line starts with a pair, and has another. */
export const isLogfmt = (line: string): boolean => /^[\w.@/-]{1,80}=.* [\w.@/-]{1,80}=/.test(line);

/** The pairs in lines like these. If `strict`, a line without any is not a record. */
export function pairsFormat(lines: string[], strict: boolean): LineFormat {
  const namesOf = (some: string[]): string[] => namesIn(pairsIn(some, false));
  return {
    names: namesOf(lines),
    namesIn: namesOf,
    log: true,
    mayHave: isPairName,
    parser(wanted) {
      const parse = pairsParser(wanted);
      return (row, start, end) => {
        const problem = parse(row, start, end);
        if (!strict) return undefined;
        return findEither(row.view, start, end, EQUALS, EQUALS) < end ? problem : 'no name=value field';
      };
    },
  };
}
