import type { Frame } from './container';
import {
  afterEthernet,
  afterEtherType,
  afterPpp,
  LEAST_ETHER_TYPE,
  NO_IP,
  TOO_SHORT,
  u16,
  unknown,
  type Found,
} from './ether-types';
import { afterRadiotap, afterWifi } from './wireless';

/** The address families for IPv4 and, on Linux, Windows and the BSDs, IPv6. */
const IP_FAMILIES = [2, 10, 23, 24, 28, 30];

const NFLOG_ARP = 3;
const NFLOG_HEADER = 1;
const NFLOG_PAYLOAD = 9;

/** An address family or an EtherType, in the byte order of the capturing host. */
function afterLoopback(bytes: Buffer, start: number, end: number): Found {
  if (start + 4 > end) return TOO_SHORT;
  const kind = u16(bytes, start) === 0 ? bytes.readUInt32BE(start) : bytes.readUInt32LE(start);
  if (IP_FAMILIES.includes(kind)) return start + 4;
  return kind < LEAST_ETHER_TYPE
    ? unknown('address family', kind)
    : afterEtherType(bytes, kind, start + 4, end);
}

/** Netfilter's log: an address family, then attributes with a length and a type, of which one is the packet. */
function afterNflog(bytes: Buffer, start: number, end: number): Found {
  const family = bytes[start];
  // Attributes are in the capturing host's byte order. The first type is a small number, which shows it.
  const little = bytes[start + 6] !== 0;
  const number = (at: number): number => (little ? bytes.readUInt16LE(at) : u16(bytes, at));
  let etherType: number | undefined;
  for (let at = start + 4; at + 4 <= end && number(at) >= 4; at += (number(at) + 3) & ~3) {
    const type = number(at + 2);
    if (type === NFLOG_HEADER) etherType = u16(bytes, at + 4);
    if (type !== NFLOG_PAYLOAD) continue;
    if (IP_FAMILIES.includes(family)) return at + 4;
    if (family === NFLOG_ARP) return NO_IP;
    return etherType ? afterEtherType(bytes, etherType, at + 4, end) : unknown('address family', family);
  }
  return 'the NFLOG record holds no packet';
}

/** Link types are tcpdump.org's. */
export function findIp({ bytes, start, end, linkType }: Frame): Found {
  switch (linkType) {
    case 1:
      return afterEthernet(bytes, start, end);
    case 113: // Linux cooked v1
      return afterEtherType(bytes, u16(bytes, start + 14), start + 16, end);
    case 276: // Linux cooked v2
      return afterEtherType(bytes, u16(bytes, start), start + 20, end);
    case 104: // Cisco HDLC
      return afterEtherType(bytes, u16(bytes, start + 2), start + 4, end);
    case 9:
      return afterPpp(bytes, start, end);
    case 0:
    case 108:
      return afterLoopback(bytes, start, end);
    case 239:
      return afterNflog(bytes, start, end);
    case 105:
      return afterWifi(bytes, start, end);
    case 127:
      return afterRadiotap(bytes, start, end);
    case 12: // Raw IP, under all of its numbers
    case 14:
    case 101:
    case 228:
    case 229:
      return start;
    default:
      return `link type ${linkType} is not supported`;
  }
}
