import { Seeded } from '../seeded';
import type { Tracker } from '../tracker';
import type { Batch, Estimate, Query, Time } from '../vocabulary';
import { timeAt } from '../window/batch';
import { optionalTime, type View } from '../window/timeline';
import { WeightedDecomposition } from './weighted-decomposition';
import { checkWeight, checkWeights } from './weights';

/** The time of an item that came to a count window without one. Unlike NaN it equals itself, and so is kept once. */
export const NO_TIME = Infinity;

/** A window that holds an S³ sampler which draws items in proportion to their weights. */
export abstract class WeightSampled<T, S = T> extends Seeded<T, S> {
  private weighted!: WeightedDecomposition<T, S>;

  /** The weight of the window. The bounds are certain but for rounding, and at most a share 1/size apart. O(size). */
  total(query?: Query): Estimate {
    return this.totalIn(this.view(query));
  }

  /** @internal */
  totalIn(view: View): Estimate {
    return this.core.total?.(view) as Estimate;
  }

  /** @internal The mean weight of the items that have left the tail, or 0. O(log n). */
  get grain(): number {
    return this.weighted.grain;
  }

  /** @internal Starts an empty sampler; subclasses call it from `clear`. */
  protected startWeighted(tracker?: Tracker<T, S>): void {
    this.weighted = this.useCore(
      (random) => new WeightedDecomposition(this.window, this.size, random, tracker),
      tracker,
    );
  }

  /** @internal Checks the weight and the time, and gives the sampler one item. */
  protected pushWeighted(item: T, weight: number, time: Time | undefined): void {
    const { timeline } = this;
    checkWeight(weight);
    if (!timeline.timed) this.weighted.add(item, weight, optionalTime(time) ?? NO_TIME);
    else if (timeline.admit(time)) this.weighted.add(item, weight, timeline.now);
  }

  /** @internal Checks all weights and times, and only then gives the sampler the items. */
  protected pushManyWeighted(items: ArrayLike<T>, weights: Batch<number>, times?: Batch<Time> | Time): void {
    const amounts = checkWeights(weights, items.length);
    const checked = this.timeline.checkTimes(times, items.length);
    for (let at = 0; at < items.length; at++) this.pushWeighted(items[at], amounts[at], timeAt(checked, at));
  }
}
