import type { Core, Decoders, Encoders, Reading, Visitor } from '../core';
import type { Random } from '../random/random';
import { drawSortedSubset, sortedSubset } from '../random/sorted-subset';
import { Slots } from '../slots';
import type { State, StateReader } from '../snapshot/state-reader';
import type { Tracker } from '../tracker';
import type { Estimate } from '../vocabulary';
import { timeAt, type Times } from '../window/batch';
import { VACANT } from '../window/item-queue';
import type { View } from '../window/timeline';
import { exactly } from '../window/windowed';
import { independentDraws } from './independent-draws';

/**
 * A count window (the paper's sections 2 and 3). The stream is cut into buckets as long as the window, so
 * the window meets two. Its sample is the old bucket's active samples and, for the i that have expired, a
 * uniform i-subset of the new bucket so far.
 *
 * A reservoir would store k ln(n/k) items a bucket to have that subset ready. But a bucket's length is
 * known, so the k positions of its final sample are drawn when it opens. Those that have arrived number
 * about i. Their worst shortfall, about √k, is known ahead too, and a spare reservoir of that size over the
 * other items makes it up. Neither rule tells positions apart, so the subset is uniform.
 */
export class TwoBuckets<T, S> implements Core<T, S> {
  readonly tailLimit = 0;
  private taken = 0;
  /** The position of the next item that is wanted. Any other item costs one comparison. */
  private next = 0;
  /** The position just past the new bucket. */
  private bucketEnd = 0;
  /** The number of samples in a complete bucket. */
  private readonly size: number;
  /** The old bucket's sample by position. Slots before `expired` are let go. */
  private old = new Slots<S>(0);
  private expired: number;
  /** The new bucket's final sample by position. Slots before `arrived` are filled. */
  private planned = this.old;
  private arrived = 0;
  private spare = this.old;
  private spareCount = 0;
  /** The position of the spare reservoir's next item, if no planned item comes first. */
  private spareNext = 0;

  constructor(
    /** The window's length, n. */
    private readonly length: number,
    private readonly draws: number,
    private readonly replacement: boolean,
    private readonly random: Random,
    private readonly tracker?: Tracker<T, S>,
  ) {
    this.size = this.expired = Math.min(draws, length);
  }

  get seen(): number {
    return this.taken;
  }

  get retained(): number {
    return this.size - this.expired + this.arrived + this.spareCount;
  }

  get tailStart(): number {
    return this.taken;
  }

  add(item: T, time: number | undefined): void {
    this.tracker?.passOne?.(item);
    if (this.taken++ === this.next) this.take(item, time ?? NaN);
  }

  /** Without a tracker, reads only the items that are stored. */
  addMany(items: ArrayLike<T>, times: Times): void {
    for (let at = 0, { length } = items; at < length;) {
      const count = Math.min(length - at, this.next + 1 - this.taken);
      this.tracker?.pass?.(items, at, at + count);
      at += count;
      if ((this.taken += count) > this.next) this.take(items[at - 1], timeAt(times, at - 1) ?? NaN);
    }
  }

  expire(): void {
    // Only items move a count window.
  }

  count(): Estimate {
    return exactly(Math.min(this.taken, this.length));
  }

  select(_view: View, random: Random, visit: Visitor<S>, replacement = this.replacement): void {
    const { old, planned, spare, size, arrived } = this;
    const items = this.count().value;
    const subset = replacement ? new Slots<S>(Math.min(size, items)) : undefined;
    let filled = 0;
    const emit = ({ items, positions, times }: Slots<S>, slot: number): void => {
      if (subset) subset.put(filled++, items[slot], positions[slot], times[slot]);
      else visit(items[slot], positions[slot], times[slot], filled++);
    };

    const windowStart = this.taken - items;
    for (let slot = this.expired; slot < size; slot++)
      if (old.positions[slot] >= windowStart) emit(old, slot);

    const surplus = arrived - (Math.min(size, items) - filled);
    const leftOut = sortedSubset(Math.max(surplus, 0), arrived, random);
    const spares = [...sortedSubset(Math.max(-surplus, 0), this.spareCount, random)];
    spares.sort((a, b) => spare.positions[a] - spare.positions[b]);
    let used = 0;
    for (let slot = 0, skipped = 0; slot < arrived; slot++) {
      const position = planned.positions[slot];
      while (used < spares.length && spare.positions[spares[used]] < position) emit(spare, spares[used++]);
      if (skipped < leftOut.length && leftOut[skipped] === slot) skipped++;
      else emit(planned, slot);
    }
    while (used < spares.length) emit(spare, spares[used++]);
    if (subset && items > 0) independentDraws(subset, items, this.draws, random, visit);
  }

