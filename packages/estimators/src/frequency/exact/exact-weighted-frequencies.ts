import type { Batch, Estimate, Query, Time } from '@scubed/sampler';
import {
  checkWeight,
  checkWeights,
  exactly,
  ItemQueue,
  timeAt,
  type State,
  type StateReader,
  type View,
} from '@scubed/sampler/internal';
import { checkKey, checkKeys, type Key } from '../../keys';
import type { FrequencyQuery, WeightedFrequencies } from '../frequencies';
import { StoredKeys } from './stored-keys';

/**
 * The exact twin of `WeightedFrequencyEstimator`. It stores the whole window.
 *
 * An item costs O(1), and a query O(n): it adds the weights up anew, so one that has left leaves no rounding behind.
 */
export class ExactWeightedFrequencies<K extends Key = Key>
  extends StoredKeys<K>
  implements WeightedFrequencies<K>
{
  readonly kind = 'exact-weighted-frequencies';
  /** In step with the queue of keys. */
  private weights = new ItemQueue<number>();

  /** Adds a weight, finite and not negative, to a key. O(1) amortised. */
  add(key: K, weight: number, time?: Time): void {
    this.pushWeighted(checkKey(key), checkWeight(weight), time);
  }

  /** Takes in many keys with a weight for each, and a time for each or one for all. O(1) amortised a key. */
  addMany(keys: Batch<K>, weights: Batch<number>, times?: Batch<Time> | Time): void {
    const list = checkKeys(keys);
    const amounts = checkWeights(weights, list.length);
    const checked = this.timeline.checkTimes(times, list.length);
    for (let at = 0; at < list.length; at++) this.pushWeighted(list[at], amounts[at], timeAt(checked, at));
  }

  total(query?: Query): Estimate {
    const first = this.firstIn(this.view(query)) - this.queue.start;
    const { items, start, end } = this.weights;
    let total = 0;
    for (let at = start + first; at < end; at++) total += items[at];
    return exactly(total);
  }

  override moment(order: number, query?: FrequencyQuery): Estimate {
    const estimate = super.moment(order, query);
    // Summed by key, the weights would round otherwise.
    return order === 1 ? this.total(query) : estimate;
  }

  /** @internal */
  override load(state: StateReader): void {
    super.load(state);
    for (const weight of state.doubles('weights', this.queue.length))
      this.weights.push(checkWeight(weight), NaN);
  }

  /** @internal */
  protected override save(): State {
    const { items, start, end } = this.weights;
    return { ...super.save(), weights: Float64Array.from(items.slice(start, end)) };
  }

  /** @internal */
  protected override leave(id: number): void {
    super.leave(id);
    this.weights.drop(1);
  }

  /** @internal */
  protected override clear(): void {
    super.clear();
    this.weights = new ItemQueue();
  }

  /** @internal */
  protected frequenciesIn(view: View): Float64Array {
    const { queue, weights } = this;
    const sums = new Float64Array(this.table.limit);
    const offset = weights.start - queue.start;
    for (let at = this.firstIn(view); at < queue.end; at++)
      sums[queue.items[at] as number] += weights.items[at + offset];
    return sums;
  }

  private pushWeighted(key: Key, weight: number, time: Time | undefined): void {
    const { seen } = this;
    this.push(key, time);
    if (this.seen > seen) this.weights.push(weight, NaN);
  }
}
