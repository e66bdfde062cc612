import type { Core } from '../core';
import { nthLeast } from '../nth-least';
import type { Random } from '../random/random';
import type { State, StateReader } from '../snapshot/state-reader';
import type { Labels, SampleColumn, Tracker } from '../tracker';
import { lengthOf, type Window } from '../window/timeline';
import { Slices, type Slice } from './slices';
import { TaperedCore } from './tapered-core';
import { thin } from './thinning';

/** A slice spans this share of the window. A burst thins its own slices hard, and the others only to their floor. */
const SLICE = 1 / 16;
/** A full budget is freed of this share of the samples. It then stays about 95% full, and thinning costs 10 visits a sample. */
const THINNING = 1 / 10;
/** With less of the budget in use than this, a new slice takes every item, until that has filled the room. */
const ROOMY = 3 / 4;

/** How a window is tapered. */
export interface TaperPlan {
  window: Window;
  weighted: boolean;
  /** The length of the lanes' blocks. */
  block: number;
  /** The number of samples that a slice keeps, however few that leaves the others. */
  floor: number;
}

/** A tracker whose samples are numbers above 0. */
export type Counting<T> = Tracker<T, number> &
  Required<Pick<Tracker<T, number>, 'pass' | 'expire' | 'column'>>;

/**
 * Tapers an S³ core to a budget of bytes.
 *
 * The ζ-decomposition keeps k samples in every bucket, so most of them describe the newest sliver of the window.
 * An estimator needs known odds at about one rate all through it. So under a budget the core keeps only a few lanes,
 * and each block that it seals also yields extra samples, which merges leave alone. They are thinned only when the
 * budget is full, by coins that do not look at the items. Until then every item is one, and answers are exact.
 *
 * The taper stands between the core and the estimator's tracker, which sees both kinds of sample alike.
 */
export class Taper<T> implements Tracker<T, number> {
  readonly window: Window;
  readonly weighted: boolean;
  /** The window's length in stamps. */
  readonly span: number;
  readonly floor: number;
  block: number;
  readonly slices: Slices;
  core!: TaperedCore<T>;
  random!: Random;
  /** The share of the budget that is in use, as its keeper last found. */
  usage = 0;
  /** The next stamp whose expiry lets something go. */
  oldestStamp = Infinity;
  /** The step to which slices with enough samples are thinned. */
  private step = 0;
  /** The weight that is to pass before the next sample. */
  private left = 0;
  private newest: Slice | undefined;
  private muted = false;

  constructor(
    plan: TaperPlan,
    private readonly tracker: Counting<T>,
  ) {
    ({ window: this.window, weighted: this.weighted, block: this.block, floor: this.floor } = plan);
    this.span = lengthOf(plan.window);
    this.slices = new Slices(tracker, 'duration' in plan.window, plan.weighted);
  }

  get numeric(): boolean | undefined {
    return this.tracker.numeric;
  }

  around(lanes: Core<T, number>, random: Random): Core<T, number> {
    this.random = random;
    return (this.core = new TaperedCore(lanes, this));
  }

  pass(items: ArrayLike<T>, from: number, to: number, tail?: Labels): void {
    const times = 'duration' in this.window ? tail?.times : undefined;
    const weights = this.weighted ? tail?.weights : undefined;
    for (let at = from; at < to;) {
      const slice = this.sliceFor(times?.at(at));
      const start = at;
      if (weights) for (; at < to && weights[at] < this.left; at++) this.skip(slice, weights[at]);
      else this.left -= (at = Math.min(to, at + Math.floor(this.left))) - start;
      const sampled = at < to;
      if (sampled) at++;
      this.tracker.pass(items, start, at, tail);
      slice.end += at - start;
      slice.lastStamp = times ? times.at(at - 1) : slice.end - 1;
      if (sampled) this.sample(slice, items[at - 1], weights ? weights[at - 1] : 1);
    }
    this.oldestStamp = this.slices.oldestStamp;
  }

