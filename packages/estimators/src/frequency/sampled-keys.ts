import type { Estimate, Query } from '@scubed/sampler';
import {
  checkWhole,
  type Decoders,
  type Encoders,
  type Sampled,
  type State,
  type StateReader,
  type Tracker,
  type View,
} from '@scubed/sampler/internal';
import { checkKey, type Key, type KeyCount } from '../keys';
import { Budget, SAMPLE_BYTES } from './budget/budget';
import type { ItemCounters } from './counting/item-counters';
import { RawKeys } from './counting/raw-keys';
import type { Host } from './counting/counters';
import type { SampleCounters } from './counting/sample-counters';
import { checkMethod, type FrequencyQuery } from './frequencies';
import { ams } from './sums/ams';
import { bracket } from './sums/bracket';
import { hold } from './sums/hold';
import type { KeySums } from './sums/key-sums';
import { checkGroups } from './sums/sample-sizes';
import { topKeys } from './top/top-keys';
import { WindowSample } from './window-sample';

type Shared =
  | 'window'
  | 'timeline'
  | 'seed'
  | 'size'
  | 'seen'
  | 'tailStart'
  | 'view'
  | 'countIn'
  | 'read'
  | 'select'
  | 'queryRandom';

/** An estimator. One with weights also has their total and their mean. */
interface Estimator extends Pick<Sampled<Key, number>, Shared> {
  readonly memory: number | undefined;
  /** What it holds at present. Moving a window on can rebuild it, and so replace this. */
  readonly keys: SampledKeys;
  readonly grain?: number;
  totalIn?(view: View): Estimate;
}

/** What both frequency estimators hold beside their sampler, and how they answer from it. */
export class SampledKeys {
  readonly counters: SampleCounters;
  readonly budget: Budget | undefined;
  /** What the sampler tells of its items and samples. */
  readonly tracker: Tracker<Key, number>;
  private readonly raw: RawKeys;
  private cache: { state: string; sums: KeySums } | undefined;

  constructor(
    private readonly estimator: Estimator,
    makeCounters: (host: Host) => SampleCounters,
  ) {
    const { window, timeline, seed, memory } = estimator;
    const weighted = estimator.totalIn !== undefined;
    const tailless = 'items' in window && !weighted;
    this.counters = makeCounters(this.host(tailless));
    this.raw = new RawKeys(this.counters);
    const tracker = tailless ? (this.counters as ItemCounters) : this.raw;
    if (memory)
      this.budget = new Budget(memory, { timeline, seed, weighted }, this.counters, this.raw, tracker);
    this.tracker = this.budget?.taper ?? tracker;
  }

  /** Checks a key, and gives the form in which it is counted. */
  counted(key: Key): Key {
    checkKey(key);
    return this.budget?.longKeys.shorten(key) ?? key;
  }

  sumsFor(query: FrequencyQuery | undefined): [KeySums, number] {
    const method = checkMethod(query);
    const groups = checkGroups(query?.delta, this.counters.host.size);
    const view = this.estimator.view(query);
    return [this.estimator.keys.sumsIn(view, method, groups), view.confidence];
  }

  top(limit: number, query?: Query): KeyCount[] {
    checkWhole('limit', limit, 0);
    const view = this.estimator.view(query);
    const { keys } = this.estimator;
    const listed = limit > 0 ? topKeys(keys.sampleIn(view), limit, view.confidence) : [];
    return listed.map(({ key, count }) => ({ key: keys.budget?.longKeys.spell(key) ?? key, count }));
  }

  /** The stored options, in which a budget takes the place of the size. */
  options({ size, ...others }: State): State {
    const { memory } = this.estimator;
    return memory ? { ...others, memory } : { ...others, size };
  }

  afterExpiry(): void {
    if (this.counters.table.length === 0) this.budget?.longKeys.prune();
  }

  save(saveCore: (encoders: Encoders<number, number>) => State): State {
    return { ...this.raw.save(saveCore), ...this.budget?.save() };
  }

  load(state: StateReader, loadCore: (decoders: Decoders<Key, number>) => void): void {
    this.raw.load(state, loadCore);
    this.budget?.load(state);
  }

  private host(tailless: boolean): Host {
    const { estimator } = this;
    const { window, seed, size, memory } = estimator;
    const host = {
      window,
      seed,
      tapered: memory !== undefined,
      // Full lanes sample each new block so densely that the two tables would add little, for a fifth more time.
      refined: tailless || memory !== undefined,
      most: Infinity,
      firstPeak: Infinity,
      passed: () => estimator.tailStart,
      meanWeight: () => estimator.grain ?? 1,
    };
    if (memory) {
      const resolution = (): number => Math.max(size, this.budget?.taper.slices.length ?? 0);
      return { ...host, size: Math.floor(memory / SAMPLE_BYTES), resolution };
    }
    // A decomposition's oldest bucket is at most half of the window.
    if (!tailless) return { ...host, size, resolution: () => 2 * size };
    // A count window has up to 2·size samples in its first bucket, and few more than size later. Anchors add up to
    // size / 2, and the ledger's pins size / 8.
    return { ...host, size, resolution: () => size, most: 2.75 * size + 4, firstPeak: 1.8 * size + 64 };
  }

  private sampleIn(view: View): WindowSample {
    const { estimator } = this;
    const size = { seen: estimator.seen, items: estimator.countIn(view), weight: estimator.totalIn?.(view) };
    return new WindowSample(estimator.read(view), size, this.counters);
  }

  private sumsIn(view: View, method: FrequencyQuery['method'], groups: number | undefined): KeySums {
    const { estimator, budget } = this;
    const state = [estimator.seen, view.now, view.span, method, groups].join();
    if (this.cache?.state === state) return this.cache.sums;
    const sample = this.sampleIn(view);
    const sampled = budget ? sample.longestOdds > 0 : sample.items.high > estimator.size;
    const sums =
      method === 'ams' && sampled && sample.total.value > 0
        ? ams(sample, budget ? undefined : { sampler: estimator, view }, groups)
        : (method === 'bracket' ? bracket : hold)(sample);
    // Counting a long tail is most of a query. Other windows keep their bytes, as do those with weights, which
    // have an observation for each key.
    if (!budget && 'duration' in estimator.window && !sample.weighted) this.cache = { state, sums };
    return sums;
  }
}
