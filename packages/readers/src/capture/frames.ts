import { CutOff } from '../bytes/faults';
import type { Content } from '../bytes/unpack';
import { InputError } from '../input-error';
import type { Reading } from '../reading';
import type { Frame, Quick } from './container';
import { Pcap, PCAP_KINDS } from './pcap';
import { Pcapng, SECTION } from './pcapng';

function isPcapng(start: Buffer): boolean {
  // The magic number is also two blank lines of text, so look at the byte-order mark where it has come.
  return (
    start.readUInt32BE() === SECTION && /^(?:.{0,7}|1a2b3c4d|4d3c2b1a)$/.test(start.toString('hex', 8, 12))
  );
}

export const isCapture = (start: Buffer): boolean =>
  start.length >= 4 &&
  (PCAP_KINDS.has(start.readUInt32BE()) || PCAP_KINDS.has(start.readUInt32LE()) || isPcapng(start));

/** Calls `take` with each frame as soon as it is whole, unless the kernel takes it, and yields after each chunk. */
export async function* eachFrame(
  { start, chunks }: Content,
  reading: Reading,
  take: (frame: Frame) => void,
  quick?: Quick,
): AsyncGenerator<void> {
  if (!isCapture(start)) {
    throw new InputError(
      `${reading.name} is not a pcap or pcapng capture: it starts with 0x${start.toString('hex', 0, 4)}`,
    );
  }
  reading.countInPackets();
  const container = new (isPcapng(start) ? Pcapng : Pcap)(reading, take, quick);
  // An unfinished record waits at the front of `store`, which grows only as bytes really arrive.
  let store = Buffer.alloc(0);
  let waiting = 0;
  let problem = 'the capture is cut off here';
  try {
    for await (const chunk of chunks) {
      const length = waiting + chunk.length;
      if (length > store.length) store = Buffer.concat([store.subarray(0, waiting)], 2 * length);
      chunk.copy(store, waiting);
      const used = container.read(store.subarray(0, length));
      store.copyWithin(0, used, length);
      waiting = length - used;
      yield;
    }
    if (waiting === 0 && !(container instanceof Pcapng && container.skipping > 0)) return;
  } catch (error) {
    if (!(error instanceof CutOff)) throw error;
    problem = error.message;
  }
  reading.broken(container.frame.number + 1, problem);
}
