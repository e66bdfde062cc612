import type { State, StateReader } from '@scubed/sampler/internal';
import { grown, idColumn, roomAfter, type IdColumn } from '../columns';
import { checkKey, type Key } from '../keys';
import { Anchors } from './anchors';
import type { KeyTable } from './key-table';
import type { Ledger } from './ledger';
import type { Newcomers } from './newcomers';

/** A key keeps an anchor while its share of the stream since then is at least this, over the resolution. */
export const ANCHORED_SHARE = 2;
/** How often the anchors are reviewed while `size` samples expire. */
const REVIEWS = 4;
/** Columns have 16 bits until one of their numbers reaches this. */
const NARROW = 2 ** 16 - 1;

/** The window that the counters serve. */
export interface Host {
  readonly size: number;
  /** The number of items that have passed. */
  readonly tailStart: number;
}

/** A snapshot names a held key by its place, from 1, in a list that has each once. */
export type PlaceOf = (id: number) => number;
export type IdAt = (place: unknown) => number;

/** Gives each sample as plain data, and after them whatever else they need. */
export interface Writer {
  sample(sample: number): unknown;
  /** `ids` are those of the keys, by place. */
  rest(ids: number[]): State;
}

/**
 * Follows, for every sample, how much of its key comes after it: r − 1 in Alon, Matias and Szegedy.
 *
 * A key's samples share one counter in the table, so an item costs one look-up however many samples its key has.
 * A sample is an index from 1 into the columns here. One that expires may stay on as its key's anchor. No rule
 * for anchors looks at the samples inside the window, or it would bias them.
 */
export abstract class SampleCounters {
  readonly anchors = new Anchors((sample) => this.forget(sample));
  /** Only a count window without weights has these two. */
  ledger: Ledger | undefined;
  newcomers: Newcomers | undefined;
  /** Samples are below this. */
  protected limit = 1;
  /** By sample: its key's id, or for a free sample the next free one. */
  private ids: IdColumn = new Uint16Array(16);
  /** By id: the number of samples and raw items that hold that key. */
  private holders: IdColumn = new Uint16Array(16);
  private free = 0;
  /** The number of samples that the sampler holds. */
  private stored = 0;
  /** The number of samples that have expired since the anchors' last review. */
  private expiries = 0;

  /**
   * The `resolution` is the number of samples that a whole window would have at the rate of its oldest part. Samples
   * number less than `most`.
   */
  constructor(
    readonly table: KeyTable,
    protected readonly host: Host,
    readonly resolution: number,
    private readonly most = Infinity,
  ) {}

  /** Gives how much of a sample's key has passed after it. Good until the next change. */
  abstract reader(): (sample: number) => number;
  /** Makes a sample of the item that passed last. */
  protected abstract sampleOf(id: number, position: number): number;
  /** A sample that stands where this one does, and is forgotten apart from it. */
  protected abstract duplicate(sample: number): number;
  /** Whether a sample's key has had as much after it as this many average items weigh. */
  protected abstract reaches(sample: number, items: number): boolean;
  /** Makes room for samples below `length`. */
  protected abstract resize(length: number): void;
  protected abstract writer(placeOf: PlaceOf): Writer;
  /** The reverse of `writer`. In version 1 there are no `ids`. */
  protected abstract decoder(state: StateReader, idAt: IdAt, ids?: number[]): (stored: unknown) => number;

  /** How much of a sample's key was counted before it. That may reach back past the window's start. */
  abstract leadOf(sample: number): number;

  column(length: number): IdColumn {
    return idColumn(length, this.most);
  }

  take(key: Key, position: number): number {
    return this.takeHeld(this.intern(key), position);
  }

  takeHeld(id: number, position: number): number {
    this.stored++;
    return this.sampleOf(id, position);
  }

  copy(sample: number): number {
    this.stored++;
    return this.duplicate(sample);
  }

