import type { Stretch, WeightVisitor } from '../core';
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
  stretch(view: View): Stretch<S>;
  forEachExpired(view: View, visit: WeightVisitor<S>): void;
}
