import { Column } from '../column';
import type { State, StateReader } from '../snapshot/state-reader';
import { reusable } from '../time/scratch';
import { guessActive } from '../time/stride';
import type { Estimate } from '../vocabulary';
import { firstActive, type View } from '../window/timeline';
import type { Run } from './run';
import type { Mass } from './segment';

const ROOMS = [reusable(Float64Array), reusable(Float64Array), reusable(Float64Array)];

/**
 * Cuts a bucket into strides, and keeps each one's end, its last stamp and its weight. A stride is one item, or has
 * at most the share 1/k of the weight and of the items that follow the bucket. So the strides pin the window's
 * weight and count to within that share, and there are at most 4k + 1.
 */
export class Marks {
  /** The position just past each stride. */
  private readonly ends: Column;
  private readonly stamps: Column;
  private readonly weights: Column;

  private constructor(count: number, ends: Float64Array, stamps: Float64Array, weights: Float64Array) {
    (this.ends = new Column(count)).pack(ends, ends[0], ends[count - 1]);
    (this.stamps = new Column(count)).pack(stamps, stamps[0], stamps[count - 1]);
    (this.weights = new Column(count)).load(weights);
  }

  /** Marks the oldest `length` items of a run, in strides of at most `most`. */
  static of(run: Run<unknown>, length: number, most: Mass): Marks {
    const [ends, stamps, weights] = ROOMS.map((room) => room(length));
    const { weights: each, start: base } = run.kept;
    let count = 0;
    for (let offset = 0; offset < length; count++) {
      const stop = Math.min(length, offset + Math.floor(most.length));
      let weight = each[base + offset++];
      while (offset < stop && weight + each[base + offset] <= most.weight) weight += each[base + offset++];
      ends[count] = run.start + offset;
      stamps[count] = run.at(offset - 1);
      weights[count] = weight;
    }
    return new Marks(count, ends, stamps, weights);
  }

  static load(state: StateReader): Marks {
    const ends = state.doubles('ends');
    const { length } = ends;
    state.expect(length > 0, 'ends');
    return new Marks(length, ends, state.doubles('stamps', length), state.weights('weights', length));
  }

  get lastStamp(): number {
    return this.stamps.at(this.stamps.length - 1);
  }

  get end(): number {
    return this.ends.at(this.ends.length - 1);
  }

  /** These marks, which begin at `start`, and those that follow, in strides of at most `most`. */
  join(newer: Marks, start: number, most: Mass): Marks {
    const [ends, stamps, weights] = ROOMS.map((room) => room(this.ends.length + newer.ends.length));
    let last = -1;
    let from = start;
    for (const marks of [this, newer]) {
      for (let mark = 0; mark < marks.ends.length; mark++) {
        const end = marks.ends.at(mark);
        const weight = marks.weights.at(mark);
        if (last >= 0 && end - from <= most.length && weights[last] + weight <= most.weight)
          weights[last] += weight;
        else {
          if (last >= 0) from = ends[last];
          weights[++last] = weight;
        }
        ends[last] = end;
        stamps[last] = marks.stamps.at(mark);
      }
    }
    return new Marks(last + 1, ends, stamps, weights);
  }

  /** The active items of a straddler, whose first item has this position and stamp. */
  count(view: View, start: number, firstStamp: number): Estimate {
    const { ends, stamps } = this;
    const mark = firstActive(stamps, 0, stamps.length, view);
    const low = this.end - ends.at(mark) + 1;
    const unknown = ends.at(mark) - (mark > 0 ? ends.at(mark - 1) : start + 1) - 1;
    const guess = guessActive(unknown, mark > 0 ? stamps.at(mark - 1) : firstStamp, stamps.at(mark), view);
    return { value: low + guess, low, high: low + unknown, exact: unknown === 0 };
  }

  /** The weight of those items. In the stride where the window starts, each item is taken to weigh the same. */
  total(view: View, start: number, firstStamp: number): Estimate {
    const { ends, stamps, weights } = this;
    const mark = firstActive(stamps, 0, stamps.length, view);
    let low = 0;
    for (let later = mark + 1; later < weights.length; later++) low += weights.at(later);
    const length = ends.at(mark) - (mark > 0 ? ends.at(mark - 1) : start);
    const active = this.count(view, start, firstStamp).value - (this.end - ends.at(mark));
    const high = low + weights.at(mark);
    const value = low + weights.at(mark) * (active / length);
    const exact = length === 1 || weights.at(mark) === 0;
    return { value, low: exact ? high : low, high, exact };
  }

  save(): State {
    return { ends: this.ends.save(), stamps: this.stamps.save(), weights: this.weights.save() };
  }
}
