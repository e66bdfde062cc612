import type { Estimate, Time } from '@scubed/sampler';
import {
  exactly,
  firstActive,
  lengthOf,
  optionalTime,
  type State,
  type StateReader,
  type View,
  type Windowed,
} from '@scubed/sampler/internal';

/** Marks are at most this share of their age apart, which bounds the error of a count. */
const PRECISION = 1 / 512;

/**
 * Counts a window's items without storing any, and gives each a stamp: its time, or in a count window its
 * position. Either way an item is active while `now - stamp < length`, so what reads stamps serves both kinds.
 *
 * A time window keeps marks, which are positions with their times: of the newest items all, and of older
 * ones ever fewer.
 */
export class Arrivals {
  seen = 0;
  /** The window's length in stamps. */
  readonly length: number;
  /** The marks lie at `start..end` of these two. Positions take 32 bits for as long as they fit. */
  private positions: Uint32Array | Float64Array = new Uint32Array(0);
  private times = new Float64Array(0);
  private start = 0;
  private end = 0;
  /** The items before this position are known to have expired. */
  private expired = 0;
  /** This many of the newest items all have marks. */
  private readonly dense: number;

  constructor(
    private readonly timeline: Windowed['timeline'],
    size: number,
  ) {
    this.length = lengthOf(timeline.window);
    this.dense = Math.max(size + 1, 1 / PRECISION);
  }

  /** Checks the time and lets one item in. Returns its stamp, or NaN if it is dropped as late. */
  admit(time: Time | undefined): number {
    if (!this.timeline.timed) {
      optionalTime(time);
      return this.seen++;
    }
    if (!this.timeline.admit(time)) return NaN;
    const stamp = this.timeline.now;
    this.mark(this.seen++, stamp);
    if (this.seen % this.dense === 0) this.thin(stamp);
    return stamp;
  }

  expire(now: number): void {
    const first = firstActive(this.times, this.start, this.end, { now, span: this.length, confidence: 1 });
    if (first > this.start) this.expired = this.positions[first - 1] + 1;
    this.start = first;
  }

  /** A query's view in stamps. */
  stamped(view: View): View {
    return this.timeline.timed ? view : { ...view, now: this.seen - 1, span: this.length };
  }

  count(view: View): Estimate {
    if (!this.timeline.timed) return exactly(Math.min(this.seen, this.length));
    const { positions, times, start, end } = this;
    const first = firstActive(times, start, end, view);
    const low = first < end ? this.seen - positions[first] : 0;
    const high = this.seen - (first > start ? positions[first - 1] + 1 : this.expired);
    return { value: Math.round((low + high) / 2), low, high, exact: low === high };
  }

  save(): State {
    const { seen, expired, start, end } = this;
    const marks = {
      items: Array.from(this.positions.subarray(start, end)),
      times: this.times.slice(start, end),
    };
    return { seen, expired, marks };
  }

  load(state: StateReader): void {
    this.seen = state.whole('seen');
    this.expired = state.whole('expired', this.seen);
    const marks = state.part('marks');
    const positions = marks.list('items') as number[];
    let least = this.expired;
    marks.doubles('times', positions.length).forEach((time, at) => {
      const position = positions[at];
      state.expect(Number.isInteger(position) && position >= least && position < this.seen, 'marks');
      least = position + 1;
      this.mark(position, time);
    });
  }

  private mark(position: number, time: number): void {
    if (this.end === this.times.length) this.makeRoom();
    this.positions[this.end] = position;
    this.times[this.end++] = time;
  }

  /** Slides the marks to the front, and leaves room for as many again, or for all until the next thinning. */
  private makeRoom(): void {
    const { positions, times, start, end, dense } = this;
    const length = end - start + Math.min(end - start + 16, dense);
    const Positions = this.seen + 2 * length < 2 ** 32 ? Uint32Array : Float64Array;
    if (length > times.length || 2 * length < times.length || !(positions instanceof Positions)) {
      this.positions = new Positions(length);
      this.times = new Float64Array(length);
    }
    this.positions.set(positions.subarray(start, end));
    this.times.set(times.subarray(start, end));
    this.start = 0;
    this.end = end - start;
  }

  /** The oldest mark stays, so the count is exact until something expires. */
  private thin(now: number): void {
    this.expire(now);
    const { positions, times, start, end, seen, dense } = this;
    let kept = Math.max(start, end - dense);
    for (let at = kept - 1, stride = 1; at >= start; at--) {
      const position = positions[at];
      const age = seen - position;
      while (2 * stride <= age * PRECISION) stride *= 2;
      // A stride is a power of two.
      if ((position & (stride - 1)) !== 0 && at > start && age > dense + stride) continue;
      positions[--kept] = position;
      times[kept] = times[at];
    }
    this.start = kept;
    this.makeRoom();
  }
}
