import type { Tracker } from '@scubed/sampler/internal';
import type { Key } from '../keys';
import { grown, KeyTable } from './key-table';

/**
 * Counts, for every sample, the occurrences of its key from it onward (r in Alon, Matias and Szegedy).
 *
 * A key's samples share one counter, and each remembers where it stood. So an item costs one look-up however
 * many samples its key has. A sample is an index into the columns here.
 */
export class SampleCounters implements Tracker<Key, number> {
  readonly table = new KeyTable();
  /** By sample: its key's id, or for a free sample the next free one. */
  private ids: Int32Array = new Int32Array(16);
  /** By sample: its key's counter just before it. */
  private bases: Float64Array = new Float64Array(16);
  /** By id: the number of samples and raw items that hold that key. */
  private holders: Int32Array = new Int32Array(16);
  private limit = 0;
  private free = -1;

  pass(keys: ArrayLike<Key>, from: number, to: number): void {
    const { table } = this;
    for (let at = from; at < to; at++) table.bump(keys[at]);
  }

  passOne(key: Key): void {
    this.table.bump(key);
  }

  take(key: Key): number {
    return this.adopt(key, 1);
  }

  /** `take` for a key that is held under this id. */
  takeHeld(id: number): number {
    this.holders[id]++;
    return this.newSample(id, 1);
  }

  /** Makes a sample whose key has occurred `occurrences` times from it onward. */
  adopt(key: Key, occurrences: number): number {
    return this.newSample(this.hold(key), occurrences);
  }

  release(sample: number): void {
    this.letGo(this.ids[sample]);
    this.ids[sample] = this.free;
    this.free = sample;
  }

  /** Keeps a key in the table until `letGo`, and returns its id. */
  hold(key: Key): number {
    const id = this.table.intern(key);
    if (id === this.holders.length) this.holders = grown(this.holders, 2 * id);
    this.holders[id]++;
    return id;
  }

  letGo(id: number): void {
    if (--this.holders[id] === 0) this.table.remove(id);
  }

  idOf(sample: number): number {
    return this.ids[sample];
  }

  keyOf(sample: number): Key {
    return this.table.keyOf(this.ids[sample]);
  }

  /** Occurrences from the sample onward, among the items that have passed. */
  occurrences(sample: number): number {
    return this.table.counts[this.ids[sample]] - this.bases[sample];
  }

  private newSample(id: number, occurrences: number): number {
    let sample = this.free;
    if (sample >= 0) this.free = this.ids[sample];
    else if ((sample = this.limit++) === this.ids.length) {
      this.ids = grown(this.ids, 2 * sample);
      this.bases = grown(this.bases, 2 * sample);
    }
    this.ids[sample] = id;
    this.bases[sample] = this.table.counts[id] - occurrences;
    return sample;
  }
}
