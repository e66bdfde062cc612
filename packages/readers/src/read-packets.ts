import { locateAll } from './bytes/source';
import { eachContent, type Content } from './bytes/unpack';
import { setAddress } from './capture/cells';
import { eachPacket } from './capture/packets';
import type { ReadOptions, ReadSummary, Source } from './options';
import { Reading } from './reading';
import { Row } from './row';

/** The outermost IP header of a captured frame, or with `inner` the innermost. */
export interface Packet {
  /** The frame's number in its file, from 1, as Wireshark counts. */
  frame: number;
  /** Milliseconds since 1970, with a fraction. NaN for a pcapng simple packet, which has no time. */
  time: number;
  src: string;
  dst: string;
  /** The IP protocol number, after any IPv6 extension headers. */
  proto: number;
  /** Undefined for protocols without ports, and for fragments after the first. */
  sport: number | undefined;
  dport: number | undefined;
  /** The frame's length on the wire, in bytes. */
  length: number;
}

/** Packets in the order of the capture, to be iterated once. */
export interface PacketReader extends AsyncIterable<Packet> {
  /** Kept up to date while reading. */
  readonly summary: Readonly<ReadSummary>;
}

/**
 * Reads the IP packets of pcap and pcapng captures, packed or not. Frames without IP, and damaged ones,
 * are counted in `summary`.
 *
 * Costs constant memory, and an object and an `await` for each packet. `readRecords` avoids those two.
 */
export function readPackets(
  sources: Source | readonly Source[],
  { inner, strict, onNote }: Pick<ReadOptions, 'inner' | 'strict' | 'onNote'> = {},
): PacketReader {
  const reading = new Reading({ inner, strict, onNote });

  async function* readCapture(content: Content): AsyncGenerator<Packet[]> {
    const row = new Row();
    const packets: Packet[] = [];
    const chunks = eachPacket(content, reading, (frame, ip) => {
      row.release();
      setAddress(row, 0, frame, ip, 0);
      setAddress(row, 1, frame, ip, 1);
      reading.summary.records++;
      packets.push({
        frame: frame.number,
        time: frame.time,
        src: row.text(0),
        dst: row.text(1),
        proto: ip.protocol,
        sport: ip.sport < 0 ? undefined : ip.sport,
        dport: ip.dport < 0 ? undefined : ip.dport,
        length: frame.length,
      });
    });
    try {
      while (!(await chunks.next()).done) yield packets.splice(0);
    } catch (error) {
      yield packets;
      throw error;
    }
  }

  async function* readAll(): AsyncGenerator<Packet> {
    for await (const packets of eachContent(await locateAll(sources), reading, readCapture)) {
      for (const packet of packets) yield packet;
    }
  }

  const packets = readAll();
  return { summary: reading.summary, [Symbol.asyncIterator]: () => packets };
}
