import { decodersOf, encodersOf } from './snapshot/codec';
import type { State, StateReader } from './snapshot/state-reader';
import { Sampled } from './sampled';
import type { Batch, Codec, Entry, Query, Time, WindowOptions } from './vocabulary';
import { checkIterable, isList, toList } from './window/batch';
import { refuse } from './window/checks';

/** Options of `createSampler`. */
export interface SamplerOptions extends WindowOptions {
  size: number;
  /** Whether the draws are independent and so may repeat. Default false. */
  replacement?: boolean;
}

export function toEntry<T>(item: T, index: number, time: number): Entry<T> {
  return { item, index, time: Number.isNaN(time) ? undefined : time };
}

/** A uniform sample of a sliding window, made by `createSampler`. */
export class Sampler<T> extends Sampled<T> {
  readonly kind = 'sampler';
  /** Whether the draws are independent and so may repeat. */
  readonly replacement: boolean;

  constructor(options: SamplerOptions) {
    super(options);
    const { replacement = false } = options;
    if (typeof replacement !== 'boolean') refuse('replacement', 'true or false', replacement);
    this.replacement = replacement;
    this.clear();
  }

  /**
   * Takes in one item, by reference. O(1) amortised. The second argument is a time in milliseconds, never a
   * weight: to draw by bytes, use `createWeightedSampler`.
   */
  add(item: T, time?: Time): void {
    this.pushPlain(item, time);
  }

  /**
   * Takes in many items, with a time for each or one for all. O(1) amortised an item; a count window
   * reads only those items of an array that it stores.
   */
  addMany(items: Batch<T>, times?: Batch<Time> | Time): void {
    if (times === undefined && !this.timeline.timed && !isList(items)) {
      // Nothing here can be refused, so the iterable need not be held in memory first.
      for (const item of checkIterable('items', items)) this.pushPlain(item, undefined);
      return;
    }
    const list = toList('items', items);
    this.pushMany(list, this.timeline.checkTimes(times, list.length));
  }

  /**
   * Without replacement, min(size, n) items in arrival order; with it, `size` independent draws.
   * O(size) in a count window and O(size log(n / size)) in a time window.
   */
  sample(query?: Query): T[] {
    return this.collect(query, (item) => item);
  }

  /** The items of `sample`, with their positions and times, at the same cost. */
  entries(query?: Query): Entry<T>[] {
    return this.collect(query, toEntry);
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
  protected override options(): State {
    return { ...super.options(), replacement: this.replacement };
  }

  /** @internal */
  protected clear(): void {
    this.startCore(this.replacement);
  }

  private collect<R>(query: Query | undefined, make: (item: T, index: number, time: number) => R): R[] {
    const view = this.view(query);
    const { low } = this.countIn(view);
    const result = new Array<R>(this.replacement && low > 0 ? this.size : Math.min(low, this.size));
    this.select(view, (item, index, time, slot) => (result[slot] = make(item, index, time)));
    return result;
  }
}

/**
 * Makes one of the four S³ samplers, chosen by `window` and `replacement`. At every moment it stores at most
 * 2·size items in a count window, and 3·size·⌈log2(n + 2)⌉ in a time window of n items. O(1).
 */
export function createSampler<T = unknown>(options: SamplerOptions): Sampler<T> {
  return new Sampler(options);
}
