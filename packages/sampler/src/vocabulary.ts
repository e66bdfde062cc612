/** Milliseconds, or text such as `'250ms'`, `'5m'`, `'1h30m'` or `'7d'`. */
export type Duration = number | string;

/**
 * A `Date`, or a finite number of milliseconds, usually since 1970. Multiply epoch seconds by 1000: they too are
 * taken as milliseconds, so a window of `'5m'` would hold three and a half days.
 */
export type Time = number | Date;

/** The last `items` items, or the items for which `now - time < duration`. */
export type WindowSpec = { items: number } | { duration: Duration };

/** What becomes of an item whose time is behind `now`: taken as arriving now, left out, or refused. */
export type LatePolicy = 'clamp' | 'drop' | 'throw';

/** Options of every sampler and estimator. */
export interface WindowOptions {
  window: WindowSpec;
  /** The number of samples, at most 4,194,304. Estimators default to 4096. */
  size?: number;
  /** A whole number that makes answers repeatable. Random when left out. */
  seed?: number;
  /** Gives the time where `add` does not, and moves the window before each query; `Date.now`, say. */
  clock?: () => number;
  /** Default `'clamp'`, which still drops an item that has already expired. */
  late?: LatePolicy;
}

/** Options of every query. */
export interface Query {
  /** Asks a time window about this shorter window. */
  last?: Duration;
  /** The share of intervals that should hold the truth. Default 0.95. */
  confidence?: number;
}

/** An answer with its interval. When `exact`, the three numbers are equal and true. */
export interface Estimate {
  value: number;
  low: number;
  high: number;
  exact: boolean;
}

/** A sampled item with its place in the stream. */
export interface Entry<T> {
  item: T;
  /** The position among the items taken in, from 0. */
  index: number;
  /** The time it was taken at; `undefined` in a count window that was given none. */
  time: number | undefined;
}

/** Many values: an array, a typed array or any iterable. */
export type Batch<T> = ArrayLike<T> | Iterable<T>;

/** Turns items that a snapshot cannot hold into plain data that it can, and back. */
export interface Codec<T, Stored = unknown> {
  encode(item: T): Stored;
  decode(stored: Stored): T;
}
