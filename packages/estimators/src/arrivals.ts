import type { Estimate, Time } from '@scubed/sampler';
import {
  exactly,
  firstActive,
  ItemQueue,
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
  private marks = new ItemQueue<number>();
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
    this.marks.push(this.seen++, stamp);
    if (this.seen % this.dense === 0) this.thin(stamp);
    return stamp;
  }

  expire(now: number): void {
    const { marks } = this;
    const first = firstActive(marks.times, marks.start, marks.end, { now, span: this.length, confidence: 1 });
    if (first > marks.start) this.expired = marks.items[first - 1] + 1;
    marks.drop(first - marks.start);
  }

  /** A query's view in stamps. */
  stamped(view: View): View {
    return this.timeline.timed ? view : { ...view, now: this.seen - 1, span: this.length };
  }

  count(view: View): Estimate {
    if (!this.timeline.timed) return exactly(Math.min(this.seen, this.length));
    const { items, times, start, end } = this.marks;
    const first = firstActive(times, start, end, view);
    const low = first < end ? this.seen - items[first] : 0;
    const high = this.seen - (first > start ? items[first - 1] + 1 : this.expired);
    return { value: Math.round((low + high) / 2), low, high, exact: low === high };
  }

  save(): State {
    const { seen, expired } = this;
    return { seen, expired, marks: this.marks.save((position) => position) };
  }

  load(state: StateReader): void {
    this.seen = state.whole('seen');
    this.expired = state.whole('expired', this.seen);
    let least = this.expired;
    this.marks.load(state.part('marks'), (stored) => {
      const position = stored as number;
      state.expect(Number.isInteger(position) && position >= least && position < this.seen, 'marks');
      least = position + 1;
      return position;
    });
  }

  /** The oldest mark stays, so the count is exact until something expires. */
  private thin(now: number): void {
    this.expire(now);
    const { marks, seen, dense } = this;
    const { items, times, start, end } = marks;
    let kept = end;
    for (let at = end - 1, stride = 1; at >= start; at--) {
      const age = seen - items[at];
      while (age > dense && 2 * stride <= age * PRECISION) stride *= 2;
      if (stride > 1 && at > start && age > dense + stride && items[at] % stride !== 0) continue;
      items[--kept] = items[at];
      times[kept] = times[at];
    }
    marks.drop(kept - start);
  }
}
