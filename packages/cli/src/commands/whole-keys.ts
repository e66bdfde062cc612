import type { Key, KeyCount } from '@scubed/estimators';
import type { Ranking } from '../reports/report';
import { shorten } from './long-keys';

/** In characters: the room for keys seen once, and the least and most for those that repeat. */
const ROOM = 2 ** 20;
const MOST_ROOM = 2 ** 23;
/** The text of so many leading keys is kept, even if fewer are listed, since ranks change. */
const LEADERS = 100;

/**
 * Long keys are counted in their short form. Where keys are the result, this remembers the whole text of those
 * that may be listed: the latest, and those that repeat and lead.
 */
export class WholeKeys {
  private recent = new Map<Key, string>();
  private recentSize = 0;
  private kept = new Map<Key, string>();
  private keptSize = 0;
  private room = ROOM;

  /** `leaders` gives each ranking's first keys. `saved` is what `save` gave in an earlier run. */
  constructor(
    private readonly listed: number,
    private readonly leaders: (most: number) => KeyCount[][],
    saved: readonly string[],
  ) {
    for (const text of saved) this.keep(text);
  }

  /** The short form of a long key that has just come. */
  readonly meet = (text: string): string => {
    const short = shorten(text);
    if (this.kept.has(short)) return short;
    if (this.recent.has(short)) return this.keep(text, short);
    if (this.recentSize > ROOM) {
      // A map that is cleared would pass its age on, and its keys would wait for a full collection.
      this.recent = new Map();
      this.recentSize = 0;
    }
    // A copy, since a key may keep its whole batch alive.
    this.recent.set(short, structuredClone(text));
    this.recentSize += text.length;
    return short;
  };

  /** The short form of a long key that is known to matter. */
  readonly keep = (text: string, short = shorten(text)): string => {
    this.kept.set(short, structuredClone(text));
    this.keptSize += text.length;
    return short;
  };

  /** Makes room if it is needed. All keys met so far must have been counted. */
  prune(): void {
    if (this.keptSize <= this.room) return;
    this.kept = this.leading();
    this.keptSize = [...this.kept.values()].reduce((size, text) => size + text.length, 0);
    this.room = ROOM + 2 * this.keptSize;
  }

  /** The same list, with each key whole if its text is known. */
  spell(keys: Ranking['keys']): Ranking['keys'] {
    return keys.map((entry) => ({ ...entry, key: this.textOf(entry.key) ?? entry.key }));
  }

  save(): string[] {
    return this.kept.size + this.recent.size > 0 ? [...this.leading().values()] : [];
  }

  private textOf(key: Key): string | undefined {
    return this.kept.get(key) ?? this.recent.get(key);
  }

  private leading(): Map<Key, string> {
    const texts = new Map<Key, string>();
    const lists = this.leaders(Math.max(this.listed, LEADERS));
    for (const list of lists) {
      let room = MOST_ROOM / lists.length;
      for (const { key } of list) {
        const text = this.textOf(key);
        if (text !== undefined && (room -= text.length) >= 0) texts.set(key, text);
      }
    }
    return texts;
  }
}
