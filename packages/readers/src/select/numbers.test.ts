import { describe, expect, it } from 'vitest';
import { read, readAll } from '../../test/read';
import { readRecords } from '../read-records';

const ACCESS = '192.0.2.1 - - [05/Mar/2024:10:00:00 +0000] "GET /a HTTP/1.1" 200 5 "-" "curl"';
const column = (name, cells) => `k\t${name}\n${cells.map((cell, at) => `r${at}\t${cell}\n`).join('')}`;
const valuesOf = async (text, name, options) => (await read(text, { numbers: [name], ...options })).keys;
const kept = async (name, cells, condition) =>
  (await read(column(name, cells), { keys: [name], where: [condition] })).keys;

describe('units', () => {
  it.each([
    ['12ms 250us 250µs 1m30s 1h2m3.5s 7ns 0 5m -2s', [0.012, 0.00025, 0.00025, 90, 3723.5, 7e-9, 0, 300, -2]],
    ['1.5KB 2MiB 500B 4K 1Gi 3G 0 5m 1.1kb', [1500, 2097152, 500, 4000, 2 ** 30, 3e9, 0, 5e6, 1100]],
    ['1,5ms 2,25s', [0.0015, 2.25]],
  ])('reads %s', async (cells, values) => {
    expect(await valuesOf(column('v', cells.split(' ')), 'v', { strict: true })).toEqual(values);
  });

  it.each([
    [['1s', '2s', '30'], /"30" in column v has no unit, but the column holds durations/],
    [['1', '2', '3 kB'], /has a unit, but the column holds numbers without a unit/],
    [['1s', '2s', '3kB'], /is a size, but the column holds durations/],
    [['5m', '7m'], /could be minutes or mega/],
    [['1MB', '2Mb'], /is not a number/],
  ])('says what is wrong with %j', async (cells, message) => {
    await expect(valuesOf(column('v', cells), 'v', { strict: true })).rejects.toThrow(message);
  });

  it('does not mix one file’s bare numbers with the next one’s units', async () => {
    const files = [column('v', ['12']), column('v', ['12ms'])].map((text) => Buffer.from(text));
    expect(await readAll(files, { numbers: ['v'] })).toMatchObject({ keys: [12], broken: 1 });
  });

  it('puts a limit on the scale of its column', async () => {
    expect(await kept('v', ['900ms', '61s', '2m'], 'v>1m')).toEqual(['61s', '2m']);
    expect(await kept('v', ['1000ms', '1s', '2s'], 'v=1s')).toEqual(['1000ms', '1s']);
    expect(await kept('took_ms', ['900', '1100'], 'took_ms>1s')).toEqual(['1100']);
    expect(await kept('bytes', ['1000', '1025'], 'bytes>1KiB')).toEqual(['1025']);
    await expect(kept('v', ['1', '2'], 'v>1m')).rejects.toThrow(/minutes or mega/);
    await expect(kept('v', ['1s'], 'v>1kB')).rejects.toThrow(/holds durations/);
    expect((await read(column('v', ['1']), { where: ['v>1s'] })).notes).toEqual([
      expect.stringMatching(/taken as seconds/),
    ]);
  });

  it.each([
    ['took_ns', 1e9],
    ['tookMicros', 1e6],
    ['took (msec)', 1e3],
    ['took_µs', 1e6],
    ['took_seconds', 1],
  ])('takes the unit from the name %s', async (name, second) => {
    const text = column(name, [second, 2 * second]);
    expect(await read(text, { keys: ['k'], where: [`${name}>1s`] })).toMatchObject({
      keys: ['r1'],
      notes: [],
    });
  });

  it("knows that IIS's times are milliseconds", async () => {
    const text = '#Software: Microsoft IIS\n#Fields: c-ip time-taken\n192.0.2.1 15\n192.0.2.2 2500\n';
    expect((await read(text, { keys: ['c-ip'], where: ['time-taken>1s'] })).keys).toEqual(['192.0.2.2']);
  });

  it.each([
    ['size_kbytes', '5', '>1MB', /taken as bytes/],
    ['totalMBytes', '5', '>1MB', /taken as bytes/],
    ['hits/s', '5', '>1s', /not known/],
    ['seat', '1b', '=1B', /"1b" counts as equal to 1B/],
    ['took', '1500ms', '>1000', /limit 1000 .* taken as seconds/],
  ])('tells when the unit of %s, or of its limit, is assumed', async (name, cell, limit, note) => {
    const { notes } = await read(column(name, [cell]), { where: [name + limit] });
    expect(notes).toEqual([expect.stringMatching(note)]);
  });
});

