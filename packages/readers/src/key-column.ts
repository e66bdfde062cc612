import type { ReadOptions } from './options';
import { toStrings, toWords, type PackedKeys, type WordKeys } from './packed-keys';

/** A batch has a few thousand rows. Keys that share a slot are only tallied in more pieces. */
const SLOT_BITS = 12;
const slots = new Int32Array(2 ** SLOT_BITS);
const GOLDEN = 0x9e3779b1;

function hashText(view: DataView, at: number, end: number): number {
  let hash = 0;
  for (; at + 4 <= end; at += 4) hash = Math.imul(hash ^ (hash >>> 15) ^ view.getInt32(at, true), GOLDEN);
  for (; at < end; at++) hash = Math.imul(hash ^ view.getUint8(at), GOLDEN);
  return hash;
}

function sameText(view: DataView, bounds: Uint32Array, earlier: number, row: number): boolean {
  let at = bounds[row];
  const end = bounds[row + 1];
  const back = at - bounds[earlier];
  if (end - bounds[earlier + 1] !== back) return false;
  for (; at + 4 <= end; at += 4) if (view.getInt32(at, true) !== view.getInt32(at - back, true)) return false;
  for (; at < end; at++) if (view.getUint8(at) !== view.getUint8(at - back)) return false;
  return true;
}

/**
 * A column of keys that stays packed. To make a string of every cell would cost more than all the reading, and a
 * sample or a tally needs few of them.
 */
export class KeyColumn {
  private readonly bytes: Buffer;
  private readonly view: DataView;

  constructor(private readonly packed: PackedKeys) {
    const { buffer, byteOffset, length } = packed.bytes;
    this.bytes = Buffer.from(buffer, byteOffset, length);
    this.view = new DataView(buffer, byteOffset, length);
  }

  get length(): number {
    return this.packed.words.length;
  }

  /** A key's word, or else its text, which keeps no batch alive. */
  at(row: number): string | number {
    const { words, bounds } = this.packed;
    return Number.isNaN(words[row]) ? this.bytes.toString('utf8', bounds[row], bounds[row + 1]) : words[row];
  }

  all(): WordKeys {
    return toWords(this.packed);
  }

  slice(from: number, to: number): KeyColumn {
    const { words, bounds, bytes } = this.packed;
    return new KeyColumn({ words: words.subarray(from, to), bounds: bounds.subarray(from, to + 1), bytes });
  }

  /** Visits each key with its number of rows, or their weight. A key may come more than once, with a part each. */
  tally(weights: Float64Array | undefined, visit: (key: string | number, sum: number) => void): void {
    const { view } = this;
    const { words, bounds } = this.packed;
    const firsts: number[] = [];
    const sums: number[] = [];
    const isKey = (place: number, row: number): boolean =>
      place >= 0 &&
      (Number.isNaN(words[row])
        ? sameText(view, bounds, firsts[place], row)
        : words[firsts[place]] === words[row]);
    slots.fill(-1);
    for (let row = 0, place = -1; row < words.length; row++) {
      // Many columns seldom change from row to row, and then need no hash.
      if (!isKey(place, row)) {
        const hash = Number.isNaN(words[row]) ? hashText(view, bounds[row], bounds[row + 1]) : words[row];
        const slot = Math.imul(hash, GOLDEN) >>> (32 - SLOT_BITS);
        if (!isKey((place = slots[slot]), row)) {
          place = slots[slot] = firsts.push(row) - 1;
          sums.push(0);
        }
      }
      sums[place] += weights ? weights[row] : 1;
    }
    firsts.forEach((row, place) => visit(this.at(row), sums[place]));
  }
}

/** Gives each of a batch's columns of keys its final form. Under `words`, the `extra` ones stay packed. */
export function keyForm(options: ReadOptions): (column: PackedKeys, at: number) => WordKeys | KeyColumn {
  const { words, keys = [], extra } = options;
  if (!words) return toStrings;
  const asked = !extra ? Infinity : typeof keys === 'string' ? 1 : keys.length;
  return (column, at) => (at < asked ? toWords(column) : new KeyColumn(column));
}
