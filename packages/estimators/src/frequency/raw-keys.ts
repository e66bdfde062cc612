import type { Tracker } from '@scubed/sampler/internal';
import { hashKey, type Key } from '../keys';
import type { SampleCounters } from './sample-counters';

/**
 * The keys in a time window's raw tail, each as a number: one that is not negative stands for itself, and any
 * other key is held in the counters' table and stands as minus its id.
 *
 * So a string is hashed once, while it is still in cache, and its repeats die young.
 */
export class RawKeys implements Tracker<number, number> {
  /** How many of the tail's items are ids. */
  private held = 0;

  constructor(private readonly counters: SampleCounters) {}

  /** The item that stands for a key from now until `leave`. */
  enter(key: Key): number {
    if (typeof key === 'number' && !(key < 0)) return key;
    this.held++;
    return 0 - this.counters.hold(key);
  }

  keyOf(item: number): Key {
    return item < 0 ? this.counters.table.keyOf(-item) : item;
  }

  pass(items: ArrayLike<number>, from: number, to: number): void {
    const { table } = this.counters;
    for (let at = from; at < to; at++) {
      const item = items[at];
      if (item < 0) table.counts[-item]++;
      else table.bump(item);
    }
  }

  take(item: number): number {
    return item < 0 ? this.counters.takeHeld(-item) : this.counters.take(item);
  }

  release(sample: number): void {
    this.counters.release(sample);
  }

  leave(items: ArrayLike<number>, from: number, to: number): void {
    for (let at = from; at < to && this.held > 0; at++) {
      if (!(items[at] < 0)) continue;
      this.counters.letGo(-items[at]);
      this.held--;
    }
  }

  salt(item: number): number {
    return hashKey(this.keyOf(item));
  }
}
