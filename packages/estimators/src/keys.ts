import { mix, refuse } from '@scubed/sampler/internal';

/** What is counted. Types stay apart: `1`, `'1'` and `1n` are three keys. */
export type Key = string | number | bigint;

/** V8 makes a substring of this length or more point into its parent. */
export const SLICED_LENGTH = 13;

export function checkKey(key: unknown, name = 'key'): Key {
  if (typeof key === 'number' || typeof key === 'string' || typeof key === 'bigint') return key;
  return refuse(name, 'a string, a number or a bigint', key);
}

/** Checks a whole batch before any of it is taken. */
export function checkKeys(keys: ArrayLike<unknown>, name = 'keys'): void {
  if (ArrayBuffer.isView(keys)) return;
  for (let at = 0; at < keys.length; at++) {
    const type = typeof keys[at];
    if (type !== 'number' && type !== 'string') checkKey(keys[at], `${name}[${at}]`);
  }
}

/** An equal key that keeps no larger string alive. */
export function ownCopy<K extends Key>(key: K): K {
  if (typeof key !== 'string' || key.length < SLICED_LENGTH) return key;
  // Unlike `+`, joining writes the pieces into new memory.
  return [key[0], key.slice(1)].join('') as K;
}

/** A 32-bit hash that is the same in every process and release. */
export function hashKey(key: Key): number {
  const text = String(key);
  let hash = (typeof key).charCodeAt(0);
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return mix(hash);
}

/** A total order, by type and then by value. */
export function compareKeys(a: Key, b: Key): number {
  if (typeof a !== typeof b) return typeof a < typeof b ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}
