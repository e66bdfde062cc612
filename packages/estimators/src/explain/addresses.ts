/** IP addresses as strings of bits, in which a network is a common start. */

const IPV4 = /^(?:::ffff:)?(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})(?:[:.]\d+)?$/i;
const IPV6 = /^\[?([\da-f]*:[\da-f]*:[\da-f:.]*)(?:%\w+)?(?:\](?::\d+)?)?$/i;

const toBits = (numbers: number[], width: number): string =>
  numbers.map((number) => number.toString(2).padStart(width, '0')).join('');

const fromBits = (bits: string, width: number): number[] =>
  Array.from({ length: bits.length / width }, (_, at) =>
    parseInt(bits.slice(width * at, width * (at + 1)), 2),
  );

/** The URL standard reads every spelling of IPv6, and writes the shortest. It throws on anything else. */
const shortestIpv6 = (text: string): string => new URL(`http://[${text}]`).hostname.slice(1, -1);

/** The 32 or 128 bits of an address, which may have a port. Undefined for any other text. */
export function addressBits(text: string): string | undefined {
  const octets = IPV4.exec(text)?.slice(1).map(Number);
  if (octets) return octets.every((octet) => octet < 256) ? toBits(octets, 8) : undefined;
  const address = IPV6.exec(text)?.[1];
  if (address === undefined) return undefined;
  try {
    const [head, tail = ''] = shortestIpv6(address)
      .split('::')
      .map((half) => toBits(half.match(/\w+/g)?.map((group) => parseInt(group, 16)) ?? [], 16));
    return head + tail.padStart(128 - head.length, '0');
  } catch {
    return undefined;
  }
}

/** A network such as `198.51.100.0/22`, from its first bits and the width of its addresses. */
export function networkText(prefix: string, width: number): string {
  const bits = prefix.padEnd(width, '0');
  if (width === 32) return `${fromBits(bits, 8).join('.')}/${prefix.length}`;
  const groups = fromBits(bits, 16).map((group) => group.toString(16));
  return `${shortestIpv6(groups.join(':'))}/${prefix.length}`;
}