  /** In a count window, which has no tail. */
  passOne(item: T): void {
    const { newest } = this;
    if (this.left < 1 || !newest || newest.end - newest.start >= SLICE * this.span)
      return this.pass([item], 0, 1);
    this.left--;
    newest.lastStamp = newest.end++;
    this.tracker.passOne?.(item);
  }

  /** Lets go of the extra samples that have left the window. */
  expireSlices(now: number): void {
    const { slices } = this;
    slices.expire(now, this.span);
    this.oldestStamp = slices.oldestStamp;
    this.newest = slices.list.at(-1);
  }

  /** Lets go of some of the samples, and of none of a slice's floor unless nothing else is left. */
  thin(): void {
    const { slices, random } = this;
    const { length } = slices;
    const most = Math.ceil(THINNING * length);
    const choose = (priorities: Float64Array): number =>
      (this.step = priorities.length && nthLeast(priorities, Math.min(most, priorities.length) - 1));
    for (let floor = this.floor; slices.length === length && length > 0; floor >>= 1) {
      thin(slices, 0, floor, random, choose);
    }
    this.oldestStamp = slices.oldestStamp;
    this.drawSkip();
  }

  /** Runs something that lets samples go although they are still in the window. */
  withoutExpiry<Result>(run: () => Result): Result {
    this.muted = true;
    const result = run();
    this.muted = false;
    return result;
  }

  enter(item: T): T {
    return this.tracker.enter?.(item) ?? item;
  }

  leave(items: ArrayLike<T>, from: number, to: number): void {
    this.tracker.leave?.(items, from, to);
  }

  take(item: T, position: number, weight?: number): number {
    return this.tracker.take(item, position, weight);
  }

  copy(sample: number): number {
    return this.tracker.copy?.(sample) as number;
  }

  expire(sample: number, position: number, time: number): void {
    if (!this.muted) this.tracker.expire(sample, position, time);
  }

  release(sample: number): void {
    this.tracker.release(sample);
  }

  column(length: number): SampleColumn<number> {
    return this.tracker.column(length);
  }

  salt(item: T): number {
    return this.tracker.salt?.(item) ?? 0;
  }

  save(encode: (sample: number) => unknown): State {
    const { step, left, usage } = this;
    return { ...this.slices.save(encode), step, left, usage };
  }

  load(state: StateReader, decode: (stored: unknown) => number): void {
    this.slices.load(state, decode);
    for (const name of ['step', 'left', 'usage'] as const) {
      this[name] = state.number(name);
      state.expect(this[name] >= 0, name);
    }
    this.expireSlices(-Infinity);
  }

  private skip(slice: Slice, weight: number): void {
    this.left -= weight;
    slice.trailing += weight;
  }

  /** The slice of the next item, which has this time unless the window counts items. */
  private sliceFor(time: number | undefined): Slice {
    const { newest, slices, usage } = this;
    const start = newest?.end ?? this.core.tailStart;
    const stamp = time ?? start;
    if (newest && stamp - newest.firstStamp < SLICE * this.span) return newest;

    // At the mean step of the samples, the budget would stay as full as it is. Scale that to fill it.
    const weight = slices.list.reduce((sum, { length, step }) => sum + length * step, 0);
    this.step = usage < ROOMY ? 0 : (usage * weight) / (slices.length + 1);
    // A slice starts by taking every item, since it may never get many.
    this.left = 0;
    const stamps = { firstStamp: stamp, lastStamp: stamp, head: start, headStamp: stamp };
    slices.list.push((this.newest = { start, end: start, ...stamps, step: 0, length: 0, trailing: 0 }));
    return this.newest;
  }

  private sample(slice: Slice, item: T, weight: number): void {
    const { slices, floor, step } = this;
    slices.push(slice, weight && this.tracker.take(item, slice.end - 1, weight), weight);
    if (slice.step < step && slice.length >= 2 * floor) {
      thin(slices, slices.list.length - 1, floor, this.random, () => step);
    }
    this.drawSkip();
  }

  /** The weight up to the next sample is exponential, with the newest slice's step as its mean. */
  private drawSkip(): void {
    const step = this.newest?.step ?? 0;
    this.left = step && -step * Math.log1p(-this.random.point(1));
  }
}
