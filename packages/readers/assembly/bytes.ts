/** Looks through bytes sixteen at a time, and sets cells. Nothing here reads more than `SLACK` past an `end`. */
import { SPACE, TAB, ZERO } from '../src/ascii';
import { ENDS, STARTS } from '../src/kernel/layout';
import { Text } from '../src/kernel/plans';

/** In a cell's start, as in `Row`. A word is kept in the cell's end. */
export const WORD = -1;
export const MISSING = -2;

export function byteAt(at: i32): i32 {
  return load<u8>(at);
}

export function isDigit(code: i32): bool {
  return u32(code - ZERO) < 10;
}

export function isBlank(code: i32): bool {
  return code === SPACE || code === TAB;
}

/** All ones in each of the sixteen bytes that has this code. */
export function where(bytes: v128, code: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(i8(code)));
}

/** The first place from `at` that holds either byte, or else `end`. */
export function find(at: i32, end: i32, one: i32, other: i32): i32 {
  for (; at < end; at += 16) {
    const bytes = v128.load(at);
    const hits = i8x16.bitmask(v128.or(where(bytes, one), where(bytes, other)));
    if (hits) return min(at + ctz(hits), end);
  }
  return end;
}

export function isSame(one: i32, other: i32, length: i32): bool {
  for (let from = 0; from < length; from += 16) {
    const changes = i8x16.bitmask(i8x16.ne(v128.load(one + from), v128.load(other + from)));
    if (changes) return from + ctz(changes) >= length;
  }
  return true;
}

/** Whether the text stands at `at`, and ends by `end`. */
export function holds(at: i32, end: i32, text: Text): bool {
  return at + text.length <= end && isSame(at, changetype<i32>(text), text.length);
}

/** For a short word that holds no line end. */
export function spells(at: i32, word: string): bool {
  for (let from = 0; from < word.length; from++)
    if (byteAt(at + from) !== word.charCodeAt(from)) return false;
  return true;
}

/** A bit for each of sixteen bytes that is a digit. */
export function digitBits(at: i32): i32 {
  return i8x16.bitmask(i8x16.lt_u(i8x16.sub(v128.load(at), i8x16.splat(i8(ZERO))), i8x16.splat(10)));
}

export function digitsEnd(at: i32, end: i32): i32 {
  while (at < end && digitBits(at) === 0xffff) at += 16;
  return min(at + ctz(~digitBits(at)), end);
}

export function startOf(column: i32): i32 {
  return load<i32>(column << 2, STARTS);
}

export function endOf(column: i32): i32 {
  return load<i32>(column << 2, ENDS);
}

/** A negative column is one that nobody wants. */
export function setCell(column: i32, start: i32, end: i32): void {
  if (column < 0) return;
  store<i32>(column << 2, start, STARTS);
  store<i32>(column << 2, end, ENDS);
}

export function clear(columns: StaticArray<i32>): void {
  for (let at = 0; at < columns.length; at++) setCell(columns[at], MISSING, 0);
}
