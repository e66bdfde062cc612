import { describe, expect, it } from 'vitest';
import { chunked, read, readAll } from '../../test/read';

const TIME = Date.parse('2024-03-05T10:00:00Z');
const access = (host) => `${host} - - [05/Mar/2024:10:00:00 +0000] "GET /a HTTP/1.1" 200 5\n`;
const error = (path, rest = '') =>
  `2024/03/05 10:00:00 [error] 31#31: *4 open() "${path}" failed (2: No such file), client: 192.0.2.1, ` +
  `server: , request: "GET /a?b HTTP/1.1", host: "shop"${rest}\n`;
const journal = (MESSAGE) =>
  `${JSON.stringify({ __REALTIME_TIMESTAMP: `${TIME}000`, _PID: '7', MESSAGE })}\n`;

describe('a known log', () => {
  it.each([
    [
      'Squid',
      '1709632800.000     12 192.0.2.1 TCP_MISS/200 51 GET http://shop/a?b - HIER_DIRECT/192.0.2.80 text/html',
      { host: '192.0.2.1', elapsed: '12', result: 'TCP_MISS', status: '200', path: '/a' },
    ],
    [
      'Squid with a space in a name',
      '1709632800.000      0 192.0.2.1 TCP_DENIED/407 51 CONNECT shop:443 ann lee HIER_NONE/- text/html',
      { user: 'ann lee', status: '407', hierarchy: 'HIER_NONE' },
    ],
    [
      'S3 with all its fields',
      '79a5 b [05/Mar/2024:10:00:00 +0000] 192.0.2.1 - 3E57 REST.GET.ACL - "GET /?acl HTTP/1.1" 200 - 9 - 7 - "-" "a" - aWQ= SigV4 AES AuthHeader b.example TLSv1.3 arn:point Yes',
      { tls_version: 'TLSv1.3', access_point_arn: 'arn:point', acl_required: 'Yes' },
    ],
    [
      'Envoy',
      '[2024-03-05T10:00:00.000Z] "GET /a?b HTTP/2" 503 UF,URX 0 51 22 - "192.0.2.1,10.0.0.1" "a b" "id" "shop" "-"',
      { host: '192.0.2.1', duration: '22', response_flags: 'UF,URX', path: '/a', agent: 'a b' },
    ],
    [
      'Istio',
      '[2024-03-05T10:00:00.000Z] "GET /a HTTP/1.1" 418 - via_upstream - "-" 0 135 4 4 "-" "curl" "id" "shop" "10.0.0.2:80" outbound|80||shop 10.0.0.3:1 10.0.0.4:80 192.0.2.1:4652 - default',
      { host: '192.0.2.1', bytes: '135', route_name: 'default' },
    ],
    [
      'S3',
      '79a5 b [05/Mar/2024:10:00:00 +0000] 192.0.2.1 arn:aws:iam::1:user/a 3E57 REST.GET.OBJECT a.png "GET /a.png HTTP/1.1" 404 NoSuchKey 51 - 7 - "-" "a b" -',
      { host: '192.0.2.1', key: 'a.png', error_code: 'NoSuchKey', total_time: '7', agent: 'a b' },
    ],
    [
      'S3 without a request',
      '79a5 b [05/Mar/2024:10:00:00 +0000] 192.0.2.1 - 3E57 REST.COPY.OBJECT_GET a.png - 200 - - 51 - - - - - id',
      { host: '192.0.2.1', object_size: '51' },
    ],
    [
      "nginx's errors",
      error('/srv/a, client: 6.6.6.6, server: x', ', referrer: "x, client: 6.6.6.6, server: y"'),
      { host: '192.0.2.1', level: 'error', path: '/a', vhost: 'shop' },
    ],
    [
      'the journal',
      journal('denied SRC=192.0.2.1'),
      { message: 'denied SRC=192.0.2.1', pid: '7', src: '192.0.2.1' },
    ],
    [
      'the journal with a web log',
      journal([...Buffer.from(access('192.0.2.1').trim())]),
      { host: '192.0.2.1', pid: '7' },
    ],
    [
      'Caddy',
      '{"ts":1709632800,"request":{"remote_ip":"10.0.0.2","client_ip":"192.0.2.1","uri":"/a?b"}}',
      { host: '192.0.2.1', path: '/a', url: '/a?b' },
    ],
    [
      'syslog from a program with spaces',
      '2024-03-05T10:00:00Z desk Photo Agent[12]: woke x[1]: y',
      { hostname: 'desk', program: 'Photo Agent', message: 'woke x[1]: y' },
    ],
    ['a host called info', '2024-03-05T10:00:00Z info sshd[12]: hello', { hostname: 'info' }],
    [
      'JSON in a string',
      '{"ts":1709632800,"m":"{\\"a\\":{\\"ip\\":\\"192.0.2.1\\"}}"}',
      { 'm.a.ip': '192.0.2.1', 'm.a.ip/24': '192.0.2.0/24' },
    ],
    ['JSON in a table', 'ts,m\n1709632800,"{""ip"": ""192.0.2.1""}"', { 'm.ip': '192.0.2.1' }],
    ['JSON in syslog', '2024-03-05T10:00:00Z gate app[1]: {"ip":"192.0.2.1"}', { 'message.ip': '192.0.2.1' }],
  ])('is read: %s', async (_, text, fields) => {
    expect(await read(text, { keys: Object.keys(fields), time: true, strict: true })).toMatchObject({
      rows: [Object.values(fields)],
      times: [TIME],
    });
  });

  it("counts a line of nginx's errors that names two clients, but against neither", async () => {
    const forgery = '", client: 6.6.6.6, server: x, request: "';
    const text = error(`/a${forgery}`) + error('/a', `, referrer: "${forgery}"`) + error('/a');
    expect((await read(text, { keys: 'main', strict: true })).keys).toEqual([
      'unknown',
      'unknown',
      '192.0.2.1',
    ]);
  });

  it.each([
    ['', '10:00:00', [expect.stringMatching(/whose times are UTC/)]],
    ['#Time Format: Local\n', '11:00:00', []],
  ])('keeps the times of a W3C log in UTC, unless it says otherwise: %j', async (directive, clock, notes) => {
    const text = `${directive}#Fields: date time c-ip\n${`2024-03-05 ${clock} 192.0.2.1\n`.repeat(3)}`;
    const found = await read(text, { keys: 'main', time: true, zone: 'Europe/Berlin' });
    expect(found).toMatchObject({ times: [TIME, TIME, TIME], notes });
  });

  it("gives Apache's client and final status their usual names, in any order", async () => {
    const options = { keys: ['host', 'status', 'peer_addr', 'original_status'] };
    for (const [logFormat, text] of [
      ['%{c}a %a %s %>s', 'p c 302 200'],
      ['%>s %<s %h %{c}a', '200 302 c p'],
    ])
      expect((await read(text, { ...options, logFormat })).rows).toEqual([['c', '200', 'p', '302']]);
  });
});

