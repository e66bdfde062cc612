import type { Random } from './random/random';
import type { Estimate } from './vocabulary';
import type { View } from './window/timeline';
import type { State } from './window/windowed';

/**
 * Lets an estimator follow what comes after each sample. `T` is an item and `S` a stored sample.
 *
 * A time window keeps its newest items raw, and calls `pass` only as they leave that tail; a query must
 * read the tail itself. A count window has no tail and never calls `pass`: the estimator does that work
 * before it offers the item.
 */
export interface Tracker<T, S> {
  /** Sees `items[from..to)`. Calls come in stream order. */
  pass(items: ArrayLike<T>, from: number, to: number): void;
  /** Makes a sample of the item that passed last. Called once for each stored copy. */
  take(item: T): S;
  release(sample: S): void;
  /** Learns that `items[from..to)` leave a time window's tail, whether passed or expired. */
  leave?(items: ArrayLike<T>, from: number, to: number): void;
  /** A hash to stir into the coins, so that shards with one seed and other items are independent. */
  salt?(item: T): number;
}

/** Receives a sample. `slot` is its place in the answer. Items at or past `tailStart` are raw: `T`, not `S`. */
export type Visitor<Item> = (item: Item, position: number, time: number, slot: number) => void;

/** Turns stored samples and raw items into plain data for a snapshot. */
export interface Encoders<T, S> {
  sample(sample: S): unknown;
  item(item: T): unknown;
}

/** The reverse of `Encoders`. */
export interface Decoders<T, S> {
  sample(stored: unknown): S;
  item(stored: unknown): T;
}

/** One of the S³ structures, without clock, lateness or validation. */
export interface Core<T, S> {
  readonly seen: number;
  readonly retained: number;
  /** The position of the oldest raw item, or `seen` where there is none. */
  readonly tailStart: number;
  count(view: View): Estimate;
  /** Visits a uniform sample of the window; in arrival order when it is without replacement. */
  select(view: View, random: Random, visit: Visitor<T | S>, replacement?: boolean): void;
  save(encoders: Encoders<T, S>): State;
}
