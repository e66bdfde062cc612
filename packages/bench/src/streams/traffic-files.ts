import { uniformFrom, zipf } from './chance';

const START_SECONDS = 1_700_000_000;
const PER_SECOND = 10_000;

/** CSV traffic in pieces, until `bytes` have been given. `padding` lengthens each source. */
export function* csvTraffic(bytes: number, padding = 0): Generator<string> {
  const rank = zipf(1.1, 1e6, uniformFrom(7));
  const host = (id: number): string => `10.${id >> 16}.${(id >> 8) & 255}.${id & 255}`;
  const path = '/'.repeat(padding);
  yield 'time,src,dst,bytes\n';
  for (let given = 0, row = 0; given < bytes;) {
    let text = '';
    for (; text.length < 1e5; row++) {
      const time = 1000 * START_SECONDS + Math.floor((1000 * row) / PER_SECOND);
      text += `${time},${host(rank())}${path},${host(row % 200)},${40 + (row % 1460)}\n`;
    }
    given += text.length;
    yield text;
  }
}

/** A pcap file of empty UDP packets over Ethernet. */
export function pcapTraffic(packets: number): Buffer {
  const rank = zipf(1.1, 1e6, uniformFrom(8));
  const frame = Buffer.from(
    `${'02'.repeat(12)}0800` + '4500001c0000000040110000' + '0a0000000b000001' + 'c000c00100080000',
    'hex',
  );
  const file = Buffer.alloc(24 + packets * (16 + frame.length));
  [0xa1b2c3d4, 0x00040002, 0, 0, 65_535, 1].forEach((word, at) => file.writeUInt32LE(word, 4 * at));
  for (let packet = 0, at = 24; packet < packets; packet++, at += 16 + frame.length) {
    const time = [
      START_SECONDS + Math.floor(packet / PER_SECOND),
      ((packet % PER_SECOND) * 1e6) / PER_SECOND,
    ];
    [...time, frame.length, frame.length].forEach((word, field) => file.writeUInt32LE(word, at + 4 * field));
    frame.writeUIntBE(rank(), 27, 3);
    frame.copy(file, at + 16);
  }
  return file;
}
