import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { noProgram } from '../../../../test/needs';
import { ethernet, hex, integer, ipv4, ipv6, pcap, pcapHeader, pcapRecord } from '../../test/captures';
import { packetsOf, read } from '../../test/read';
import { MAX_TUNNELS } from './packets';

const join = (...parts) => Buffer.concat(parts.map((part) => (typeof part === 'string' ? hex(part) : part)));

const core = ipv4({ src: '203.0.113.7', dst: '192.0.2.9' });
const CORE = { src: '203.0.113.7', dst: '192.0.2.9', proto: 17, sport: 1000, dport: 53 };
const frame = ethernet('0800', core);
const MACS = '020000000001 020000000002';

const SNAP = 'aaaa03 000000 0800';
/** An 802.11 header with three addresses. */
const wifi = (control, ...rest) => join(control, '0000', MACS, '020000000003 1000', ...rest);
const nflog = (family, little, ...attributes) =>
  join(
    family,
    '00 0001',
    ...attributes.map(([type, value]) => {
      const attribute = join(integer(4 + value.length, 2, little), integer(type, 2, little), value);
      return Buffer.concat([attribute], (attribute.length + 3) & ~3);
    }),
  );

/** Each with its link type. tcpdump 4.99 reads those of the first list. */
const KNOWN_TO_TCPDUMP = [
  ['NFLOG', 239, nflog('02', true, [1, hex('08000100')], [10, hex('64726f7000')], [9, core])],
  ['802.11', 105, wifi('0801', SNAP, core)],
  ['802.11 with QoS', 105, wifi('8802', '0000', SNAP, core)],
  ['802.11 between access points', 105, wifi('8803', '020000000004 0000', SNAP, core)],
  ['radiotap', 127, join('0000 0800 00000000', wifi('0801', SNAP, core))],
  [
    'radiotap with two words of fields, a clock and padding',
    127,
    join('0000 1900 03000080 00000000 00000000 1122334455667788 20', wifi('8802', '0000 0000', SNAP, core)),
  ],
];
const OTHERS = [
  ['big-endian NFLOG', 239, nflog('02', false, [1, hex('08000100')], [9, core])],
  ['NFLOG of a bridge', 239, nflog('07', true, [1, hex('08000100')], [9, core])],
  ['802.11 with HT control', 105, wifi('8882', '0000 00000000', SNAP, core)],
  ['an 802.11 aggregate of one', 105, wifi('8802', '8000', MACS, '0024', SNAP, core)],
  ['802.1ah', 1, ethernet('88a8 0001 88e7 00000007', ethernet('8100 0002 0800', core))],
  ['VN-Tag', 1, ethernet('8926 80010002 8100 0002 0800', core)],
  ['FabricPath', 1, ethernet('8903 0060', frame)],
  ['an EtherType in a loopback header', 0, join('00080000', core)],
  ['the same, big-endian', 0, join('00000800', core)],
];

const over = (proto, ...parts) => ipv4({ proto, payload: join(...parts) });
function toPort(port, ...parts) {
  const payload = join(...parts);
  return over(17, 'd000', integer(port, 2), integer(8 + payload.length, 2), '0000', payload);
}
const vxlan = (inner) => toPort(4789, '08000000 00000100', inner);

const TUNNELS_KNOWN_TO_TCPDUMP = [
  ['VXLAN', vxlan(frame)],
  ['VXLAN of a bare packet', toPort(4790, '0c000001 00000100', core)],
  ['GENEVE with an option', toPort(6081, '0200 6558 00000100 01080101 aabbccdd', frame)],
  ['GRE', over(47, '0000 0800', core)],
  ['GRE with a checksum, a key and a sequence number', over(47, 'b000 0800', '00'.repeat(12), core)],
  ['PPTP', over(47, '3081 880b 001e 0001 00000001 00000001 0021', core)],
  ['IP in IP', over(4, core)],
  ['IPv4 in IPv6', ipv6({ next: 4, payload: core })],
  ['three tunnels', over(41, ipv6({ next: 4, payload: vxlan(frame) }))],
];
const OTHER_TUNNELS = [
  ['GENEVE without Ethernet', toPort(6081, '0000 0800 00000100', core)],
  ['VXLAN that names Ethernet', toPort(4789, '0c000003 00000100', frame)],
  ['NVGRE', over(47, '2000 6558 00000100', frame)],
  ['ERSPAN I', over(47, '0000 88be', frame)],
  ['ERSPAN II', over(47, '1000 88be 00000001 10010001 00000000', frame)],
  ['ERSPAN III', over(47, '1000 22eb 00000001 20010001 00000000 00000006', frame)],
  ['ERSPAN III with a subheader', over(47, '0000 22eb 20010001 00000000 00000007', '0c'.repeat(8), frame)],
  ['ERSPAN III of a bare packet', over(47, '0000 22eb 20010001 00000000 00000806', core)],
  ['GTP-U', toPort(2152, '30ff 001c 00000001', core)],
  ['GTP-U with a sequence number', toPort(2152, '32ff 0020 00000001 0001 0085', core)],
  ['GTP-U with two extensions', toPort(2152, '34ff 0028 00000001 0000 0085 01100940 01000000', core)],
];
const TUNNELS = [...TUNNELS_KNOWN_TO_TCPDUMP, ...OTHER_TUNNELS];

const readOne = (bytes, link, options) => packetsOf(pcap([bytes], { link }), options);
const inner = { inner: true };

