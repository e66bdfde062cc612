import { encodeSnapshot } from '../snapshot/encode';
import type { State, StateReader } from '../snapshot/state-reader';
import type { Codec, Estimate, LatePolicy, Query, Time, WindowOptions } from '../vocabulary';
import { Timeline, type View, type Window } from './timeline';

export function exactly(value: number): Estimate {
  return { value, low: value, high: value, exact: true };
}

/** The sum of estimates whose bounds are certain. */
export function sumOfEstimates(parts: Estimate[]): Estimate {
  const sum = exactly(0);
  for (const part of parts) {
    for (const field of ['value', 'low', 'high'] as const) sum[field] += part[field];
    sum.exact &&= part.exact;
  }
  return sum;
}

/** What every sampler, estimator and exact twin has in common. */
export abstract class Windowed {
  /** Names the class, also in snapshots. */
  abstract readonly kind: string;
  /** The window, with a duration in milliseconds. */
  readonly window: Window;
  /** What becomes of late items. */
  readonly late: LatePolicy;
  /** @internal */
  readonly timeline: Timeline;

  constructor(options: WindowOptions) {
    this.timeline = new Timeline(options);
    this.window = this.timeline.window;
    this.late = this.timeline.late;
  }

  /** The number of items taken in so far. Dropped late items are not among them. */
  abstract get seen(): number;

  /** The number of stored items, counting each stored copy. */
  abstract get retained(): number;

  /** The number of items that came behind `now`, whether clamped or dropped. */
  get lateItems(): number {
    return this.timeline.lateItems;
  }

  /** The greatest time so far; `undefined` before the first, and in a count window. */
  get now(): number | undefined {
    return Number.isNaN(this.timeline.now) ? undefined : this.timeline.now;
  }

  /** Moves a time window forward without an item. Costs O(1) for each stored item that it lets go. */
  advance(time?: Time): void {
    this.timeline.advance(time);
    if (this.now !== undefined) this.expire(this.now);
  }

  /** The number of items in the window. The bounds are certain, whatever the confidence. O(log n). */
  count(query?: Query): Estimate {
    return this.countIn(this.view(query));
  }

  /** Forgets the stream. The options stay, the seed among them. */
  reset(): void {
    this.timeline.now = NaN;
    this.timeline.lateItems = 0;
    this.clear();
  }

  /** The whole state as bytes, for `restore`. Costs O(retained). */
  snapshot(): Uint8Array {
    return this.encode();
  }

  /** @internal Checks a query and brings the window up to the clock. Every query starts here. */
  view(query?: Query): View {
    const view = this.timeline.view(query);
    if (this.now !== undefined) this.expire(this.now);
    return view;
  }

  /** @internal */
  protected encode(codec?: Codec<unknown>): Uint8Array {
    const { now, lateItems } = this.timeline;
    const state = this.save(codec);
    return encodeSnapshot({
      kind: this.kind,
      options: this.options(),
      coded: !!codec,
      now,
      lateItems,
      state,
    });
  }

  /** @internal The constructor options that a snapshot keeps. */
  protected options(): State {
    return { window: this.window, late: this.late };
  }

  /** @internal */
  abstract countIn(view: View): Estimate;
  /** @internal Lets go of what has left a time window by `now`. */
  protected abstract expire(now: number): void;
  /** @internal Returns to the state before the first item. */
  protected abstract clear(): void;
  /** @internal */
  protected abstract save(codec?: Codec<unknown>): State;
  /** @internal Takes what `save` gave, into a new object whose timeline is already restored. */
  abstract load(state: StateReader, codec?: Codec<unknown>): void;
}
