import { mix, type State, type StateReader } from '@scubed/sampler/internal';
import { checkKey, compareKeys, heapBytesOf, ownCopy, wordOf, type Key } from '../../keys';

/** A digest of 64 bits has 14 digits in base 36, and follows this mark. */
const MARK = '...#';
const DIGITS = 7;

/**
 * Keeps the length of keys from breaking a budget. A long key is counted in a short form: its start and a digest.
 * Its whole text is kept apart while there is room, and when there is none, that of the lightest keys goes first.
 * A key gets its text back when it next comes.
 */
export class LongKeys {
  bytes = 0;
  /** By short form. */
  private readonly whole = new Map<Key, Key>();
  private readonly salts: number[];

  /** `weightOf` ranks keys by their short form, and gives 0 for one that is no longer counted. */
  constructor(
    private readonly longest: number,
    private readonly room: number,
    seed: number,
    private readonly weightOf: (short: Key) => number,
  ) {
    this.salts = [mix(seed + 1), mix(seed + 2)];
  }

  /** A short form is one character longer than any key that stands for itself, so the two never meet. */
  shorten(key: Key): Key {
    if (typeof key === 'number') return key;
    const text = typeof key === 'string' ? key : `${key}n`;
    if (text.length <= this.longest) return key;
    const kind = Number(typeof key === 'bigint');
    const digest = this.salts.map((salt) =>
      (wordOf(text, salt + kind) >>> 0).toString(36).padStart(DIGITS, '0'),
    );
    const start = text.slice(0, this.longest + 1 - MARK.length - 2 * DIGITS);
    // The cut may fall between the two halves of an emoji.
    return [start.replace(/[\ud800-\udbff]$/, '.'), MARK, ...digest].join('');
  }

  /** Learns the key behind a short form, and says whether that took room. NaN only seems to differ from itself. */
  remember(short: Key, key: Key): boolean {
    if (typeof key === 'number' || this.whole.has(short) || entryBytes(short, key) > this.room / 2)
      return false;
    this.keep(short, ownCopy(key));
    if (this.bytes > this.room) this.prune((3 * this.room) / 4);
    return true;
  }

  /** The key behind a short form, if it is still known. */
  spell(short: Key): Key {
    return this.whole.get(short) ?? short;
  }

  /** Keeps the heaviest keys that are still counted, in at most `room` bytes. */
  prune(room = this.room): void {
    const ranked = [...this.whole]
      .map(([short, key]) => ({ short, key, weight: this.weightOf(short) }))
      .sort((a, b) => b.weight - a.weight || compareKeys(a.short, b.short));
    this.whole.clear();
    this.bytes = 0;
    for (const { short, key, weight } of ranked) {
      if (weight > 0 && this.bytes + entryBytes(short, key) <= room) this.keep(short, key);
    }
  }

  save(): State {
    return { longKeys: [...this.whole.values()] };
  }

  load(state: StateReader): void {
    for (const key of state.list('longKeys').map((stored) => checkKey(stored)))
      this.keep(this.shorten(key), key);
  }

  private keep(short: Key, key: Key): void {
    this.whole.set(short, key);
    this.bytes += entryBytes(short, key);
  }
}

const entryBytes = (short: Key, key: Key): number => heapBytesOf(short) + heapBytesOf(key);
