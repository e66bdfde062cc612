import { grown, idBytes, idColumn, roomAfter, unlink, type IdColumn } from '../columns';
import { scatter, stir } from './hash';
import { heapBytesOf, isWord, ownCopy, type Key } from './key';
import { TextHash } from './text-hash';

/** The fewest list heads for each entry. With lists this short, most look-ups take no branch on the key. */
const SPREAD = 2;
/** When more strings than this share a hash, the hash must read further. */
const MOST_TWINS = 4;

/** What an id holds. */
const UNLISTED = 0;
const WORD = 1;
const NEGATIVE_WORD = 2;
const TEXT = 3;

/**
 * Gives each key a small, stable id with a counter. Id 0 means absent. Words and most strings are chained in
 * typed arrays, which is faster than the `Map` that holds the rest.
 */
export class KeyTable {
  /** By id. Absent keys may be counted at id 0, which nothing reads. */
  counts: Float64Array | Int32Array;
  /** Ids are below this. */
  limit = 1;
  /** The number of keys. */
  length = 0;
  /** Whether `bytes` counts the keys' text. Set it while the table is empty; it makes text a fifth slower. */
  weighsKeys = false;
  /** By id: a word's 32 bits, or a string's hash. */
  private bits = new Int32Array(0);
  private kinds = new Int8Array(0);
  /** The next id in a list, or in the list of free ids. */
  private links = idColumn(0, 0);
  private heads: IdColumn = this.links;
  private shift = 0;
  private free = 0;
  /** The heap of the keys that are not words. */
  private keyBytes = 0;
  /** By id: the keys that are not words. */
  private readonly keys: (Key | undefined)[] = [];
  private readonly unlisted = new Map<Key, number>();
  private readonly hash = new TextHash();
  /** Unpredictable, so that no sender can aim keys at one list. No answer depends on it. */
  private readonly salt = (Math.random() * 2 ** 32) | 0;

  constructor(expected = 0, Counts: typeof Float64Array | typeof Int32Array = Float64Array) {
    this.counts = new Counts(0);
    this.resize(expected + 16);
  }

  /**
   * The most heap that it takes, with `more` bytes for each id in its owner's columns. Its room never shrinks, and
   * `spare` counts that too. An id has a counter, 5 bytes of bits and kind, a link and heads, and perhaps a slot in
   * the list of keys, which grows by half at 8 bytes a slot.
   */
  bytes(more = 0, spare = false): number {
    const ids = roomAfter(spare ? this.limit : this.length);
    const listed = (spare ? this.keys.length : this.keyBytes) > 0 ? 12 : 0;
    const each = this.counts.BYTES_PER_ELEMENT + 5 + idBytes(ids) * (1 + 2 * SPREAD) + listed;
    return ids * (each + more) + this.keyBytes;
  }

  find(key: Key): number {
    if (!isWord(key)) return this.findOther(key);
    const { bits, links } = this;
    let id = this.heads[this.headOf(key, key < 0 ? NEGATIVE_WORD : WORD)];
    while (id !== 0 && bits[id] !== (key | 0)) id = links[id];
    return id;
  }

  /** Adds to the key's counter. Gives 1 if it has one, and else 0. */
  bump(key: Key, weight = 1): number {
    if (isWord(key)) return this.bumpWord(key, weight);
    const id = this.findOther(key);
    this.counts[id] += weight;
    return -id >>> 31;
  }

  /** `bump` for a word. */
  bumpWord(word: number, weight: number): number {
    const head = this.headOf(word, word < 0 ? NEGATIVE_WORD : WORD);
    const id = this.heads[head];
    // Whether a key is present is a coin toss to the processor, so add the comparison and do not branch.
    const hit = Math.clz32(this.bits[id] ^ word) >>> 5;
    if ((this.links[id] & (hit - 1)) !== 0) return this.bumpBehind(head, word | 0, weight);
    this.counts[id] += hit * weight;
    return hit & (-id >>> 31);
  }

  /** The key's id; a new one, with its counter at 0, if it was absent. */
  intern(key: Key): number {
    if (!this.isText(key)) return this.find(key) || this.insert(key, 0);
    const hash = this.hash.of(key);
    return this.findText(key, hash) || this.insertText(key, hash);
  }

  keyOf(id: number): Key {
    const kind = this.kinds[id];
    return kind === WORD
      ? this.bits[id] >>> 0
      : kind === NEGATIVE_WORD
        ? this.bits[id]
        : (this.keys[id] as Key);
  }

