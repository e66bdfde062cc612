import { hash } from 'node:crypto';

/** These numbers and the digest are part of the state file's format, since it stores the keys. */
const LONGEST_KEY = 200;
const KEPT_CHARACTERS = 120;
const DIGEST_CHARACTERS = 22;

const isLong = (key: string): boolean => key.length > LONGEST_KEY;

function shorten(key: string): string {
  const digest = hash('sha256', key, 'base64url').slice(0, DIGEST_CHARACTERS);
  return [key.slice(0, KEPT_CHARACTERS), '...#', digest].join('');
}

/**
 * Replaces each long key by its start and a 132-bit digest. Counts stay what they were, and memory no longer
 * depends on the length of the keys.
 */
export const shortenKeys = (keys: string[]): string[] =>
  keys.some(isLong) ? keys.map((key) => (isLong(key) ? shorten(key) : key)) : keys;
