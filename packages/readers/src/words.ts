import { isDigit, POINT, SLASH, ZERO } from './scan';

/**
 * The commonest keys fit 32 bits, and so need no string. A text has at most one word, and a word one text:
 *
 * | word           | text                                                         |
 * | -------------- | ------------------------------------------------------------ |
 * | 0 to 2^24 − 1  | that number, without leading zeros                           |
 * | 2^24 and up    | an IPv4 address, from 1.0.0.0                                |
 * | −1             | the empty text                                               |
 * | −(2^n + bits)  | an IPv4 prefix of n bits, 1 to 30, such as `203.0.113.0/24`  |
 *
 * The command's state files hold words, so this table must never change.
 */
export const SMALL_NUMBERS = 2 ** 24;
export const EMPTY = -1;
export const LONGEST_PREFIX = 30;
export const LONGEST_WORD = '255.255.255.252/30'.length;

export const prefixWord = (address: number, bits: number): number =>
  -((1 << bits) | (address >>> (32 - bits)));

/** A number of up to eight digits without leading zeros, or −1. */
function plainNumber(view: DataView, start: number, end: number): number {
  if (end === start || end - start > 8 || (view.getUint8(start) === ZERO && end - start > 1)) return -1;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = view.getUint8(at) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** An IPv4 address without leading zeros as an unsigned number, or −1. */
export function parseAddress(view: DataView, start: number, end: number): number {
  let address = 0;
  let points = 0;
  let octet = -1;
  for (let at = start; at < end && octet < 256; at++) {
    const code = view.getUint8(at);
    if (code === POINT && octet >= 0) {
      address = (address << 8) | octet;
      points++;
      octet = -1;
    } else if (isDigit(code) && octet !== 0) octet = 10 * Math.max(octet, 0) + code - ZERO;
    else return -1;
  }
  return points === 3 && octet >= 0 && octet < 256 ? ((address << 8) | octet) >>> 0 : -1;
}

/** The word for some text, or NaN if it has none. */
export function wordOf(view: DataView, start: number, end: number): number {
  if (start === end) return EMPTY;
  if (end - start > LONGEST_WORD) return NaN;
  if (end - start >= 7) {
    const address = parseAddress(view, start, end);
    if (address >= SMALL_NUMBERS) return address;
  }
  if (end - start > 8) return prefixOf(view, start, end);
  const value = plainNumber(view, start, end);
  return value >= 0 && value < SMALL_NUMBERS ? value : NaN;
}

function prefixOf(view: DataView, start: number, end: number): number {
  const slash = view.getUint8(end - 2) === SLASH ? end - 2 : end - 3;
  const bits = view.getUint8(slash) === SLASH ? plainNumber(view, slash + 1, end) : -1;
  if (bits < 1 || bits > LONGEST_PREFIX) return NaN;
  const address = parseAddress(view, start, slash);
  return address >= 0 && address << bits === 0 ? prefixWord(address, bits) : NaN;
}

/** Each `write` function returns the end of what it wrote. */
export function writeNumber(value: number, bytes: Uint8Array, start: number): number {
  let end = start + 1;
  for (let bound = 10; bound <= value; bound *= 10) end++;
  for (let at = end - 1, rest = value | 0; at >= start; at--, rest = (rest / 10) | 0) {
    bytes[at] = ZERO + (rest % 10);
  }
  return end;
}

export function writeAddress(address: number, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let shift = 24; shift >= 0; shift -= 8) {
    at = writeNumber((address >>> shift) & 255, bytes, at);
    if (shift > 0) bytes[at++] = POINT;
  }
  return at;
}

export function writePrefixLength(bits: number, bytes: Uint8Array, start: number): number {
  bytes[start] = SLASH;
  return writeNumber(bits, bytes, start + 1);
}

export function writeWord(word: number, bytes: Uint8Array, start: number): number {
  if (word >= 0) return (word < SMALL_NUMBERS ? writeNumber : writeAddress)(word, bytes, start);
  if (word === EMPTY) return start;
  const bits = 31 - Math.clz32(-word);
  return writePrefixLength(bits, bytes, writeAddress(-word << (32 - bits), bytes, start));
}

const scratch = Buffer.alloc(LONGEST_WORD);

export const wordText = (word: number): string => scratch.toString('latin1', 0, writeWord(word, scratch, 0));
