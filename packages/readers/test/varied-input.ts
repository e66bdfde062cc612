/** Seeded inputs of each format that the kernel walks: mostly ordinary rows, some odd ones, and damage. */
import { readRecords } from '../src';
import { ethernet, hex, ipv4, ipv6, pcapHeader, pcapng, pcapRecord, udp } from './captures';
import { chunked } from './read';

export function chance(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (bound) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0;
    return Math.floor(((Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32) * bound);
  };
  const one = (choices) => choices[below(choices.length)];
  const digits = (count) => Array.from({ length: count }, () => one('0001234567899')).join('');
  return { seed, below, one, digits, seldom: (usual, odd) => (below(12) === 0 ? one(odd) : usual) };
}

const split = (text) => text.split('|');

const ODD_KEYS = split(
  '|-|0|007|16777215|16777216|0.0.0.0|0.1.2.3|1.2.3.04|1.2.3.256|1..2.3|1.2.3.4.5|255.255.255.255|10.0.0.0/8|10.0.0.1/8|' +
    '1.2.3.4:80|[::1]:80|::ffff:1.2.3.4|2001:DB8::1|2001:db8::1|2001:db8:0:0:1::|1:2::4:5:6:7:8|1:2::03|1::1.2.3.4|1.2.3.4, 5.6.7.8|#x|%x|total|src|é|e\u0301|a b|a"b|a\\|' +
    'a-key-of-more-than-sixteen-bytes.example.com',
);
const ODD_NUMBERS = split(
  '|-|-1|-0|+5|.5|5.|.|1e3|1,5|1.234|0.5, 0.25|12ms|1.50|0.00000001|9007199254740993|0x10',
);

/** Ways to write a time, given its milliseconds and some further digits. */
const iso = (time) => new Date(time).toISOString();
const CLOCKS = [
  (time) => `${time}`,
  (time, more) => `${Math.floor(time / 1000)}.${more}`,
  (time, more) => `${time}${more.padEnd(6, '7').slice(0, 6)}`,
  (time, more) => `${iso(time).slice(0, 19)}.${more}Z`,
  (time, more) => `${iso(time).slice(0, 19)}.${more}+05:30`,
  (time) => iso(time).slice(0, 19),
];
const logTime = (time) =>
  new Date(time).toUTCString().replace(/.*, (\d+) (\w+) (\d+) (\S+).*/, '$1/$2/$3:$4 -0700');

/** The values of one row after another. The times pass a midnight, and the hour when Europe's clocks go back. */
function values(dice) {
  const { below, one, digits, seldom } = dice;
  const clock = one(CLOCKS);
  const decimals = below(2);
  const step = one([1, 700, 300_000]);
  let at = Date.UTC(2024, 9, 26, 23, 59, 30);
  const key = () =>
    seldom(one([`10.${below(256)}.${below(20)}.${below(3)}`, `${below(600)}`, `k${below(9)}`]), ODD_KEYS);
  return () => {
    at += below(2 * step);
    const written = clock(at, digits(1 + below(9)));
    const number = `${1 + below(2000)}${decimals ? `.${digits(1 + below(18))}` : ''}`;
    const time = seldom(written, [
      written,
      written,
      '',
      '-',
      written.replace(/\d\d(?=:)/, one(['24', '60', '3x'])),
    ]);
    return { at, time, src: key(), dst: key(), bytes: seldom(number, ODD_NUMBERS) };
  };
}

const TABLE_OPTIONS = [
  { keys: ['src'], time: true },
  { keys: ['src', 'dst'], weight: 'bytes', time: true },
  { keys: ['src/24'], numbers: ['bytes'] },
  { keys: ['dst'], time: false, emptyKeys: 'skip' },
  { keys: ['src'], time: true, zone: 'Europe/Berlin' },
  { keys: ['src+dst'], where: ['bytes>500'], time: true },
  { keys: ['src'], extra: { keys: ['dst'], numbers: ['bytes'] } },
  { keys: ['src'], where: ['bytes<=900.5', 'dst!=k3'], time: true, zone: 'Europe/Berlin' },
  { keys: ['src'], where: ['dst!=10.0.0.1', 'bytes!=7'], time: false },
  { keys: 'all' },
  { keys: ['src'], time: true, strict: true },
];

