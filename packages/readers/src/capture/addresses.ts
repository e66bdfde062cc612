/**
 * Most packets come from an address seen a moment ago. Giving the same string again saves formatting it,
 * and saves whoever counts it from hashing it. Each slot holds the last address that hashed there.
 */
const SLOT_BITS = 15;

interface Cache {
  words: Int32Array;
  texts: (string | undefined)[];
}

const newCache = (wordsEach: number): Cache => ({
  words: new Int32Array(wordsEach << SLOT_BITS),
  texts: new Array<string | undefined>(1 << SLOT_BITS).fill(undefined),
});

let ipv4Cache: Cache | undefined;
let ipv6Cache: Cache | undefined;

const word = (bytes: Buffer, at: number): number =>
  (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];

const OCTETS = Array.from({ length: 256 }, (_, octet) => String(octet));
const OCTETS_WITH_DOT = OCTETS.map((octet) => `${octet}.`);

const dotted = (bytes: Buffer, at: number): string =>
  OCTETS_WITH_DOT[bytes[at]] +
  OCTETS_WITH_DOT[bytes[at + 1]] +
  OCTETS_WITH_DOT[bytes[at + 2]] +
  OCTETS[bytes[at + 3]];

/** RFC 5952: lower case, with the first longest run of two or more zero groups as `::`. */
function ipv6Text(bytes: Buffer, at: number): string {
  const groups: string[] = [];
  let [runEnd, runLength] = [0, 1];
  for (let group = 0, zeros = 0; group < 8; group++) {
    const value = bytes.readUInt16BE(at + 2 * group);
    groups.push(value.toString(16));
    zeros = value === 0 ? zeros + 1 : 0;
    if (zeros > runLength) [runEnd, runLength] = [group + 1, zeros];
  }
  if (runEnd === 0) return groups.join(':');
  if (runEnd === runLength && (runEnd === 6 || (runEnd === 5 && groups[5] === 'ffff'))) {
    return `::${runEnd === 5 ? 'ffff:' : ''}${dotted(bytes, at + 12)}`;
  }
  return `${groups.slice(0, runEnd - runLength).join(':')}::${groups.slice(runEnd).join(':')}`;
}

/** An IPv4 or IPv6 address as Wireshark writes it. */
export function addressText(bytes: Buffer, at: number, size: 4 | 16): string {
  const { words, texts } = size === 4 ? (ipv4Cache ??= newCache(1)) : (ipv6Cache ??= newCache(4));
  const count = size >> 2;
  let hash = 0;
  for (let index = 0; index < count; index++)
    hash = Math.imul(hash ^ word(bytes, at + 4 * index), 0x9e3779b1);
  const slot = hash >>> (32 - SLOT_BITS);
  let text = texts[slot];
  for (let index = 0; index < count; index++) {
    const value = word(bytes, at + 4 * index);
    if (words[slot * count + index] !== value) text = undefined;
    words[slot * count + index] = value;
  }
  return text ?? (texts[slot] = size === 4 ? dotted(bytes, at) : ipv6Text(bytes, at));
}
