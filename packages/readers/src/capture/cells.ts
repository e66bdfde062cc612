import type { Row } from '../row';
import { LONGEST_IPV6, writeIpv6 } from '../values/addresses';
import { EMPTY, writeAddress, writeNumber } from '../words';
import type { Frame } from './container';
import type { IpHeader } from './ip-header';

const LONGEST_FLOW = 2 * (LONGEST_IPV6 + '[]:65535>'.length) + '255'.length;
const [OPEN, CLOSE, COLON, ARROW, SLASH] = Buffer.from('[]:>/');

const groups = new Uint16Array(8);

/** Writes the address at `from` as Wireshark does, and returns the end. */
function write({ view }: Frame, from: number, size: number, bytes: Buffer, at: number): number {
  if (size === 4) return writeAddress(view.getUint32(from), bytes, at);
  for (let group = 0; group < 8; group++) groups[group] = view.getUint16(from + 2 * group);
  return writeIpv6(groups, bytes, at);
}

/** `side` is 0 for the source, and 1 for the destination. */
export function setAddress(row: Row, column: number, frame: Frame, ip: IpHeader, side: number): void {
  const from = ip.addressAt + side * ip.addressSize;
  if (ip.addressSize === 4) return row.setAddress(column, frame.view.getUint32(from));
  const start = row.reserve(LONGEST_IPV6);
  row.setWritten(column, start, write(frame, from, 16, row.bytes, start));
}

export const setPort = (row: Row, column: number, port: number): void =>
  row.setWord(column, port < 0 ? EMPTY : port);

/** Such as `10.0.0.1:1000>10.0.0.2:53/17`. */
export function setFlow(row: Row, column: number, frame: Frame, ip: IpHeader): void {
  const start = row.reserve(LONGEST_FLOW);
  const { bytes } = row;
  const { addressAt, addressSize: size } = ip;
  const ported = ip.sport >= 0;
  const bracketed = ported && size === 16;
  let at = start;
  for (let side = 0; side < 2; side++) {
    if (bracketed) bytes[at++] = OPEN;
    at = write(frame, addressAt + side * size, size, bytes, at);
    if (bracketed) bytes[at++] = CLOSE;
    if (ported) {
      bytes[at++] = COLON;
      at = writeNumber(side === 0 ? ip.sport : ip.dport, bytes, at);
    }
    bytes[at++] = side === 0 ? ARROW : SLASH;
  }
  row.setWritten(column, start, writeNumber(ip.protocol, bytes, at));
}
