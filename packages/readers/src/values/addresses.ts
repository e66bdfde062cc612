import { CLOSE_BRACKET, COLON, COMMA, OPEN_BRACKET, PERCENT, POINT, SPACE } from '../ascii';
import { WORD, type Row } from '../row';
import { findEither, isDigit } from '../scan';
import { parseAddress, SMALL_NUMBERS, writeAddress } from '../words';

export const LONGEST_IPV6 = 39;

const HEX = Buffer.from('0123456789abcdef');
const HEX_VALUES = Int8Array.from({ length: 256 }, (_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);

/** Reads an IPv6 address into its eight groups, and says whether it is one. A zone (`%eth0`) is dropped. */
function parseIpv6({ bytes, view }: Row, start: number, end: number, groups: Uint16Array): boolean {
  let count = 0;
  let gap = bytes[start] === COLON && bytes[start + 1] === COLON && end - start > 1 ? 0 : -1;
  for (let at = gap === 0 ? start + 2 : start; at < end && bytes[at] !== PERCENT;) {
    const from = at;
    let value = 0;
    for (let digit; at < end && (digit = HEX_VALUES[bytes[at]]) >= 0; at++) value = (value << 4) | digit;
    if (at < end && bytes[at] === POINT) {
      const tail = parseAddress(view, from, end);
      if (tail < 0 || count > 6) return false;
      groups[count++] = tail >>> 16;
      groups[count++] = tail;
      break;
    }
    if (at === from || at - from > 4 || count === 8) return false;
    groups[count++] = value;
    if (at === end || bytes[at] === PERCENT) break;
    if (bytes[at++] !== COLON || at === end) return false;
    if (bytes[at] !== COLON) continue;
    if (gap >= 0) return false;
    gap = count;
    at++;
  }
  if (gap < 0 || count === 8) return gap < 0 && count === 8;
  for (let to = 7; to >= gap; to--) groups[to] = count > gap ? groups[--count] : 0;
  return true;
}

/**
 * Writes eight groups as in RFC 5952: in lower case, with the first longest run of two or more zeros as `::`.
 * Returns the end.
 */
export function writeIpv6(groups: Uint16Array, bytes: Uint8Array, start: number): number {
  let runEnd = 0;
  let runLength = 1;
  for (let group = 0, zeros = 0; group < 8; group++) {
    zeros = groups[group] === 0 ? zeros + 1 : 0;
    if (zeros <= runLength) continue;
    runEnd = group + 1;
    runLength = zeros;
  }
  const dotted = runEnd === runLength && (runEnd === 6 || (runEnd === 5 && groups[5] === 0xffff));
  let at = start;
  for (let group = 0; group < 8; group++) {
    if (group === runEnd - runLength) {
      bytes[at++] = COLON;
      if (runEnd === 8) bytes[at++] = COLON;
      group = runEnd - 1;
      continue;
    }
    if (group > 0) bytes[at++] = COLON;
    if (dotted && group === 6) return writeAddress((groups[6] << 16) | groups[7], bytes, at);
    const value = groups[group];
    if (value > 0xfff) bytes[at++] = HEX[value >> 12];
    if (value > 0xff) bytes[at++] = HEX[(value >> 8) & 15];
    if (value > 0xf) bytes[at++] = HEX[(value >> 4) & 15];
    bytes[at++] = HEX[value & 15];
  }
  return at;
}

/** Where the digits at the end begin. */
export function portStart(bytes: Uint8Array, start: number, end: number): number {
  while (end > start && isDigit(bytes[end - 1])) end--;
  return end;
}

/** Sets a cell to the first of a list of addresses, without brackets or port. */
export function setBareAddress(row: Row, column: number, start: number, end: number): void {
  const { bytes } = row;
  const bracketed = bytes[start] === OPEN_BRACKET;
  if (!bracketed && findEither(row.view, start, end, COLON, COMMA) === end)
    return row.set(column, start, end);
  let colons = 0;
  let colon = 0;
  let at = start;
  for (; at < end; at++) {
    const code = bytes[at];
    if (code === COMMA || code === SPACE) break;
    if (code === CLOSE_BRACKET && bracketed) return row.set(column, start + 1, at);
    if (code !== COLON) continue;
    colons++;
    colon = at;
  }
  row.set(
    column,
    start,
    colons === 1 && colon + 1 < at && portStart(bytes, start, at) === colon + 1 ? colon : at,
  );
}

/** Reads cells as addresses of either family. */
export class AddressReader {
  /** The last address read: an unsigned number if it is IPv4, also inside `::ffff:`, or else in `groups`. */
  ipv4 = 0;
  readonly groups = new Uint16Array(8);

  /** The family of a cell's address, 4 or 6, or 0 if it holds none. A port after it is dropped. */
  read(row: Row, column: number): 0 | 4 | 6 {
    const start = row.starts[column];
    if (start < 0) return start === WORD && (this.ipv4 = row.words[column]) >= SMALL_NUMBERS ? 4 : 0;
    const end = row.ends[column];
    const family = this.parse(row, start, end);
    if (family !== 0) return family;
    setBareAddress(row, column, start, end);
    const bare = this.parse(row, row.starts[column], row.ends[column]);
    row.set(column, start, end);
    return bare || this.beforePort(row, start, end);
  }

  parse(row: Row, start: number, end: number): 0 | 4 | 6 {
    if ((this.ipv4 = parseAddress(row.view, start, end)) >= 0) return 4;
    const { groups } = this;
    if (!parseIpv6(row, start, end, groups)) return 0;
    if (groups[5] !== 0xffff || groups[0] + groups[1] + groups[2] + groups[3] + groups[4] > 0) return 6;
    this.ipv4 = groups[6] * 65_536 + groups[7];
    return 4;
  }

  /** Clears all but the first `bits` of the address just read. */
  mask(family: 4 | 6, bits: number): void {
    if (family === 4) this.ipv4 = bits === 0 ? 0 : (this.ipv4 & (-1 << (32 - bits))) >>> 0;
    else for (let at = bits >> 4; at < 8; at++) this.groups[at] &= 0xffff0000 >>> Math.max(0, bits - 16 * at);
  }

  /** tcpdump writes `192.0.2.1.80`, and HAProxy `2001:db8::1:40000`. */
  private beforePort(row: Row, start: number, end: number): 0 | 4 | 6 {
    const { bytes } = row;
    const at = portStart(bytes, start, end) - 1;
    return at > start && at < end - 1 && (bytes[at] === POINT || bytes[at] === COLON)
      ? this.parse(row, start, at)
      : 0;
  }
}
