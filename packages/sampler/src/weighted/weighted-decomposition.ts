import type { Core, Decoders, Encoders, LaneRange, Reading, WeightVisitor } from '../core';
import type { Random } from '../random/random';
import type { State, StateReader } from '../snapshot/state-reader';
import { reusable } from '../time/scratch';
import { Tail } from '../time/tail';
import type { Tracker } from '../tracker';
import type { Estimate } from '../vocabulary';
import { isActive, lengthOf, type View, type Window } from '../window/timeline';
import { exactly, sumOfEstimates } from '../window/windowed';
import { drawByWeight } from './draws';
import { HeavyRun, Run } from './run';
import type { Layout, Mass } from './segment';
import { WeightedBucket } from './weighted-bucket';

/** A block pays for this many steps of a sweep. A longer sweep waits for more blocks, which keeps `add` O(1). */
const STEPS_A_BLOCK = 64;

const roomForSums = reusable(Float64Array);

/** The fewest items that leave the tail at once. They pay for the O(k) work of a bucket, and for allocating it. */
export function shortestBlock(size: number): number {
  return 2 * Math.max(size, 64);
}

/**
 * The ζ-decomposition with weights. A bucket has no more weight, and no more items, than all that follows it; so
 * any bucket can be the straddler. Neighbours merge as soon as that allows. A block that outweighs what follows
 * stays a heavy run until it does not.
 *
 * Going back from the tail, each heavy run doubles the weight, and each pair of buckets doubles the weight or the
 * count. That bounds the memory. No sum spans more than the window, so none drifts, and an expired weight leaves
 * no trace. A count window is the same structure, in which an item's stamp is its position and not its time.
 */
export class WeightedDecomposition<T, S> implements Core<T, S> {
  private readonly layout: Layout<S>;
  private readonly duration: number;
  private readonly segments: (WeightedBucket<S> | HeavyRun<S>)[] = [];
  private readonly tail: Run<T>;
  /** No stored stamp is older. */
  private oldestStamp = -Infinity;
  /** The blocks that have left the tail since the last sweep. */
  private unswept = 0;

  constructor(
    window: Window,
    size: number,
    private readonly random: Random,
    private readonly tracker?: Tracker<T, S>,
    private readonly shortest = tracker?.block ? 2 * size : shortestBlock(size),
    public tailLimit = 2 * (tracker?.block ?? 6 * shortest),
  ) {
    this.layout = { size, counted: 'items' in window, keeper: tracker };
    this.duration = lengthOf(window);
    this.tail = new Run(new Tail(tailLimit, tracker, true), this.layout.counted);
  }

  get seen(): number {
    return this.tail.start + this.tail.length;
  }

  get retained(): number {
    return this.segments.reduce((sum, { retained }) => sum + retained, this.tail.length);
  }

  get tailStart(): number {
    return this.tail.start;
  }

  get bucketCount(): number {
    return this.segments.length;
  }

  shed(): number {
    const [oldest] = this.segments.splice(0, 1);
    oldest.expire(Infinity, 0);
    return oldest.lastStamp;
  }

  shorten(block: number, now: number): void {
    this.tailLimit = 2 * block;
    while (this.tail.length >= this.tailLimit) this.sealBlock(now);
  }

  /** The mean weight of the items that have left the tail, in the segments that are kept. */
  get grain(): number {
    let weight = 0;
    let length = 0;
    for (const segment of this.segments) {
      weight += segment.weight;
      length += segment instanceof HeavyRun ? segment.fullLength : segment.length;
    }
    return weight / length || 0;
  }

  /** In a time window, times must not decrease. In a count window they are labels. O(1) amortised. */
  add(item: T, weight: number, time: number): void {
    const raw = this.tracker?.enter ? this.tracker.enter(item) : item;
    const { kept, start } = this.tail;
    const stamp = this.layout.counted ? start + kept.length : time;
    if (stamp - this.oldestStamp >= this.duration) this.expire(stamp);
    this.tail.push(raw, weight, time);
    if (kept.length === this.tailLimit) this.sealBlock(stamp);
  }

  expire(now: number): void {
    const { segments, tail, duration } = this;
    while (segments.length > 0) {
      segments[0].expire(now, duration);
      this.oldestStamp = segments[0].oldestStamp;
      if (now - this.oldestStamp < duration) return;
      segments.shift();
    }
    tail.expire(now, duration);
    this.oldestStamp = tail.length > 0 ? tail.at(0) : now;
  }

  count(view: View): Estimate {
    return this.layout.counted ? exactly(Math.min(this.seen, this.duration)) : this.sum(view, 'count');
  }

  /** The window's weight. O(k) for the tail and the straddler. */
  total(view: View): Estimate {
    return this.sum(view, 'total');
  }

  select(
    query: View,
    random: Random,
    visit: WeightVisitor<T | S>,
    _replacement?: boolean,
    lanes: LaneRange = { first: 0, count: this.layout.size },
  ): void {
    const view = this.inStamps(query);
    const parts = [...this.activeIn(view), this.tail] as (WeightedBucket<T | S> | Run<T | S>)[];
    drawByWeight(parts, view, lanes, random, visit);
  }

