import type { StateReader, Tracker } from '@scubed/sampler/internal';
import { grown } from '../../columns';
import { isWord, KeyTable, SLICED_LENGTH, type Key } from '../../keys';
import type { Host } from './counters';
import { SampleCounters, type IdAt, type PlaceOf, type Writer } from './sample-counters';

/** Counters of 32 bits are checked once in this many items, and must then be below it. Three eras fit in 2^31. */
const ERA = 2 ** 29;
/** The check is made at a sample, and a longer count window could go a whole era without one. */
const LONGEST_NARROW_WINDOW = ERA / 4;
/** A string is seldom in cache. The processor fetches some tens of them at once if their look-ups can wait. */
const QUEUE = 32;

/** Counts occurrences. Each sample remembers where its key's counter stood. */
export class ItemCounters extends SampleCounters implements Tracker<Key, number> {
  protected readonly ownBytes = { sample: 4, key: 0 };
  /** By sample: its key's counter just after it. */
  private bases: Int32Array | Float64Array;
  /** The position at which the next era begins. */
  private eraEnd = 0;
  /** Strings that have passed and are not yet counted. None is long enough to keep a larger one alive. */
  private readonly queue = new Array<string>(QUEUE).fill('');
  private queued = 0;

  constructor(host: Host) {
    const { window } = host;
    const Counts = 'items' in window && window.items > LONGEST_NARROW_WINDOW ? Float64Array : Int32Array;
    super(new KeyTable(0, Counts), host);
    this.bases = new Counts(16);
  }

  pass(keys: ArrayLike<Key>, from: number, to: number): void {
    for (let at = from; at < to; at++) this.passOne(keys[at]);
  }

  /** `passOne` for the commonest key, a word. For any other it only returns false. */
  passQuickly(key: Key): boolean {
    if (!isWord(key)) return false;
    const held = this.table.bumpWord(key, 1);
    if (this.newcomers.active) this.voteInOrder(key, 1 - held);
    return true;
  }

  passOne(key: Key): void {
    if (typeof key !== 'string' || key.length >= SLICED_LENGTH) {
      // Votes must be cast in the order of the stream.
      if (this.newcomers.active) this.settle();
      this.count(key, 1);
    } else {
      this.queue[this.queued] = key;
      if (++this.queued === QUEUE) this.settle();
    }
  }

  override take(key: Key, position: number): number {
    this.settle();
    return super.take(key, position);
  }

  override expire(sample: number, position: number): void {
    this.settle();
    super.expire(sample, position);
    if (this.limit > this.host.firstPeak) this.loose = true;
  }

  override release(sample: number): void {
    this.settle();
    super.release(sample);
  }

  reader(): (sample: number) => number {
    this.settle();
    return (sample) => this.after(sample);
  }

  countedOf(id: number): number {
    return this.table.counts[id];
  }

  after(sample: number): number {
    return this.table.counts[this.idOf(sample)] - this.bases[sample];
  }

  protected begin(id: number, amount: number): void {
    this.table.counts[id] = Math.min(amount, ERA);
  }

  pin(id: number): number {
    return this.adopt(id, 0);
  }

  protected sampleOf(id: number, position: number): number {
    const sample = this.adopt(id, 0);
    if (position >= this.eraEnd) this.beginEra(position);
    return sample;
  }

  duplicate(sample: number): number {
    return this.adopt(this.idOf(sample), this.after(sample));
  }

  protected resize(length: number): void {
    this.bases = grown(this.bases, length);
  }

  /** A sample is its key, and the key's occurrences from it onward. */
  protected writer(placeOf: PlaceOf): Writer {
    this.settle();
    return {
      sample: (each) => [placeOf(this.idOf(each)), this.after(each) + 1],
      rest: (ids) => ({ eraEnd: this.eraEnd, counts: Float64Array.from(ids, (id) => this.table.counts[id]) }),
    };
  }

  protected decoder(state: StateReader, idAt: IdAt, ids?: number[]): (stored: unknown) => number {
    const decode = (stored: unknown): number => {
      state.expect(Array.isArray(stored) && Number.isSafeInteger(stored[1]) && stored[1] > 0, 'samples');
      const [place, occurrences] = stored as [unknown, number];
      if (occurrences > ERA) this.widen();
      return this.adopt(idAt(place), occurrences - 1);
    };
    if (ids) {
      const counts = state.doubles('counts', ids.length);
      state.expect(counts.every(Number.isSafeInteger), 'counts');
      if (counts.some((count) => count > ERA)) this.widen();
      ids.forEach((id, at) => (this.table.counts[id] = counts[at]));
      this.eraEnd = state.whole('eraEnd');
    }
    return decode;
  }

  private voteInOrder(word: number, weight: number): void {
    if (this.queued > 0) this.settle();
    this.newcomers.voteWord(word, weight);
  }

  private settle(): void {
    const { queue, queued } = this;
    for (let at = 0; at < queued; at++) this.count(queue[at], 1);
    this.queued = 0;
  }

  private adopt(id: number, after: number): number {
    const sample = this.allocate(id);
    this.bases[sample] = this.table.counts[id] - after;
    return sample;
  }

  /** Only differences matter, so a large counter and its bases can be lowered together. */
  private beginEra(position: number): void {
    const { bases } = this;
    const { counts } = this.table;
    this.eraEnd = position + ERA;
    const least = Float64Array.from(counts);
    this.forEachSample((sample, id) => (least[id] = Math.min(least[id], bases[sample])));
    const drops = least.map((base, id) => (counts[id] - Math.min(base, 0) > ERA ? base : 0));
    this.forEachSample((sample, id) => (bases[sample] -= drops[id]));
    drops.forEach((drop, id) => (counts[id] -= drop));
    if (counts.some((count) => count > ERA)) this.widen();
  }

  private widen(): void {
    if (this.bases instanceof Float64Array) return;
    this.bases = Float64Array.from(this.bases);
    this.ownBytes.sample = 8;
    this.table.counts = Float64Array.from(this.table.counts);
  }
}
