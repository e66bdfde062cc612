/** The form in which commands count keys: addresses and small numbers as words, and no text very long. */
import { hash } from 'node:crypto';
import type { Key } from '@scubed/estimators';
import type { RecordBatch } from '@scubed/readers';
import { asWord, wordText, type WordKeys } from '@scubed/readers/internal';

/** What the read option `words` gives. */
export type KeyBatch = RecordBatch<WordKeys>;

/** These numbers and the digest are part of the state file's format, since it stores the keys. */
const LONGEST_KEY = 200;
/** Where keys are the result, more of each is kept. */
export const LONGEST_LISTED_KEY = 1000;
const DROPPED_CHARACTERS = 80;
const DIGEST_CHARACTERS = 22;

const isLong = (key: Key, longest: number): key is string => typeof key === 'string' && key.length > longest;

function shorten(key: string, longest: number): string {
  const digest = hash('sha256', key, 'base64url').slice(0, DIGEST_CHARACTERS);
  return [key.slice(0, longest - DROPPED_CHARACTERS), '...#', digest].join('');
}

/**
 * Replaces each long key by its start and a 132-bit digest. Counts stay what they were, and memory no longer
 * depends on the length of the keys.
 */
export function shortenKeys(keys: WordKeys, longest = LONGEST_KEY): WordKeys {
  if (!Array.isArray(keys) || !keys.some((key) => isLong(key, longest))) return keys;
  return keys.map((key) => (isLong(key, longest) ? shorten(key, longest) : key));
}

export const shortened = (batch: KeyBatch, longest?: number): KeyBatch => ({
  ...batch,
  keys: batch.keys.map((keys) => shortenKeys(keys, longest)),
});

/** A key from a state file in today's form. The first release stored every key as text, and `top`'s at any length. */
export function countedKey(key: Key): Key {
  if (isLong(key, LONGEST_LISTED_KEY)) return shorten(key, LONGEST_LISTED_KEY);
  return typeof key === 'string' ? asWord(key) : key;
}

export const keyText = (key: Key): string => (typeof key === 'number' ? wordText(key) : String(key));