  read(view: View, random: Random): Reading<T, S> {
    const { old, draws } = this;
    const items = this.count().value;
    const forEach = (visit: Visitor<S>): void => this.select(view, random, visit, false);
    return {
      stretches: [
        { odds: Math.max(0, items / draws - 1), samples: draws, active: Math.min(items, draws), forEach },
      ],
      forEachExpired: (visit) => {
        for (let slot = this.expired; slot < this.size && old.positions[slot] < this.taken - items; slot++) {
          visit(old.items[slot], old.positions[slot], old.times[slot], slot);
        }
      },
      tail: { items: [], start: 0, from: 0, end: 0 },
    };
  }

  save({ sample }: Encoders<T, S>): State {
    const { seen, next, bucketEnd, expired, arrived, spareCount, spareNext, spare } = this;
    return {
      seen,
      next,
      bucketEnd,
      expired,
      arrived,
      spareCount,
      spareNext,
      spareSize: spare.items.length,
      old: this.old.save(expired, this.size, sample),
      planned: this.planned.save(0, arrived, sample),
      spare: spare.save(0, spareCount, sample),
    };
  }

  load(state: StateReader, { sample }: Decoders<T, S>): void {
    const { size } = this;
    this.taken = state.whole('seen');
    if (this.taken === 0) return;
    for (const name of ['next', 'bucketEnd', 'spareNext'] as const) {
      this[name] = state.number(name);
      state.expect(Number.isInteger(this[name]) && this[name] >= this.taken, name);
    }
    const spareSize = state.whole('spareSize', size);
    this.expired = state.whole('expired', size);
    this.arrived = state.whole('arrived', size);
    this.spareCount = state.whole('spareCount', spareSize);
    this.old = new Slots<S>(size).load(state.part('old'), this.expired, size, sample);
    this.planned = new Slots<S>(size).load(state.part('planned'), 0, this.arrived, sample);
    this.spare = new Slots<S>(spareSize).load(state.part('spare'), 0, this.spareCount, sample);
  }

  /** Deals with the item at position `seen - 1`, and sets `next`. */
  private take(item: T, time: number): void {
    const position = this.taken - 1;
    if (position === this.bucketEnd) this.openBucket(position);
    // Letting go before storing is what keeps `retained` within 2k.
    this.releaseOld(position - this.length);

    const { planned, spare, size, random, tracker } = this;
    if (this.arrived < size && planned.positions[this.arrived] === position) {
      planned.put(this.arrived++, tracker ? tracker.take(item, position) : (item as never), position, time);
      this.spareNext++;
    } else if (position === this.spareNext) {
      const capacity = spare.items.length;
      const sample = tracker ? tracker.take(item, position) : (item as never);
      const full = this.spareCount === capacity;
      const slot = full ? random.below(capacity) : this.spareCount++;
      if (full) tracker?.release(spare.items[slot]);
      spare.put(slot, sample, position, time);
      const others = this.taken - (this.bucketEnd - this.length) - this.arrived;
      const next = others < capacity ? others : random.nextTaken(capacity, others, this.length - size);
      this.spareNext = this.taken + (next - others);
    }
    this.next = Math.min(
      this.arrived < size ? planned.positions[this.arrived] : this.bucketEnd,
      this.spareNext,
    );
  }

  private openBucket(start: number): void {
    const { size, length } = this;
    this.releaseOld(Infinity);
    for (let slot = 0; slot < this.spareCount; slot++) this.tracker?.release(this.spare.items[slot]);
    if (start === 0) {
      // The first bucket owes one sample for each of its first k items, as if k old ones expired then.
      this.old = new Slots(size);
      this.planned = new Slots(size);
      for (let slot = 0; slot < size; slot++) this.old.positions[slot] = slot - length;
    } else {
      [this.old, this.planned] = [this.planned, this.old];
      this.expired = 0;
    }
    drawSortedSubset(this.planned.positions, start, length, this.random);

    let shortfall = 0;
    for (let slot = 0, arrived = 0; slot < size; slot++) {
      const expiry = this.old.positions[slot] + length;
      while (arrived < size && this.planned.positions[arrived] <= expiry) arrived++;
      shortfall = Math.max(shortfall, slot + 1 - arrived);
    }
    if (shortfall + this.spare.items.length > 0) this.spare = new Slots(shortfall);
    this.bucketEnd = start + length;
    this.arrived = this.spareCount = 0;
    this.spareNext = shortfall > 0 ? start : this.bucketEnd;
  }

  private releaseOld(upTo: number): void {
    const { items, positions } = this.old;
    for (; this.expired < this.size && positions[this.expired] <= upTo; this.expired++) {
      this.tracker?.expire?.(items[this.expired], positions[this.expired], NaN);
      this.tracker?.release(items[this.expired]);
      items[this.expired] = VACANT;
    }
  }
}