  /** O(1) amortised. */
  expire(sample: number, position: number): void {
    const { anchors, host } = this;
    const id = this.ids[sample];
    const heavy = (anchor: number, from: number): boolean =>
      this.reaches(anchor, ANCHORED_SHARE * Math.max(1, (host.tailStart - from) / this.resolution));
    if (anchors.has(id) || (anchors.length < host.size / 2 && heavy(sample, position))) {
      anchors.set(id, this.duplicate(sample), position);
    }
    if (++this.expiries * REVIEWS < host.size) return;
    this.expiries = 0;
    // A key that no sample of two more windows has met is gone, however much it once had.
    anchors.keepIf(
      (anchor, from) => position - from <= 2 * (host.tailStart - position) && heavy(anchor, from),
    );
  }

  release(sample: number): void {
    this.forget(sample);
    // With no sample left, raw items can expire uncounted, and the anchors' counts would miss them.
    if (--this.stored === 0) this.anchors.keepIf(() => false);
  }

  /** Keeps a key in the table until `letGo`, and returns its id. */
  hold(key: Key): number {
    const id = this.intern(key);
    this.retain(id);
    return id;
  }

  letGo(id: number): void {
    if (--this.holders[id] === 0) this.table.remove(id);
  }

  idOf(sample: number): number {
    return this.ids[sample];
  }

  save(saveCore: (sample: Writer['sample'], placeOf: PlaceOf) => State): State {
    const ids: number[] = [];
    const places = new Int32Array(this.table.limit);
    const placeOf: PlaceOf = (id) => (places[id] ||= ids.push(id));
    const { sample, rest } = this.writer(placeOf);
    return {
      ...saveCore(sample, placeOf),
      anchors: this.anchors.save(sample),
      expiries: this.expiries,
      ...rest(ids),
      keys: ids.map((id) => this.table.keyOf(id)),
    };
  }

  /** Version 1 has no anchors, and a key where later ones have its place. */
  load(state: StateReader): { sample(stored: unknown): number; idAt: IdAt | undefined } {
    const intern = (key: unknown): number => this.intern(checkKey(key));
    const ids = state.version === 1 ? undefined : state.list('keys').map(intern);
    const idAt: IdAt | undefined =
      ids &&
      ((place) => {
        state.expect(typeof place === 'number' && ids[place - 1] > 0, 'keys');
        return ids[(place as number) - 1];
      });
    const decode = this.decoder(state, idAt ?? intern, ids);
    if (ids) {
      this.expiries = state.whole('expiries', this.host.size);
      this.anchors.load(state.part('anchors'), decode, (sample) => this.ids[sample]);
    }
    const sample = (stored: unknown): number => {
      this.stored++;
      return decode(stored);
    };
    return { sample, idAt };
  }

  /** The id of a key, which its caller is about to hold. */
  protected intern(key: Key): number {
    const id = this.table.intern(key);
    if (id === this.holders.length) this.holders = grown(this.holders, roomAfter(id));
    return id;
  }

  protected isHeld(id: number): boolean {
    return this.holders[id] > 0;
  }

  /** A free sample, which holds this id. */
  protected allocate(id: number): number {
    const sample = this.free || this.limit++;
    if (sample === this.free) this.free = this.ids[sample];
    else if (sample === this.ids.length) {
      this.ids = grown(this.ids, roomAfter(sample));
      this.resize(this.ids.length);
    }
    if (Math.max(id, sample) >= NARROW && this.ids instanceof Uint16Array)
      this.ids = Int32Array.from(this.ids);
    this.ids[sample] = id;
    this.retain(id);
    return sample;
  }

  /** Visits every sample, the anchors too, in no fixed order. */
  protected forEachSample(visit: (sample: number, id: number) => void): void {
    const { ids, limit } = this;
    const free = new Uint8Array(limit);
    for (let sample = this.free; sample > 0; sample = ids[sample]) free[sample] = 1;
    for (let sample = 1; sample < limit; sample++) if (!free[sample]) visit(sample, ids[sample]);
  }

  protected forget(sample: number): void {
    this.letGo(this.ids[sample]);
    this.ids[sample] = this.free;
    this.free = sample;
  }

  private retain(id: number): void {
    if (++this.holders[id] === NARROW && this.holders instanceof Uint16Array)
      this.holders = Int32Array.from(this.holders);
  }
}
