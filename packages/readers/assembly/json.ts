/**
 * Checks a line of strict JSON, and sets the cells of the wanted paths. Each function returns where its part ends,
 * or DOUBT. The line's end stops them all, since it is no part of any value.
 */
import { BACKSLASH, COLON, COMMA, DASH, OPEN_BRACE, OPEN_BRACKET, PLUS, POINT } from '../src/ascii';
import { QUOTE, SPACE, ZERO } from '../src/ascii';
import { DOUBT } from '../src/kernel/layout';
import { Place } from '../src/kernel/plans';
import { byteAt, digitsEnd, holds, isBlank, isDigit, setCell, spells, where } from './bytes';

/** Deeper values are rare, and would need a deep stack. */
const MAX_DEPTH = 32;
/** Each closing bracket is this far after its opening one. */
const TO_CLOSE = 2;
/** A number this short is written in JavaScript as in JSON, but for zeros at its end, unless it is below 10^-6. */
const PLAIN_DIGITS = 15;
const ESCAPES = '"\\/bfnrt';
const LETTER_A = 97;
const LETTER_E = 101;
const LETTER_U = 117;

let line = 0;
let end = 0;
/** Whether the last string or number must be decoded to give its text. */
let encoded = false;

function skipBlanks(at: i32): i32 {
  while (isBlank(byteAt(at))) at++;
  return at;
}

function isEscape(code: i32): bool {
  for (let at = 0; at < ESCAPES.length; at++) if (ESCAPES.charCodeAt(at) === code) return true;
  return false;
}

function escapeEnd(at: i32): i32 {
  if (byteAt(at) !== LETTER_U) return isEscape(byteAt(at)) ? at + 1 : DOUBT;
  for (let digit = at + 1; digit < at + 5; digit++)
    if (!isDigit(byteAt(digit)) && u32((byteAt(digit) | 32) - LETTER_A) > 5) return DOUBT;
  return at + 5;
}

function stringEnd(at: i32): i32 {
  encoded = false;
  for (at++; at !== DOUBT;) {
    const bytes = v128.load(at);
    const controls = i8x16.le_u(bytes, i8x16.splat(i8(SPACE - 1)));
    const hits = i8x16.bitmask(v128.or(v128.or(where(bytes, QUOTE), where(bytes, BACKSLASH)), controls));
    at += ctz(hits | 0x10000);
    if (!hits) continue;
    if (byteAt(at) !== BACKSLASH) return byteAt(at) === QUOTE ? at + 1 : DOUBT;
    encoded = true;
    at = escapeEnd(at + 1);
  }
  return DOUBT;
}

/** A cell that is still to be decoded has the complement of its end. */
function keep(place: Place | null, start: i32, stop: i32): void {
  for (let at = 0; place && at < place.columns.length; at++) setCell(place.columns[at], start, stop);
}

function numberEnd(start: i32, place: Place | null): i32 {
  const first = start + i32(byteAt(start) === DASH);
  let at = digitsEnd(first, end);
  if (at === first || (byteAt(first) === ZERO && at > first + 1)) return DOUBT;
  let last = at;
  encoded = false;
  if (byteAt(at) === POINT) {
    last = at = digitsEnd(at + 1, end);
    if (byteAt(at - 1) === POINT) return DOUBT;
    while (byteAt(last - 1) === ZERO) last--;
    encoded = last - first > PLAIN_DIGITS + 1 || spells(first, '0.000000');
    if (byteAt(last - 1) === POINT) last--;
  }
  if ((byteAt(at) | 32) === LETTER_E) {
    at = digitsEnd(at + 1 + i32(byteAt(at + 1) === PLUS || byteAt(at + 1) === DASH), end);
    if (!isDigit(byteAt(at - 1))) return DOUBT;
    encoded = true;
  }
  const minusZero = first > start && last === first + 1 && byteAt(first) === ZERO;
  keep(place, start, encoded || minusZero ? ~at : last);
  return at;
}

function valueEnd(start: i32, place: Place | null, depth: i32): i32 {
  // Where a name comes twice, the careful path knows which counts.
  if (place && place.seen === line) return DOUBT;
  if (place) place.seen = line;
  const code = byteAt(start);
  if (code === QUOTE) {
    const stop = stringEnd(start);
    keep(place, encoded ? start : start + 1, encoded ? ~stop : stop - 1);
    return stop;
  }
  if (code === DASH || isDigit(code)) return numberEnd(start, place);
  if (code === OPEN_BRACE || code === OPEN_BRACKET)
    return depth === MAX_DEPTH || (place && place.columns.length > 0)
      ? DOUBT
      : membersEnd(start, place, depth);
  const isNull = spells(start, 'null');
  const stop = isNull || spells(start, 'true') ? start + 4 : spells(start, 'false') ? start + 5 : DOUBT;
  keep(place, start, isNull ? start : stop);
  return stop;
}

/** What lies below a place by this name, or by this index if there is no name. */
function below(place: Place | null, name: i32, stop: i32, index: i32): Place | null {
  for (let at = 0; place && at < place.below.length; at++) {
    const member = place.below[at];
    const found = name
      ? member.name.length === stop - name && holds(name, end, member.name)
      : member.index === index;
    if (found) return member.place;
  }
  return null;
}

function membersEnd(start: i32, place: Place | null, depth: i32): i32 {
  const close = byteAt(start) + TO_CLOSE;
  let at = skipBlanks(start + 1);
  if (byteAt(at) === close) return at + 1;
  for (let index = 0; ; index++) {
    let name = 0;
    let stop = 0;
    if (byteAt(start) === OPEN_BRACE) {
      if (byteAt(at) !== QUOTE || (stop = stringEnd(at)) === DOUBT || (place && encoded)) break;
      name = at + 1;
      if (byteAt((at = skipBlanks(stop))) !== COLON) break;
      at = skipBlanks(at + 1);
    }
    if ((at = valueEnd(at, below(place, name, stop - 1, index), depth + 1)) === DOUBT) break;
    if (byteAt((at = skipBlanks(at))) === close) return at + 1;
    if (byteAt(at) !== COMMA) break;
    at = skipBlanks(at + 1);
  }
  return DOUBT;
}

export function walkJson(root: Place, start: i32, lineEnd: i32): bool {
  line++;
  end = lineEnd;
  return valueEnd(start, root, 0) === end;
}
