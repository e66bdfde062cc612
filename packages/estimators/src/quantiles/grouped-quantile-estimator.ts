import type { Batch, Estimate, Query, Time, WindowOptions } from '@scubed/sampler';
import { checkWhole, isActive, refuse, timeAt, type State, type StateReader } from '@scubed/sampler/internal';
import { checkKey, checkKeys, heaviest, type Key, type KeyCount } from '../keys';
import { Distribution } from './distribution';
import { Groups } from './groups';
import { BinnedWindow } from './quantile-estimator';
import { checkValue, checkValues, type GroupedQuantiles, type QuantileOptions } from './quantiles';

export const MOST_GROUPS = 1e6;

/** Options of `GroupedQuantileEstimator`. */
export interface GroupedQuantileOptions extends QuantileOptions {
  /** The most keys that have a group at one time, up to a million. Default 1000. */
  groups?: number;
}

/** What `GroupedQuantileEstimator` and its exact twin have in common. */
export abstract class GroupedWindow<K extends Key> extends BinnedWindow implements GroupedQuantiles<K> {
  /** The most keys that have a group at one time. */
  readonly groups: number;
  private table!: Groups;

  constructor(options: QuantileOptions, groups: number) {
    super(options);
    this.groups = groups;
    this.clear();
  }

  get overflow(): number {
    return this.table.overflow;
  }

  get retained(): number {
    return [...this.table.byKey.values()].reduce((sum, { series }) => sum + series.retained, 0);
  }

  /** Takes in any finite number for a key. O(1) amortised. */
  add(key: K, value: number, time?: Time): void {
    checkKey(key);
    const checked = checkValue(value);
    const stamp = this.admit(time);
    if (Number.isNaN(stamp)) return;
    this.series.add(0, stamp);
    this.table.add(key, checked, stamp);
  }

  /** Takes in many keys, each with its number, and a time for each or one for all. O(1) amortised a number. */
  addMany(keys: Batch<K>, values: Batch<number>, times?: Batch<Time> | Time): void {
    const [keyList, valueList] = [checkKeys(keys), checkValues(values)];
    if (valueList.length !== keyList.length) {
      refuse('values.length', `${keyList.length}, one for each key`, valueList.length, 'number');
    }
    const checked = this.timeline.checkTimes(times, keyList.length);
    for (let at = 0; at < keyList.length; at++) this.add(keyList[at], valueList[at], timeAt(checked, at));
  }

  quantile(key: K, level: number, query?: Query): Estimate | undefined {
    return this.distributionOf(key, query).quantile(level);
  }

  share(key: K, limit: number, query?: Query): Estimate | undefined {
    return this.distributionOf(key, query).share(limit);
  }

  mean(key: K, query?: Query): Estimate | undefined {
    return this.distributionOf(key, query).mean();
  }

  top(limit = 10, query?: Query): KeyCount<K>[] {
    checkWhole('limit', limit, 0);
    const view = this.stamped(this.view(query));
    const groups = Array.from(this.table.byKey.values(), ({ key, series, missed }) => {
      const count = series.count(view);
      for (const some of missed) if (isActive(some.last, view)) count.high += some.count;
      return { key: key as K, count: { ...count, exact: count.low === count.high } };
    }).filter(({ count }) => count.value > 0);
    const counts = groups.map(({ count }) => count.value);
    return heaviest(counts, (at) => groups[at].key, limit).map((at) => groups[at]);
  }

  /** @internal */
  distributionOf(key: K, query?: Query): Distribution {
    const view = this.stamped(this.view(query));
    const group = this.table.byKey.get(checkKey(key));
    if (!group) return new Distribution();
    const distribution = group.series.read(view);
    for (const { count, low, high, last } of group.missed) {
      if (isActive(last, view)) distribution.addMissed(count, low, high);
    }
    return distribution;
  }

  /** @internal */
  load(state: StateReader): void {
    this.taken = state.whole('seen');
    this.series.load(state.part('all'));
    this.table.load(state);
  }

  /** @internal */
  protected save(): State {
    return { seen: this.taken, all: this.series.save(), ...this.table.save() };
  }

  /** @internal */
  protected override options(): State {
    return { ...super.options(), groups: this.groups };
  }

  /** @internal */
  protected override expire(now: number): void {
    super.expire(now);
    this.table.expire(now);
  }

  /** @internal */
  protected override clear(): void {
    super.clear();
    this.table = new Groups(this.layout, this.groups);
  }
}

/**
 * A `QuantileEstimator` for each key, such as a route, over one window. A count window is the last values of
 * all keys together.
 *
 * A group goes away when its values have expired. While there is no room, a new key takes the place of a quiet
 * one only after it has come twice as often. The bounds of a group allow for any values that it missed.
 */
export class GroupedQuantileEstimator<K extends Key = Key> extends GroupedWindow<K> {
  readonly kind = 'grouped-quantiles';

  constructor(options: GroupedQuantileOptions) {
    super(options, checkWhole('groups', options?.groups ?? 1000, 1, MOST_GROUPS));
  }
}

/** The exact twin of `GroupedQuantileEstimator`. It stores the whole window, and has room for every group. */
export class ExactGroupedQuantiles<K extends Key = Key> extends GroupedWindow<K> {
  readonly kind = 'exact-grouped-quantiles';

  constructor(options: WindowOptions) {
    super({ ...options, exactUpTo: Infinity }, Infinity);
  }
}
