import { decodersOf, encodersOf } from '../snapshot/codec';
import type { State, StateReader } from '../snapshot/state-reader';
import type { Batch, Codec, Entry, Query, Time, WindowOptions } from '../vocabulary';
import { toList } from '../window/batch';
import { refuse } from '../window/checks';
import { NO_TIME, WeightSampled } from './weight-sampled';

/** Options of `createWeightedSampler`. */
export interface WeightedSamplerOptions extends WindowOptions {
  size: number;
}

/** A drawn item with its place in the stream and its weight. */
export interface WeightedEntry<T> extends Entry<T> {
  weight: number;
}

/** Draws from a sliding window in proportion to weight; made by `createWeightedSampler`. */
export class WeightedSampler<T> extends WeightSampled<T> {
  readonly kind = 'weighted-sampler';
  /** The draws are independent, and so may repeat. */
  readonly replacement = true;

  constructor(options: WeightedSamplerOptions) {
    super(options);
    const { replacement = true } = options as { replacement?: unknown };
    if (replacement !== true)
      refuse('replacement', 'left out: draws by weight may always repeat', replacement, 'boolean');
    this.clear();
  }

  /** Takes in one item, by reference. A weight is from 0 to 1e290. O(1) amortised, whatever the weights. */
  add(item: T, weight: number, time?: Time): void {
    this.pushWeighted(item, weight, time);
  }

  /** Takes in many items with a weight each, and with a time for each or one for all. O(1) amortised an item. */
  addMany(items: Batch<T>, weights: Batch<number>, times?: Batch<Time> | Time): void {
    this.pushManyWeighted(toList('items', items), weights, times);
  }

  /** `size` independent draws, each in proportion to weight; none if the window weighs nothing. O(retained). */
  sample(query?: Query): T[] {
    return this.entries(query).map(({ item }) => item);
  }

  /** The items of `sample`, with their positions, times and weights, at the same cost. */
  entries(query?: Query): WeightedEntry<T>[] {
    const entries = new Array<WeightedEntry<T>>(this.size);
    this.select(this.view(query), (item, index, time, slot, weight = 1) => {
      entries[slot] = { item, index, time: time === NO_TIME ? undefined : time, weight };
    });
    return entries[0] ? entries : [];
  }

  /** The whole state as bytes, for `restore`. Items that are not plain data need a codec. O(retained). */
  override snapshot(options?: { codec?: Codec<T> }): Uint8Array {
    return this.encode(options?.codec);
  }

  /** @internal */
  load(state: StateReader, codec?: Codec<unknown>): void {
    this.loadCore(state, decodersOf(codec));
  }

  /** @internal */
  protected save(codec?: Codec<unknown>): State {
    return this.saveCore(encodersOf(codec));
  }

  /** @internal */
  protected clear(): void {
    this.startWeighted();
  }
}

/**
 * Makes a sampler that draws each item of the window in proportion to its weight. A count window counts items,
 * whatever they weigh. For n items of total weight W, whose least positive weight is w, it stores at most
 * max(size, 64)·(24 + 4·log2(n·W / w)) items at every moment. O(1).
 */
export function createWeightedSampler<T = unknown>(options: WeightedSamplerOptions): WeightedSampler<T> {
  return new WeightedSampler(options);
}
