import type { Stretch, WeightVisitor } from '../core';
import type { State, StateReader } from '../snapshot/state-reader';
import { Tail } from '../time/tail';
import { VACANT, type Keeper, type Tracker } from '../tracker';
import type { Estimate } from '../vocabulary';
import { firstActive, type View } from '../window/timeline';
import { exactly } from '../window/windowed';
import type { Layout, Segment } from './segment';

/** Consecutive items, all kept with their weights. */
export class Run<Item> {
  constructor(
    readonly kept: Tail<Item>,
    private readonly counted: boolean,
    /** The position of the oldest item that is kept. */
    public start = 0,
  ) {}

  get length(): number {
    return this.kept.length;
  }

  push(item: Item, weight: number, time: number): void {
    const { kept } = this;
    kept.push(item, time);
    kept.weights[kept.end - 1] = weight;
  }

  /** The stamp of an item, by its offset from `start`. */
  at(offset: number): number {
    return this.counted ? this.start + offset : this.kept.times.at(this.kept.start + offset);
  }

  firstActive(view: View): number {
    return firstActive(this, 0, this.length, view);
  }

  count(view: View): Estimate {
    return exactly(this.length - this.firstActive(view));
  }

  total(view: View): Estimate {
    return exactly(this.weightFrom(this.firstActive(view)));
  }

  weightFrom(offset: number): number {
    const { weights, start, end } = this.kept;
    let weight = 0;
    for (let at = start + offset; at < end; at++) weight += weights[at];
    return weight;
  }

  /** Visits one item, as the `place`-th of an answer. */
  show(offset: number, place: number, visit: WeightVisitor<Item>): void {
    const { items, times, weights, start } = this.kept;
    const at = start + offset;
    visit(items[at], this.start + offset, times.at(at), place, weights[at]);
  }

  expire(now: number, duration: number): void {
    this.drop(this.countExpired(now, duration));
  }

  /** Lets go of the oldest items. */
  drop(count: number): void {
    this.kept.drop(count);
    this.start += count;
  }

  saveItems(encode: (item: Item, weight: number) => unknown): State {
    const { kept } = this;
    const weights = kept.weights.slice(kept.start, kept.end);
    return { ...kept.save((item, at) => encode(item, weights[at])), weights };
  }

  loadItems(state: StateReader, decode: (stored: unknown, weight: number) => Item): void {
    const weights = state.weights('weights', state.list('items').length);
    this.kept.load(state, (stored, at) => decode(stored, weights[at]));
    this.kept.weights.set(weights);
  }

  protected countExpired(now: number, duration: number): number {
    let count = 0;
    while (count < this.length && now - this.at(count) >= duration) count++;
    return count;
  }
}

/**
 * A run that outweighs all that follows it, and so cannot be a bucket yet. Each item of positive weight is a
 * sample, since the tracker must see the items behind it.
 */
export class HeavyRun<S> extends Run<S> implements Segment<S> {
  /** As it was before any item expired. */
  weight = 0;
  firstStamp = NaN;
  lastStamp = NaN;
  private readonly keeper: Keeper<S> | undefined;

  constructor(
    { counted, keeper }: Layout<S>,
    start: number,
    /** The length before any item expired. */ readonly fullLength: number,
  ) {
    super(new Tail<S>(fullLength + 1, undefined, true), counted, start);
    this.keeper = keeper;
  }

  get oldestStamp(): number {
    return this.length > 0 ? this.at(0) : this.lastStamp;
  }

  get retained(): number {
    return this.length;
  }

  /** Takes the oldest items of the raw run, and shows them to the tracker. */
  take<T>(raw: Run<T>, tracker?: Tracker<T, S>): this {
    const length = this.fullLength;
    const { items, weights, times, start } = raw.kept;
    for (let at = start, position = raw.start; at < start + length; at++, position++) {
      const weight = weights[at];
      tracker?.pass?.(items, at, at + 1, raw.kept);
      let sample: S = VACANT;
      if (weight > 0) sample = tracker ? tracker.take(items[at], position, weight) : (items[at] as never);
      this.push(sample, weight, times.at(at));
    }
    this.weight = this.weightFrom(0);
    this.firstStamp = this.at(0);
    this.lastStamp = this.at(length - 1);
    return this;
  }

  /** Makes a bucket's samples from this run's. */
  get copier(): Tracker<S, S> | undefined {
    const { keeper } = this;
    return keeper && { take: (sample) => keeper.copy?.(sample) as S, release: () => undefined };
  }

  override expire(now: number, duration: number): void {
    const { keeper } = this;
    const count = this.countExpired(now, duration);
    if (keeper) {
      this.forEach(0, count, (sample, position, time) => {
        keeper.expire?.(sample, position, time);
        keeper.release(sample);
      });
    }
    this.drop(count);
  }

  /** Releases every sample, once a bucket has taken the run's place. */
  release(): void {
    const { keeper } = this;
    if (keeper) this.forEach(0, this.length, (sample) => keeper.release(sample));
  }

  stretch(view: View): Stretch<S> {
    const { start, length } = this;
    const forEach = (visit: WeightVisitor<S>): void => this.forEach(this.firstActive(view), length, visit);
    return { start, length, odds: 0, samples: Infinity, forEach };
  }

  forEachExpired(view: View, visit: WeightVisitor<S>): void {
    this.forEach(0, this.firstActive(view), visit);
  }

  save(encode: (sample: S) => unknown): State {
    const { start, weight, firstStamp } = this;
    const run = this.saveItems((sample, each) => (each > 0 ? encode(sample) : undefined));
    return { start, weight, firstStamp, run };
  }

  load(state: StateReader, decode: (stored: unknown) => S): this {
    this.loadItems(state.part('run'), (stored, weight) => (weight > 0 ? decode(stored) : VACANT));
    state.expect(this.length > 0, 'run');
    this.weight = state.number('weight');
    this.firstStamp = state.number('firstStamp');
    this.lastStamp = this.at(this.length - 1);
    return this;
  }

  private forEach(from: number, to: number, visit: WeightVisitor<S>): void {
    const { weights, start } = this.kept;
    for (let offset = from; offset < to; offset++)
      if (weights[start + offset] > 0) this.show(offset, offset, visit);
  }
}
