/**
 * A batch of records as a message: a line of JSON with the keys, then times, weights and values as doubles,
 * which are several times as slow to write as text. It is a stored format, which docs/formats.md describes.
 */
import type { Key } from '@scubed/estimators';
import { checkWeight, checkWhole, refuse } from '@scubed/sampler/internal';
import { checkVersion } from './errors';
import { carries, type Settings } from './settings';

const UTF8 = new TextDecoder('utf-8', { fatal: true });
const NEWLINE = 10;
const DOUBLE_BYTES = 8;
/** The longest number in JSON, and its comma. */
const NUMBER_BYTES = 26;
/** More than the fields around the keys can take. */
export const ENVELOPE_BYTES = 256;

export interface RecordBatch<Numbers = ArrayLike<number>> {
  producer: string;
  /** How many records this producer sent to this partition before these. */
  first: number;
  keys: Key[];
  times: Numbers;
  weights?: Numbers;
  values?: Numbers;
  /** A time that the input has come to after these records, with none of its own. */
  reached?: number;
  /** From a producer with an id: whether a clock timed its run, and not the input. Early releases did not say. */
  clocked?: boolean;
}

/** The numbers that a record may have beside its time, in their order in a message. */
export type Column = 'weights' | 'values';
const COLUMNS: Column[] = ['weights', 'values'];

export function columnsOf(settings: Settings): Column[] {
  return COLUMNS.filter((column) => carries(settings, column));
}

export function columnsIn(batch: RecordBatch): ArrayLike<number>[] {
  return COLUMNS.flatMap((column) => (batch[column] ? [batch[column]] : []));
}

/** Throws unless this can be a record's weight, or its value. */
export function checkNumber(column: Column, number: unknown): number {
  const name = column.slice(0, -1);
  if (number === undefined) refuse(name, `given, since the topic carries ${column}`, number);
  if (column === 'weights') return checkWeight(number);
  return Number.isFinite(number) ? (number as number) : refuse(name, 'a finite number', number, 'number');
}

/** Some records of a batch, numbered from `first`. */
export function pickRecords(batch: RecordBatch, first: number, places: number[]): RecordBatch {
  const pick = <T>(column: ArrayLike<T>): T[] => places.map((at) => column[at]);
  const { producer, clocked, keys, times, weights, values } = batch;
  const numbers = { times: pick(times), weights: weights && pick(weights), values: values && pick(values) };
  return { producer, clocked, first, keys: pick(keys), ...numbers };
}

export function checkProducerId(id: unknown, name: string): string {
  if (typeof id === 'string' && /^[\w.:/@-]{1,128}$/.test(id)) return id;
  return refuse(name, '1 to 128 letters, digits or any of _ . : / @ -', id, 'string');
}

/** The most bytes that a record can take in a message. */
export function recordBytes(key: Key, columns = 0): number {
  const numbers = DOUBLE_BYTES * (1 + columns);
  if (typeof key === 'number') return numbers + NUMBER_BYTES;
  return numbers + (typeof key === 'string' ? 6 * key.length + 3 : String(key).length + 14);
}

const fitsJson = (key: unknown): boolean => typeof key === 'string' || Number.isFinite(key);

function allFitJson(keys: unknown[]): boolean {
  for (let at = 0; at < keys.length; at++) if (!fitsJson(keys[at])) return false;
  return true;
}

export function encodeBatch(batch: RecordBatch): Uint8Array {
  const { producer, first, keys, times, reached, clocked } = batch;
  const plain = allFitJson(keys)
    ? keys
    : keys.map((key) => (fitsJson(key) ? key : { [typeof key]: `${key}` }));
  const columns = [times, ...columnsIn(batch)];
  const version = columns.length > 1 ? 2 : 1;
  const line = `${JSON.stringify({ version, producer, first, keys: plain, reached, clocked })}\n`;
  const start = Buffer.byteLength(line);
  const bytes = Buffer.allocUnsafe(start + DOUBLE_BYTES * times.length * columns.length);
  bytes.write(line);
  columns.forEach((column, index) => {
    const view = new DataView(bytes.buffer, bytes.byteOffset + start + DOUBLE_BYTES * times.length * index);
    for (let at = 0; at < times.length; at++) view.setFloat64(DOUBLE_BYTES * at, column[at], true);
  });
  return bytes;
}

/**
 * `columns` are the topic's. Throws a `TopicError` if the message is of a newer version than such a topic has,
 * and any other error if it is malformed.
 */
export function decodeBatch(bytes: Uint8Array, columns: Column[] = []): RecordBatch {
  const start = bytes.indexOf(NEWLINE) + 1 || bytes.length;
  const { version, producer, first, keys, reached, clocked } = parse(bytes.subarray(0, start));
  const expected = columns.length > 0 ? 2 : 1;
  checkVersion('it', checkWhole('version', version, expected), expected);
  if (!Array.isArray(keys)) refuse('keys', 'a list', keys);
  const each = DOUBLE_BYTES * keys.length;
  const length = each * (1 + columns.length);
  if (bytes.length - start !== length) {
    refuse(
      `the ${['times', ...columns].join(' and ')}`,
      `${length} bytes long`,
      bytes.length - start,
      'number',
    );
  }
  const read = (index: number, check: (number: number) => number): Float64Array => {
    const view = new DataView(bytes.buffer, bytes.byteOffset + start + each * index);
    const numbers = new Float64Array(keys.length);
    for (let at = 0; at < numbers.length; at++) numbers[at] = check(view.getFloat64(DOUBLE_BYTES * at, true));
    return numbers;
  };
  const batch: RecordBatch = {
    producer: checkProducerId(producer, 'producer'),
    first: checkWhole('first', first, 0, Number.MAX_SAFE_INTEGER - keys.length),
    keys: allFitJson(keys) ? keys : keys.map(decodeKey),
    times: read(0, checkFinite),
  };
  columns.forEach((column, at) => (batch[column] = read(at + 1, (number) => checkNumber(column, number))));
  if (reached !== undefined) batch.reached = checkFinite(reached);
  if (typeof clocked === 'boolean') batch.clocked = clocked;
  return batch;
}

function checkFinite(time: unknown): number {
  return Number.isFinite(time) ? (time as number) : refuse('each time', 'finite', time, 'number');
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