const table = (gap, head, write = (cell) => cell) => ({
  head: `${head}${['time', 'src', 'dst', 'bytes'].join(gap)}\n`,
  options: TABLE_OPTIONS,
  line: ({ time, src, dst, bytes }, dice) =>
    dice.seldom([time, src, dst, bytes].map((cell) => write(cell, dice)).join(gap), [
      ...['', '# a remark', '```', gap.repeat(3), `Total${gap}1${gap}2${gap}3`],
      dice.seldom('time src dst bytes', ['time dst src bytes']).replaceAll(' ', gap),
    ]),
});

const quoted = (cell, { one }) => one([cell, `"${cell.replaceAll('"', '""')}"`, `"${cell}"`, ` ${cell} `]);

const LOG_OPTIONS = [
  { keys: 'main', time: true },
  { keys: ['host/24', 'path', 'status'], weight: 'bytes', time: true },
  { keys: ['method', 'url', 'protocol', 'request'] },
  { keys: ['agent', 'user'], numbers: ['bytes'] },
  { keys: ['host'], where: ['status=200'], extra: { keys: ['agent'] } },
  { keys: 'all' },
];

const request = ({ dst }, { seldom }) =>
  seldom(`GET /${dst}?q=1 HTTP/1.1`, [
    '-',
    '',
    'GET /',
    'GET  HTTP/1.0',
    'GET /a b HTTP/1.1',
    'GET /\\" HTTP/2',
    'GET http://h/p HTTP/1.1',
  ]);

const accessLine = (row, dice) =>
  `${row.src} - ${dice.seldom('-', ['a b', 'a [b', '""'])} [${logTime(row.at)}] "${request(row, dice)}" ` +
  `${dice.one([200, 404])} ${dice.seldom(dice.below(999), ['-', '', '1x'])}` +
  dice.seldom(` "-" "${row.dst}"`, ['', ' "-"', ' x', ' "a\\"b" "c" d=1']);

const ODD_JSON = split(
  'null|true|false|nul|NaN|-0|-0.0|0.0|1.0|01|1.|1e|1E+2|1e999|0.0000001|0.000001|100.10|{}|[]|[1,]|[[{"src":1}]]|' +
    '"\\u00e9\\n"|"\\u00g9"|"\\x"|"a\\/b"|"\\ud800"|"\t"|1,"src":2|1,"\\u0073rc":3|1,"net":{}|1,"net.dst":4',
);

function jsonLine({ time, src, dst, bytes }, { seldom, one }) {
  const value = (text) => seldom(/^[1-9]\d*(?:\.\d+)?$/.test(text) ? text : JSON.stringify(text), ODD_JSON);
  const gap = one(['', '', ' ']);
  const fields = [
    `"src":${gap}${value(src)}`,
    `"net":{"dst"${gap}:${value(dst)}}`,
    `"bytes":${value(bytes)}`,
  ];
  return `{${gap}"time":${value(time)},"tags":[${value(dst)},${gap}"b"],${seldom(fields, [fields.slice(1)]).join(`,${gap}`)}}`;
}

