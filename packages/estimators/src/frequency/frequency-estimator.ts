import type { Batch, Estimate, Query, Time, WindowOptions } from '@scubed/sampler';
import {
  checkWhole,
  DEFAULT_SIZE,
  Sampled,
  toList,
  type State,
  type StateReader,
  type View,
} from '@scubed/sampler/internal';
import { checkKey, checkKeys, type Key } from '../keys';
import { amsEvidence, checkGroups } from './ams';
import { keyEvidence, type Evidence } from './evidence';
import { checkMethod, type Frequencies, type FrequencyQuery, type KeyCount } from './frequencies';
import { ItemCounters } from './item-counters';
import { checkOrder, entropy, entropyNorm, moment, norm } from './metrics';
import { RawKeys } from './raw-keys';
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
  private counters!: ItemCounters;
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
    return topKeys(this.reader(view), limit, view.confidence) as KeyCount<K>[];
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
    this.cache = undefined;
    this.counters = new ItemCounters(this);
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
    if (this.cache?.state === state) return metric(this.cache.evidence, view.confidence);
    const reader = this.reader(view);
    const evidence =
      method === 'ams' && reader.total.high > this.size
        ? amsEvidence(this, view, reader, query?.delta)
        : keyEvidence(reader, method === 'bracket' ? method : 'hold');
    // Counting the tail is most of a time window's query. A count window has none, and keeps its bytes.
    if (this.timeline.timed) this.cache = { state, evidence };
    return metric(evidence, view.confidence);
  }

  private reader(view: View): SampleReader {
    const { size, seen } = this;
    const reading = this.read(view);
    const stretches = reading.stretches.map((each) => ({ ...each, length: each.samples * (each.odds + 1) }));
    return new SampleReader({ ...reading, stretches, size, seen, items: this.countIn(view) }, this.counters);
  }
}
