import type { Decoders, Encoders, Labels, State, StateReader, Tracker } from '@scubed/sampler/internal';
import type { IdColumn } from '../../columns';
import { checkKey, hashKey, type Key } from '../../keys';
import type { SampleCounters } from './sample-counters';

/** No table has this many ids. */
const IDS = 2 ** 30;

/** Whether a raw item is minus an id. */
export const isHeld = (item: number): boolean => item < 0 && item > -IDS;

/** The key of a raw item that is not held. */
export const plainKey = (item: number): number => (item < 0 ? item + IDS : item);

const isPlain = (key: number): boolean => !(key < 0) || (key | 0) === key;

/** The reverse of `plainKey`, or NaN for a number that must be held. */
export const plainItem = (key: number): number => (!isPlain(key) ? NaN : key < 0 ? key - IDS : key);

/**
 * The keys in a raw tail, each as a number. One that is not negative stands for itself, and a negative word lies
 * below all ids. Any other key is held in the counters' table, and stands as minus its id.
 *
 * So a number costs nothing until it is passed, and a string is hashed once, while it is still in cache.
 */
export class RawKeys implements Tracker<Key, number> {
  readonly numeric = true;
  /** How many of the tail's items are ids. */
  held = 0;

  constructor(private readonly counters: SampleCounters) {}

  enter(key: Key): number {
    return typeof key === 'number' && key >= 0 ? key : this.enterOther(key);
  }

  leave(items: ArrayLike<number>, from: number, to: number): void {
    for (let at = from; at < to && this.held > 0; at++) {
      if (!isHeld(items[at])) continue;
      this.counters.letGo(-items[at]);
      this.held--;
    }
  }

  pass(items: ArrayLike<number>, from: number, to: number, tail?: Labels): void {
    const { counters } = this;
    const { times, weights } = tail as Labels;
    const { table, newcomers } = counters;
    const weighted = weights.length > 0;
    const voting = newcomers.active;
    for (let at = from; at < to; at++) {
      const item = items[at];
      const weight = weighted ? weights[at] : 1;
      if (item >>> 0 === item && !voting) table.bumpWord(item, weight);
      else if (isHeld(item)) table.counts[-item] += weight;
      else counters.count(plainKey(item), weight);
    }
    if (counters.ledger) counters.passedTime = times.at(to - 1);
  }

  take(item: number, position: number, weight?: number): number {
    const { counters } = this;
    return isHeld(item)
      ? counters.takeHeld(-item, position)
      : counters.take(plainKey(item), position, weight);
  }

  copy(sample: number): number {
    return this.counters.copy(sample);
  }

  expire(sample: number, position: number): void {
    this.counters.expire(sample, position);
  }

  release(sample: number): void {
    this.counters.release(sample);
  }

  column(length: number): IdColumn {
    return this.counters.column(length);
  }

  salt(item: number): number {
    return hashKey(isHeld(item) ? this.counters.table.keyOf(-item) : plainKey(item));
  }

  /** The counters and the core together. A snapshot has minus a key's place where the tail has minus its id. */
  save(saveCore: (encoders: Encoders<number, number>) => State): State {
    return this.counters.save((sample, placeOf) =>
      saveCore({ sample, item: (item) => (isHeld(item) ? -placeOf(-item) : item) }),
    );
  }

  load(state: StateReader, loadCore: (decoders: Decoders<Key, number>) => void): void {
    const { counters } = this;
    counters.load(state, (sample, idAt) => {
      const keyOf = (stored: unknown): Key => {
        if (!idAt) return checkKey(stored);
        state.expect(typeof stored === 'number', 'tail');
        const item = stored as number;
        return isHeld(item) ? counters.table.keyOf(idAt(-item)) : plainKey(item);
      };
      loadCore({ sample, item: (stored) => this.enter(keyOf(stored)) });
    });
  }

  private enterOther(key: Key): number {
    if (typeof key === 'number' && isPlain(key)) return plainItem(key);
    this.held++;
    return 0 - this.counters.hold(key);
  }
}
