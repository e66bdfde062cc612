import type { Core, Decoders, Encoders, Reading, Stretch, Visitor } from '../core';
import type { Random } from '../random/random';
import type { State, StateReader } from '../snapshot/state-reader';
import type { Estimate } from '../vocabulary';
import { firstActive, isActive, lengthOf, type View, type Window } from '../window/timeline';
import { exactly, sumOfEstimates } from '../window/windowed';
import type { Slice, Slices } from './slices';

/** What the core needs of its `Taper`. */
interface Extras {
  readonly window: Window;
  readonly weighted: boolean;
  readonly slices: Slices;
  readonly random: Random;
  block: number;
  expireSlices(now: number): void;
  withoutExpiry<Result>(run: () => Result): Result;
  save(encode: (sample: number) => unknown): State;
  load(state: StateReader, decode: (stored: unknown) => number): void;
}

/**
 * An S³ core of a few lanes, read together with its taper's extra samples. Each part of the window is answered by
 * whichever of the two has sampled it more densely. That is mostly the taper. The lanes have `size` samples in every
 * doubling of the stream's length, so they are the floor under a short `last`, and just behind a burst.
 */
export class TaperedCore<T> implements Core<T, number> {
  /** The lanes have let go of the items up to this stamp, to save room. */
  private shedStamp = -Infinity;

  constructor(
    private readonly lanes: Core<T, number>,
    private readonly taper: Extras,
  ) {}

  get tailLimit(): number {
    return this.lanes.tailLimit ?? 0;
  }

  get seen(): number {
    return this.lanes.seen;
  }

  get retained(): number {
    return this.lanes.retained + this.taper.slices.length;
  }

  get tailStart(): number {
    return this.lanes.tailStart;
  }

  get bucketCount(): number {
    return this.lanes.bucketCount ?? 0;
  }

  /** Lets go of the lanes' oldest bucket. The taper alone then answers for its items. */
  shed(): number {
    return (this.shedStamp = this.taper.withoutExpiry(() => this.lanes.shed?.()) ?? this.shedStamp);
  }

  shorten(block: number, now: number): void {
    this.lanes.shorten?.((this.taper.block = block), now);
  }

  expire(now: number): void {
    this.lanes.expire(now);
    this.taper.expireSlices(now);
  }

  count(view: View): Estimate {
    if ('items' in this.taper.window) return this.lanes.count(view);
    const { from, end } = this.lanes.read(view, () => this.taper.random).tail;
    const parts = this.measures(view).map(({ count }) => count);
    return this.narrower(view, [exactly(end - from), ...parts], () => this.lanes.count(view));
  }

  total(view: View): Estimate {
    const { weights = [], from, end } = this.lanes.read(view, () => this.taper.random).tail;
    let raw = 0;
    for (let at = from; at < end; at++) raw += weights[at];
    const parts = this.measures(view).map(({ total }) => total());
    return this.narrower(view, [exactly(raw), ...parts], () => this.lanes.total?.(view) as Estimate);
  }

  select(...selection: Parameters<Core<T, number>['select']>): void {
    this.lanes.select(...selection);
  }

  read(query: View, coins: () => Random): Reading<T, number> {
    const { slices } = this.taper;
    const view = this.inStamps(query);
    const ofLanes = this.lanes.read(query, coins);
    const earliest = this.seen - this.count(query).high;
    const stretches: Stretch<number>[] = [];
    const expired: ((visit: Visitor<number>) => void)[] = [];
    slices.forEachSlice((slice, first) => {
      const active = slices.firstActive(slice, first, view);
      expired.push((visit) => slices.forEach(slice, first, active, visit));
      if (!isActive(slice.lastStamp, view)) return;
      const own = this.stretchOf(slice, active, first + slice.length);
      let from = Math.max(slice.start, earliest);
      for (const bucket of ofLanes.stretches) {
        const [start, end] = [
          Math.max(from, bucket.start),
          Math.min(slice.end, bucket.start + bucket.length),
        ];
        if (start >= end || bucket.odds >= own(from, from).odds) continue;
        stretches.push(own(from, start), partOf(bucket, start, end));
        from = end;
      }
      stretches.push(own(from, slice.end));
    });
    return {
      stretches: stretches.filter(({ length }) => length > 0),
      forEachExpired: (visit) => expired.forEach((each) => each(visit)),
      tail: ofLanes.tail,
    };
  }

  save(encoders: Encoders<T, number>): State {
    const { shedStamp } = this;
    return {
      ...this.lanes.save(encoders),
      taper: { ...this.taper.save(encoders.sample), block: this.taper.block, shedStamp },
    };
  }

  load(state: StateReader, decoders: Decoders<T, number>): void {
    const own = state.part('taper');
    const block = own.whole('block', this.taper.block);
    own.expect(block > 0, 'block');
    this.shorten(block, NaN);
    this.lanes.load(state, decoders);
    this.taper.load(own, decoders.sample);
    this.shedStamp = own.number('shedStamp');
  }

  private inStamps(view: View): View {
    const { window } = this.taper;
    return 'items' in window ? { ...view, now: this.seen - 1, span: lengthOf(window) } : view;
  }

  private measures(query: View): ReturnType<Slices['measure']>[] {
    const { slices } = this.taper;
    const view = this.inStamps(query);
    const measures: ReturnType<typeof slices.measure>[] = [];
    slices.forEachSlice((slice, first) => {
      if (isActive(slice.lastStamp, view)) measures.push(slices.measure(slice, first, view));
    });
    return measures;
  }

  /** The taper's sum, or the lanes' if they hold the whole window and are surer. The bounds of both are certain. */
  private narrower(view: View, parts: Estimate[], ofLanes: () => Estimate): Estimate {
    const own = sumOfEstimates(parts);
    if (own.exact || isActive(this.shedStamp, this.inStamps(view))) return own;
    const other = ofLanes();
    return other.high - other.low < own.high - own.low ? other : own;
  }

  /** Gives the part of a slice between two positions. Its active samples are in the slots `active..past`. */
  private stretchOf(
    slice: Slice,
    active: number,
    past: number,
  ): (start: number, end: number) => Stretch<number> {
    const { slices, weighted } = this.taper;
    const { step } = slice;
    // An item so light that its chance underflows stands for a whole step.
    const unseenFor = (weight: number): number => Math.min(weight / Math.expm1(weight / step), step);
    const positions = { at: (slot: number) => slices.positionAt(slice, slot) };
    const slotOf = (position: number): number =>
      firstActive(positions, active, past, { now: position, span: 1, confidence: 1 });
    return (start, end) => {
      const [from, to] = [slotOf(start), slotOf(end)];
      const forEach = (visit: Visitor<number>): void => slices.forEach(slice, from, to, visit);
      const odds = weighted ? step : unseenFor(1);
      return { start, length: end - start, odds, unseenFor, samples: Infinity, forEach };
    };
  }
}

/** The part of a bucket between two positions. */
function partOf(bucket: Stretch<number>, start: number, end: number): Stretch<number> {
  const forEach = (visit: Visitor<number>): void =>
    bucket.forEach((sample, position, ...rest) => {
      if (position >= start && position < end) visit(sample, position, ...rest);
    });
  return { ...bucket, start, length: end - start, samples: Infinity, forEach };
}
