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
  private readonly ends: Float64Array;
  private readonly stamps: Float64Array;
  private readonly weights: Float64Array;

  private constructor(count: number, ends: Float64Array, stamps: Float64Array, weights: Float64Array) {
    this.ends = ends.slice(0, count);
    this.stamps = stamps.slice(0, count);
    this.weights = weights.slice(0, count);
  }

  /** Marks the oldest `length` items of a run, in strides of at most `most`. */
  static of(run: Run<unknown>, length: number, most: Mass): Marks {
    const [ends, stamps, weights] = ROOMS.map((room) => room(length));
    const { weights: each, start: base } = run.kept;
    const longest = Math.min(Math.floor(most.length), length) | 0;
    const heaviest = most.weight;
    let count = 0;
    for (let at = base, end = base + length; at < end; count++) {
      const stop = Math.min(end, at + longest);
      let weight = each[at++];
      while (at < stop && weight + each[at] <= heaviest) weight += each[at++];
      ends[count] = run.start + at - base;
      stamps[count] = run.at(at - base - 1);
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
    return this.stamps[this.stamps.length - 1];
  }

  get end(): number {
    return this.ends[this.ends.length - 1];
  }

  /** These marks, which begin at `start`, and those that follow, in strides of at most `most`. */
  join(newer: Marks, start: number, most: Mass): Marks {
    const [ends, stamps, weights] = ROOMS.map((room) => room(this.ends.length + newer.ends.length));
    const { length: longest, weight: heaviest } = most;
    let last = 0;
    let from = start;
    let reached = start;
    let sum = 0;
    for (const { ends: eachEnd, stamps: eachStamp, weights: eachWeight } of [this, newer]) {
      for (let mark = 0; mark < eachEnd.length; mark++) {
        sum += eachWeight[mark];
        if ((eachEnd[mark] - from > longest || sum > heaviest) && reached > start) {
          last++;
          from = reached;
          sum = eachWeight[mark];
        }
        ends[last] = reached = eachEnd[mark];
        stamps[last] = eachStamp[mark];
        weights[last] = sum;
      }
    }
    return new Marks(last + 1, ends, stamps, weights);
  }

  /** The active items of a straddler, whose first item has this position and stamp. */
  count(view: View, start: number, firstStamp: number): Estimate {
    const { ends, stamps } = this;
    const mark = firstActive(stamps, 0, stamps.length, view);
    const low = this.end - ends[mark] + 1;
    const unknown = ends[mark] - (mark > 0 ? ends[mark - 1] : start + 1) - 1;
    const guess = guessActive(unknown, mark > 0 ? stamps[mark - 1] : firstStamp, stamps[mark], view);
    return { value: low + guess, low, high: low + unknown, exact: unknown === 0 };
  }

  /** The weight of those items. In the stride where the window starts, each item is taken to weigh the same. */
  total(view: View, start: number, firstStamp: number): Estimate {
    const { ends, stamps, weights } = this;
    const mark = firstActive(stamps, 0, stamps.length, view);
    let low = 0;
    for (let later = mark + 1; later < weights.length; later++) low += weights[later];
    const length = ends[mark] - (mark > 0 ? ends[mark - 1] : start);
    const active = this.count(view, start, firstStamp).value - (this.end - ends[mark]);
    const high = low + weights[mark];
    const value = low + weights[mark] * (active / length);
    const exact = length === 1 || weights[mark] === 0;
    return { value, low: exact ? high : low, high, exact };
  }

  save(): State {
    return { ends: this.ends, stamps: this.stamps, weights: this.weights };
  }
}