describe("nginx's lists", () => {
  it.each([
    ['a quoted pair', `${ACCESS} x="0.5, 0.25 : 6"`, 'x'],
    ['a bare pair', `${ACCESS} x=0.5, -, 0.25 : 6 y=1`, 'x'],
    ['a field without a name', `${ACCESS} 1.000 0.500, 0.250 : 6.000`, 'extra2'],
    ['logfmt', 'a=1 x=-, 0.500 : 6.250 b=2', 'x'],
    ['JSON', '{"x":"0.500, 0.250 : 6.000"}', 'x'],
    ['CSV', 'k,x\na,"0.750, 6.000"', 'x'],
    ['a given format', '1,0.750, 6.000,200', 'upstream_header_time', '$pid,$upstream_header_time,$status'],
  ])('are summed in %s', async (_, text, name, logFormat) => {
    expect(await valuesOf(text, name, { logFormat, strict: true })).toEqual([6.75]);
  });

  it('have no value if no server answered, and are not found in other pairs of numbers', async () => {
    const text = `${ACCESS} x="-, -" s="502, 200"\n${ACCESS} x="0.1, 0.2" s=200\n`;
    expect(await read(text, { numbers: ['x'] })).toMatchObject({ keys: [0.3], unmatched: 1, broken: 0 });
    expect(await read(text, { numbers: ['s'] })).toMatchObject({ keys: [200], broken: 1 });
    await expect(valuesOf(column('place', ['52.5, 13.4']), 'place')).rejects.toThrow(/not a number/);
  });
});

describe('markers', () => {
  const haproxy = (Tr) =>
    `192.0.2.1:4000 [05/Mar/2024:10:00:00.000] web app/one 0/0/1/${Tr}/90 200 300 - - ---- 1/1/0/0/0 0/0 "GET /?Tr=-1 HTTP/1.1"\n`;
  const balancer = (time) =>
    `2024-03-05T10:00:00.0Z lb 192.0.2.1:4000 - 0.1 ${time} 0.1 503 - 9 30 "GET http://a:80/ HTTP/1.1"\n`;
  const flow = (bytes) =>
    `2 1234 eni-1 192.0.2.1 192.0.2.2 1 2 6 1 ${bytes} 1709632800 1709632860 ACCEPT OK\n`;

  it.each([
    ['HAProxy', haproxy(-1) + haproxy(7), 'Tr'],
    ['HAProxy by number', haproxy(7).replace(' 200 ', ' -1 ') + haproxy(7).replace(' 200 ', ' 7 '), '6'],
    ['a classic balancer', balancer(-1) + balancer(7), 'backend_processing_time'],
    ['an export of a balancer', 'k,target_processing_time\na,-1.0\nb,7\n', 'target_processing_time'],
    ['HAProxy as JSON', '{"Tc":1,"Tr":-1}\n{"Tc":1,"Tr":7}\n', 'Tr'],
    ['a flow log', flow('-') + flow(7), 'bytes'],
    [
      'a flow log with a header',
      'srcaddr dstaddr bytes\n192.0.2.1 192.0.2.2 -\n192.0.2.1 192.0.2.2 7\n',
      'bytes',
    ],
    ['Zeek', '#separator \\x09\n#unset_field\tNA\n#fields\tk\tresp_bytes\na\tNA\nb\t7\n', 'resp_bytes'],
    [
      'Zeek as CSV',
      'ts,id.orig_h,orig_bytes\n1709632800,192.0.2.1,-\n1709632800,192.0.2.1,7\n',
      'orig_bytes',
    ],
    ['a balancer inside JSON', '{"a":{"Tc":1,"Tr":-1}}\n{"a":{"Tc":1,"Tr":7}}\n', 'a.Tr'],
    [
      'a balancer inside a string',
      [-1, 7].map((time) => `${JSON.stringify({ m: `{"target_processing_time":${time}}` })}\n`).join(''),
      'm.target_processing_time',
    ],
    ['nginx as JSON', '{"upstream_header_time":""}\n{"upstream_header_time":"7"}\n', 'upstream_header_time'],
    ['W3C', '#Fields: c-ip sc-bytes\n192.0.2.1 -\n192.0.2.1 7\n', 'bytes'],
  ])('of %s are no value, and weigh nothing', async (_, text, name) => {
    expect(await read(text, { numbers: [name], strict: true })).toMatchObject({ keys: [7], unmatched: 1 });
    const weights = [];
    for await (const batch of readRecords(Buffer.from(text), { weight: name }))
      weights.push(...batch.weights);
    expect(weights).toEqual([0, 7]);
  });

  it('can still be looked for, and mean nothing in other tables', async () => {
    const text = haproxy(-1) + haproxy(700) + haproxy(1200);
    expect((await read(text, { keys: ['Tr'], where: ['Tr<0'] })).keys).toEqual(['-1']);
    expect((await read(text, { keys: ['Tr'], where: ['Tr>1s'] })).keys).toEqual(['1200']);
    expect(await valuesOf(column('duration', ['-1', '7']), 'duration')).toEqual([-1, 7]);
    expect(await valuesOf('{"a":{"Tc":1,"Tr":7},"score":-1}\n', 'score')).toEqual([-1]);
    expect(await valuesOf(ACCESS.replace(' 5 ', ' - '), 'bytes')).toEqual([0]);
  });
});
