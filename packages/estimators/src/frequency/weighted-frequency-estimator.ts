import type { Batch, Estimate, Query, Time, WindowOptions } from '@scubed/sampler';
import {
  DEFAULT_SIZE,
  toList,
  WeightSampled,
  type State,
  type StateReader,
  type View,
} from '@scubed/sampler/internal';
import { checkKey, checkKeys, type Key } from '../keys';
import type { FrequencyQuery, KeyCount, WeightedFrequencies } from './frequencies';
import { KeyQueries } from './key-queries';
import { RawKeys } from './raw-keys';
import { SampleReader, type Stretch } from './sample-reader';
import { WeightCounters } from './weight-counters';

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
  private raw!: RawKeys;
  private queries!: KeyQueries;

  constructor(options: WindowOptions) {
    super(options, DEFAULT_SIZE);
    this.clear();
  }

  /**
   * Adds a weight, finite and not negative, to a key. O(1) amortised.
   *
   * A time is in milliseconds, as from `Date.now`. Given epoch seconds, a window of `'5m'` holds three and a half days.
   */
  add(key: K, weight: number, time?: Time): void {
    checkKey(key);
    this.pushWeighted(key, weight, time);
  }

  /** Takes in many keys with a weight for each, and a time for each or one for all. O(1) amortised a key. */
  addMany(keys: Batch<K>, weights: Batch<number>, times?: Batch<Time> | Time): void {
    const list = toList('keys', keys);
    checkKeys(list);
    this.pushManyWeighted(list, weights, times);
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
    const counters = new WeightCounters(this);
    this.raw = new RawKeys(counters);
    this.queries = new KeyQueries(this, (view) => this.reader(view, counters));
    this.startWeighted(this.raw);
  }

  private reader(view: View, counters: WeightCounters): SampleReader {
    const { size, seen } = this;
    const reading = this.read(view);
    const stretches = reading.stretches.map(({ whole, weight, length, active, forEach, odds }): Stretch => ({
      odds: whole ? 0 : weight / size,
      unseenFor: (own) => (whole ? 0 : Math.min(own * odds(own), weight / size)),
      samples: size,
      length,
      active,
      forEach,
    }));
    const sight = {
      ...reading,
      stretches,
      size,
      seen,
      items: this.countIn(view),
      weight: this.totalIn(view),
    };
    return new SampleReader(sight, counters);
  }
}
