import type { Batch, Estimate, Query, Time, WindowOptions } from '@scubed/sampler';
import {
  checkWhole,
  DEFAULT_SIZE,
  Sampled,
  toList,
  type State,
  type StateReader,
} from '@scubed/sampler/internal';
import { checkKey, checkKeys, type Key } from '../keys';
import { amsEvidence, checkGroups, holdEvidence } from './evidence';
import { checkMethod, type Frequencies, type FrequencyQuery, type KeyCount } from './frequencies';
import type { Evidence } from './key-sum';
import { checkOrder, entropy, entropyNorm, moment, norm } from './metrics';
import { RawKeys } from './raw-keys';
import { SampleCounters } from './sample-counters';
import { SampleReader } from './sample-reader';
import { topKeys } from './top-keys';

/**
 * Frequency moments, entropy and heavy keys of a sliding window, from an S³ sample.
 *
 * An item costs one table look-up. A query costs O(retained); further moments and entropies of an unchanged
 * window reuse that work.
 */
export class FrequencyEstimator<K extends Key = Key> extends Sampled<Key, number> implements Frequencies<K> {
  readonly kind = 'frequency';
  private counters!: SampleCounters;
  /** A time window's raw items come from here. A count window is offered the keys themselves. */
  private raw!: RawKeys;
  private cache: { state: string; evidence: Evidence } | undefined;

  constructor(options: WindowOptions) {
    super(options, DEFAULT_SIZE);
    this.clear();
  }

  /** Takes in one occurrence of a key. O(1) amortised. */
  add(key: K, time?: Time): void {
    checkKey(key);
    this.push(key, time);
  }

  /** Takes in many keys, with a time for each or one for all. O(1) amortised a key. */
  addMany(keys: Batch<K>, times?: Batch<Time> | Time): void {
    const list = toList('keys', keys);
    checkKeys(list);
    this.pushMany(list, this.timeline.checkTimes(times, list.length));
  }

  moment(order: number, query?: FrequencyQuery): Estimate {
    checkOrder(order, true);
    return this.answer(query, (evidence, confidence) => moment(evidence, order, confidence));
  }

  norm(order: number, query?: FrequencyQuery): Estimate {
    checkOrder(order, false);
    return this.answer(query, (evidence, confidence) => norm(evidence, order, confidence));
  }

  entropy(query?: FrequencyQuery): Estimate {
    return this.answer(query, entropy);
  }

  entropyNorm(query?: FrequencyQuery): Estimate {
    return this.answer(query, entropyNorm);
  }

  top(limit = 10, query?: Query): KeyCount<K>[] {
    checkWhole('limit', limit, 0);
    const view = this.view(query);
    const reader = new SampleReader(this, this.counters, view);
    return topKeys(reader, this.seen, limit, view.confidence) as KeyCount<K>[];
  }

  /** @internal */
  load(state: StateReader): void {
    this.loadCore(state, {
      item: (stored) => this.raw.enter(checkKey(stored)),
      sample: (stored) => {
        state.expect(Array.isArray(stored) && Number.isSafeInteger(stored[1]) && stored[1] > 0, 'samples');
        const [key, occurrences] = stored as [unknown, number];
        return this.counters.adopt(checkKey(key), occurrences);
      },
    });
  }

  /** @internal */
  protected save(): State {
    const { counters } = this;
    return this.saveCore({
      item: (item) => this.raw.keyOf(item as number),
      sample: (sample) => [counters.keyOf(sample), counters.occurrences(sample)],
    });
  }

  /** @internal */
  protected clear(): void {
    this.cache = undefined;
    this.counters = new SampleCounters();
    this.raw = new RawKeys(this.counters);
    this.startCore(false, this.timeline.timed ? this.raw : this.counters);
  }

  private answer(
    query: FrequencyQuery | undefined,
    metric: (evidence: Evidence, confidence: number) => Estimate,
  ): Estimate {
    const method = checkMethod(query);
    checkGroups(query?.delta, this.size);
    const view = this.view(query);
    const state = [this.seen, view.now, view.span, method, query?.delta].join();
    if (this.cache?.state !== state) {
      const reader = new SampleReader(this, this.counters, view);
      const sampled = method === 'ams' && reader.items.high > this.size;
      this.cache = { state, evidence: sampled ? amsEvidence(reader, query?.delta) : holdEvidence(reader) };
    }
    return metric(this.cache.evidence, view.confidence);
  }
}
