/** The form in which commands count keys: addresses and small numbers as words, and no text very long. */
import { hash } from 'node:crypto';
import type { Key } from '@scubed/estimators';
import type { RecordBatch } from '@scubed/readers';
import { asWord, wordText, type WordKeys } from '@scubed/readers/internal';
import { SHORT_FORM } from '../output/safe-text';

/** What the read option `words` gives. */
export type KeyBatch = RecordBatch<WordKeys>;

/** This number and the short form are part of the state file's format, since it stores the keys. */
const LONGEST_KEY = 200;

export const isLong = (key: Key): key is string => typeof key === 'string' && key.length > LONGEST_KEY;

export function shorten(key: string): string {
  const digest = hash('sha256', key, 'base64url').slice(0, SHORT_FORM.digest);
  return [key.slice(0, SHORT_FORM.kept), SHORT_FORM.mark, digest].join('');
}

/**
 * Replaces each long key by its start and a 132-bit digest. Counts stay what they were, and memory no longer
 * depends on the length of the keys.
 */
export function shortenKeys(keys: WordKeys, short = shorten): WordKeys {
  if (!Array.isArray(keys) || !keys.some(isLong)) return keys;
  return keys.map((key) => (isLong(key) ? short(key) : key));
}

export const shortened = (batch: KeyBatch, short = shorten): KeyBatch => ({
  ...batch,
  keys: batch.keys.map((keys) => shortenKeys(keys, short)),
});

/** A key from a state file in today's form. The first release stored every key as text, and `top`'s at any length. */
export function countedKey(key: Key, short = shorten): Key {
  if (isLong(key)) return short(key);
  return typeof key === 'string' ? asWord(key) : key;
}

export const keyText = (key: Key): string => (typeof key === 'number' ? wordText(key) : String(key));