describe("an application's log", () => {
  it.each([
    '2024-03-05 10:00:00,000 WARNING it failed',
    '2024-03-05 10:00:00,000 - app.gate - WARNING - it failed',
    '2024-03-05 10:00:00,000:WARNING:it failed',
    '2024-03-05 10:00:00.000 | WARNING  | it failed',
    '[2024-03-05 12:00:00 +0200] [17] [WARNING] it failed',
    '2024-03-05 10:00:00,000 [pool-1 thread-2] WARNING  it failed',
    '2024-03-05T10:00:00.000Z  WARNING it failed',
    '[2024-03-05T10:00:00,000][WARNING ] it failed',
    'WARNING  [main] 2024-03-05 10:00:00,000 it failed',
    '2024-03-05 11:00:00 CET WARNING: it failed',
    '05 Mar 2024 10:00:00,000 [main] WARNING it failed',
  ])('is read, with its stack traces left out: %s', async (line) => {
    const text = `${line}\njava.io.IOException: a, b\n${'\tat a.B.c(B.java:1)\n'.repeat(150)}${line}\n`;
    expect(await read(text, { keys: ['level', 'message'], time: true, strict: true })).toMatchObject({
      rows: Array(2).fill(['WARNING', 'it failed']),
      times: [TIME, TIME],
      unmatched: 151,
    });
  });

  it('may stand in a container’s file, and is not a table that has a header', async () => {
    const text = '2024-03-05T10:00:00Z stderr F 2024-03-05 11:00:00,000 ERROR user=a\n';
    expect(await read(text, { keys: ['level', 'user'] })).toMatchObject({
      rows: [['ERROR', 'a']],
      times: [TIME],
    });
    const table = 'time\tlevel\tk\n2024-03-05 10:00:00\tINFO\ta\n';
    expect((await read(table, { keys: 'all' })).names).toEqual(['time', 'level', 'k']);
  });
});

