/** Seeded hashes of keys and pairs. Snapshots depend on all of them, so they must stay as they are. */
import { mix, Random } from '@scubed/sampler/internal';
import type { Key } from '../keys';

/** A rank is below this, and keys of low rank are the ones sampled. */
export const RANKS = 2 ** 30;

/** Levels cut each halving of the ranks into quarters. The last holds the ranks below 4. */
export const LEVELS = 4 * 28 + 1;

/** By level: the ranks below this are of that level or a higher one. It runs 1, 7/8, 6/8, 5/8, 1/2, ... */
export const LIMITS = Int32Array.from({ length: LEVELS }, (_, at) => (8 - (at & 3)) << (27 - (at >> 2)));

const DOUBLE = new DataView(new ArrayBuffer(8));

export const saltOf = (seed: number): number => new Random(seed).coins(32) | 0;

/** Whether a key is a whole number of 32 bits, signed or not. */
export function isWord(key: unknown): key is number {
  return typeof key === 'number' && ((key | 0) === key || key >>> 0 === key);
}

/** 32 bits that stand for a key. They depend on the salt, so that no sender can give many keys one word. */
export function wordOf(key: Key, salt: number): number {
  if (isWord(key)) return key | 0;
  if (typeof key === 'number') {
    if (Number.isNaN(key)) return 0;
    DOUBLE.setFloat64(0, key);
    return mix(DOUBLE.getInt32(0) ^ salt) ^ DOUBLE.getInt32(4);
  }
  const text = typeof key === 'string' ? key : `${key}n`;
  let word = salt;
  for (let at = 0; at < text.length; at++) {
    word = Math.imul(word ^ text.charCodeAt(at), 0x9e3779b1);
    word ^= word >>> 15;
  }
  return word;
}

/** The word of a key, or of a key with its partner, in that order. */
export function wordOfPair(key: Key, partner: Key | undefined, salt: number): number {
  const word = wordOf(key, salt);
  return partner === undefined ? word : (mix(mix(word + salt) ^ wordOf(partner, salt)) + word) | 0;
}

export function rankOf(word: number, salt: number): number {
  return mix(word ^ salt) >>> 2;
}

/** The highest level whose limit is above a rank. */
export function levelOf(rank: number): number {
  const zeros = Math.clz32(rank);
  return rank < 4 ? LEVELS - 1 : 4 * zeros - 1 - (rank >> (29 - zeros));
}
