import { afterEtherType, NO_IP, TOO_SHORT, u16, type Found } from './ether-types';

const DATA = 2;

/** In the place of an EtherType, any length says that an 802.2 header follows. */
const LLC = 0;

/** `padded` says that the capturing driver has filled the header to a multiple of four bytes. */
export function afterWifi(bytes: Buffer, start: number, end: number, padded = false): Found {
  if (start + 2 > end) return TOO_SHORT;
  const [kind, flags] = [bytes[start], bytes[start + 1]];
  if (kind & 3) return 'this version of 802.11 is not understood';
  const hasBody = ((kind >> 2) & 3) === DATA && !(kind & 0x40);
  if (!hasBody) return NO_IP;
  if (flags & 0x40) return 'the 802.11 frame is encrypted';
  // A frame between two access points has a fourth address.
  const quality = start + ((flags & 3) === 3 ? 30 : 24);
  const hasQuality = kind & 0x80;
  const size = quality - start + (hasQuality ? (flags & 0x80 ? 6 : 2) : 0);
  let at = start + (padded ? (size + 3) & ~3 : size);
  if (at > end) return TOO_SHORT;
  if (bytes[start + 22] & 15) return 'the 802.11 frame is a later fragment';
  if (hasQuality && bytes[quality] & 0x80) {
    // Each packet of an aggregate has an Ethernet header, with a length.
    at += 14;
    if (at + u16(bytes, at - 2) + 14 < end)
      return 'the 802.11 frame holds several packets, which are not read';
  }
  return bytes[at] === 0xaa || at >= end
    ? afterEtherType(bytes, LLC, at, end)
    : 'the body of the 802.11 frame is not understood';
}

export function afterRadiotap(bytes: Buffer, start: number, end: number): Found {
  if (start + 8 > end) return TOO_SHORT;
  const frame = start + bytes.readUInt16LE(start + 2);
  if (frame > end) return TOO_SHORT;
  // Words of bits tell which fields are present. Only the clock, aligned to its 8 bytes, precedes the flags.
  const present = bytes[start + 4];
  let size = 8;
  while (start + size < frame && bytes[start + size - 1] & 0x80) size += 4;
  if (present & 1) size = ((size + 7) & ~7) + 8;
  const flags = present & 2 && start + size < frame ? bytes[start + size] : 0;
  if (flags & 0x40) return 'the 802.11 frame failed its checksum';
  return afterWifi(bytes, frame, end, (flags & 0x20) !== 0);
}
