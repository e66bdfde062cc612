import type { Batch, Estimate, Query, Time } from '@scubed/sampler';
import {
  addRun,
  addToTail,
  DEFAULT_SIZE,
  Sampled,
  timeAt,
  type State,
  type StateReader,
} from '@scubed/sampler/internal';
import { checkKeys, type Key, type KeyCount } from '../keys';
import { rebuild, Shrinker } from '../shrinker';
import { checkMemory, samplerOptions, type FrequencyOptions } from './budget/memory-option';
import { ItemCounters } from './counting/item-counters';
import { plainItem } from './counting/raw-keys';
import type { Frequencies, FrequencyQuery } from './frequencies';
import { SampledKeys } from './sampled-keys';
import { entropy, entropyNorm, moment, norm } from './sums/metrics';

/**
 * Frequency moments, entropy and heavy keys of a sliding window, from an S³ sample.
 *
 * An item costs one table look-up. A query costs O(retained); further moments and entropies of an unchanged
 * time window reuse that work.
 */
export class FrequencyEstimator<K extends Key = Key> extends Sampled<Key, number> implements Frequencies<K> {
  readonly kind = 'frequency';
  /** The budget in bytes, if one was given. `size` is then only the number of lanes of the S³ sampler. */
  readonly memory: number | undefined;
  /** @internal */
  keys!: SampledKeys;
  private counters!: ItemCounters;
  /** Whether the counters are the core's tracker, with no tail and no taper between them. */
  private readonly direct: boolean;
  private readonly shrinker = new Shrinker(this);

  constructor(options: FrequencyOptions) {
    super(samplerOptions(options), DEFAULT_SIZE);
    this.memory = options.memory === undefined ? undefined : checkMemory(options.memory);
    this.direct = this.memory === undefined && !this.timeline.timed;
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
    if (time === undefined && this.direct && this.counters.passQuickly(key)) this.pushPlain(key, time);
    else if (typeof key !== 'number' || typeof time !== 'number' || !this.addQuickly(key, time))
      this.addAny(key, time);
    if (this.counters.loose) rebuild(this);
  }

  /** Takes in many keys, with a time for each or one for all; times, as in `add`, not weights. O(1) amortised a key. */
  addMany(keys: Batch<K>, times?: Batch<Time> | Time): void {
    const list = checkKeys(keys);
    const checked = this.timeline.checkTimes(times, list.length);
    if (this.memory !== undefined) {
      for (let at = 0; at < list.length; at++) this.add(list[at], timeAt(checked, at));
    } else if (list instanceof Float64Array && checked instanceof Float64Array) this.pushRuns(list, checked);
    else this.pushMany(list, checked);
    if (this.counters.loose) rebuild(this);
    this.shrinker.betweenItems();
  }

  moment(order: number, query?: FrequencyQuery): Estimate {
    return moment(this.keys, order, query);
  }

  norm(order: number, query?: FrequencyQuery): Estimate {
    return norm(this.keys, order, query);
  }

  entropy(query?: FrequencyQuery): Estimate {
    return entropy(this.keys, query);
  }

  entropyNorm(query?: FrequencyQuery): Estimate {
    return entropyNorm(this.keys, query);
  }

  top(limit = 10, query?: Query): KeyCount<K>[] {
    return this.keys.top(limit, query) as KeyCount<K>[];
  }

  /** @internal Renames the keys that are not numbers. No two may get one name. */
  rekey(map: (key: Key) => Key): void {
    this.counters.table.rekey(map);
  }

  /** @internal */
  load(state: StateReader): void {
    this.keys.load(state, (decoders) => this.loadCore(state, decoders));
    this.shrinker.afterLoad();
  }

  /** @internal */
  protected save(): State {
    return this.keys.save((encoders) => this.saveCore(encoders));
  }

  /** @internal */
  protected override options(): State {
    return this.keys.options(super.options());
  }

  /** @internal */
  protected override expire(now: number): void {
    super.expire(now);
    this.keys.afterExpiry();
    this.shrinker.afterExpiry();
  }

  /** @internal */
  protected clear(): void {
    this.keys = new SampledKeys(this, (host) => (this.counters = new ItemCounters(host)));
    this.startCore(false, this.keys.tracker);
    this.shrinker.afterClear();
  }

  /** `pushMany` for columns of numbers, such as the readers give. */
  private pushRuns(items: Float64Array, times: Float64Array): void {
    const { timeCore, timeline } = this;
    if (!timeCore) return this.pushMany(items, times);
    const batch = { items, times, enter: plainItem };
    for (let at = 0; (at = addRun(timeCore, timeline, batch, at)) < items.length; at++) {
      this.push(items[at], times[at]);
    }
  }

  /** Takes a number that stands for itself in a time window's tail, unless other work is due. Says whether it did. */
  private addQuickly(key: number, time: number): boolean {
    const { timeCore, shrinker, keys } = this;
    if (!timeCore || key < 0 || shrinker.isDue(time) || keys.budget?.isDue(time)) return false;
    return addToTail(timeCore, this.timeline, key, time);
  }

  /** Apart, so that `add` stays short enough to inline into the caller's loop. */
  private addAny(key: K, time: Time | undefined): void {
    const short = this.keys.counted(key);
    this.push(short, time);
    this.keys.budget?.afterItem(key, short);
    this.shrinker.betweenItems();
  }
}
