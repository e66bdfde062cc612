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

const POINT = 46;
const SLASH = 47;
const ZERO = 48;

export const prefixWord = (address: number, bits: number): number =>
  -((1 << bits) | (address >>> (32 - bits)));

/** A number of up to eight digits without leading zeros, or −1. */
function plainNumber(bytes: Uint8Array, start: number, end: number): number {
  if (end === start || end - start > 8 || (bytes[start] === ZERO && end - start > 1)) return -1;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** An IPv4 address without leading zeros as an unsigned number, or −1. */
export function parseAddress(bytes: Uint8Array, start: number, end: number): number {
  let address = 0;
  for (let octets = 1, at = start; at < end; octets++) {
    let octet = bytes[at++] - ZERO;
    if (octet < 0 || octet > 9) break;
    for (let digit; octet > 0 && octet < 100 && at < end && (digit = bytes[at] - ZERO) >>> 0 < 10; at++) {
      octet = octet * 10 + digit;
    }
    if (octet > 255) break;
    address = (address << 8) | octet;
    if (octets === 4) return at === end ? address >>> 0 : -1;
    if (bytes[at++] !== POINT) break;
  }
  return -1;
}

/** The word for some text, or NaN if it has none. */
export function wordOf(bytes: Uint8Array, start: number, end: number): number {
  if (start === end) return EMPTY;
  if (end - start > LONGEST_WORD) return NaN;
  if (end - start >= 7) {
    const address = parseAddress(bytes, start, end);
    if (address >= SMALL_NUMBERS) return address;
  }
  if (end - start <= 8) {
    const value = plainNumber(bytes, start, end);
    return value >= 0 && value < SMALL_NUMBERS ? value : NaN;
  }
  const slash = bytes[end - 2] === SLASH ? end - 2 : end - 3;
  const bits = bytes[slash] === SLASH ? plainNumber(bytes, slash + 1, end) : -1;
  if (bits < 1 || bits > LONGEST_PREFIX) return NaN;
  const address = parseAddress(bytes, start, slash);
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
