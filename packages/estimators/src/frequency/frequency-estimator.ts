import type { Batch, Estimate, Query, Time, WindowOptions } from '@scubed/sampler';
import { DEFAULT_SIZE, Sampled, toList, type State, StateReader, type View } from '@scubed/sampler/internal';
import { checkKey, checkKeys, type Key } from '../keys';
import type { Frequencies, FrequencyQuery, KeyCount } from './frequencies';
import { ItemCounters } from './item-counters';
import { KeyQueries } from './key-queries';
import { RawKeys } from './raw-keys';
import { SampleReader } from './sample-reader';

/**
 * Frequency moments, entropy and heavy keys of a sliding window, from an S³ sample.
 *
 * An item costs one table look-up. A query costs O(retained); further moments and entropies of an unchanged
 * time window reuse that work.
 */
export class FrequencyEstimator<K extends Key = Key> extends Sampled<Key, number> implements Frequencies<K> {
  readonly kind = 'frequency';
  private counters!: ItemCounters;
  /** A time window's raw items come from here. A count window is offered the keys themselves. */
  private raw!: RawKeys;
  private queries!: KeyQueries;

  constructor(options: WindowOptions) {
    super(options, DEFAULT_SIZE);
    this.clear();
  }

  /**
   * Takes in one occurrence of a key. O(1) amortised.
   *
   * The second argument is a time, never a weight: `add(key, bytes)` compiles, and counts one occurrence. To sum
   * bytes, use `WeightedFrequencyEstimator`. A time is in milliseconds, as from `Date.now`. Given epoch seconds, a
   * window of `'5m'` holds three and a half days.
   */
  add(key: K, time?: Time): void {
    if (time === undefined && this.counters.passQuickly(key)) this.pushPlain(key, time);
    else this.addAny(key, time);
    if (this.counters.loose) this.rebuild();
  }

  /** Takes in many keys, with a time for each or one for all; times, as in `add`, not weights. O(1) amortised a key. */
  addMany(keys: Batch<K>, times?: Batch<Time> | Time): void {
    const list = toList('keys', keys);
    checkKeys(list);
    this.pushMany(list, this.timeline.checkTimes(times, list.length));
    if (this.counters.loose) this.rebuild();
  }

  moment(order: number, query?: FrequencyQuery): Estimate {
    return this.queries.moment(order, query);
  }

  norm(order: number, query?: FrequencyQuery): Estimate {
    return this.queries.norm(order, query);
  }

  entropy(query?: FrequencyQuery): Estimate {
    return this.queries.entropy(query);
  }

  entropyNorm(query?: FrequencyQuery): Estimate {
    return this.queries.entropyNorm(query);
  }

  top(limit = 10, query?: Query): KeyCount<K>[] {
    return this.queries.top(limit, query) as KeyCount<K>[];
  }

  /** @internal Renames the keys that are not numbers. No two may get one name. */
  rekey(map: (key: Key) => Key): void {
    this.counters.table.rekey(map);
  }

  /** @internal */
  load(state: StateReader): void {
    this.loadCore(state, this.raw.load(state));
  }

  /** @internal */
  protected save(): State {
    return this.raw.save((encoders) => this.saveCore(encoders));
  }

  /** @internal */
  protected clear(): void {
    this.queries = new KeyQueries(this, (view) => this.reader(view));
    this.counters = new ItemCounters(this);
    this.raw = new RawKeys(this.counters);
    this.startCore(false, this.timeline.timed ? this.raw : this.counters);
  }

  /** Apart, so that `add` stays short enough to inline into the caller's loop. */
  private addAny(key: K, time: Time | undefined): void {
    this.push(checkKey(key), time);
  }

  /** Saving and loading changes no answer, and leaves every table as small as it can be. O(size). */
  private rebuild(): void {
    const state = new StateReader(this.save());
    this.clear();
    this.load(state);
  }

  private reader(view: View): SampleReader {
    const { size, seen } = this;
    const reading = this.read(view);
    const stretches = reading.stretches.map((each) => ({ ...each, length: each.samples * (each.odds + 1) }));
    return new SampleReader({ ...reading, stretches, size, seen, items: this.countIn(view) }, this.counters);
  }
}
