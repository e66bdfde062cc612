/** How keys are hashed. Snapshots and NATS partitions depend on these functions, so they must stay as they are. */
import { mix } from '@scubed/sampler/internal';
import { isWord, type Key } from './key';

/** A prime near 2^32 over the golden ratio. Multiplying by it spreads neighbouring numbers far apart (Knuth). */
const GOLDEN = 0x9e3779b1;
/** The prime of the 32-bit Fowler-Noll-Vo hash. */
const FNV_PRIME = 0x01000193;

const DOUBLE = new DataView(new ArrayBuffer(8));

/** Stirs all 32 bits into the high ones, which a table then takes as a slot. */
export const scatter = (bits: number): number => Math.imul(bits, GOLDEN);

/** Stirs 32 more bits into a running hash. */
export function stir(hash: number, bits: number): number {
  const product = scatter(hash ^ bits);
  return product ^ (product >>> 15);
}

/** A 32-bit hash that is the same in every process and release. */
export function hashKey(key: Key): number {
  const text = String(key);
  let hash = (typeof key).charCodeAt(0);
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  return mix(hash);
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
  for (let at = 0; at < text.length; at++) word = stir(word, text.charCodeAt(at));
  return word;
}

/** The word of a key, or of a key with its partner, in that order. */
export function wordOfPair(key: Key, partner: Key | undefined, salt: number): number {
  const word = wordOf(key, salt);
  return partner === undefined ? word : (mix(mix(word + salt) ^ wordOf(partner, salt)) + word) | 0;
}