  remove(id: number): void {
    this.detach(id);
    this.links[id] = this.free;
    this.free = id;
    this.length--;
  }

  /** Renames the keys that are not words, which keep their ids and counters. No two may get one name. */
  rekey(map: (key: Key) => Key): void {
    this.keys.forEach((key, id) => {
      const renamed = key === undefined ? key : map(key);
      if (renamed === undefined) return;
      this.detach(id);
      this.attach(id, renamed, this.isText(renamed) ? this.hash.of(renamed) : 0);
    });
  }

  private detach(id: number): void {
    const kind = this.kinds[id];
    if (kind === UNLISTED) this.unlisted.delete(this.keyOf(id));
    else unlink(this.heads, this.links, this.headOf(this.bits[id], kind), id);
    if (this.weighsKeys && (kind === TEXT || kind === UNLISTED)) this.keyBytes -= heapBytesOf(this.keyOf(id));
    if (id < this.keys.length) this.keys[id] = undefined;
    this.kinds[id] = UNLISTED;
  }

  /** Keys of different kinds with the same bits never share a list, so the bits alone identify a word. */
  private headOf(bits: number, kind: number): number {
    return (scatter(stir(this.salt, bits)) >>> this.shift) ^ kind;
  }

  /** `bumpWord` for a word that is not first in its list. It moves to the front, where a busy key soon stays. */
  private bumpBehind(head: number, word: number, weight: number): number {
    const { bits, links, heads } = this;
    let before = heads[head];
    let id = links[before];
    for (; id !== 0 && bits[id] !== word; id = links[id]) before = id;
    if (id === 0) return 0;
    links[before] = links[id];
    links[id] = heads[head];
    heads[head] = id;
    this.counts[id] += weight;
    return 1;
  }

  private isText(key: Key): key is string {
    return typeof key === 'string' && key.length <= this.hash.longest;
  }

  private findOther(key: Key): number {
    return this.isText(key) ? this.findText(key, this.hash.of(key)) : (this.unlisted.get(key) ?? 0);
  }

  private findText(key: string, hash: number): number {
    const { bits, links, keys } = this;
    let id = this.heads[this.headOf(hash, TEXT)];
    while (id !== 0 && (bits[id] !== hash || keys[id] !== key)) id = links[id];
    return id;
  }

  private insertText(key: string, hash: number): number {
    const id = this.insert(key, hash);
    let twins = 0;
    for (let each = id; each !== 0; each = this.links[each]) twins += Number(this.bits[each] === hash);
    if (twins > MOST_TWINS && this.hash.widen()) this.rekey((same) => same);
    return id;
  }

  /** `hash` is that of a text. */
  private insert(key: Key, hash: number): number {
    if (this.free === 0 && this.limit === this.links.length) this.resize(roomAfter(this.limit));
    const id = this.free || this.limit++;
    if (id === this.free) this.free = this.links[id];
    this.counts[id] = 0;
    this.length++;
    return this.attach(id, ownCopy(key), hash);
  }

  private attach(id: number, key: Key, hash: number): number {
    if (isWord(key)) return this.link(id, key, key < 0 ? NEGATIVE_WORD : WORD);
    while (this.keys.length <= id) this.keys.push(undefined);
    this.keys[id] = key;
    if (this.weighsKeys) this.keyBytes += heapBytesOf(key);
    if (this.isText(key)) return this.link(id, hash, TEXT);
    this.unlisted.set(key, id);
    return id;
  }

  private link(id: number, bits: number, kind: number): number {
    const head = this.headOf(bits, kind);
    this.bits[id] = bits;
    this.kinds[id] = kind;
    this.links[id] = this.heads[head];
    return (this.heads[head] = id);
  }

  private resize(capacity: number): void {
    const bits = (this.bits = grown(this.bits, capacity));
    const kinds = (this.kinds = grown(this.kinds, capacity));
    this.counts = grown(this.counts, capacity);
    const links = idColumn(capacity, capacity);
    links.set(this.links);
    this.links = links;
    if (this.heads.length >= capacity * SPREAD && this.heads.constructor === links.constructor) return;
    this.shift = Math.clz32(capacity * SPREAD);
    this.heads = idColumn(2 ** (32 - this.shift), capacity);
    for (let id = 1; id < this.limit; id++) if (kinds[id] !== UNLISTED) this.link(id, bits[id], kinds[id]);
  }
}
