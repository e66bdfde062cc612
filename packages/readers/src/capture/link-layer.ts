import type { Frame } from './container';

export const NO_IP = -1;
export const TOO_SHORT = -2;
export const UNKNOWN_LINK = -3;

const IPV4 = 0x0800;
const IPV6 = 0x86dd;
const PPPOE_SESSION = 0x8864;

/** BSD's address families for IPv4 and, on its several descendants, IPv6. */
const IP_FAMILIES = [2, 10, 23, 24, 28, 30];

const u16 = (bytes: Buffer, at: number): number => (bytes[at] << 8) | bytes[at + 1];

function afterPpp(bytes: Buffer, at: number, end: number): number {
  if (at + 2 <= end && u16(bytes, at) === 0xff03) at += 2;
  if (at + 2 > end) return TOO_SHORT;
  const short = bytes[at] & 1;
  const protocol = short ? bytes[at] : u16(bytes, at);
  return protocol === 0x21 || protocol === 0x57 ? at + 2 - short : NO_IP;
}

/** Follows tags and labels, from an EtherType and the payload that starts `at`. */
function afterEtherType(bytes: Buffer, typeAt: number, at: number, end: number): number {
  while (at <= end) {
    const type = u16(bytes, typeAt);
    if (type === IPV4 || type === IPV6) return at;
    if (type === 0x8100 || type === 0x88a8 || type === 0x9100) {
      at += 4;
    } else if (type === 0x8847 || type === 0x8848) {
      do at += 4;
      while (at < end && !(bytes[at - 2] & 1));
      if (at >= end) return TOO_SHORT;
      // MPLS does not name its payload. As Wireshark does, take a first nibble of 0 for the control word
      // of an Ethernet pseudowire.
      const nibble = bytes[at] >> 4;
      if (nibble === 4 || nibble === 6) return at;
      if (nibble !== 0 || at + 18 > end) return NO_IP;
      at += 18;
    } else if (type === PPPOE_SESSION) {
      return afterPpp(bytes, at + 6, end);
    } else if (type <= 1500 && at + 8 <= end && u16(bytes, at) === 0xaaaa && u16(bytes, at + 3) === 0) {
      at += 8; // 802.2 with SNAP
    } else return NO_IP;
    typeAt = at - 2;
  }
  return TOO_SHORT;
}

/** Where the IP header starts; else NO_IP, TOO_SHORT or UNKNOWN_LINK. Link types are tcpdump.org's. */
export function findIp({ bytes, start, end, linkType }: Frame): number {
  switch (linkType) {
    case 1: // Ethernet
      return afterEtherType(bytes, start + 12, start + 14, end);
    case 113: // Linux cooked v1
      return afterEtherType(bytes, start + 14, start + 16, end);
    case 276: // Linux cooked v2
      return afterEtherType(bytes, start, start + 20, end);
    case 104: // Cisco HDLC
      return afterEtherType(bytes, start + 2, start + 4, end);
    case 9: // PPP
      return afterPpp(bytes, start, end);
    case 0: // BSD loopback, with the family in the byte order of the capturing host
    case 108:
      if (start + 4 > end) return TOO_SHORT;
      return IP_FAMILIES.includes(bytes[start] | bytes[start + 3]) ? start + 4 : NO_IP;
    case 12: // Raw IP, under all of its numbers
    case 14:
    case 101:
    case 228:
    case 229:
      return start;
    default:
      return UNKNOWN_LINK;
  }
}
