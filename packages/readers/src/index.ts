export type { RecordBatch } from './batch';
export { InputError } from './input-error';
export type { ReadOptions, ReadSummary, Source } from './options';
export { readPackets, type Packet, type PacketReader } from './read-packets';
export { readRecords, type RecordReader } from './read-records';
