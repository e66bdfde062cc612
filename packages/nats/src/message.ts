/** A batch of records as a message. It is a stored format, which docs/scale-out.md describes. */
import type { Key } from '@scubed/estimators';
import { checkWhole, refuse } from '@scubed/sampler/internal';
import { checkVersion } from './errors';

const VERSION = 1;
const UTF8 = new TextDecoder('utf-8', { fatal: true });
/** The longest number in JSON, and its comma. */
const NUMBER_BYTES = 26;
/** More than the fields around the two lists can take. */
export const ENVELOPE_BYTES = 256;

export interface RecordBatch {
  producer: string;
  /** How many records this producer sent to this partition before these. */
  first: number;
  keys: Key[];
  times: number[];
}

export function checkProducerId(id: unknown, name: string): string {
  if (typeof id === 'string' && /^[\w.:/@-]{1,128}$/.test(id)) return id;
  return refuse(name, '1 to 128 letters, digits or any of _ . : / @ -', id, 'string');
}

/** The most bytes that a record can take in a message. */
export function recordBytes(key: Key): number {
  if (typeof key === 'number') return 2 * NUMBER_BYTES;
  return NUMBER_BYTES + (typeof key === 'string' ? 6 * key.length + 3 : String(key).length + 14);
}

const fitsJson = (key: unknown): boolean => typeof key === 'string' || Number.isFinite(key);

export function encodeBatch({ producer, first, keys, times }: RecordBatch): Uint8Array {
  const plain = keys.every(fitsJson)
    ? keys
    : keys.map((key) => (fitsJson(key) ? key : { [typeof key]: `${key}` }));
  return Buffer.from(JSON.stringify({ version: VERSION, producer, first, keys: plain, times }));
}

/** Throws a `TopicError` if the message is of a newer version, and any other error if it is malformed. */
export function decodeBatch(bytes: Uint8Array): RecordBatch {
  const { version, producer, first, keys, times } = parse(bytes);
  if (version !== VERSION) {
    checkWhole('version', version, VERSION);
    checkVersion('it', version, VERSION);
  }
  if (!Array.isArray(keys)) refuse('keys', 'a list', keys);
  if (!Array.isArray(times) || times.length !== keys.length || !times.every(Number.isFinite)) {
    refuse('times', 'a list of finite numbers, one for each key', times);
  }
  return {
    producer: checkProducerId(producer, 'producer'),
    first: checkWhole('first', first, 0, Number.MAX_SAFE_INTEGER - keys.length),
    keys: keys.every(fitsJson) ? keys : keys.map(decodeKey),
    times,
  };
}

function parse(bytes: Uint8Array): Record<string, unknown> {
  try {
    return (JSON.parse(UTF8.decode(bytes)) ?? {}) as Record<string, unknown>;
  } catch {
    // The parser's own message quotes the text as it is, escape codes included.
    throw new RangeError('it is not JSON in UTF-8');
  }
}

function decodeKey(stored: unknown): Key {
  if (fitsJson(stored)) return stored as Key;
  const { bigint, number } = (stored ?? {}) as Record<string, unknown>;
  if (typeof bigint === 'string' && /^-?\d+$/.test(bigint)) return BigInt(bigint);
  if (number === 'NaN' || number === 'Infinity' || number === '-Infinity') return Number(number);
  return refuse('a key', 'a string, a number or { "bigint": "12" }', stored);
}
