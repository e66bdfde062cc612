import { readdirSync, readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dataPath, noData } from '../../../test/needs';
import {
  ethernet,
  hex,
  integer,
  ipv4,
  ipv6,
  pcap,
  pcapHeader,
  pcapng,
  pcapRecord,
  udp,
} from '../test/captures';
import { chunked, packetsOf, read } from '../test/read';
import { InputError, readPackets } from '.';

const plain = ethernet('0800', ipv4());
const only = async (frame, link = 1) => (await packetsOf(pcap([frame], { link }))).packets[0];

describe.skipIf(noData)('real captures', () => {
  const names = noData ? [] : readdirSync(dataPath('packets'), { recursive: true });
  it.each(names.filter((name) => /\.pcap(ng)?$/.test(name)))('agrees with Wireshark on %s', async (name) => {
    const path = dataPath(`packets/${name}`);
    const frames = String(gunzipSync(readFileSync(path.replace(/\.pcap(ng)?$/, '.expected.tsv.gz'))))
      .replace(/\n$/, '')
      .split('\n')
      .map((line, at) => [at + 1, ...line.split('\t')]);
    const expected = frames.filter(([, , src]) => src);
    const { packets, withoutIp, broken } = await packetsOf(path);

    expect(packets.map((p) => [p.frame, p.src, p.dst, p.proto, p.sport, p.dport].join())).toEqual(
      expected.map(([frame, , ...fields]) => [frame, ...fields].join()),
    );
    const errors = packets.map(({ time }, at) => Math.abs(time - Number(`${expected[at][1]}e3`)));
    expect(Math.max(...errors)).toBeLessThan(0.0003);
    expect({ withoutIp, broken }).toEqual({ withoutIp: frames.length - expected.length, broken: 0 });
  });
});

describe('layers', () => {
  it.each([
    ['Ethernet', 1, plain],
    ['QinQ', 1, ethernet('88a8 0001 8100 0002 0800', ipv4())],
    ['two MPLS labels', 1, ethernet('8847 00001040 00002140', ipv4())],
    ['PPPoE', 1, ethernet('8864 1100 0001 001e 0021', ipv4())],
    ['SNAP', 1, ethernet('0024 aaaa03 000000 0800', ipv4())],
    ['Linux cooked v1', 113, Buffer.concat([Buffer.alloc(14), hex('0800'), ipv4()])],
    ['Linux cooked v2', 276, Buffer.concat([hex('0800'), Buffer.alloc(18), ipv4()])],
    ['raw IP', 101, ipv4()],
    ['little-endian loopback', 0, Buffer.concat([hex('02000000'), ipv4()])],
    ['big-endian loopback', 108, Buffer.concat([hex('00000002'), ipv4()])],
  ])('finds IP behind %s', async (_, link, frame) => {
    expect(await only(frame, link)).toMatchObject({
      src: '10.0.0.1',
      dst: '10.0.0.2',
      sport: 1000,
      dport: 53,
    });
  });

  it('walks IPv6 extension headers to the ports', async () => {
    const headers = hex(
      `3c00 ${'00'.repeat(6)} 3301 ${'00'.repeat(14)} 2c01 ${'00'.repeat(10)} 1100 0001 00000007`,
    );
    const packet = await only(ipv6({ next: 0, payload: Buffer.concat([headers, udp(5, 6)]) }), 101);
    expect(packet).toMatchObject({ proto: 17, sport: 5, dport: 6, dst: 'ff02::1' });
  });

  it('gives ports only for the first fragment', async () => {
    expect((await only(ipv4({ offset: 0x2000 }), 101)).sport).toBe(1000);
    expect(await only(ipv4({ offset: 185 }), 101)).toMatchObject({ proto: 17, sport: undefined });
  });

  it.each([
    ['20010db8000000000001000000000001', '2001:db8::1:0:0:1'],
    ['20010db8000000010001000100010001', '2001:db8:0:1:1:1:1:1'],
    ['20010000000000010000000000000001', '2001:0:0:1::1'],
    ['00000000000000000000000000000000', '::'],
    ['00000000000000000000000000000001', '::1'],
    ['00000000000000000000ffffc0000201', '::ffff:192.0.2.1'],
  ])('writes %s as RFC 5952 does', async (src, text) => {
    expect((await only(ipv6({ src }), 101)).src).toBe(text);
  });

  it('keeps more addresses apart than are cached', async () => {
    const sources = Array.from({ length: 40_000 }, (_, at) => `${at % 251}.0.${at >> 8}.${at & 255}`);
    const record = pcapRecord(ipv4());
    const records = sources.map((src) => Buffer.from(record).fill(Buffer.from(src.split('.')), 28, 32));
    const { keys } = await read(Buffer.concat([pcapHeader({ link: 101 }), ...records]), { keys: ['src'] });
    expect(keys.join()).toBe(sources.join());
  });

  it('counts frames without IP apart from damaged ones', async () => {
    const result = await packetsOf(pcap([ethernet('0806', Buffer.alloc(28)), plain.subarray(0, 20), plain]));
    expect(result).toMatchObject({ records: 1, withoutIp: 1, broken: 1, packets: [{ frame: 3 }] });
  });

  it('offers flows and ports as keys', async () => {
    const capture = pcap([ipv4(), ipv6(), ipv4({ proto: 1 })], { link: 101 });
    expect((await read(capture, { keys: ['flow', 'dport'] })).rows).toEqual([
      ['10.0.0.1:1000>10.0.0.2:53/17', '53'],
      ['[2001:db8::1]:1000>[ff02::1]:53/17', '53'],
      ['10.0.0.1>10.0.0.2/1', ''],
    ]);
  });
});

