import type { Core, Decoders, Encoders, Reading, Visitor } from '../core';
import type { Random } from '../random/random';
import { sortedSubset } from '../random/sorted-subset';
import type { State, StateReader } from '../snapshot/state-reader';
import type { Tracker } from '../tracker';
import type { Estimate } from '../vocabulary';
import { timeAt, type Times } from '../window/batch';
import type { View } from '../window/timeline';
import { exactly } from '../window/windowed';
import { independentDraws } from './independent-draws';
import { Plan } from './plan';
import { SampleRing } from './sample-ring';
import { Slots } from './slots';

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
  seen = 0;
  /** The position of the next item that is wanted. Any other item costs one comparison. */
  private next = 0;
  /** The position just past the new bucket. */
  private bucketEnd = 0;
  /** The number of samples in a complete bucket. */
  private readonly size: number;
  /** The positions of the old bucket's sample. Those that have passed are let go. */
  private old = new Plan();
  /** The positions of the new bucket's final sample. Those that have passed are stored. */
  private planned = new Plan();
  /** The stored samples of both, oldest first. */
  private readonly ring: SampleRing<S>;
  private spare = new Slots<S>(0);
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
    this.size = Math.min(draws, length);
    this.ring = new SampleRing(this.size, tracker);
  }

  get retained(): number {
    return this.ring.length + this.spareCount;
  }

  get tailStart(): number {
    return this.seen;
  }

  /** The tracker must have passed the item. */
  add(item: T, time: number | undefined): void {
    if (this.seen++ === this.next) this.take(item, time ?? NaN);
  }

  /** Without a tracker, reads only the items that are stored. */
  addMany(items: ArrayLike<T>, times: Times): void {
    for (let at = 0, { length } = items; at < length;) {
      const count = Math.min(length - at, this.next + 1 - this.seen);
      this.tracker?.pass?.(items, at, at + count);
      at += count;
      if ((this.seen += count) > this.next) this.take(items[at - 1], timeAt(times, at - 1) ?? NaN);
    }
  }

  expire(): void {
    // Only items move a count window.
  }

  count(): Estimate {
    return exactly(Math.min(this.seen, this.length));
  }

  select(_view: View, random: Random, visit: Visitor<S>, replacement = this.replacement): void {
    const { ring, spare, size } = this;
    const items = this.count().value;
    const subset = replacement ? new Slots<S>(Math.min(size, items)) : undefined;
    let filled = 0;
    const emit = (item: S, position: number, time: number): void => {
      if (subset) subset.put(filled++, item, position, time);
      else visit(item, position, time, filled++);
    };
    const emitSpare = (slot: number): void =>
      emit(spare.items[slot], spare.positions[slot], spare.times[slot]);

    const positions = this.storedPositions();
    const arrived = this.planned.passed;
    const firstNew = ring.length - arrived;
    for (let at = 0; at < firstNew; at++)
      if (positions[at] >= this.seen - items) emit(ring.itemAt(at), positions[at], ring.timeAt(at));

    const surplus = arrived - (Math.min(size, items) - filled);
    const leftOut = sortedSubset(Math.max(surplus, 0), arrived, random);
    const spares = [...sortedSubset(Math.max(-surplus, 0), this.spareCount, random)];
    spares.sort((a, b) => spare.positions[a] - spare.positions[b]);
    let used = 0;
    for (let at = firstNew, skipped = 0; at < ring.length; at++) {
      while (used < spares.length && spare.positions[spares[used]] < positions[at]) emitSpare(spares[used++]);
      if (skipped < leftOut.length && leftOut[skipped] === at - firstNew) skipped++;
      else emit(ring.itemAt(at), positions[at], ring.timeAt(at));
    }
    while (used < spares.length) emitSpare(spares[used++]);
    if (subset && items > 0) independentDraws(subset, items, this.draws, random, visit);
  }

  read(view: View, coins: () => Random): Reading<T, S> {
    const { ring, draws } = this;
    const length = this.count().value;
    const start = this.seen - length;
    const odds = Math.max(0, length / draws - 1);
    const forEach = (visit: Visitor<S>): void => this.select(view, coins(), visit, false);
    return {
      stretches: [{ start, length, odds, samples: draws, forEach }],
      forEachExpired: (visit) => {
        const positions = this.storedPositions();
        for (let at = 0; positions[at] < start; at++)
          visit(ring.itemAt(at), positions[at], ring.timeAt(at), at);
      },
      tail: { items: [], from: 0, end: 0 },
    };
  }

  save({ sample }: Encoders<T, S>): State {
    const { seen, next, bucketEnd, spareCount, spareNext, spare, ring, size } = this;
    const [expired, arrived] = [seen > 0 ? this.old.passed : size, this.planned.passed];
    let at = 0;
    const saveBucket = (plan: Plan, from: number, to: number): State => {
      const positions = plan.list();
      const times = new Float64Array(positions.length).fill(NaN);
      const items = [];
      for (let slot = from; slot < to; slot++, at++) {
        items.push(sample(ring.itemAt(at)));
        times[slot] = ring.timeAt(at);
      }
      return { items, positions, times };
    };
    return {
      seen,
      next,
      bucketEnd,
      expired,
      arrived,
      spareCount,
      spareNext,
      spareSize: spare.items.length,
      old: saveBucket(this.old, expired, size),
      planned: saveBucket(this.planned, 0, arrived),
      spare: spare.save(spareCount, sample),
    };
  }

  load(state: StateReader, { sample }: Decoders<T, S>): void {
    const { size } = this;
    this.seen = state.whole('seen');
    if (this.seen === 0) return;
    for (const name of ['next', 'bucketEnd', 'spareNext'] as const) {
      this[name] = state.number(name);
      state.expect(Number.isInteger(this[name]) && this[name] >= this.seen, name);
    }
    const spareSize = state.whole('spareSize', size);
    const [expired, arrived] = [state.whole('expired', size), state.whole('arrived', size)];
    this.spareCount = state.whole('spareCount', spareSize);
    const loadBucket = (name: string, from: number, to: number): Float64Array => {
      const { items, positions, times } = new Slots<S>(size).load(state.part(name), from, to, sample);
      for (let slot = from; slot < to; slot++) this.ring.push(items[slot], times[slot]);
      return positions;
    };
    this.old.start(loadBucket('old', expired, size), expired);
    this.planned.start(loadBucket('planned', 0, arrived), arrived);
    this.spare = new Slots<S>(spareSize).load(state.part('spare'), 0, this.spareCount, sample);
  }

  /** The position of each sample in the ring. */
  private storedPositions(): Float64Array {
    const { old, planned, ring } = this;
    const firstNew = ring.length - planned.passed;
    const positions = old.list(old.passed, old.passed + firstNew, new Float64Array(ring.length));
    return planned.list(0, planned.passed, positions, firstNew);
  }

  /**
   * Deals with the item at position `seen - 1`, and sets `next`. Keep it whole: V8 would inline a shorter method
   * into `add`, and then no longer inline `add` into the caller's loop, which doubles its time.
   */
  private take(item: T, time: number): void {
    const { ring, size, random, tracker } = this;
    const position = this.seen - 1;
    // Letting go before storing is what keeps `retained` within 2k.
    for (; ; this.openBucket(position)) {
      for (const { old } = this; old.next <= position - this.length; old.pass()) {
        const sample = ring.shift();
        tracker?.expire?.(sample, old.next, NaN);
        tracker?.release(sample);
      }
      if (position !== this.bucketEnd) break;
    }

    const { planned, spare } = this;
    if (planned.next === position) {
      ring.push(tracker ? tracker.take(item, position) : (item as never), time);
      planned.pass();
      this.spareNext++;
    } else if (position === this.spareNext) {
      const capacity = spare.items.length;
      const sample = tracker ? tracker.take(item, position) : (item as never);
      const full = this.spareCount === capacity;
      const slot = full ? random.below(capacity) : this.spareCount++;
      if (full) tracker?.release(spare.items[slot]);
      spare.put(slot, sample, position, time);
      const others = this.seen - (this.bucketEnd - this.length) - planned.passed;
      const next = others < capacity ? others : random.nextTaken(capacity, others, this.length - size);
      this.spareNext = this.seen + (next - others);
    }
    this.next = Math.min(planned.next, this.bucketEnd, this.spareNext);
  }

  private openBucket(start: number): void {
    const { size, length } = this;
    for (let slot = 0; slot < this.spareCount; slot++) this.tracker?.release(this.spare.items[slot]);
    [this.old, this.planned] = [this.planned, this.old];
    if (start > 0) this.old.rewind();
    else {
      // The first bucket owes one sample for each of its first k items, as if k old ones expired then.
      const owed = new Float64Array(size).map((_, slot) => slot - length);
      this.old.start(owed, size);
    }
    const planned = sortedSubset(size, length, this.random, start);
    const shortfall = this.old.shortfallOf(planned, length);
    this.planned.start(planned, 0);
    if (shortfall + this.spare.items.length > 0) this.spare = new Slots(shortfall);
    this.bucketEnd = start + length;
    this.spareCount = 0;
    this.spareNext = shortfall > 0 ? start : this.bucketEnd;
  }
}
