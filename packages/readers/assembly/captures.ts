/** Little-endian captures of TCP, UDP and ICMP, right behind the link's header or one VLAN tag, and in no tunnel. */
import { COLON } from '../src/ascii';
import { CELL, DOUBT } from '../src/kernel/layout';
import { Capture, LinkHeader } from '../src/kernel/plans';
import { byteAt, setCell, WORD } from './bytes';
import { SMALL_NUMBERS } from './values';

/** The columns that follow the two addresses in `capture/capture-table.ts`. */
const enum Column {
  SourcePort = 2,
  Protocol = 4,
  Length = 6,
}

const IPV4 = 0x0800;
const IPV6 = 0x86dd;
const VLAN = 0x8100;
const ICMP = 1;
const TCP = 6;
const UDP = 17;
const ENHANCED_PACKET = 6;
const LONGEST_IPV6 = 39;
const HEX = '0123456789abcdef';

/** The last packet's time. */
export let packetTime: f64 = NaN;

function u16At(at: i32): i32 {
  return bswap(load<u16>(at));
}

function isAmong(ports: StaticArray<i32>, port: i32): bool {
  for (let at = ports.length - 1; at >= 0; at--) if (ports[at] === port) return true;
  return false;
}

function setIpv4(column: i32, at: i32): bool {
  const address = bswap(load<u32>(at));
  setCell(column, WORD, address);
  return address >= SMALL_NUMBERS;
}

/** As RFC 5952 says. One that starts with 64 zeros may end in IPv4, and is not vouched for. */
function setIpv6(column: i32, at: i32): bool {
  // Each step shortens every run of zero groups by one, so the last that leaves any leaves the longest runs' starts.
  let runs = i16x8.bitmask(i16x8.eq(v128.load(at), i16x8.splat(0)));
  let length = 1;
  for (; runs & (runs >> 1); length++) runs &= runs >> 1;
  const gap = length > 1 ? ctz(runs) : -1;
  const start = CELL + column * LONGEST_IPV6;
  let to = start;
  for (let group = 0; group < 8; group++) {
    if (group > 0 || gap === 0) store<u8>(to++, COLON);
    const value = u16At(at + 2 * group);
    if (group === gap && (group += length - 1) === 7) store<u8>(to++, COLON);
    if (group === gap + length - 1) continue;
    for (let shift = (31 - clz(value | 1)) & ~3; shift >= 0; shift -= 4)
      store<u8>(to++, HEX.charCodeAt((value >> shift) & 15));
  }
  setCell(column, start, to);
  return load<u64>(at) !== 0;
}

function readFrame(capture: Capture, link: LinkHeader, at: i32, end: i32, length: u32): bool {
  if (link.payloadAt < 0 || length >= SMALL_NUMBERS || at + link.payloadAt + 24 > end) return false;
  let type = link.typeAt < 0 ? IPV4 : u16At(at + link.typeAt);
  at += link.payloadAt;
  if (type === VLAN) type = u16At((at += 4) - 2);
  if (type !== IPV4 && type !== IPV6) return false;
  const first = byteAt(at);
  const four = first >= 0x45 && first <= 0x4f;
  const protocol = byteAt(at + (four ? 9 : 6));
  const payload = at + (four ? (first & 15) * 4 : 40);
  if (payload + 4 > end || (protocol !== TCP && protocol !== UDP && protocol !== ICMP)) return false;
  // A fragment after the first has no ports, nor has a packet that says it ends before them.
  if (four ? u16At(at + 6) & 0x1fff || at + u16At(at + 2) < payload + 4 : first >> 4 !== 6) return false;
  if (protocol === UDP && isAmong(capture.tunnelPorts, u16At(payload + 2))) return false;
  for (let side = 0; side < 2; side++) {
    if (protocol === ICMP) setCell(Column.SourcePort + side, 0, 0);
    else setCell(Column.SourcePort + side, WORD, u16At(payload + 2 * side));
    if (!capture.addresses[side]) continue;
    if (!(four ? setIpv4(side, at + 12 + 4 * side) : setIpv6(side, at + 8 + 16 * side))) return false;
  }
  setCell(Column.Protocol, WORD, protocol);
  setCell(Column.Length, WORD, length);
  return true;
}

export function walkPcap(capture: Capture, at: i32, end: i32): i32 {
  if (at + 16 > end) return DOUBT;
  const link = capture.links[0];
  const seconds = load<u32>(at);
  const captured = load<u32>(at, 8);
  // So late a time may be the header of a capture that was joined to this one.
  if (seconds > 0xa0000000 || captured > u32(end - at - 16)) return DOUBT;
  packetTime = f64(seconds) * 1000 + f64(load<u32>(at, 4)) / f64(link.ticksPerSecond / 1000);
  const next = at + 16 + captured;
  return readFrame(capture, link, at + 16, next, load<u32>(at, 12)) ? next : DOUBT;
}

export function walkPcapng(capture: Capture, at: i32, end: i32): i32 {
  if (at + 32 > end || load<u32>(at) !== ENHANCED_PACKET) return DOUBT;
  const size = load<u32>(at, 4);
  const captured = load<u32>(at, 20);
  if (size < 32 || size & 3 || size > u32(end - at) || load<u32>(at + size - 4) !== size) return DOUBT;
  if (captured > size - 32 || load<u32>(at, 8) >= u32(capture.links.length)) return DOUBT;
  const link = capture.links[load<u32>(at, 8)];
  if (!readFrame(capture, link, at + 28, at + 28 + captured, load<u32>(at, 24))) return DOUBT;
  const ticks = rotl(load<u64>(at, 12), 32);
  const seconds = ticks / link.ticksPerSecond;
  packetTime = f64(seconds) * 1000 + (f64(ticks % link.ticksPerSecond) * 1000) / link.ticksPerSecond;
  return seconds <= u32.MAX_VALUE ? at + size : DOUBT;
}
