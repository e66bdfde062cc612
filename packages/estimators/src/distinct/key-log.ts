import { firstActive, type State, type StateReader, type View } from '@scubed/sampler/internal';
import { checkKey, isWord, ownCopy, wordOfPair, type Key } from '../keys';

/** Stamps fit 32 bits while the window and the log together are shorter than this. */
const NARROW_LENGTH = 2 ** 30;

/** Free slots that a short log may keep. Four times this is more than a thinning leaves it. */
const SPARE = 160;

const same = (a: Key | undefined, b: Key | undefined): boolean => a === b || Object.is(a, b);

/**
 * Occurrences of keys, or of pairs, oldest first, as columns. A key that is a 32-bit integer takes 8 bytes in a
 * count window.
 *
 * The log's capacity decides when it is thinned, and so what is sampled. Its columns are shorter than that once
 * most entries have expired.
 */
export class KeyLog {
  /** The entries are those from `start` up to `end`. */
  start = 0;
  end = 0;
  /** The places, counted from the last thinning, that lay before the columns' first slot. */
  skipped = 0;
  private capacity = 0;
  words: Int32Array = new Int32Array(0);
  /** Less `base`. */
  private stamps: Int32Array | Float64Array;
  private base = 0;
  /** How a word with its high bit set reads. The first key that is such a word decides. */
  private unsigned: boolean | undefined;
  /** Empty until a key comes that is not its own word. */
  private keys: (Key | undefined)[] = [];
  private partners: (Key | undefined)[] = [];

  /** `items` is the length of a count window, whose stamps are whole numbers. */
  constructor(
    private readonly salt: number,
    items: number | undefined,
  ) {
    this.stamps = items !== undefined && items < NARROW_LENGTH ? new Int32Array(0) : new Float64Array(0);
  }

  get full(): boolean {
    return this.end === this.words.length;
  }

  /** Whether the columns are shorter than the capacity allows. */
  get shrunk(): boolean {
    return this.skipped + this.words.length < this.capacity;
  }

  /** Whether equal words mean equal keys. */
  get plain(): boolean {
    return this.keys.length === 0;
  }

  push(word: number, key: Key, partner: Key | undefined, stamp: number): void {
    const at = this.end++;
    this.stamps[at] = stamp - this.base;
    this.words[at] = word;
    if (partner !== undefined || !isWord(key) || (word < 0 && !this.claims(key))) this.name(at, key, partner);
  }

  keyAt(at: number): Key {
    return this.keys[at] ?? (this.unsigned ? this.words[at] >>> 0 : this.words[at]);
  }

  partnerAt(at: number): Key | undefined {
    return this.partners[at];
  }

  stampAt(at: number): number {
    return this.stamps[at] + this.base;
  }

  /** For two entries with one word. */
  equal(a: number, b: number): boolean {
    return same(this.keys[a], this.keys[b]) && same(this.partners[a], this.partners[b]);
  }

  firstIn(view: View): number {
    return firstActive(this.stamps, this.start, this.end, { ...view, now: view.now - this.base });
  }

  dropBefore(first: number): void {
    this.keys.fill(undefined, this.start, first);
    this.partners.fill(undefined, this.start, first);
    this.start = first;
    if (this.words.length > 4 * (this.end - first + SPARE)) this.resize();
  }

  /** Moves the entries to columns with room for as many again, within the capacity. */
  resize(): void {
    const places = new Int32Array(this.end - this.start).map((_, at) => this.start + at);
    this.skipped += this.start;
    this.moveToFront(places, Math.min(2 * places.length + SPARE, this.capacity - this.skipped), 0);
  }

  /** Keeps only the entries at these ascending places, with room for at least as many more as asked. */
  keep(places: Int32Array, room: number, now: number): void {
    const wanted = places.length + room;
    if (this.capacity < wanted || this.capacity > 1.25 * wanted) this.capacity = Math.ceil(1.05 * wanted);
    this.skipped = 0;
    this.moveToFront(places, this.capacity, this.stamps instanceof Int32Array ? now - this.base : 0);
  }

  save(): State {
    const { start, end } = this;
    const column = <T>(read: (at: number) => T): T[] =>
      Array.from({ length: end - start }, (_, at) => read(start + at));
    return {
      keys: this.plain ? this.words.slice(start, end) : column((at) => this.keyAt(at)),
      partners: this.partners.slice(start, end),
      stamps: this.stamps.slice(start, end),
      unsigned: this.unsigned === true,
      base: this.base,
      start: this.skipped + start,
      capacity: this.capacity,
    };
  }

  load(state: StateReader, paired: boolean, mostEntries: number): void {
    const stored = state.value('keys');
    const words =
      stored instanceof Int32Array && (state.value('unsigned') ? new Uint32Array(stored) : stored);
    const keys = words || state.list('keys');
    const partners = state.list('partners');
    state.expect(partners.length === (paired ? keys.length : 0), 'partners');
    const narrow = this.stamps instanceof Int32Array;
    const stamps = state[narrow ? 'integers' : 'doubles']('stamps', keys.length);
    this.allocate((this.capacity = state.whole('capacity', mostEntries)));
    this.base = state.whole('base');
    this.start = this.end = state.whole('start', this.words.length - keys.length);
    stamps.forEach((stamp, at) => {
      state.expect(Number.isFinite(stamp) && !(stamp < stamps[at - 1]), 'stamps');
      const partner = paired ? checkKey(partners[at], 'a stored partner') : undefined;
      const key = checkKey(keys[at], 'a stored key');
      this.push(wordOfPair(key, partner, this.salt), key, partner, stamp + this.base);
    });
    this.dropBefore(this.start);
  }

  private claims(key: number): boolean {
    return (this.unsigned ??= key > 0) === key > 0;
  }

  private name(at: number, key: Key, partner: Key | undefined): void {
    if (this.keys.length === 0) this.keys = new Array(this.words.length);
    this.keys[at] = ownCopy(key);
    if (partner === undefined) return;
    if (this.partners.length === 0) this.partners = new Array(this.words.length);
    this.partners[at] = ownCopy(partner);
  }

  private moveToFront(places: Int32Array, length: number, shift: number): void {
    const { words, stamps, keys, partners } = this;
    if (words.length !== length) this.allocate(length);
    const [newWords, newStamps] = [this.words, this.stamps];
    for (let at = 0; at < places.length; at++) {
      newWords[at] = words[places[at]];
      newStamps[at] = stamps[places[at]] - shift;
    }
    this.keys = this.gather(keys, places);
    this.partners = this.gather(partners, places);
    this.base += shift;
    this.start = 0;
    this.end = places.length;
  }

  private allocate(capacity: number): void {
    this.words = new Int32Array(capacity);
    this.stamps = this.stamps instanceof Int32Array ? new Int32Array(capacity) : new Float64Array(capacity);
  }

  private gather(column: (Key | undefined)[], places: Int32Array): (Key | undefined)[] {
    if (column.length === 0) return column;
    const kept = new Array<Key | undefined>(this.words.length);
    for (let at = 0; at < places.length; at++) kept[at] = column[places[at]];
    return kept;
  }
}
