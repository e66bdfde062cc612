import type { Decoders, Encoders, Tracker, Visitor } from '../core';
import type { Random } from '../random/random';
import { drawSortedSubset, sortedSubset } from '../random/sorted-subset';
import { Slots } from '../slots';
import type { StateReader } from '../snapshot/state-reader';
import { VACANT } from '../window/item-queue';
import type { View } from '../window/timeline';
import type { State } from '../window/windowed';
import { TwoBuckets } from './two-buckets';

/**
 * A count window without replacement (the paper's section 3): the old bucket's active samples, and for
 * the i that have expired, a uniform i-subset of the new bucket so far.
 *
 * A reservoir would store k ln(n/k) items a bucket to have that subset ready. But a bucket's length is
 * known, so the k positions of its final sample are drawn when it opens. Those that have arrived usually
 * outnumber i. Their worst shortfall, about √k, is known ahead too, and a spare reservoir of that size
 * over the other items makes it up. Neither rule tells positions apart, so the subset is uniform.
 */
export class CountWithoutReplacement<T, S> extends TwoBuckets<T, S> {
  /** The old bucket's sample by position. Slots before `expired` are let go. */
  private old = new Slots<S>(0);
  private expired: number;
  /** The new bucket's final sample by position. Slots before `arrived` are filled. */
  private planned = new Slots<S>(0);
  private arrived = 0;
  private spare = new Slots<S>(0);
  private spareCount = 0;
  /** The position of the spare reservoir's next item, if no planned item comes first. */
  private spareNext = 0;

  constructor(
    length: number,
    size: number,
    random: Random,
    private readonly tracker?: Tracker<T, S>,
  ) {
    super(length, Math.min(size, length), random);
    this.expired = this.size;
  }

  get retained(): number {
    return this.size - this.expired + this.arrived + this.spareCount;
  }

  select(_view: View, random: Random, visit: Visitor<S>): void {
    const { old, planned, spare, size, arrived } = this;
    let filled = 0;
    const emit = (from: Slots<S>, slot: number): void =>
      visit(from.items[slot], from.positions[slot], from.times[slot], filled++);

    const windowStart = this.seen - this.length;
    for (let slot = this.expired; slot < size; slot++)
      if (old.positions[slot] >= windowStart) emit(old, slot);

    const surplus = arrived - (Math.min(size, this.seen) - filled);
    const leftOut = sortedSubset(Math.max(surplus, 0), arrived, random);
    const spares = Array.from(sortedSubset(Math.max(-surplus, 0), this.spareCount, random));
    spares.sort((a, b) => spare.positions[a] - spare.positions[b]);
    let used = 0;
    for (let slot = 0, skipped = 0; slot < arrived; slot++) {
      const position = planned.positions[slot];
      while (used < spares.length && spare.positions[spares[used]] < position) emit(spare, spares[used++]);
      if (skipped < leftOut.length && leftOut[skipped] === slot) skipped++;
      else emit(planned, slot);
    }
    while (used < spares.length) emit(spare, spares[used++]);
  }

  protected take(item: T, time: number): void {
    const position = this.seen - 1;
    if (position === this.bucketEnd) this.openBucket(position);
    // Letting go before storing is what keeps `retained` within 2k.
    this.releaseOld(position - this.length);

    const { planned, size } = this;
    if (this.arrived < size && planned.positions[this.arrived] === position) {
      planned.put(this.arrived++, this.keep(item), position, time);
      this.spareNext++;
    } else if (position === this.spareNext) this.takeSpare(item, position, time);
    const plannedNext = this.arrived < size ? planned.positions[this.arrived] : this.bucketEnd;
    this.next = Math.min(plannedNext, this.spareNext);
  }

  private takeSpare(item: T, position: number, time: number): void {
    const { spare, random } = this;
    const capacity = spare.items.length;
    const sample = this.keep(item);
    let slot = this.spareCount;
    if (slot < capacity) this.spareCount++;
    else {
      slot = random.below(capacity);
      this.tracker?.release(spare.items[slot]);
    }
    spare.put(slot, sample, position, time);
    const candidates = position + 1 - (this.bucketEnd - this.length) - this.arrived;
    const next =
      candidates < capacity ? candidates : random.nextTaken(capacity, candidates, this.length - this.size);
    this.spareNext = position + 1 + (next - candidates);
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
      this.tracker?.release(items[this.expired]);
      items[this.expired] = VACANT;
    }
  }

  private keep(item: T): S {
    return this.tracker ? this.tracker.take(item) : (item as unknown as S);
  }

  protected saveBuckets({ sample }: Encoders<T, S>): State {
    const { expired, arrived, spareCount, spareNext } = this;
    return {
      expired,
      arrived,
      spareCount,
      spareNext,
      spareSize: this.spare.items.length,
      old: this.old.save((slot) => slot >= expired, sample),
      planned: this.planned.save((slot) => slot < arrived, sample),
      spare: this.spare.save((slot) => slot < spareCount, sample),
    };
  }

  protected loadBuckets(state: StateReader, { sample }: Decoders<T, S>): void {
    const { size } = this;
    const spareSize = state.whole('spareSize', size);
    this.expired = state.whole('expired', size);
    this.arrived = state.whole('arrived', size);
    this.spareCount = state.whole('spareCount', spareSize);
    this.spareNext = state.number('spareNext');
    this.old = Slots.load(state.part('old'), size, (slot) => slot >= this.expired, sample);
    this.planned = Slots.load(state.part('planned'), size, (slot) => slot < this.arrived, sample);
    this.spare = Slots.load(state.part('spare'), spareSize, (slot) => slot < this.spareCount, sample);
  }
}
