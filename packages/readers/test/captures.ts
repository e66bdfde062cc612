/** Builds frames and capture files byte by byte. */

export const hex = (text) => Buffer.from(text.replace(/\s/g, ''), 'hex');

export function integer(value, size, little = false) {
  const bytes = hex(
    BigInt(value)
      .toString(16)
      .padStart(size * 2, '0'),
  );
  return little ? bytes.reverse() : bytes;
}

export const udp = (sport, dport) => Buffer.concat([integer(sport, 2), integer(dport, 2), hex('0008 0000')]);

export function ipv4({
  src = '10.0.0.1',
  dst = '10.0.0.2',
  proto = 17,
  offset = 0,
  payload = udp(1000, 53),
} = {}) {
  const addresses = Buffer.from(`${src}.${dst}`.split('.').map(Number));
  const lengths = [hex('4500'), integer(20 + payload.length, 2), hex('0000'), integer(offset, 2)];
  return Buffer.concat([...lengths, Buffer.of(64, proto, 0, 0), addresses, payload]);
}

export function ipv6({ src = '20010db8000000000000000000000001', next = 17, payload = udp(1000, 53) } = {}) {
  const start = [hex('60000000'), integer(payload.length, 2), Buffer.of(next, 64)];
  return Buffer.concat([...start, hex(src), hex('ff020000000000000000000000000001'), payload]);
}

export const ethernet = (types, payload) =>
  Buffer.concat([hex('020000000001 020000000002'), hex(types), payload]);

export function pcapHeader({ little = true, nano = false, link = 1 } = {}) {
  const fields = [
    [nano ? 0xa1b23c4d : 0xa1b2c3d4, 4],
    [2, 2],
    [4, 2],
    [0, 8],
    [65535, 4],
    [link, 4],
  ];
  return Buffer.concat(fields.map(([value, size]) => integer(value, size, little)));
}

export function pcapRecord(frame, seconds = 1_700_000_000, ticks = 0, little = true) {
  const header = [seconds, ticks, frame.length, frame.length].map((value) => integer(value, 4, little));
  return Buffer.concat([...header, frame]);
}

/** A capture with one frame a second, each 250 ticks after the full second. */
export function pcap(frames, options = {}) {
  const records = frames.map((frame, at) => pcapRecord(frame, 1_700_000_000 + at, 250, options.little));
  return Buffer.concat([pcapHeader(options), ...records]);
}

/** Writers of pcapng blocks in one byte order. */
export function pcapng(little) {
  const int = (value, size) => integer(value, size, little);
  const padded = (bytes) => Buffer.concat([bytes], (bytes.length + 3) & ~3);
  const block = (type, ...parts) => {
    const body = padded(Buffer.concat(parts));
    return Buffer.concat([int(type, 4), int(body.length + 12, 4), body, int(body.length + 12, 4)]);
  };
  const option = (code, value) => Buffer.concat([int(code, 2), int(value.length, 2), padded(value)]);
  return {
    block,
    section: () => block(0x0a0d0d0a, int(0x1a2b3c4d, 4), int(1, 2), int(0, 2), Buffer.alloc(8, 0xff)),
    device: (link, resolution = 6, offset = 0) =>
      block(
        1,
        int(link, 2),
        int(0, 6),
        option(2, Buffer.from('eth10')),
        option(9, Buffer.of(resolution)),
        option(14, int(offset, 8)),
      ),
    packet: (device, ticks, frame) =>
      block(
        6,
        int(device, 4),
        int(ticks >> 32n, 4),
        int(ticks & 0xffffffffn, 4),
        int(frame.length, 4),
        int(frame.length, 4),
        frame,
      ),
    simple: (frame) => block(3, int(frame.length, 4), frame),
  };
}