describe('link layers', () => {
  it.each([...KNOWN_TO_TCPDUMP, ...OTHERS])('finds IP behind %s', async (_, link, bytes) => {
    expect(await readOne(bytes, link)).toMatchObject({ packets: [CORE], notes: [] });
  });

  it.each([
    ['ARP', 1, ethernet('0806', Buffer.alloc(28))],
    ['spanning tree', 1, ethernet('0026 424203', Buffer.alloc(35))],
    ['a beacon', 105, wifi('8000', '00'.repeat(12))],
    ['an acknowledgement', 105, hex('d400 0000 020000000001')],
    ['a null frame', 105, wifi('4801')],
  ])('counts %s as without IP', async (_, link, bytes) => {
    expect(await readOne(bytes, link)).toMatchObject({ withoutIp: 1, broken: 0 });
  });

  it.each([
    ['EtherType 0x88e5 is not understood', 1, ethernet('88e5', core)],
    ['PPP protocol 0x003d is not understood', 9, join('003d', core)],
    ['what MPLS carries is not understood', 1, ethernet('8847 00002140 ff', core)],
    ['address family 0x0011 is not understood', 0, join('11000000', core)],
    ['the 802.11 frame is encrypted', 105, wifi('0841', SNAP, core)],
    ['the NFLOG record holds no packet', 239, nflog('02', true, [1, hex('08000100')])],
  ])('says that %s, and not that there is no IP', async (problem, link, bytes) => {
    const notes = [`skipped input, packet 1: ${problem}`];
    expect(await readOne(bytes, link)).toMatchObject({ withoutIp: 0, broken: 1, notes });
  });
});

describe('tunnels', () => {
  it.each(TUNNELS)('opens %s on request, and otherwise says that it could', async (_, bytes) => {
    expect(await readOne(bytes, 101, inner)).toMatchObject({ packets: [CORE], notes: [] });
    const { packets, notes } = await readOne(bytes, 101);
    expect(['10.0.0.1', '2001:db8::1']).toContain(packets[0].src);
    expect(notes).toEqual([expect.stringMatching(/show only its ends; inner: true/)]);
  });

  it('has no note for a few tunnelled packets among many', async () => {
    expect((await packetsOf(pcap([vxlan(frame), ...Array(20).fill(core)], { link: 101 }))).notes).toEqual([]);
  });

  it("leaves other traffic to a tunnel's port as it is", async () => {
    for (const port of [4789, 6081, 2152]) {
      const { packets } = await readOne(toPort(port, 'e3'.repeat(48)), 101, inner);
      expect(packets).toMatchObject([{ src: '10.0.0.1', dport: port }]);
    }
  });

  it('stops at its depth', async () => {
    const nest = (depth) => (depth === 0 ? core : over(4, nest(depth - 1)));
    expect((await readOne(nest(MAX_TUNNELS), 101, inner)).packets).toMatchObject([CORE]);
    expect((await readOne(nest(MAX_TUNNELS + 1), 101, inner)).notes[0]).toContain('more than 8 deep');
  });

  it('tells of what has no inner header: ARP, a cut packet and a later fragment', async () => {
    const fragment = ipv4({ proto: 47, offset: 185, payload: join('0000 0800', core) });
    const frames = [vxlan(ethernet('0806', core)), vxlan(frame).subarray(0, 60), fragment];
    expect(await read(pcap(frames, { link: 101 }), { keys: 'main', inner: true })).toMatchObject({
      keys: ['10.0.0.1'],
      withoutIp: 1,
      notes: [
        'skipped input, packet 2: in VXLAN, the frame ends before its IP addresses',
        expect.stringContaining('packet 3: fragments after the first'),
      ],
    });
  });
});

const raw = (tunnels) => tunnels.map(([name, bytes]) => [name, 101, bytes]);

it.skipIf(noProgram('tcpdump')).each([...KNOWN_TO_TCPDUMP, ...raw(TUNNELS_KNOWN_TO_TCPDUMP)])(
  'agrees with tcpdump on %s',
  async (_, link, bytes) => {
    const input = pcap([bytes], { link });
    const printed = String(execFileSync('tcpdump', ['-nr', '-'], { input, stdio: 'pipe' }));
    const [{ src, sport, dst, dport }] = (await packetsOf(input, inner)).packets;
    expect(printed.match(/[\d.]+ > [\d.]+(?=:)/g).at(-1)).toBe(`${src}.${sport} > ${dst}.${dport}`);
  },
);

describe('damaged frames', () => {
  const samples = [...KNOWN_TO_TCPDUMP, ...OTHERS, ...raw(TUNNELS)];

  it('never takes a cut frame for one without IP', async () => {
    for (const [name, link, bytes] of samples) {
      const cuts = Array.from(bytes, (_, length) => bytes.subarray(0, length));
      expect([name, (await packetsOf(pcap(cuts, { link }), inner)).withoutIp]).toEqual([name, 0]);
    }
  });

  it('accounts for each, and reads it the same whatever follows it', async () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x80, 0xff));
    const damage = fc.tuple(fc.array(fc.tuple(fc.nat(), byte), { maxLength: 4 }), fc.nat(150));
    for (const [, link, sample] of samples) {
      const frames = fc.sample(damage, { seed: sample.length, numRuns: 200 }).map(([edits, length]) => {
        const bytes = Buffer.from(sample);
        for (const [at, value] of edits) bytes[at % bytes.length] = value;
        return bytes.subarray(0, length);
      });
      const [first, second] = await Promise.all(
        [0, 0x88e1ffaa].map(async (seconds) => {
          const records = frames.map((bytes) => pcapRecord(bytes, seconds, seconds));
          const result = await packetsOf(join(pcapHeader({ link }), ...records), inner);
          return { ...result, packets: result.packets.map((packet) => ({ ...packet, time: 0 })) };
        }),
      );
      expect(first.records + first.broken + first.withoutIp).toBe(frames.length);
      expect(second).toEqual(first);
    }
  });
});
