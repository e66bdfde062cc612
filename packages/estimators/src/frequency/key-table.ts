import { ownCopy, type Key } from '../keys';

/** List heads for each entry. With lists this short, most look-ups take no branch on the key. */
const SPREAD = 4;
/** Beyond this length the engine's own hash, in a `Map`, is the faster. */
const SHORT_TEXT = 24;

/** What an id holds. Words are whole numbers that fit 32 bits, signed or not. */
const UNLISTED = 0;
const WORD = 1;
const NEGATIVE_WORD = 2;
const TEXT = 3;

function isWord(key: Key): key is number {
  return typeof key === 'number' && ((key | 0) === key || key >>> 0 === key);
}

function isShortText(key: Key): key is string {
  return typeof key === 'string' && key.length <= SHORT_TEXT;
}

export function grown<Column extends Int8Array | Int32Array | Float64Array>(
  column: Column,
  length: number,
): Column {
  const larger = new (column.constructor as new (length: number) => Column)(length);
  larger.set(column);
  return larger;
}

/**
 * Gives each key a small, stable id with a counter. Id 0 means absent. Words and short strings are chained in
 * typed arrays, which is faster than the `Map` that holds the rest.
 */
export class KeyTable {
  /** By id. Absent keys may be counted at id 0, which nothing reads. */
  counts: Float64Array;
  /** Ids are below this. */
  limit = 1;
  /** By id: a word's 32 bits, or a string's hash. */
  private bits: Int32Array;
  private kinds: Int8Array;
  /** The next id in a list, or in the list of free ids. */
  private links: Int32Array;
  private heads: Int32Array;
  private shift: number;
  private free = 0;
  /** By id: the keys that are not words. */
  private readonly keys: (Key | undefined)[] = [];
  private readonly unlisted = new Map<Key, number>();
  /** Unpredictable, so that no sender can aim keys at one list. No answer depends on it. */
  private readonly salt = (Math.random() * 2 ** 32) | 0;

  constructor(expected = 0) {
    const capacity = 2 ** Math.ceil(Math.log2(expected + 16));
    this.counts = new Float64Array(capacity);
    this.bits = new Int32Array(capacity);
    this.kinds = new Int8Array(capacity);
    this.links = new Int32Array(capacity);
    this.heads = new Int32Array(capacity * SPREAD);
    this.shift = Math.clz32(this.heads.length) + 1;
  }

  find(key: Key): number {
    if (!isWord(key)) return this.findOther(key);
    const { bits, links } = this;
    let id = this.heads[this.headOf(key, key < 0 ? NEGATIVE_WORD : WORD)];
    while (id !== 0 && bits[id] !== (key | 0)) id = links[id];
    return id;
  }

  /** Adds one to the key's counter, if it has one. */
  bump(key: Key): void {
    if (isWord(key)) {
      const id = this.heads[this.headOf(key, key < 0 ? NEGATIVE_WORD : WORD)];
      // Whether a key is present is a coin toss to the processor, so add the comparison and do not branch.
      const hit = Math.clz32(this.bits[id] ^ key) >>> 5;
      if ((this.links[id] & (hit - 1)) === 0) {
        this.counts[id] += hit;
        return;
      }
    }
    this.counts[this.find(key)]++;
  }

  /** The key's id; a new one, with its counter at 0, if it was absent. */
  intern(key: Key): number {
    if (!isShortText(key)) return this.find(key) || this.insert(key, 0);
    const hash = this.hashOf(key);
    return this.findText(key, hash) || this.insert(key, hash);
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
    const { links, heads } = this;
    const kind = this.kinds[id];
    if (kind === UNLISTED) this.unlisted.delete(this.keyOf(id));
    else {
      const head = this.headOf(this.bits[id], kind);
      let before = heads[head];
      if (before === id) heads[head] = links[id];
      else {
        while (links[before] !== id) before = links[before];
        links[before] = links[id];
      }
    }
    if (id < this.keys.length) this.keys[id] = undefined;
    this.kinds[id] = UNLISTED;
    links[id] = this.free;
    this.free = id;
  }

  /** Keys of different kinds with the same bits never share a list, so the bits alone identify a word. */
  private headOf(bits: number, kind: number): number {
    const scrambled = Math.imul(bits ^ this.salt, 0x9e3779b1);
    return (Math.imul(scrambled ^ (scrambled >>> 15), 0x85ebca6b) >>> this.shift) ^ kind;
  }

  private hashOf(text: string): number {
    let hash = this.salt;
    for (let at = 0; at < text.length; at++) {
      hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  private findOther(key: Key): number {
    return isShortText(key) ? this.findText(key, this.hashOf(key)) : (this.unlisted.get(key) ?? 0);
  }

  private findText(key: string, hash: number): number {
    const { bits, links, keys } = this;
    let id = this.heads[this.headOf(hash, TEXT)];
    while (id !== 0 && (bits[id] !== hash || keys[id] !== key)) id = links[id];
    return id;
  }

  /** `hash` is that of a short string. */
  private insert(key: Key, hash: number): number {
    if (this.free === 0 && this.limit === this.links.length) this.grow();
    const id = this.free || this.limit++;
    if (id === this.free) this.free = this.links[id];
    this.counts[id] = 0;
    if (isWord(key)) return this.link(id, key, key < 0 ? NEGATIVE_WORD : WORD);
    while (this.keys.length <= id) this.keys.push(undefined);
    const copy = (this.keys[id] = ownCopy(key));
    if (isShortText(copy)) return this.link(id, hash, TEXT);
    this.unlisted.set(copy, id);
    return id;
  }

  private link(id: number, bits: number, kind: number): number {
    const head = this.headOf(bits, kind);
    this.bits[id] = bits;
    this.kinds[id] = kind;
    this.links[id] = this.heads[head];
    return (this.heads[head] = id);
  }

  private grow(): void {
    const { limit, bits, kinds } = this;
    this.counts = grown(this.counts, 2 * limit);
    this.bits = new Int32Array(2 * limit);
    this.kinds = new Int8Array(2 * limit);
    this.links = new Int32Array(2 * limit);
    this.heads = new Int32Array(2 * limit * SPREAD);
    this.shift--;
    for (let id = 1; id < limit; id++) if (kinds[id] !== UNLISTED) this.link(id, bits[id], kinds[id]);
  }
}
