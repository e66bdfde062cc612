import type { Random } from './random/random';
import type { State, StateReader } from './snapshot/state-reader';
import type { Estimate } from './vocabulary';
import type { View } from './window/timeline';

/**
 * Receives a sample. `slot` is its place in the answer. Items at or past `tailStart` are raw: `T`, not `S`. Only a
 * weighted window must give a `weight`.
 */
export type Visitor<Item> = (
  item: Item,
  position: number,
  time: number,
  slot: number,
  weight?: number,
) => void;

/** A `Visitor` of a weighted window. */
export type WeightVisitor<Item> = (
  item: Item,
  position: number,
  time: number,
  slot: number,
  weight: number,
) => void;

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

/** The lanes `first..first + count` of a time window. Draws from different lanes are independent. */
export interface LaneRange {
  first: number;
  count: number;
}

/** Consecutive items that are sampled at one rate. In a window without weights, every item weighs 1. */
export interface Stretch<S> {
  /** The position of its first item, and the number of its items. Some of them may have expired. */
  start: number;
  length: number;
  /** The unsampled weight for each sample of a light item. At 0, every item that weighs anything is a sample. */
  odds: number;
  /** The unsampled weight that a sample of this weight stands for. Only a weighted window gives it. */
  unseenFor?(weight: number): number;
  /** The expected number of distinct samples, with the expired ones. Infinity if each item has its own coin. */
  samples: number;
  /** Visits the active samples in arrival order. A time window may hold one item more than once. */
  forEach(visit: Visitor<S>): void;
}

/** All that a core holds about the window of one query: in a time window, more than `size` samples. */
export interface Reading<T, S> {
  /** Oldest first. A count window has one, its uniform sample. */
  stretches: Stretch<S>[];
  /** Visits the samples that are still stored but lie before the window, oldest first. */
  forEachExpired(visit: Visitor<S>): void;
  /** The active raw items `from..end`, which the tracker has yet to pass. */
  tail: { items: ArrayLike<T>; weights?: ArrayLike<number>; from: number; end: number };
}

/** One of the S³ structures, without clock, lateness or validation. */
export interface Core<T, S> {
  readonly seen: number;
  readonly retained: number;
  /** The position of the oldest raw item, or `seen` where there is none. */
  readonly tailStart: number;
  /** The most raw items that a decomposition holds. */
  readonly tailLimit?: number;
  /** A decomposition's number of buckets. */
  readonly bucketCount?: number;
  /** Lets go of its oldest bucket, which a taper can do without, and gives that bucket's last stamp. */
  shed?(): number;
  /** Seals blocks of this shorter length from now on, and so halves its tail. `now` is the present stamp. */
  shorten?(block: number, now: number): void;
  /** Lets go of what has left a time window by `now`. */
  expire(now: number): void;
  count(view: View): Estimate;
  /** The window's weight, where there are weights. */
  total?(view: View): Estimate;
  /** Visits a uniform sample of the window; in arrival order when it is without replacement. */
  select(view: View, random: Random, visit: Visitor<T | S>, replacement?: boolean, lanes?: LaneRange): void;
  /** `coins` starts the same coins at each call, so that every pass over a reading meets the same samples. */
  read(view: View, coins: () => Random): Reading<T, S>;
  save(encoders: Encoders<T, S>): State;
  /** Takes what `save` gave, into a core that has seen nothing. */
  load(state: StateReader, decoders: Decoders<T, S>): void;
}