const TEXTS = {
  CSV: table(',', ''),
  'CSV with quotes and padding': table(',', '', quoted),
  'CSV with semicolons': table(';', '# a remark\n', (cell) => cell.replace(/^(\d{1,4})\.(\d+)$/, '$1,$2')),
  'TSV with quotes': table('\t', '', quoted),
  'columns between spaces': table(' ', '', (cell, { seldom }) => seldom(cell, [` ${cell}\t`, `"${cell}"`])),
  "Zeek's table": table('\t', '#separator \\x09\n#unset_field\t-\n#fields\t', quoted),
  'a date and a clock in two columns': {
    head: 'day,clock,src\n',
    options: [{ keys: ['src'], time: 'day+clock' }],
    line: ({ at, src }, { seldom }) =>
      `${iso(at).slice(0, 10)},${seldom('', [' '])}${iso(at).slice(11, 23)},${src}`,
  },
  'one key a line': {
    options: [{ keys: 'main', input: 'lines' }],
    line: ({ src }, { seldom }) => seldom(src, [` ${src}`, `${src}\u00a0`]),
  },
  'an access log': { options: LOG_OPTIONS, line: accessLine },
  'an access log with virtual hosts': {
    options: LOG_OPTIONS,
    line: (row, dice) => `a.example:80 ${accessLine(row, dice)}`,
  },
  "a load balancer's log": {
    options: [
      { keys: ['host', 'port', 'path'] },
      { keys: 'main', numbers: ['target_processing_time'], time: true },
    ],
    line: (row, dice) =>
      `h2 ${iso(row.at)} app/x ${row.src}:${dice.seldom(443, ['', 'x'])} 10.0.0.1:80 0.0 ${row.bytes} 0.0 200 200 3 4 "${request(row, dice)}" "curl"`,
  },
  'a given format': {
    options: [
      { keys: ['host', 'upstream_addr', 'agent'], numbers: ['upstream_response_time'], time: true },
    ].map((options) => ({
      ...options,
      logFormat: '$msec,$upstream_addr,$upstream_response_time;$http_user_agent | $remote_addr',
    })),
    line: ({ at, src, dst, bytes }, { seldom }) =>
      `${at / 1000},${seldom(dst, ['a, b', 'a : b'])},${bytes};an agent  | ${src}`,
  },
  'an access log behind a prefix': {
    options: LOG_OPTIONS,
    line: (row, dice) => `${iso(row.at)} stdout F ${accessLine(row, dice)}`,
  },
  "an access log in Docker's JSON": {
    options: LOG_OPTIONS,
    line: (row, dice) =>
      JSON.stringify({ log: `${accessLine(row, dice)}\n`, stream: 'stdout', time: iso(row.at) }),
  },
  syslog: {
    options: [{ keys: ['message'], time: true }],
    line: ({ at, src }) =>
      `${new Date(at).toUTCString().replace(/.*, (\d+) (\w+) \d+ (\S+).*/, '$2 $1 $3')} box sshd[1]: ${src}`,
  },
  'JSON Lines': {
    options: [
      { keys: ['src'], time: true },
      { keys: ['net.dst', 'tags.0'], weight: 'bytes', time: true },
      { keys: ['src', 'bytes'], where: ['tags.1=b'] },
      { keys: ['src/16'], extra: { keys: ['net.dst'], numbers: ['bytes'] } },
      { keys: 'all' },
    ],
    line: jsonLine,
  },
};

const DAMAGE = [...'",;\t \n\r\\[]{}:-.0#\0', '\r\n', 'é', '\x1b[0m'].map((text) => Buffer.from(text));

/** Cuts out, puts in or changes a few bytes. */
function damaged(bytes, { below, one }, insert = () => one(DAMAGE)) {
  const at = below(bytes.length + 1);
  return Buffer.concat([
    bytes.subarray(0, at),
    below(3) ? insert() : hex(''),
    bytes.subarray(at + one([0, 1, 1, 2, 9])),
  ]);
}

/** The first rows, which tell the format, have no odd values. */
const textOf =
  ({ head = '', options, line }) =>
  (dice) => {
    let calm = true;
    const own = { ...dice, seldom: (usual, odd) => (calm ? usual : dice.seldom(usual, odd)) };
    const next = values(own);
    const lines = Array.from({ length: 130 }, (_, row) => {
      calm = row < 50;
      const bytes = Buffer.from(`${line(next(), own)}\n`);
      return calm || dice.below(8) ? bytes : damaged(bytes, dice);
    });
    return {
      bytes: Buffer.concat([Buffer.from(head), ...lines]),
      options: options[dice.seed % options.length],
    };
  };

