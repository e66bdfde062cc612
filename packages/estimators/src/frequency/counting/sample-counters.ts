import { lengthOf, type State, type StateReader } from '@scubed/sampler/internal';
import { grown, idBytes, idColumn, roomAfter, type IdColumn } from '../../columns';
import { checkKey, type Key, type KeyTable } from '../../keys';
import { Anchors } from './anchors';
import type { Counters, Host } from './counters';
import { Ledger } from './ledger';
import { Newcomers } from './newcomers';

/** Below this size the ledger would follow under three keys, and a line would have under four samples. */
const LEAST_LEDGER_SIZE = 256;
/** With fewer items than this to a sample, a gap is already too short for the ledger to narrow it. */
const LEAST_LEDGER_ODDS = 8;
/** Columns have 16 bits until one of their numbers reaches this. */
const NARROW = 2 ** 16 - 1;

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
 * A sample is an index from 1 into the columns here. One that expires may stay on as its key's anchor.
 */
export abstract class SampleCounters implements Counters {
  readonly anchors: Anchors = new Anchors(this);
  readonly ledger: Ledger | undefined;
  readonly newcomers: Newcomers;
  /** The time of the item that passed last, in a time window. */
  passedTime = NaN;
  /** Whether the columns are far longer than they need be, so that the estimator should be rebuilt. */
  loose = false;
  /** The number of samples and keys that have come since a budget last looked. */
  changes = 0;
  /** What a subclass's own columns take for a sample, and for a key. */
  protected abstract readonly ownBytes: { sample: number; key: number };
  /** Samples are below this. */
  protected limit = 1;
  /** By sample: its key's id, or for a free sample the next free one. */
  private ids: IdColumn = new Uint16Array(16);
  /** By id: the number of samples and raw items that hold that key. */
  private holders: IdColumn = new Uint16Array(16);
  private free = 0;
  /** The number of samples, with anchors and pins. */
  private length = 0;
  /** The number of samples that the sampler holds. */
  private stored = 0;
  /** The sample that has just expired, and is about to be released. */
  private expiring = 0;

  constructor(
    readonly table: KeyTable,
    readonly host: Host,
  ) {
    const { window, size, seed } = host;
    this.newcomers = new Newcomers(size, seed);
    const short = 'items' in window && window.items < LEAST_LEDGER_ODDS * size;
    if (host.refined && size >= LEAST_LEDGER_SIZE && !short) this.ledger = new Ledger(lengthOf(window), this);
  }

  /** `after` for every sample at once. Good until the next change. */
  abstract reader(): (sample: number) => number;
  /** All that was counted of a key, also before its oldest sample. That may reach back past the window's start. */
  abstract countedOf(id: number): number;
  abstract after(sample: number, enough?: number): number;
  abstract pin(id: number): number;
  abstract duplicate(sample: number): number;
  /** Starts the counter of a key that had this much before. */
  protected abstract begin(id: number, amount: number): void;
  /** Makes a sample of the item that passed last. */
  protected abstract sampleOf(id: number, position: number): number;
  /** Makes room for samples below `length`. */
  protected abstract resize(length: number): void;
  protected abstract writer(placeOf: PlaceOf): Writer;
  /** The reverse of `writer`. In version 1 there are no `ids`. */
  protected abstract decoder(state: StateReader, idAt: IdAt, ids?: number[]): (stored: unknown) => number;

  /** The most heap that the counters take. Without `spare` room, that is what they would take if built anew. */
  bytes(spare = false): number {
    const { table, anchors, ownBytes, ledger, newcomers } = this;
    const [samples, keys] = spare ? [this.limit, table.limit] : [this.length, table.length];
    const id = idBytes(Math.max(samples, keys) + 2);
    const tables =
      table.bytes(id + ownBytes.key, spare) + anchors.slots.bytes(Int32Array.BYTES_PER_ELEMENT, spare);
    return roomAfter(samples) * (id + ownBytes.sample) + tables + (ledger?.bytes ?? 0) + newcomers.bytes;
  }

  /** The number of samples and raw items of a key. */
  holdersOf(key: Key): number {
    return this.holders[this.table.find(key)];
  }

  column(length: number): IdColumn {
    return idColumn(length, this.host.most);
  }

  /** Counts some weight of a key. */
  count(key: Key, weight: number): void {
    const held = this.table.bump(key, weight);
    // Whether a number is held is a coin toss to the processor, so it votes either way. Text costs a hash.
    if (!this.newcomers.active || (typeof key !== 'number' && held)) return;
    this.newcomers.vote(key, weight * (1 - held));
  }

