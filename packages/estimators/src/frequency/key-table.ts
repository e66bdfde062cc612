import { ownCopy, type Key } from '../keys';

/** List heads for each entry. With lists this short, most look-ups take no branch on the key. */
const SPREAD = 4;

function isWord(key: Key): key is number {
  return typeof key === 'number' && ((key | 0) === key || key >>> 0 === key);
}

export function grown<Column extends Int32Array | Float64Array>(column: Column, length: number): Column {
  const larger = new (column.constructor as new (length: number) => Column)(length);
  larger.set(column);
  return larger;
}

/**
 * Gives each key a small, stable id with a counter. Id 0 means absent. Keys that fit 32 bits are chained in
 * typed arrays, several times as fast as the `Map` that holds the rest.
 */
export class KeyTable {
  /** By id. Absent keys may be counted at id 0, which nothing reads. */
  counts: Float64Array;
  /** Ids are below this. */
  limit = 1;
  /** The key of each id, or NaN where it is free or in `others`. */
  private words: Float64Array;
  /** The next id in a list, or in the list of free ids. */
  private links: Int32Array;
  private heads: Int32Array;
  private shift: number;
  private free = 0;
  private readonly others = new Map<Key, number>();
  private readonly otherKeys: (Key | undefined)[] = [];
  /** Unpredictable, so that no sender can aim keys at one list. No answer depends on it. */
  private readonly multiplier = 0x9e3779b1 ^ ((Math.random() * 2 ** 24) << 1);

  constructor(expected = 0) {
    const capacity = 2 ** Math.ceil(Math.log2(expected + 16));
    this.counts = new Float64Array(capacity);
    this.words = new Float64Array(capacity).fill(NaN);
    this.links = new Int32Array(capacity);
    this.heads = new Int32Array(capacity * SPREAD);
    this.shift = Math.clz32(this.heads.length) + 1;
  }

  find(key: Key): number {
    if (!isWord(key)) return this.others.get(key) ?? 0;
    const { words, links } = this;
    let id = this.heads[Math.imul(key, this.multiplier) >>> this.shift];
    while (id !== 0 && words[id] !== key) id = links[id];
    return id;
  }

  /** Adds one to the key's counter, if it has one. */
  bump(key: Key): void {
    if (isWord(key)) {
      const id = this.heads[Math.imul(key, this.multiplier) >>> this.shift];
      // Whether a key is present is a coin toss to the processor, so add the comparison and do not branch.
      if (this.links[id] === 0) {
        this.counts[id] += +(this.words[id] === key);
        return;
      }
    }
    this.counts[this.find(key)]++;
  }

  /** The key's id; a new one, with its counter at 0, if it was absent. */
  intern(key: Key): number {
    return this.find(key) || this.insert(key);
  }

  keyOf(id: number): Key {
    const word = this.words[id];
    return Number.isNaN(word) ? (this.otherKeys[id] as Key) : word;
  }

  remove(id: number): void {
    const { words, links, heads } = this;
    if (Number.isNaN(words[id])) {
      this.others.delete(this.keyOf(id));
      this.otherKeys[id] = undefined;
    } else {
      const head = Math.imul(words[id], this.multiplier) >>> this.shift;
      let before = heads[head];
      if (before === id) heads[head] = links[id];
      else {
        while (links[before] !== id) before = links[before];
        links[before] = links[id];
      }
      words[id] = NaN;
    }
    links[id] = this.free;
    this.free = id;
  }

  private insert(key: Key): number {
    if (this.free === 0 && this.limit === this.links.length) this.grow();
    const id = this.free || this.limit++;
    if (id === this.free) this.free = this.links[id];
    this.counts[id] = 0;
    if (isWord(key)) this.link(id, key + 0);
    else {
      const copy = ownCopy(key);
      while (this.otherKeys.length <= id) this.otherKeys.push(undefined);
      this.otherKeys[id] = copy;
      this.others.set(copy, id);
    }
    return id;
  }

  private link(id: number, word: number): void {
    const head = Math.imul(word, this.multiplier) >>> this.shift;
    this.words[id] = word;
    this.links[id] = this.heads[head];
    this.heads[head] = id;
  }

  private grow(): void {
    const { words, limit } = this;
    this.counts = grown(this.counts, 2 * limit);
    this.words = new Float64Array(2 * limit).fill(NaN);
    this.links = new Int32Array(2 * limit);
    this.heads = new Int32Array(2 * limit * SPREAD);
    this.shift--;
    for (let id = 1; id < limit; id++) if (!Number.isNaN(words[id])) this.link(id, words[id]);
  }
}
