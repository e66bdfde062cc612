import {
  afterEthernet,
  afterEtherType,
  afterPpp,
  BRIDGED_ETHERNET,
  IPV4,
  IPV6,
  NO_IP,
  TOO_SHORT,
  u16,
  unknown,
  type Found,
} from './ether-types';

/** A way to carry frames or packets in an IP packet. `at` is where its own header starts. */
export interface Tunnel {
  name: string;
  open(bytes: Buffer, at: number, end: number): Found;
}

interface UdpTunnel extends Tunnel {
  /** Whether eight bytes that came to the tunnel's port are its header, and not other traffic. */
  fits(bytes: Buffer, at: number): boolean;
}

const IP_IN_IP: Tunnel = { name: 'IP in IP', open: (_, at) => at };

/** RFC 2784 and 2890, with PPTP's version 1 and the three types of ERSPAN. */
const GRE: Tunnel = {
  name: 'GRE',
  open(bytes, start, end) {
    const [flags, type] = [u16(bytes, start), u16(bytes, start + 2)];
    // A checksum, a key, a sequence number and an acknowledgement take four bytes each.
    const at =
      start + 4 * (1 + (flags >> 15) + ((flags >> 13) & 1) + ((flags >> 12) & 1) + ((flags >> 7) & 1));
    if (at > end) return TOO_SHORT;
    if (flags & 0x4006) return unknown('GRE with the flags', flags);
    // ERSPAN's first type has neither a sequence number nor a header.
    if (type === 0x88be) return afterEthernet(bytes, flags & 0x1000 ? at + 8 : at, end);
    if (type === 0x22eb) {
      const mirrored = at + (bytes[at + 11] & 1 ? 20 : 12);
      const isIp = ((bytes[at + 10] >> 2) & 31) === 2;
      return isIp ? mirrored : afterEthernet(bytes, mirrored, end);
    }
    if (type === 0x880b) return flags & 0x1000 ? afterPpp(bytes, at, end) : NO_IP;
    return afterEtherType(bytes, type, at, end);
  },
};

/** RFC 7348, and its extensions for group policies and for other payloads than Ethernet. */
const VXLAN: UdpTunnel = {
  name: 'VXLAN',
  fits: (bytes, at) => (bytes[at] & 0x78) === 0x08 && bytes[at + 7] === 0,
  open(bytes, at, end) {
    const payload = bytes[at] & 4 ? bytes[at + 3] : 0;
    if (payload === 1 || payload === 2) return at + 8;
    return payload <= 3 ? afterEthernet(bytes, at + 8, end) : unknown('the payload', payload);
  },
};

/** RFC 8926. */
const GENEVE: UdpTunnel = {
  name: 'GENEVE',
  fits: (bytes, at) => bytes[at] < 0x40 && [BRIDGED_ETHERNET, IPV4, IPV6].includes(u16(bytes, at + 2)),
  open: (bytes, at, end) => afterEtherType(bytes, u16(bytes, at + 2), at + 8 + 4 * bytes[at], end),
};

/** Version 1. Only the message 255 carries a packet. */
const GTP_U: UdpTunnel = {
  name: 'GTP-U',
  fits: (bytes, at) => bytes[at] >> 4 === 3 && bytes[at + 1] === 255,
  open(bytes, start, end) {
    let at = start + (bytes[start] & 7 ? 12 : 8);
    // Each extension starts with its length in words, and ends with the type of the next.
    while (bytes[start] & 4 && at < end && bytes[at - 1] !== 0) {
      if (bytes[at] === 0) return 'the GTP-U header is malformed';
      at += 4 * bytes[at];
    }
    return at;
  },
};

export function tunnelOfProtocol(protocol: number): Tunnel | undefined {
  return protocol === 47 ? GRE : protocol === 4 || protocol === 41 ? IP_IN_IP : undefined;
}

/** By port. Linux gives VXLAN the port 8472 unless told otherwise. */
export const UDP_TUNNELS = new Map([
  [4789, VXLAN],
  [4790, VXLAN],
  [8472, VXLAN],
  [6081, GENEVE],
  [2152, GTP_U],
]);