  take(key: Key, position: number, weight = 1): number {
    return this.takeHeld(this.admit(key, weight), position);
  }

  takeHeld(id: number, position: number): number {
    const { ledger, host } = this;
    const sample = this.sampleOf(id, position);
    this.stored++;
    if (!ledger) return sample;
    const stamp = 'items' in host.window ? position : this.passedTime;
    ledger.reach(position, stamp);
    this.newcomers.setActive(ledger.isChanging(stamp));
    return sample;
  }

  copy(sample: number): number {
    this.stored++;
    return this.duplicate(sample);
  }

  expire(sample: number, position: number): void {
    this.expiring = sample;
    this.anchors.offer(sample, position);
  }

  release(sample: number): void {
    // A key that loses a young sample may well be sampled again soon.
    this.forget(sample, sample !== this.expiring);
    this.expiring = 0;
    if (--this.stored > 0) return;
    // With no sample left, raw items can expire uncounted, and the counts since an anchor or a line would miss them.
    while (this.dropHistory());
    this.newcomers.setActive(false);
  }

  /** Lets go of the anchors, or else of a page of the ledger, and says whether there was any. */
  dropHistory(): boolean {
    if (this.anchors.slots.length === 0) return this.ledger?.dropPage() === true;
    this.anchors.keepIf(() => false);
    return true;
  }

  /** Keeps a raw item's key in the table until `letGo`, and returns its id. */
  hold(key: Key): number {
    const id = this.admit(key, 0);
    this.retain(id);
    return id;
  }

  letGo(id: number): void {
    this.unhold(id, true);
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
      ...this.anchors.save(sample),
      ledger: this.ledger?.save(sample),
      newcomers: this.ledger && this.newcomers.save(),
      // Last, since all of the above add to the ids.
      ...rest(ids),
      keys: ids.map((id) => this.table.keyOf(id)),
    };
  }

  /** Version 1 has no anchors, and a key where later ones have its place. Before 3, most windows have no ledger. */
  load(state: StateReader, loadCore: (sample: (stored: unknown) => number, idAt?: IdAt) => void): void {
    const intern = (key: unknown): number => this.intern(checkKey(key));
    const ids = state.version === 1 ? undefined : state.list('keys').map(intern);
    const idAt: IdAt | undefined =
      ids &&
      ((place) => {
        state.expect(typeof place === 'number' && ids[place - 1] > 0, 'keys');
        return ids[(place as number) - 1];
      });
    const decode = this.decoder(state, idAt ?? intern, ids);
    if (ids) this.anchors.load(state, decode);
    const has = (name: string): boolean => state.version >= 3 || state.value(name) !== undefined;
    if (has('ledger')) this.ledger?.load(state.part('ledger'), decode);
    loadCore((stored) => {
      this.stored++;
      return decode(stored);
    }, idAt);
    // Only now, or the keys of the tail would claim their slots again.
    if (this.ledger && has('newcomers')) this.newcomers.load(state.part('newcomers'));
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
    this.length++;
    this.changes++;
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

  forget(sample: number, mayReturn = false): void {
    this.unhold(this.ids[sample], mayReturn);
    this.ids[sample] = this.free;
    this.free = sample;
    this.length--;
  }

  /** The id of a key, which its caller is about to hold. `passed` of it has just passed. */
  private admit(key: Key, passed: number): number {
    const { length } = this.table;
    const id = this.intern(key);
    if (this.table.length === length) return id;
    this.begin(id, Math.max(passed, this.newcomers.claim(key)));
    this.changes++;
    return id;
  }

  private intern(key: Key): number {
    const id = this.table.intern(key);
    if (id === this.holders.length) this.holders = grown(this.holders, roomAfter(id));
    return id;
  }

  amountsById(ignored: number[]): Float64Array {
    const skipped = new Uint8Array(this.limit);
    for (const sample of ignored) skipped[sample] = 1;
    const after = this.reader();
    const amounts = new Float64Array(this.table.limit);
    this.forEachSample((sample, id) => {
      if (!skipped[sample]) amounts[id] = Math.max(amounts[id], after(sample));
    });
    return amounts;
  }

  /** If the key leaves the table and `mayReturn`, the newcomers take over its count. */
  private unhold(id: number, mayReturn: boolean): void {
    const { table, newcomers } = this;
    if (--this.holders[id] > 0) return;
    if (mayReturn && newcomers.active) newcomers.vote(table.keyOf(id), this.countedOf(id));
    table.remove(id);
  }

  private retain(id: number): void {
    if (++this.holders[id] === NARROW && this.holders instanceof Uint16Array)
      this.holders = Int32Array.from(this.holders);
  }
}
