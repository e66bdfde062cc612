import { readPackets, readRecords } from '../src';

/** Bytes as a stream that is not live, in chunks of the given size. */
export function chunked(content, size) {
  const bytes = Buffer.from(content);
  async function* stream() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  return { name: 'input', stream: stream(), live: false };
}

/** Reads sources to the end. `rows` holds each record's keys and then its numbers. */
export async function readAll(sources, options) {
  const reader = readRecords(sources, options);
  const [rows, times, lists, places] = [[], [], [], []];
  for await (const batch of reader) {
    for (let at = 0; at < batch.length; at++) {
      rows.push([...batch.keys, ...batch.numbers].map((column) => column[at]));
      if (batch.times) times.push(batch.times[at]);
      if (batch.lists) lists.push(batch.lists[at]);
      places.push(batch.places[at]);
    }
  }
  const keys = rows.map(([key]) => key);
  return { ...reader.summary, names: reader.keyNames, rows, keys, times, lists, places };
}

/** Like `readAll`, for text or bytes in memory. */
export const read = (content, options) => readAll(Buffer.from(content), options);

export async function packetsOf(source, options) {
  const reader = readPackets(source, options);
  const packets = [];
  for await (const packet of reader) packets.push(packet);
  return { ...reader.summary, packets };
}
