import { isAscii } from 'node:buffer';
import { Row } from './row';
import { wordText } from './words';

/** A column of keys in three arrays, however many rows it has. It keeps none of the input alive. */
export interface PackedKeys {
  /** Each key's word (see `words.ts`), or NaN if it has none. */
  words: Float64Array;
  /** Such a key i is the UTF-8 in `bytes` from `bounds[i]` to `bounds[i + 1]`. Both are empty if none is. */
  bounds: Uint32Array;
  bytes: Uint8Array;
}

/** Keys as words where they have one. A column of nothing else is a typed array. */
export type WordKeys = Float64Array | (string | number)[];

const NO_BOUNDS = new Uint32Array(0);
const NO_BYTES = new Uint8Array(0);
const NO_VIEW = new DataView(NO_BYTES.buffer);

/** Gathers keys into one `PackedKeys` after another. */
export class KeyPacker {
  private length = 0;
  private used = 0;
  /** They start small, since a table may have 100,000 columns. */
  private words = new Float64Array(4);
  private bounds = new Uint32Array(5);
  private bytes = NO_BYTES;
  private view = NO_VIEW;

  addWord(word: number): void {
    if (this.length === this.words.length) this.lengthen();
    this.words[this.length++] = word;
    this.bounds[this.length] = this.used;
  }

  /** Adds a cell, whose `row.word` is known. */
  addCell(row: Row, column: number, word: number): void {
    if (Number.isNaN(word)) {
      const end = row.ends[column];
      const start = row.starts[column];
      const from = row.view;
      let to = this.claim(end - start);
      const { view } = this;
      for (let at = start; at < end; at += 4, to += 4) view.setInt32(to, from.getInt32(at, true), true);
    }
    this.addWord(word);
  }

  /** Adds one of another column's keys. */
  copy({ words, bounds, bytes }: PackedKeys, row: number): void {
    if (Number.isNaN(words[row])) {
      const end = bounds[row + 1];
      let to = this.claim(end - bounds[row]);
      const own = this.bytes;
      for (let at = bounds[row]; at < end; at++) own[to++] = bytes[at];
    }
    this.addWord(words[row]);
  }

  /** Adds keys whose `bounds` start at 0. */
  addAll({ words, bounds, bytes }: PackedKeys): void {
    const { length } = this;
    while (length + words.length > this.words.length) this.lengthen();
    const start = this.claim(bytes.length);
    this.words.set(words, length);
    this.bytes.set(bytes, start);
    if (bytes.length === 0) this.bounds.fill(start, length + 1, length + 1 + words.length);
    else for (let row = 1; row <= words.length; row++) this.bounds[length + row] = start + bounds[row];
    this.length += words.length;
  }

  /** The keys added since the last call. */
  take(): PackedKeys {
    const { length, used } = this;
    this.length = this.used = 0;
    const words = this.words.slice(0, length);
    if (used === 0) return { words, bounds: NO_BOUNDS, bytes: NO_BYTES };
    return { words, bounds: this.bounds.slice(0, length + 1), bytes: this.bytes.slice(0, used) };
  }

  /** Where the next key's bytes go. Up to three more may be written. */
  private claim(length: number): number {
    const start = this.used;
    this.used += length;
    if (this.used + 4 > this.bytes.length) {
      const larger = new Uint8Array(2 * this.used + 4);
      larger.set(this.bytes);
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    }
    return start;
  }

  private lengthen(): void {
    const { words, bounds } = this;
    (this.words = new Float64Array(2 * words.length)).set(words);
    (this.bounds = new Uint32Array(2 * words.length + 1)).set(bounds);
  }
}

/** Keys are slices of one string up to this mean length. For longer ones it saves little, and is much garbage. */
const SLICED_MEAN = 128;

function unpackWith<Word>(
  { words, bounds, bytes }: PackedKeys,
  word: (word: number) => Word,
): (string | Word)[] {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const ascii =
    bytes.length < SLICED_MEAN * words.length && isAscii(buffer) ? buffer.toString('latin1') : undefined;
  const keys = new Array<string | Word>(words.length);
  for (let row = 0; row < words.length; row++) {
    if (!Number.isNaN(words[row])) keys[row] = word(words[row]);
    else if (ascii === undefined) keys[row] = buffer.toString('utf8', bounds[row], bounds[row + 1]);
    else keys[row] = ascii.slice(bounds[row], bounds[row + 1]);
  }
  return keys;
}

/** Most words were seen a moment ago. Giving the same string again saves making it, and hashing it. */
const SLOT_BITS = 15;
let recent: { words: Float64Array; texts: string[] } | undefined;

function recentText(word: number): string {
  const slots = 1 << SLOT_BITS;
  const { words, texts } = (recent ??= {
    words: new Float64Array(slots).fill(NaN),
    texts: new Array<string>(slots).fill(''),
  });
  const slot = Math.imul(word, 0x9e3779b1) >>> (32 - SLOT_BITS);
  if (words[slot] !== word) texts[slot] = wordText((words[slot] = word));
  return texts[slot];
}

export const toStrings = (keys: PackedKeys): string[] => unpackWith(keys, recentText);

export const toWords = (keys: PackedKeys): WordKeys =>
  keys.bytes.length === 0 ? keys.words : unpackWith(keys, (word) => word);

let scratch: Row | undefined;

/** A key as the option `words` gives it. */
export function asWord(key: string): string | number {
  scratch ??= new Row();
  scratch.release();
  scratch.setText(0, key);
  const word = scratch.word(0);
  return Number.isNaN(word) ? key : word;
}