const [le, be] = [pcapng(true), pcapng(false)];
const twoSections = Buffer.concat([
  ...[le.section(), le.device(1), le.device(101, 9), le.block(5, Buffer.alloc(40))],
  ...[le.packet(1, 1_700_000_000_123_000_000n, ipv6()), le.packet(0, 1_700_000_001_500_000n, plain)],
  ...[be.section(), be.device(101, 0x8a, 1_700_000_000), be.packet(0, 2560n, ipv4()), be.simple(ipv4())],
]);

describe('containers', () => {
  it.each([
    [true, false, 0.25],
    [false, false, 0.25],
    [true, true, 0.00025],
    [false, true, 0.00025],
  ])('reads pcap with little=%s and nano=%s', async (little, nano, fraction) => {
    const { packets } = await packetsOf(pcap([plain], { little, nano }));
    expect(packets[0].time).toBe(1_700_000_000_000 + fraction);
  });

  it("follows each pcapng section's byte order, and each interface's link type, resolution and offset", async () => {
    const { packets } = await packetsOf(twoSections);
    expect(packets.map(({ time }) => time - 1.7e12)).toEqual([123, 1500, 2500, NaN]);
    expect(packets.map(({ src }) => src)).toEqual(['2001:db8::1', '10.0.0.1', '10.0.0.1', '10.0.0.1']);
  });

  it('reads the same however the bytes are cut, gzipped or not', async () => {
    for (const capture of [
      twoSections,
      Buffer.concat([pcap([plain, plain]), pcap([ipv4()], { link: 101 })]),
    ]) {
      const { packets } = await packetsOf(capture);
      expect(packets.length).toBeGreaterThan(2);
      for (const size of [1, 7, 64])
        expect((await packetsOf(chunked(capture, size))).packets).toEqual(packets);
      expect((await packetsOf(chunked(gzipSync(capture), 9))).packets).toEqual(packets);
    }
  });

  it('gives a packet from a pipe before the next one comes', async () => {
    const pipe = new PassThrough();
    pipe.write(pcap([plain]));
    const { value } = await readPackets(pipe)[Symbol.asyncIterator]().next();
    expect(value.src).toBe('10.0.0.1');
  });

  it('counts a cut-off last packet, or stops there when strict', async () => {
    const cut = pcap([plain, plain]).subarray(0, -5);
    expect(await packetsOf(cut)).toMatchObject({ records: 1, broken: 1 });
    await expect(packetsOf(cut, { strict: true })).rejects.toThrow('packet 2: the capture is cut off');
  });

  it('refuses a huge packet from its header alone', async () => {
    const pipe = new PassThrough();
    pipe.write(Buffer.concat([pcapHeader(), Buffer.alloc(8), integer(2 ** 31, 4, true), Buffer.alloc(4)]));
    await expect(packetsOf(pipe)).rejects.toThrow(/packet 1: .* 2147483648 bytes, past the limit/);
  });

  it('names a link type that it cannot read', async () => {
    await expect(read(pcap([plain], { link: 187 }), { keys: 'main' })).rejects.toThrow('link type 187');
  });

  it('ends on any damaged capture with packets or a clear error, in little memory', async () => {
    const mixed = pcap([
      plain,
      ethernet('8847 00001040 00002140', ipv6({ next: 0 })),
      ethernet('8100 0001 0800', ipv4()),
    ]);
    const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0xff))), {
      maxLength: 12,
    });
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(mixed, twoSections),
        edits,
        fc.nat(40),
        async (capture, edits, cut) => {
          const bytes = Buffer.from(capture.subarray(0, capture.length - cut));
          for (const [at, value] of edits) bytes[at % bytes.length] = value;
          const before = process.memoryUsage().arrayBuffers;
          const result = await packetsOf(chunked(bytes, 100)).catch((error) => error);
          expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(4e6);
          if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
          else for (const { src, dst } of result.packets) expect(src + dst).toMatch(/^[\da-f.:]+$/);
        },
      ),
      { seed: 3, numRuns: 800 },
    );
  });
});
