import type { Batch, Estimate, Query, Time, WindowOptions } from '@scubed/sampler';
import { checkWhole, timeAt, type View } from '@scubed/sampler/internal';
import { checkKey, checkKeys, type Key, type KeyCount } from '../keys';
import { StampedWindow } from '../stamped-window';
import { checkPairs, type Distinct, type Spread } from './distinct';
import { HashSample } from './hash-sample';
import { estimateDistinct, lowest, sumOf, widest, type DistinctSum, type Held } from './held';
import { saltOf } from './ranks';

/** A window that samples its distinct keys, or its distinct pairs. */
export abstract class HashedWindow extends StampedWindow {
  /** @internal */
  protected sampler!: HashSample;

  constructor(
    options: WindowOptions,
    private readonly paired: boolean,
  ) {
    super(options);
    this.clear();
  }

  /** The number of different keys, or for `SpreadEstimator` of pairs. O(retained). */
  distinct(query?: Query): Estimate {
    const view = this.view(query);
    return estimateDistinct([this.sumIn(view)], this.countIn(view).high, view.confidence);
  }

  /** @internal A summary of four numbers, for shards that split the keys. */
  sumIn(view: View): DistinctSum {
    return sumOf(this.sampler.chances(this.arrivals.stamped(view)));
  }

  /** @internal */
  heldIn(view: View): Held {
    return this.sampler.held(this.arrivals.stamped(view));
  }

  /** @internal */
  protected override clear(): void {
    super.clear();
    this.sampler = new HashSample(this.window, this.size, saltOf(this.seed), this.paired);
  }

  /** @internal */
  protected push(key: Key, partner: Key | undefined, time: Time | undefined): void {
    const stamp = this.arrivals.admit(time);
    if (!Number.isNaN(stamp)) this.sampler.add(key, partner, stamp);
    this.shrinker.betweenItems();
  }
}

/**
 * The number of different keys in a sliding window, and a uniform sample of them.
 *
 * The error is about 1/√(2·size) in a time window, at any `last`, and 1/√size in a count window. Up to `size`
 * keys are counted exactly. It stores O(size · log(distinct / size)) keys, in expectation over the seed.
 */
export class DistinctEstimator<K extends Key = Key> extends HashedWindow implements Distinct<K> {
  readonly kind = 'distinct';

  constructor(options: WindowOptions) {
    super(options, false);
  }

  /** Takes in one occurrence of a key. O(1) amortised. */
  add(key: K, time?: Time): void {
    this.push(checkKey(key), undefined, time);
  }

  /** Takes in many keys, with a time for each or one for all. O(1) amortised a key. */
  addMany(keys: Batch<K>, times?: Batch<Time> | Time): void {
    const list = checkKeys(keys);
    const checked = this.timeline.checkTimes(times, list.length);
    for (let at = 0; at < list.length; at++) this.push(list[at], undefined, timeAt(checked, at));
  }

  /**
   * Up to `size` different keys in random order, each as likely as any other however often it occurs. The seed
   * decides which, so a key tends to stay in the sample while it is in the window. O(retained · log size).
   */
  sample(query?: Query): K[] {
    return lowest(this.heldIn(this.view(query)), this.size, saltOf(this.seed)) as K[];
  }
}

/**
 * Finds the keys with the most different partners in a sliding window: the source that touched most ports, or
 * the target with most sources.
 *
 * It samples pairs as `DistinctEstimator` does keys. A key with a share s of the different pairs is counted
 * with an error of about 1/√(s·size).
 */
export class SpreadEstimator<K extends Key = Key> extends HashedWindow implements Spread<K> {
  readonly kind = 'spread';

  constructor(options: WindowOptions) {
    super(options, true);
  }

  /** Takes in one contact of a key with a partner. O(1) amortised. */
  add(key: K, partner: Key, time?: Time): void {
    this.push(checkKey(key), checkKey(partner, 'partner'), time);
  }

  /** Takes in many keys, each with its partner, and a time for each or one for all. O(1) amortised a pair. */
  addMany(keys: Batch<K>, partners: Batch<Key>, times?: Batch<Time> | Time): void {
    const [first, second] = checkPairs(keys, partners);
    const checked = this.timeline.checkTimes(times, first.length);
    for (let at = 0; at < first.length; at++) this.push(first[at], second[at], timeAt(checked, at));
  }

  /** The `limit` keys with the most different partners, widest first. O(retained · log retained). */
  top(limit = 10, query?: Query): KeyCount<K>[] {
    checkWhole('limit', limit, 0);
    const view = this.view(query);
    return widest(this.heldIn(view), limit, this.countIn(view).high, view.confidence) as KeyCount<K>[];
  }
}
