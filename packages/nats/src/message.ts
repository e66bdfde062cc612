/**
 * A batch of records as a message: a line of JSON with the keys, then the times as doubles, which are
 * several times as slow to write as text. It is a stored format, which docs/formats.md describes.
 */
import type { Key } from '@scubed/estimators';
import { checkWhole, refuse } from '@scubed/sampler/internal';
import { checkVersion } from './errors';

const VERSION = 1;
const UTF8 = new TextDecoder('utf-8', { fatal: true });
const NEWLINE = 10;
const TIME_BYTES = 8;
/** The longest number in JSON, and its comma. */
const NUMBER_BYTES = 26;
/** More than the fields around the keys can take. */
export const ENVELOPE_BYTES = 256;

export interface RecordBatch<Times = ArrayLike<number>> {
  producer: string;
  /** How many records this producer sent to this partition before these. */
  first: number;
  keys: Key[];
  times: Times;
}

/** Some records of a batch, numbered from `first`. */
export function pickRecords(
  { producer, keys, times }: RecordBatch,
  first: number,
  places: number[],
): RecordBatch {
  return { producer, first, keys: places.map((at) => keys[at]), times: places.map((at) => times[at]) };
}

export function checkProducerId(id: unknown, name: string): string {
  if (typeof id === 'string' && /^[\w.:/@-]{1,128}$/.test(id)) return id;
  return refuse(name, '1 to 128 letters, digits or any of _ . : / @ -', id, 'string');
}

/** The most bytes that a record can take in a message. */
export function recordBytes(key: Key): number {
  if (typeof key === 'number') return TIME_BYTES + NUMBER_BYTES;
  return TIME_BYTES + (typeof key === 'string' ? 6 * key.length + 3 : String(key).length + 14);
}

const fitsJson = (key: unknown): boolean => typeof key === 'string' || Number.isFinite(key);

function allFitJson(keys: unknown[]): boolean {
  for (let at = 0; at < keys.length; at++) if (!fitsJson(keys[at])) return false;
  return true;
}

export function encodeBatch({ producer, first, keys, times }: RecordBatch): Uint8Array {
  const plain = allFitJson(keys)
    ? keys
    : keys.map((key) => (fitsJson(key) ? key : { [typeof key]: `${key}` }));
  const line = `${JSON.stringify({ version: VERSION, producer, first, keys: plain })}\n`;
  const start = Buffer.byteLength(line);
  const bytes = Buffer.allocUnsafe(start + TIME_BYTES * times.length);
  bytes.write(line);
  const view = new DataView(bytes.buffer, bytes.byteOffset + start);
  for (let at = 0; at < times.length; at++) view.setFloat64(TIME_BYTES * at, times[at], true);
  return bytes;
}

/** Throws a `TopicError` if the message is of a newer version, and any other error if it is malformed. */
export function decodeBatch(bytes: Uint8Array): RecordBatch {
  const start = bytes.indexOf(NEWLINE) + 1 || bytes.length;
  const { version, producer, first, keys } = parse(bytes.subarray(0, start));
  checkVersion('it', checkWhole('version', version, VERSION), VERSION);
  if (!Array.isArray(keys)) refuse('keys', 'a list', keys);
  if (bytes.length - start !== TIME_BYTES * keys.length) {
    refuse('the times', `${TIME_BYTES * keys.length} bytes long`, bytes.length - start, 'number');
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset + start);
  const times = new Float64Array(keys.length);
  for (let at = 0; at < times.length; at++) {
    times[at] = view.getFloat64(TIME_BYTES * at, true);
    if (!Number.isFinite(times[at])) refuse('each time', 'finite', times[at], 'number');
  }
  return {
    producer: checkProducerId(producer, 'producer'),
    first: checkWhole('first', first, 0, Number.MAX_SAFE_INTEGER - keys.length),
    keys: allFitJson(keys) ? keys : keys.map(decodeKey),
    times,
  };
}

function parse(bytes: Uint8Array): Record<string, unknown> {
  try {
    return (JSON.parse(UTF8.decode(bytes)) ?? {}) as Record<string, unknown>;
  } catch {
    // The parser's own message quotes the text as it is, escape codes included.
    throw new RangeError('its first line is not JSON in UTF-8');
  }
}

function decodeKey(stored: unknown): Key {
  if (fitsJson(stored)) return stored as Key;
  const { bigint, number } = (stored ?? {}) as Record<string, unknown>;
  if (typeof bigint === 'string' && /^-?\d+$/.test(bigint)) return BigInt(bigint);
  if (number === 'NaN' || number === 'Infinity' || number === '-Infinity') return Number(number);
  return refuse('a key', 'a string, a number or { "bigint": "12" }', stored);
}