describe('an address', () => {
  const spellings = [
    '::ffff:192.0.2.1',
    '::FFFF:c000:201',
    '2001:DB8:0:0:1:0:0:01',
    'FE80::0:1%eth0',
    'Name',
  ];
  const keys = ['192.0.2.1', '192.0.2.1', '2001:db8::1:0:0:1', 'fe80::1%eth0', 'Name'];

  it.each([
    ['an access log', '', access, 'host'],
    [
      'a forwarded-for field',
      '',
      (ip) => access('10.0.0.1').replace('\n', ` "-" "-" "${ip}, 10.0.0.2"\n`),
      'forwarded',
    ],
    ['Zeek', '#fields\tk\tpeer\n#types\tstring\taddr\n', (ip) => `a\t${ip}\n`, 'peer'],
    ['Suricata', '', (ip) => `{"timestamp":1,"event_type":"a","src_ip":"${ip}"}\n`, 'src'],
    ['logfmt', '', (ip) => `a=1 ip=${ip}\n`, 'ip'],
    ['a firewall', '', (ip) => `Mar  5 10:00:00 gate kernel: drop SRC=${ip}\n`, 'SRC'],
    ['JSON', '', (ip) => `{"remote_addr":"${ip}"}\n`, 'host'],
    ["a table's column of clients", 'n,client_ip\n', (ip) => `1,${ip}\n`, 'client_ip'],
    ['a pattern', '', (ip) => `failed from ${ip}\n`, 'ip', 'from (?<ip>.*)'],
  ])('has one spelling in %s', async (name, head, line, key, pattern = undefined) => {
    const count = name.includes('forwarded') ? 4 : 5;
    const text = head + spellings.slice(0, count).map(line).join('');
    expect((await read(text, { keys: [key], pattern })).keys).toEqual(keys.slice(0, count));
    for (const spelling of ['192.0.2.1', '::ffff:192.0.2.1'])
      expect((await read(text, { keys: [key], pattern, where: [`${key}=${spelling}`] })).records).toBe(2);
  });

  it('stays as it is in a column of no known kind', async () => {
    expect(
      (await read(`n,ip\n${spellings.map((ip) => `1,${ip}\n`).join('')}`, { keys: ['ip'] })).keys,
    ).toEqual(spellings);
  });
});

