/** What the parsers share for looking through bytes. */
import { BACKSLASH, QUOTE, SPACE, TAB } from './ascii';

export * from './ascii';

const ONES = 0x01010101;

export const isDigit = (code: number): boolean => (code - 48) >>> 0 < 10;

export const isBlank = (code: number): boolean => code === SPACE || code === TAB;

/**
 * The first place from `at` that holds either byte, or else `end`. It tests four bytes at once: subtracting 1
 * from each sets the top bit of the first that is zero. So `view` must go on for three bytes past `end`.
 */
export function findEither(view: DataView, at: number, end: number, one: number, other: number): number {
  const ones = Math.imul(one, ONES);
  const others = Math.imul(other, ONES);
  for (; at < end; at += 4) {
    const four = view.getInt32(at, true);
    const a = four ^ ones;
    const b = four ^ others;
    const hits = ((((a - ONES) | 0) & ~a) | (((b - ONES) | 0) & ~b)) & 0x80808080;
    if (hits === 0) continue;
    at += (31 - Math.clz32(hits ^ (hits - 1))) >> 3;
    break;
  }
  return at < end ? at : end;
}

/** The first quote from `at` that no backslash escapes, or else `end`. */
export function findQuote(view: DataView, at: number, end: number): number {
  for (; ; at += 2) {
    at = findEither(view, at, end, QUOTE, BACKSLASH);
    if (at === end || view.getUint8(at) === QUOTE) return at;
  }
}

export function holdsAt(bytes: Uint8Array, at: number, text: Uint8Array): boolean {
  for (let from = 0; from < text.length; from++) if (bytes[at + from] !== text[from]) return false;
  return true;
}
