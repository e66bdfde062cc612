import type { Reading, WeightVisitor } from '../core';
import type { Keeper } from '../tracker';
import type { Estimate } from '../vocabulary';
import type { View } from '../window/timeline';

/** What all parts of one weighted window share. */
export interface Layout<S> {
  size: number;
  /** Whether an item's stamp, by which it expires, is its position. Otherwise it is its time. */
  counted: boolean;
  keeper: Keeper<S> | undefined;
}

/** The weight and the number of some items. */
export interface Mass {
  weight: number;
  length: number;
}

/** A part of the window that is sampled at one rate. Its mass includes its expired items. */
export interface WeightedStretch<S> extends Mass {
  /** Whether every item of positive weight is a sample. */
  whole: boolean;
  /** The odds against an item of this weight being among the samples. */
  odds(weight: number): number;
  /** The number of samples that `forEach` visits. */
  active: number;
  /** Visits the active samples in arrival order. A heavy item may come many times. */
  forEach(visit: WeightVisitor<S>): void;
}

/** All that a weighted window holds about one query. */
export interface WeightedReading<T, S> {
  /** Oldest first. */
  stretches: WeightedStretch<S>[];
  forEachExpired(visit: WeightVisitor<S>): void;
  tail: Reading<T, S>['tail'] & { weights: ArrayLike<number> };
}

/** Consecutive items of a weighted window: a bucket, or a run that is kept whole. Views are in stamps. */
export interface Segment<S> extends Mass {
  /** The position of the first item. */
  readonly start: number;
  readonly firstStamp: number;
  readonly lastStamp: number;
  /** The next stamp whose expiry lets something go. */
  readonly oldestStamp: number;
  readonly retained: number;
  expire(now: number, duration: number): void;
  /** The number and the weight of the active items, if the last is one. */
  count(view: View): Estimate;
  total(view: View): Estimate;
  stretch(view: View): WeightedStretch<S>;
  forEachExpired(view: View, visit: WeightVisitor<S>): void;
}
