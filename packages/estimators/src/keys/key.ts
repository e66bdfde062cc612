import type { Batch } from '@scubed/sampler';
import { refuse, toList } from '@scubed/sampler/internal';

/** What is counted. Types stay apart: `1`, `'1'` and `1n` are three keys. */
export type Key = string | number | bigint;

/** V8 makes a substring of this length or more point into its parent. */
export const SLICED_LENGTH = 13;

/** A table hashes text of up to this length itself; an IPv6 address fits. Beyond it, a `Map` may be the faster. */
export const LONGEST_HASHED = 40;

/** A word is a whole number that fits 32 bits, signed or not. Tables hold it in a typed array, with no object. */
export function isWord(key: unknown): key is number {
  return typeof key === 'number' && key >= -(2 ** 31) && key < 2 ** 32 && Math.floor(key) === key;
}

export function checkKey(key: unknown, name = 'key'): Key {
  if (typeof key === 'number' || typeof key === 'string' || typeof key === 'bigint') return key;
  return refuse(name, 'a string, a number or a bigint', key);
}

/** Checks a whole batch before any of it is taken. */
export function checkKeys<K extends Key>(batch: Batch<K>, name = 'keys'): ArrayLike<K> {
  const keys = toList(name, batch);
  if (ArrayBuffer.isView(keys)) return keys;
  for (let at = 0; at < keys.length; at++) {
    const type = typeof keys[at];
    if (type !== 'number' && type !== 'string') checkKey(keys[at], `${name}[${at}]`);
  }
  return keys;
}

/** An equal key that keeps no larger string alive. */
export function ownCopy<K extends Key>(key: K): K {
  if (typeof key !== 'string' || key.length < SLICED_LENGTH) return key;
  // Unlike `+`, joining writes the pieces into new memory.
  return [key[0], key.slice(1)].join('') as K;
}

/**
 * The most heap that a table takes for a key that is no word, as measured in Node 20: a header, two bytes a character,
 * and for all but short text an entry in a `Map`.
 */
export function heapBytesOf(key: Key): number {
  const length = typeof key === 'number' ? 0 : String(key).length;
  return 24 + 2 * length + (typeof key === 'string' && length <= LONGEST_HASHED ? 0 : 64);
}

/** A total order, by type and then by value. */
export function compareKeys(a: Key, b: Key): number {
  if (typeof a !== typeof b) return typeof a < typeof b ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}
