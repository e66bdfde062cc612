import type { Core } from './core';
import type { Random } from './random/random';

/** Room for samples: an array, or a typed array where they are numbers. */
export interface SampleColumn<S> {
  readonly length: number;
  [slot: number]: S;
}

/** The times and weights of a tail's items, by slot. `weights` is empty in a window that has none. */
export interface Labels {
  readonly times: { at(slot: number): number };
  readonly weights: ArrayLike<number>;
}

/**
 * Lets an estimator follow what comes after each sample. `T` is an item and `S` a stored sample.
 *
 * A time window keeps its newest items raw, and passes them only as they leave that tail; a query must read
 * the tail itself. A count window has no tail, and passes each item as it arrives.
 */
export interface Tracker<T, S> {
  /** Gives what the tail is to hold for an item, until `leave`. */
  enter?(item: T): T;
  /** Whether `enter` gives only numbers, which the tail then keeps in a typed array. */
  readonly numeric?: boolean;
  /** Learns that `items[from..to)` leave the tail, whether passed or expired. */
  leave?(items: ArrayLike<T>, from: number, to: number): void;
  /** Sees `items[from..to)`. Calls come in stream order. A window with a tail gives it, for the times and weights. */
  pass?(items: ArrayLike<T>, from: number, to: number, tail?: Labels): void;
  /** Takes the place of `pass` for an item that comes to a count window alone. */
  passOne?(item: T): void;
  /** Makes a sample of the item that passed last. Called once for each stored copy. */
  take(item: T, position: number, weight?: number): S;
  /** A sample that stands where this one does, and is released apart from it. A weighted window needs it. */
  copy?(sample: S): S;
  /** Learns that a sample has left the window, just before its release. The oldest comes first. */
  expire?(sample: S, position: number, time: number): void;
  release(sample: S): void;
  /** Makes room for samples, where a typed array would be smaller than an array. */
  column?(length: number): SampleColumn<S>;
  /** A hash to stir into the coins, so that shards with one seed and other items are independent. */
  salt?(item: T): number;
  /** A taper sets the length of a decomposition's blocks, and answers queries together with the core. */
  readonly block?: number;
  around?(core: Core<T, S>, random: Random): Core<T, S>;
}

/** The part of a tracker that stored samples need. */
export type Keeper<S> = Pick<Tracker<unknown, S>, 'copy' | 'expire' | 'release' | 'column'>;

/** Fills an emptied slot. Unlike `undefined`, 0 lets an array of numbers stay unboxed. */
export const VACANT = 0 as never;

export function sampleColumn<S>(length: number, keeper?: Keeper<S>): SampleColumn<S> {
  return keeper?.column?.(length) ?? new Array<S>(length).fill(VACANT);
}
