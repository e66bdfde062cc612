import { TOO_SHORT, u16, type Found } from './ether-types';
import { tunnelOfProtocol, UDP_TUNNELS, type Tunnel } from './tunnels';

export const UDP = 17;
const FRAGMENT = 44;
const AUTHENTICATION = 51;

/** Hop-by-hop, routing, fragment, authentication, destination options and Shim6. */
const isExtension = (next: number): boolean =>
  next === 0 || next === 43 || next === FRAGMENT || next === AUTHENTICATION || next === 60 || next === 140;

/** TCP, UDP, DCCP, SCTP and UDP-Lite all begin with their two ports. */
const hasPorts = (protocol: number): boolean =>
  protocol === 6 || protocol === UDP || protocol === 33 || protocol === 132 || protocol === 136;

/** The IP header that was read last. */
export class IpHeader {
  /** Where the source address starts. The destination follows it. */
  addressAt = 0;
  addressSize: 4 | 16 = 4;
  protocol = 0;
  /** -1 where there are none: in ICMP, in most tunnels, and in fragments after the first. */
  sport = -1;
  dport = -1;
  laterFragment = false;

  private payload = 0;
  private end = 0;

  /** Returns what is wrong, if anything is. */
  read(bytes: Buffer, at: number, end: number): string | undefined {
    const version = bytes[at] >> 4;
    if (at + (version === 6 ? 40 : 20) > end) return TOO_SHORT;
    if (version === 4 && (bytes[at] & 15) >= 5) this.readIpv4(bytes, at, end);
    else if (version === 6) this.readIpv6(bytes, at, end);
    else return 'the IP header is malformed';
    const { payload } = this;
    const ported = hasPorts(this.protocol) && !this.laterFragment && payload + 4 <= this.end;
    this.sport = ported ? u16(bytes, payload) : -1;
    this.dport = ported ? u16(bytes, payload + 2) : -1;
    return undefined;
  }

  /** The tunnel that this packet belongs to, if any. */
  tunnel(bytes: Buffer): Tunnel | undefined {
    if (this.protocol !== UDP) return tunnelOfProtocol(this.protocol);
    const tunnel = UDP_TUNNELS.get(this.dport);
    return tunnel && this.payload + 16 <= this.end && tunnel.fits(bytes, this.payload + 8)
      ? tunnel
      : undefined;
  }

  /** The IP header inside this packet's tunnel. */
  inside(tunnel: Tunnel, bytes: Buffer): Found {
    return tunnel.open(bytes, this.payload + (this.protocol === UDP ? 8 : 0), this.end);
  }

  private readIpv4(bytes: Buffer, at: number, end: number): void {
    this.addressAt = at + 12;
    this.addressSize = 4;
    this.protocol = bytes[at + 9];
    this.laterFragment = (u16(bytes, at + 6) & 0x1fff) !== 0;
    this.payload = at + (bytes[at] & 15) * 4;
    // Padding may follow the packet. Segmentation offload leaves its length at zero.
    const length = u16(bytes, at + 2);
    this.end = length > 0 && at + length < end ? at + length : end;
  }

  private readIpv6(bytes: Buffer, start: number, end: number): void {
    this.addressAt = start + 8;
    this.addressSize = 16;
    this.protocol = bytes[start + 6];
    this.laterFragment = false;
    this.end = end;
    let at = start + 40;
    while (isExtension(this.protocol) && at + 4 <= end && !this.laterFragment) {
      const kind = this.protocol;
      this.protocol = bytes[at];
      this.laterFragment = kind === FRAGMENT && (u16(bytes, at + 2) & 0xfff8) !== 0;
      at +=
        kind === FRAGMENT ? 8 : kind === AUTHENTICATION ? (bytes[at + 1] + 2) * 4 : (bytes[at + 1] + 1) * 8;
    }
    this.payload = at;
  }
}
