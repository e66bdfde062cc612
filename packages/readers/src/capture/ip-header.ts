import type { Reading } from '../reading';
import { addressText } from './addresses';
import type { Frame } from './container';
import { findIp, TOO_SHORT, UNKNOWN_LINK } from './link-layer';

const FRAGMENT = 44;
const AUTHENTICATION = 51;

/** Hop-by-hop, routing, fragment, authentication, destination options and Shim6. */
const isExtension = (next: number): boolean =>
  next === 0 || next === 43 || next === FRAGMENT || next === AUTHENTICATION || next === 60 || next === 140;

/** TCP, UDP, DCCP, SCTP and UDP-Lite all begin with their two ports. */
const hasPorts = (protocol: number): boolean =>
  protocol === 6 || protocol === 17 || protocol === 33 || protocol === 132 || protocol === 136;

/** The outermost IP header of the last frame read. Addresses become text only when asked for. */
export class IpHeader {
  protocol = 0;
  /** -1 where there are none: in ICMP, tunnels and fragments after the first. */
  sport = -1;
  dport = -1;

  private bytes: Buffer = Buffer.alloc(0);
  private addressAt = 0;
  private addressSize: 4 | 16 = 4;

  constructor(private readonly reading: Reading) {}

  get src(): string {
    return addressText(this.bytes, this.addressAt, this.addressSize);
  }

  get dst(): string {
    return addressText(this.bytes, this.addressAt + this.addressSize, this.addressSize);
  }

  /** Returns whether the frame has an IP header. One that has none is counted. */
  read(frame: Frame): boolean {
    const { bytes, end } = frame;
    const at = findIp(frame);
    if (at < 0) return this.skip(frame, at);
    const version = bytes[at] >> 4;
    if (at + (version === 6 ? 40 : 20) > end) return this.skip(frame, TOO_SHORT);
    this.bytes = bytes;
    this.sport = this.dport = -1;
    if (version === 6) this.readIpv6(at, end);
    else if (version === 4 && (bytes[at] & 15) >= 5) this.readIpv4(at, end);
    else {
      this.reading.broken(frame.number, 'the IP header is malformed');
      return false;
    }
    return true;
  }

  private readIpv4(at: number, end: number): void {
    const { bytes } = this;
    this.addressAt = at + 12;
    this.addressSize = 4;
    this.protocol = bytes[at + 9];
    // Padding may follow the packet. Segmentation offload leaves its length at zero.
    const length = (bytes[at + 2] << 8) | bytes[at + 3];
    const first = ((bytes[at + 6] & 0x1f) | bytes[at + 7]) === 0;
    if (first) this.readPorts(at + (bytes[at] & 15) * 4, length > 0 ? Math.min(end, at + length) : end);
  }

  private readIpv6(start: number, end: number): void {
    const { bytes } = this;
    this.addressAt = start + 8;
    this.addressSize = 16;
    this.protocol = bytes[start + 6];
    let at = start + 40;
    while (isExtension(this.protocol) && at + 4 <= end) {
      const kind = this.protocol;
      this.protocol = bytes[at];
      if (kind === FRAGMENT && (bytes[at + 2] | (bytes[at + 3] & 0xf8)) !== 0) return;
      at +=
        kind === FRAGMENT ? 8 : kind === AUTHENTICATION ? (bytes[at + 1] + 2) * 4 : (bytes[at + 1] + 1) * 8;
    }
    this.readPorts(at, end);
  }

  private readPorts(at: number, end: number): void {
    if (!hasPorts(this.protocol) || at + 4 > end) return;
    const { bytes } = this;
    this.sport = (bytes[at] << 8) | bytes[at + 1];
    this.dport = (bytes[at + 2] << 8) | bytes[at + 3];
  }

  private skip({ number, linkType }: Frame, reason: number): false {
    const { reading } = this;
    if (reason === TOO_SHORT) reading.broken(number, 'the frame ends before its IP addresses');
    else if (reason === UNKNOWN_LINK) reading.broken(number, `link type ${linkType} is not supported`);
    else reading.summary.withoutIp++;
    return false;
  }
}