  read(query: View): Reading<T, S> {
    const view = this.inStamps(query);
    const { items, weights, start, end } = this.tail.kept;
    return {
      stretches: this.activeIn(view).map((segment) => segment.stretch(view)),
      forEachExpired: (visit) => this.segments.forEach((segment) => segment.forEachExpired(view, visit)),
      tail: { items, weights, from: start + this.tail.firstActive(view), end },
    };
  }

  save({ sample, item }: Encoders<T, S>): State {
    const segments = this.segments.map((segment) => segment.save(sample));
    return {
      seen: this.seen,
      unswept: this.unswept,
      segments,
      tail: this.tail.saveItems((raw) => item(raw)),
    };
  }

  load(state: StateReader, { sample, item }: Decoders<T, S>): void {
    const { segments, tail, layout } = this;
    this.unswept = state.whole('unswept');
    for (const part of state.parts('segments')) {
      const empty = part.value('run')
        ? new HeavyRun(layout, part.whole('start'), this.shortest)
        : new WeightedBucket(layout);
      segments.push(empty.load(part, sample));
    }
    tail.loadItems(state.part('tail'), (stored) => item(stored));
    tail.start = state.whole('seen') - tail.length;
    state.expect(tail.start >= 0, 'tail');
    segments.forEach(({ start, length, weight }, at) => {
      const follows = start + length === (segments[at + 1] ?? tail).start;
      state.expect(follows && length > 0 && weight >= 0 && weight < Infinity, 'segments');
    });
  }

  private inStamps(view: View): View {
    return this.layout.counted ? { ...view, now: this.seen - 1, span: this.duration } : view;
  }

  private activeIn(view: View): (WeightedBucket<S> | HeavyRun<S>)[] {
    return this.segments.filter((segment) => isActive(segment.lastStamp, view));
  }

  private sum(query: View, measure: 'count' | 'total'): Estimate {
    const view = this.inStamps(query);
    return sumOfEstimates([this.tail, ...this.activeIn(view)].map((part) => part[measure](view)));
  }

  /** Seals as much of the tail's older half as the rest outweighs. If that is too little, makes a heavy run. */
  private sealBlock(now: number): void {
    const { segments, tail, layout, shortest, random, tracker } = this;
    if (tracker?.salt) random.stir(tracker.salt(tail.kept.items[tail.kept.start]));
    let length = this.tailLimit / 2;
    const sums = runningSums(tail, length);
    const newerHalf = tail.weightFrom(length);
    const halfway = (sums[length - 1] + newerHalf) / 2;
    const olderHalf = sums[length - 1];
    while (length >= shortest && sums[length - 1] > halfway) length--;

    const heavy = length < shortest;
    if (heavy) length = shortest;
    // Behind a heavy run, a difference of sums could have no digits left.
    const weight = heavy ? tail.weightFrom(length) : olderHalf - sums[length - 1] + newerHalf;
    const after = { weight, length: tail.length - length };
    segments.push(
      heavy
        ? new HeavyRun(layout, tail.start, length).take(tail, tracker)
        : new WeightedBucket(layout).seal(tail, sums, length, after, random, tracker),
    );
    tail.drop(length);
    if (++this.unswept * STEPS_A_BLOCK >= segments.length) this.sweep(after, now);
  }

  /** Turns runs into buckets and merges buckets, wherever what follows allows. The straddler stays as it is. */
  private sweep(inTail: Mass, now: number): void {
    const { segments, layout, random } = this;
    this.unswept = 0;
    const swept: typeof segments = [];
    let after = inTail;
    /** What follows the segment that was swept last. */
    let afterNewer = inTail;
    for (let segment; (segment = segments.pop());) {
      const newer = swept.at(-1);
      const whole = now - segment.firstStamp < this.duration;
      if (whole && segment instanceof HeavyRun && segment.weight <= after.weight) {
        const run = segment;
        const sums = runningSums(run, run.length);
        segment = new WeightedBucket(layout).seal(run, sums, run.length, after, random, run.copier);
        run.release();
      }
      if (
        whole &&
        segment instanceof WeightedBucket &&
        newer instanceof WeightedBucket &&
        fit(segment, newer, afterNewer)
      ) {
        segment.absorb(newer, afterNewer, random);
        swept.pop();
      } else afterNewer = after;
      swept.push(segment);
      after = { weight: afterNewer.weight + segment.weight, length: afterNewer.length + segment.length };
    }
    segments.push(...swept.reverse());
  }
}

function fit(older: Mass, newer: Mass, after: Mass): boolean {
  return older.weight + newer.weight <= after.weight && older.length + newer.length <= after.length;
}

/** The running sums of a run's first `length` weights. Good until the next call. */
function runningSums({ kept: { weights, start } }: Run<unknown>, length: number): Float64Array {
  const sums = roomForSums(length);
  for (let offset = 0, sum = 0; offset < length; offset++) sums[offset] = sum += weights[start + offset];
  return sums;
}