function frameOf(link, dice) {
  const { below, one, seldom } = dice;
  const payload = seldom(udp(below(9), below(9)), [
    hex(''),
    hex('000100'),
    hex('0001 12b5 0010 0000 08000000 00000000'),
  ]);
  const proto = seldom(one([1, 6, 17]), [0, 44, 47, 58, 132]);
  const src = Array.from({ length: 8 }, () => one(['0000', '0000', '0001', '00ab', 'ffff', '0db8'])).join('');
  const four = ipv4({
    src: `${seldom(10, [0, 255])}.0.0.${below(9)}`,
    proto,
    payload,
    offset: seldom(0, [1, 0x2000]),
  });
  const [type, packet] = below(3) ? ['0800', four] : ['86dd', ipv6({ src, next: proto, payload })];
  const types = seldom(type, [`8100 0001 ${type}`, `8100 0001 8100 0002 ${type}`, '0806']);
  const frame = {
    1: ethernet(types, packet),
    101: packet,
    113: Buffer.concat([Buffer.alloc(14), hex(types), packet]),
    276: Buffer.concat([hex(type), Buffer.alloc(18), packet]),
  }[link];
  return below(6) ? frame : damaged(frame, dice, () => Buffer.of(below(256)));
}

const PACKET_OPTIONS = [
  { keys: 'main', time: true },
  { keys: ['src', 'dst', 'sport', 'dport', 'proto'], weight: 'length' },
  { keys: ['src/24'], inner: true },
  { keys: ['src'], where: ['dport>3', 'proto!=6', 'src!=10.0.0.1'] },
  { keys: ['dst'], extra: { keys: ['dport'], numbers: ['length'] } },
];

/** Now and then a capture is joined to another of another kind, and at last a record may be damaged. */
const captureOf = (begin) => (dice) => {
  const records = [];
  for (let count = 0, record; count < 100; count++) {
    if (count % 40 === 0)
      record = begin(records, dice, dice.below(5) > 0, () => dice.one([1, 1, 101, 113, 276]));
    records.push(record(count));
  }
  records.push(damaged(records.pop(), dice, () => Buffer.of(dice.below(256))));
  return { bytes: Buffer.concat(records), options: PACKET_OPTIONS[dice.seed % PACKET_OPTIONS.length] };
};

export const INPUTS = {
  ...Object.fromEntries(Object.entries(TEXTS).map(([name, text]) => [name, textOf(text)])),
  pcap: captureOf((records, dice, little, anyLink) => {
    const link = anyLink();
    records.push(pcapHeader({ little, nano: dice.below(2), link }));
    return (count) => pcapRecord(frameOf(link, dice), 1_700_000_000 + count, dice.below(1e6), little);
  }),
  pcapng: captureOf((records, dice, little, anyLink) => {
    const { section, device, packet } = pcapng(little);
    const links = [anyLink(), anyLink()];
    records.push(
      section(),
      device(links[0], 9),
      device(links[1], dice.one([6, 9, 0x94]), dice.one([0, 0, 5])),
    );
    return (count) => {
      const id = dice.seldom(dice.below(2), [2]);
      const ticks = 1_700_000_000_000_000n * (id ? 1n : 1000n) + BigInt(count * 1e6 + dice.below(1e6));
      return packet(id, ticks, frameOf(links[id % 2], dice));
    };
  }),
};

/** All that a caller can learn from reading these bytes in chunks of that size. */
export async function outcome(bytes, options, size = bytes.length) {
  const reader = readRecords(chunked(bytes, size), options);
  const rows = [];
  let error;
  try {
    for await (const { length, keys, numbers, weights, times, places } of reader) {
      const columns = [places, ...keys, ...numbers, weights, times];
      for (let at = 0; at < length; at++) rows.push(columns.map((column) => column?.[at]).join(' | '));
    }
  } catch (caught) {
    if (caught.name !== 'InputError') throw caught;
    error = caught.message;
  }
  // Notes come from several stages, and those take turns by the batch.
  return { rows, error, ...reader.summary, notes: reader.summary.notes.toSorted(), bytes: undefined };
}
