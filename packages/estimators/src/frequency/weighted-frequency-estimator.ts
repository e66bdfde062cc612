import type { Batch, Estimate, Query, Time } from '@scubed/sampler';
import {
  DEFAULT_SIZE,
  checkWeights,
  timeAt,
  WeightSampled,
  type State,
  type StateReader,
} from '@scubed/sampler/internal';
import { checkKeys, type Key, type KeyCount } from '../keys';
import { rebuild, Shrinker } from '../shrinker';
import { checkMemory, samplerOptions, type FrequencyOptions } from './budget/memory-option';
import { WeightCounters } from './counting/weight-counters';
import type { FrequencyQuery, WeightedFrequencies } from './frequencies';
import { SampledKeys } from './sampled-keys';
import { entropy, entropyNorm, moment, norm } from './sums/metrics';

/**
 * Heavy keys, entropy and moments of a sliding window in which a key's frequency is the sum of its weights, such as
 * bytes. It rests on an S³ sample that is drawn in proportion to weight. A count window counts items, whatever they
 * weigh.
 *
 * An item costs one table look-up, and a query O(retained).
 */
export class WeightedFrequencyEstimator<K extends Key = Key>
  extends WeightSampled<Key, number>
  implements WeightedFrequencies<K>
{
  readonly kind = 'weighted-frequency';
  /** The budget in bytes, if one was given. `size` is then only the number of lanes of the S³ sampler. */
  readonly memory: number | undefined;
  /** @internal */
  keys!: SampledKeys;
  private readonly shrinker = new Shrinker(this);

  constructor(options: FrequencyOptions) {
    super(samplerOptions(options), DEFAULT_SIZE);
    this.memory = options.memory === undefined ? undefined : checkMemory(options.memory);
    this.clear();
  }

  /**
   * Adds a weight, finite and not negative, to a key. O(1) amortised.
   *
   * A time is in milliseconds, as from `Date.now`. Given epoch seconds, a window of `'5m'` holds three and a half days.
   */
  add(key: K, weight: number, time?: Time): void {
    const { budget, counters } = this.keys;
    const short = this.keys.counted(key);
    this.pushWeighted(short, weight, time);
    // A budget may keep an item of no weight for its time, though it gives the counters nothing.
    if (weight === 0) counters.changes++;
    budget?.afterItem(key, short);
    if (counters.loose) rebuild(this);
    this.shrinker.betweenItems();
  }

  /** Takes in many keys with a weight for each, and a time for each or one for all. O(1) amortised a key. */
  addMany(keys: Batch<K>, weights: Batch<number>, times?: Batch<Time> | Time): void {
    const list = checkKeys(keys);
    const amounts = checkWeights(weights, list.length);
    const checked = this.timeline.checkTimes(times, list.length);
    for (let at = 0; at < list.length; at++) this.add(list[at], amounts[at], timeAt(checked, at));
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
    this.keys = new SampledKeys(this, (host) => new WeightCounters(host));
    this.startWeighted(this.keys.tracker);
    this.shrinker.afterClear();
  }
}
