import { uniformFrom, zipf } from './chance';

const START_SECONDS = 1_700_000_000;
const PER_SECOND = 10_000;
const ROWS_PER_PIECE = 2000;

/** What the sources are: addresses of either family, or texts of about 30 or 210 characters. */
export type KeyKind = 'ipv4' | 'ipv6' | 'url' | 'long';

/** One request or packet. Sources follow Zipf 1.1 over 10^6, and are spread over the address space. */
interface Event {
  micros: number;
  source: number;
  target: number;
  port: number;
  bytes: number;
}

/** The events in pieces, each written by `write`. */
function* traffic<T>(rows: number, write: (events: Event[]) => T): Generator<T> {
  const uniform = uniformFrom(7);
  const rank = zipf(1.1, 1e6, uniform);
  for (let row = 0; row < rows;) {
    const events: Event[] = [];
    for (; row < rows && events.length < ROWS_PER_PIECE; row++) {
      events.push({
        micros: (1e6 * row) / PER_SECOND,
        source: 2 ** 24 + (((rank() + 1) * 2_654_435_761) % (222 * 2 ** 24)),
        target: 0xc6336400 + Math.floor(200 * uniform()),
        port: [443, 80, 53, 22][Math.floor(4 * uniform() ** 2)],
        bytes: 60 + Math.floor(1440 * uniform()),
      });
    }
    yield write(events);
  }
}

const lines = (rows: number, line: (event: Event) => string): Generator<string> =>
  traffic(rows, (events) => `${events.map(line).join('\n')}\n`);

const millis = ({ micros }: Event): number => 1000 * START_SECONDS + Math.floor(micros / 1000);
const dotted = (id: number): string => `${id >>> 24}.${(id >> 16) & 255}.${(id >> 8) & 255}.${id & 255}`;

const groups = (word: number): string => `${(word >>> 16).toString(16)}:${(word & 0xffff).toString(16)}`;
/** The last 32 bits of a host's own half of its IPv6 address. */
const interfaceOf = (id: number): number => Math.imul(id, 0x85ebca6b) >>> 0;

const KEYS: Record<KeyKind, (id: number) => string> = {
  ipv4: dotted,
  ipv6: (id) => `2001:db8:${groups(id)}:a1b2:c3ff:${groups(interfaceOf(id))}`,
  url: (id) => `/shop/items/${id.toString(36)}/reviews.html`,
  long: (id) => dotted(id).padEnd(210, '/'),
};

export function* csvTraffic(rows: number, kind: KeyKind = 'ipv4'): Generator<string> {
  yield 'time,src,dst,bytes\n';
  yield* lines(
    rows,
    (event) => `${millis(event)},${KEYS[kind](event.source)},${dotted(event.target)},${event.bytes}`,
  );
}

export const jsonTraffic = (rows: number): Generator<string> =>
  lines(
    rows,
    (event) =>
      `{"time":${millis(event)},"src":"${dotted(event.source)}","dst":"${dotted(event.target)}","bytes":${event.bytes}}`,
  );

/** A time as an access log writes it. */
export function logTime(time: number): string {
  const [, day, month, year, clock] = new Date(time).toUTCString().split(' ');
  return `${day}/${month}/${year}:${clock} +0000`;
}

/** Combined Log Format. */
export function logTraffic(rows: number): Generator<string> {
  const agent = 'Mozilla/5.0 (X11; Linux x86_64; rv:120.0) Gecko/20100101 Firefox/120.0';
  let time = '';
  return lines(rows, (event) => {
    const { micros, source, target, port, bytes } = event;
    if (micros % 1e6 === 0) time = logTime(millis(event));
    const request = `"GET ${KEYS.url(target)} HTTP/1.1" ${port === 22 ? 404 : 200} ${bytes}`;
    return `${dotted(source)} - - [${time}] ${request} "https://example.com/" "${agent}"`;
  });
}

const ETHERNET = '02'.repeat(12);
const UDP = 'd000000000080000';

/** Frames of UDP over Ethernet, and where the bytes that vary lie. */
const FRAMES = {
  ipv4: {
    hex: `${ETHERNET}0800` + `4500001c0000000040110000${'00'.repeat(8)}` + UDP + '00'.repeat(18),
    ...{ source: 26, target: 30, port: 36 },
  },
  ipv6: {
    hex: `${ETHERNET}86dd` + `6000000000081140${'20010db800000000a1b2c3fffed4e5f6'.repeat(2)}` + UDP,
    ...{ source: 26, target: 42, port: 56 },
  },
};

/** A pcap file of packets that were cut to 60 bytes, or 62 for IPv6. */
export function* pcapTraffic(rows: number, family: keyof typeof FRAMES = 'ipv4'): Generator<Buffer> {
  const places = FRAMES[family];
  const record = Buffer.concat([Buffer.alloc(16), Buffer.from(places.hex, 'hex')]);
  const captured = record.length - 16;
  yield Buffer.from(Uint32Array.of(0xa1b2c3d4, 0x00040002, 0, 0, 65_535, 1).buffer);
  yield* traffic(rows, (events) => {
    const piece = Buffer.alloc(events.length * record.length, record);
    events.forEach(({ micros, source, target, port, bytes }, row) => {
      const at = row * record.length;
      piece.writeUInt32LE(START_SECONDS + Math.floor(micros / 1e6), at);
      piece.writeUInt32LE(micros % 1e6, at + 4);
      piece.writeUInt32LE(captured, at + 8);
      piece.writeUInt32LE(Math.max(captured, bytes), at + 12);
      piece.writeUInt32BE(source, at + 16 + places.source);
      if (family === 'ipv6') piece.writeUInt32BE(interfaceOf(source), at + 24 + places.source);
      piece.writeUInt32BE(target, at + 16 + places.target);
      piece.writeUInt16BE(port, at + 16 + places.port);
    });
    return piece;
  });
}
