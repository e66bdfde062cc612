import type { Core, Decoders, Encoders, Visitor } from '../core';
import type { Random } from '../random/random';
import type { StateReader } from '../snapshot/state-reader';
import type { Estimate } from '../vocabulary';
import { timeAt, type Times } from '../window/batch';
import type { View } from '../window/timeline';
import { exactly, type State } from '../window/windowed';

/**
 * What both count-window samplers share (the paper's sections 2 and 3). The stream is cut into buckets as
 * long as the window, so the window meets two: a complete old one and a partial new one.
 *
 * The next position at which anything happens is known ahead, so any other item costs one comparison.
 */
export abstract class TwoBuckets<T, S> implements Core<T, S> {
  seen = 0;
  /** The position of the next item that `take` must see. */
  protected next = 0;
  /** The position just past the new bucket. */
  protected bucketEnd = 0;

  constructor(
    /** The window's length, n. */
    protected readonly length: number,
    protected readonly size: number,
    protected readonly random: Random,
  ) {}

  abstract get retained(): number;

  get tailStart(): number {
    return this.seen;
  }

  offer(item: T, time: number | undefined): void {
    if (this.seen++ === this.next) this.take(item, time ?? NaN);
  }

  /** Counts `count` items as offered if none of them is wanted, or as many as come before the first that is. */
  skip(count: number): number {
    const skipped = Math.min(count, this.next - this.seen);
    this.seen += skipped;
    return skipped;
  }

  /** Reads only the items that are stored. */
  offerMany(items: ArrayLike<T>, times: Times): void {
    const { length } = items;
    for (let at = this.skip(length); at < length; at += 1 + this.skip(length - at - 1)) {
      this.offer(items[at], timeAt(times, at));
    }
  }

  count(): Estimate {
    return exactly(Math.min(this.seen, this.length));
  }

  save(encoders: Encoders<T, S>): State {
    const { seen, next, bucketEnd } = this;
    return { seen, next, bucketEnd, ...(seen > 0 && this.saveBuckets(encoders)) };
  }

  load(state: StateReader, decoders: Decoders<T, S>): void {
    this.seen = state.whole('seen');
    this.next = state.number('next');
    this.bucketEnd = state.number('bucketEnd');
    state.expect(this.next >= this.seen, 'next');
    if (this.seen > 0) this.loadBuckets(state, decoders);
  }

  abstract select(view: View, random: Random, visit: Visitor<T | S>): void;
  /** Deals with the item at position `seen - 1`, and sets `next`. */
  protected abstract take(item: T, time: number): void;
  protected abstract saveBuckets(encoders: Encoders<T, S>): State;
  protected abstract loadBuckets(state: StateReader, decoders: Decoders<T, S>): void;
}