describe('rows that are easy to lose', () => {
  it('are kept if their key starts like a comment, and they fit the header', async () => {
    const text = '# made today\ntag n\n#a 1\n# a remark\n# remark\n% 2\n##b 3\nc 4\nd 5\n';
    expect((await read(text, { keys: ['tag'], strict: true })).keys).toEqual(['#a', '%', '##b', 'c', 'd']);
    expect((await read('a 1\n#b 2\nc 3\n', { keys: ['1'] })).notes).toEqual([
      expect.stringMatching(/"#b 2" .* comments/),
    ]);
  });

  it('get a note if they come first, and only the options name the columns', async () => {
    expect(await read('#a 1\nc 3\nd 4\n', { keys: ['tag'], columns: ['tag', 'n'] })).toMatchObject({
      keys: ['c', 'd'],
      notes: [expect.stringMatching(/"#a 1" .* comments/)],
    });
  });

  it.each([1, 3, 3_000_000])('are kept after %i NULs, in any format', async (count) => {
    const hole = '\0'.repeat(count);
    for (const line of [access('a'), '{"host":"a"}\n', 'n=1 host=a\n']) {
      const source = chunked(hole + line + hole + line, 100_000);
      expect((await readAll(source, { keys: ['host'], strict: true })).keys).toEqual(['a', 'a']);
    }
  });
});

it.each([
  ['the journal', journal],
  [
    'Docker',
    (log) => `${JSON.stringify({ log: `${log}\n`, stream: 'stdout', time: '2024-03-05T10:00:00Z' })}\n`,
  ],
])(
  'matches a pattern against the line that %s holds, and only one with quotes against its JSON',
  async (_, wrap) => {
    // Long enough for lines to be matched ahead, in more than one go.
    const users = Array.from({ length: 500 }, (_, at) => `"u${at}"`);
    const text = users
      .map((user) => wrap(`Invalid ${'and '.repeat(30)}user ${user}`) + wrap('other'))
      .join('');
    const matched = (pattern) => read(text, { keys: ['user'], pattern });
    expect(await matched('^Invalid .* .* user (?<user>\\S+)')).toMatchObject({ keys: users, unmatched: 500 });
    expect((await matched('":"(?<user>other)')).records).toBe(500);
    expect((await matched('(?<user>1709632800|stdout)')).records).toBe(0);
  },
);

it("finds a journal's field that its first records lack", async () => {
  const text = journal('a').repeat(1000) + journal('b').replace('_PID', 'RARE');
  expect((await read(text, { keys: ['RARE'] })).keys).toEqual(['7']);
});

it('holds to its rules far down a file, among rows that the kernel takes', async () => {
  const line = (host, rt) => `${host} [2024-03-05 11:00:00] ${rt} 200\n`;
  const usual = line('192.0.2.1', '0.250').repeat(3000);
  const odd = [line('::ffff:192.0.2.9', '0.250 : 1.000'), line('192.0.2.8', '-'), line('192.0.2.7', '5ms')];
  const { rows, times, broken, unmatched } = await read(usual + odd.join(usual), {
    logFormat: '$remote_addr [$time_iso8601] $upstream_response_time $status',
    ...{ keys: ['host'], numbers: ['upstream_response_time'], time: true, zone: 'Europe/Berlin' },
  });
  expect(rows.filter(([host, value]) => host !== '192.0.2.1' || value !== 0.25)).toEqual([
    ['192.0.2.9', 1.25],
  ]);
  expect([rows.length, broken, unmatched, [...new Set(times)]]).toEqual([9001, 1, 1, [TIME]]);
});

it('reaches into JSON with no-break spaces, and leaves other messages out', async () => {
  const text = ['{"ip": "a"}', '{"ip":\u00a0"b"}', 'plain'].map((m) => `${JSON.stringify({ m })}\n`).join('');
  expect(await read(text, { keys: ['m.ip'] })).toMatchObject({ keys: ['a', 'b'], unmatched: 1, broken: 0 });
});

it.each([
  ['number', 'ts=2024-03-05T10:00:00Z n=1,234'],
  ['date', 'ts="4/1/2024 10:00" n=1'],
])('takes one ambiguous %s for a broken row if the reading must go on', async (_, odd) => {
  const usual = 'ts=2024-03-05T10:00:00Z n=1\n'.repeat(300);
  const [text, options] = [`${usual}${odd}\n${usual}`, { numbers: ['n'], time: true }];
  await expect(read(text, options)).rejects.toThrow(/ambiguous/);
  expect(await read(text, { ...options, endless: true })).toMatchObject({ records: 600, broken: 1 });
});
