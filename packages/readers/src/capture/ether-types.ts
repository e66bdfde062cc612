/**
 * Where a frame's IP header starts, or NO_IP, or else why that cannot be told. Only a protocol that is known
 * to carry no IP gives NO_IP.
 */
export type Found = number | string;

export const NO_IP = -1;
export const TOO_SHORT = 'the frame ends before its IP addresses';

export const IPV4 = 0x0800;
export const IPV6 = 0x86dd;
export const BRIDGED_ETHERNET = 0x6558;
const PPPOE_SESSION = 0x8864;

/** A smaller number in the place of an EtherType is a length. */
export const LEAST_ETHER_TYPE = 0x0600;

export const u16 = (bytes: Buffer, at: number): number => (bytes[at] << 8) | bytes[at + 1];

export const unknown = (what: string, value: number): string =>
  `${what} 0x${value.toString(16).padStart(4, '0')} is not understood`;

/** By a tag's EtherType: its size, up to and with the next EtherType. */
const TAGS = new Map([
  [0x8100, 4], // VLAN, and three numbers for QinQ
  [0x88a8, 4],
  [0x9100, 4],
  [0x9200, 4],
  [0x8926, 6], // VN-Tag
  [0x893f, 8], // 802.1BR
  [0x8909, 8], // Cisco's security group tag
  [BRIDGED_ETHERNET, 14],
  [0x8903, 16], // FabricPath
  [0x88e7, 18], // 802.1ah
]);

const WITHOUT_IP = new Set([
  ...[0x0806, 0x8035, 0x0842], // ARP, reverse ARP, wake-on-LAN
  ...[0x8808, 0x8809, 0x8902, 0x9000], // flow control, LACP, fault management, loop tests
  ...[0x88cc, 0x2000, 0x88d9, 0x893a, 0x8899], // discovery: LLDP, CDP, LLTD, IEEE 1905, Realtek
  ...[0x886d, 0x886f], // the heartbeats of Intel's teaming and Microsoft's load balancing
  ...[0x888e, 0x88c7, 0x890d, 0x8863], // EAPOL, Wi-Fi roaming, PPPoE discovery
  ...[0x88f7, 0x22f0, 0x22ea, 0x88f5, 0x88f6], // PTP, audio and video, registration
  ...[0x887b, 0x88e1, 0x8912], // power lines
  ...[0x8892, 0x88a4, 0x88ab, 0x88b8, 0x88b9, 0x88ba, 0x88e3], // factories and substations
  ...[0x8906, 0x8914, 0x88a2], // storage
  ...[0x6001, 0x6002, 0x6003, 0x6004, 0x809b, 0x80f3, 0x8137, 0xfefe], // DEC, AppleTalk, IPX, OSI
]);

/** 802.2 access points: none, SNA, spanning tree, IPX, NetBIOS, OSI and raw IPX. */
const LLC_WITHOUT_IP = [0x00, 0x04, 0x42, 0xe0, 0xf0, 0xfe, 0xff];

/** Under SNAP, Cisco and Nortel number only their switches' own protocols, such as CDP. */
const SWITCH_VENDORS = [0x0c, 0x81];

export function afterPpp(bytes: Buffer, at: number, end: number): Found {
  if (at + 2 <= end && u16(bytes, at) === 0xff03) at += 2;
  if (at + 2 > end) return TOO_SHORT;
  const short = bytes[at] & 1;
  const protocol = short ? bytes[at] : u16(bytes, at);
  if (protocol === 0x21 || protocol === 0x57) return at + 2 - short;
  // The upper half of the numbers is for control protocols.
  return protocol >= 0x8000 ? NO_IP : unknown('PPP protocol', protocol);
}

/** For an 802.2 header that names no EtherType. */
function otherLlc(bytes: Buffer, at: number, end: number): Found {
  if (at + 3 > end) return TOO_SHORT;
  if (bytes[at] === 0x06) return at + 3;
  if (LLC_WITHOUT_IP.includes(bytes[at])) return NO_IP;
  if (bytes[at] !== 0xaa) return unknown('802.2 access point', bytes[at]);
  if (at + 8 > end) return TOO_SHORT;
  const [vendor, protocol] = [bytes.readUIntBE(at + 3, 3), u16(bytes, at + 6)];
  const known = SWITCH_VENDORS.includes(vendor) || WITHOUT_IP.has(protocol);
  return known ? NO_IP : unknown('SNAP protocol', protocol);
}

/** SNAP with the vendor 0 of RFC 1042, or 0xF8 of 802.1H, ends in an EtherType. */
const isSnap = (bytes: Buffer, at: number): boolean =>
  u16(bytes, at) === 0xaaaa && u16(bytes, at + 3) === 0 && (bytes[at + 5] === 0 || bytes[at + 5] === 0xf8);

/** Follows tags and labels, from an EtherType and the payload that starts `at`. */
export function afterEtherType(bytes: Buffer, type: number, at: number, end: number): Found {
  for (; at <= end; type = u16(bytes, at - 2)) {
    if (type === IPV4 || type === IPV6) return at;
    const tag = TAGS.get(type);
    if (tag) {
      at += tag;
    } else if (type === 0x8847 || type === 0x8848) {
      do at += 4;
      while (at < end && !(bytes[at - 2] & 1));
      if (at >= end) return TOO_SHORT;
      // MPLS does not name its payload. As Wireshark does, take a first nibble of 0 for the control word
      // of an Ethernet pseudowire.
      const nibble = bytes[at] >> 4;
      if (nibble === 4 || nibble === 6) return at;
      if (nibble !== 0) return 'what MPLS carries is not understood';
      at += 18;
    } else if (type === PPPOE_SESSION) {
      return afterPpp(bytes, at + 6, end);
    } else if (type < LEAST_ETHER_TYPE) {
      if (at + 8 > end || !isSnap(bytes, at)) return otherLlc(bytes, at, end);
      at += 8;
    } else return WITHOUT_IP.has(type) ? NO_IP : unknown('EtherType', type);
  }
  return TOO_SHORT;
}

export const afterEthernet = (bytes: Buffer, at: number, end: number): Found =>
  afterEtherType(bytes, u16(bytes, at + 12), at + 14, end);
