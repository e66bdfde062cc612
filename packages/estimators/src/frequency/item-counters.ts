import type { StateReader, Tracker, Window } from '@scubed/sampler/internal';
import { grown } from '../columns';
import { SLICED_LENGTH, type Key } from '../keys';
import { isWord, KeyTable } from './key-table';
import { Ledger } from './ledger';
import { Newcomers } from './newcomers';
import { SampleCounters, type Host, type IdAt, type PlaceOf, type Writer } from './sample-counters';

/** Counters of 32 bits are checked once in this many items, and must then be below it. */
const ERA = 2 ** 29;
/** A longer count window could go a whole era without a sample. */
const LONGEST_NARROW_WINDOW = ERA / 4;
/** A string is seldom in cache. The processor fetches several at once if their look-ups can wait. */
const QUEUE = 32;
/** Fewer unused samples than this are not worth rebuilding for. */
const LEAST_SLACK = 64;

/** Counts occurrences. Each sample remembers where its key's counter stood. */
export class ItemCounters extends SampleCounters implements Tracker<Key, number> {
  /** Whether the columns are far longer than they need be. */
  loose = false;
  private readonly counted: boolean;
  /** By sample: its key's counter just after it. */
  private bases: Int32Array | Float64Array;
  /** The position at which the next era begins. */
  private eraEnd = 0;
  /** Strings that have passed and are not yet counted. None is long enough to keep a larger one alive. */
  private readonly queue = new Array<string>(QUEUE).fill('');
  private queued = 0;

  constructor(host: Host & { readonly window: Window; readonly seed: number }) {
    const { size, window } = host;
    const items = 'items' in window ? window.items : undefined;
    const Counts = items && items > LONGEST_NARROW_WINDOW ? Float64Array : Int32Array;
    // A count window has at most 2·size samples and size / 2 anchors, and the ledger far fewer. A time
    // window's oldest bucket is at most half of it.
    super(new KeyTable(0, Counts), host, items ? size : 2 * size, items ? 2.75 * size + 4 : Infinity);
    this.bases = new Counts(16);
    this.counted = items !== undefined;
    if (items && Ledger.pays(items, size)) {
      this.newcomers = new Newcomers(size, host.seed);
      this.ledger = new Ledger(items, size, {
        counts: (ignored) => this.countsById(ignored),
        keyOf: (id) => this.table.keyOf(id),
        idOf: (sample) => this.idOf(sample),
        pin: (id) => this.adopt(id, 0),
        after: (sample) => this.after(sample),
        forget: (sample) => this.forget(sample),
      });
    }
  }

  pass(keys: ArrayLike<Key>, from: number, to: number): void {
    for (let at = from; at < to; at++) this.passOne(keys[at]);
  }

  /** `passOne` for the commonest case, a word in a steady count window. For any other it only returns false. */
  passQuickly(key: Key): boolean {
    if (!this.counted || !isWord(key) || this.newcomers?.active) return false;
    this.table.bumpWord(key, 1);
    return true;
  }

  passOne(key: Key): void {
    if (isWord(key)) {
      const held = this.table.bumpWord(key, 1);
      if (this.newcomers?.active) this.newcomers.see(key, held);
    } else if (typeof key !== 'string' || key.length >= SLICED_LENGTH) this.table.bump(key);
    else {
      this.queue[this.queued] = key;
      if (++this.queued === QUEUE) this.settle();
    }
  }

  override take(key: Key, position: number): number {
    this.settle();
    const id = this.intern(key);
    if (!this.isHeld(id)) this.table.counts[id] = (isWord(key) && this.newcomers?.claim(key)) || 1;
    return this.takeHeld(id, position);
  }

  override expire(sample: number, position: number): void {
    this.settle();
    super.expire(sample, position);
    // A count window's first bucket holds twice the samples of any other. Anchors and ledger are never that many.
    if (this.counted && this.limit > 1.8 * this.host.size + LEAST_SLACK) this.loose = true;
  }

  reader(): (sample: number) => number {
    this.settle();
    return (sample) => this.after(sample);
  }

  leadOf(sample: number): number {
    return Math.max(0, this.bases[sample] - 1);
  }

  protected sampleOf(id: number, position: number): number {
    const sample = this.adopt(id, 0);
    if (position >= this.eraEnd) this.beginEra(position);
    this.ledger?.reach(position);
    this.newcomers?.setActive(this.ledger?.isChanging(position) === true);
    return sample;
  }

  protected duplicate(sample: number): number {
    return this.adopt(this.idOf(sample), this.after(sample));
  }

  protected reaches(sample: number, items: number): boolean {
    return this.after(sample) >= items;
  }

  protected resize(length: number): void {
    this.bases = grown(this.bases, length);
  }

  /** A sample is its key, and the key's occurrences from it onward. */
  protected writer(placeOf: PlaceOf): Writer {
    this.settle();
    const sample = (each: number): unknown => [placeOf(this.idOf(each)), this.after(each) + 1];
    return {
      sample,
      rest: (ids) => ({
        eraEnd: this.eraEnd,
        ledger: this.ledger?.save(sample),
        newcomers: this.newcomers?.save(),
        // Last, since the ledger may add to the ids.
        counts: Float64Array.from(ids, (id) => this.table.counts[id]),
      }),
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
      this.ledger?.load(state.part('ledger'), decode);
      this.newcomers?.load(state.part('newcomers'));
    }
    return decode;
  }

  private settle(): void {
    const { queue, table, queued } = this;
    for (let at = 0; at < queued; at++) table.bump(queue[at]);
    this.queued = 0;
  }

  private adopt(id: number, after: number): number {
    const sample = this.allocate(id);
    this.bases[sample] = this.table.counts[id] - after;
    return sample;
  }

  private after(sample: number): number {
    return this.table.counts[this.idOf(sample)] - this.bases[sample];
  }

  /** By id: the key's occurrences from its earliest sample on, other than those that are to be ignored. */
  private countsById(ignored: Iterable<number>): Float64Array {
    const skipped = new Uint8Array(this.limit);
    for (const sample of ignored) skipped[sample] = 1;
    const counts = new Float64Array(this.table.limit);
    this.forEachSample((sample, id) => {
      if (!skipped[sample]) counts[id] = Math.max(counts[id], this.after(sample) + 1);
    });
    return counts;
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
    this.table.counts = Float64Array.from(this.table.counts);
  }
}
