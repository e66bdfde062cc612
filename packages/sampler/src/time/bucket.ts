import { Column } from '../column';
import type { Random } from '../random/random';
import type { State, StateReader } from '../snapshot/state-reader';
import type { Keeper, Tracker } from '../tracker';
import type { Estimate } from '../vocabulary';
import { firstActive, isActive, type View } from '../window/timeline';
import { LaneSamples } from './lane-samples';
import { scratchFor } from './scratch';
import { straddlerCoin } from './straddler-coin';
import { guessActive } from './stride';
import type { Tail } from './tail';

const COLUMNS = ['probePositions', 'probeTimes', 'marks'] as const;

/** The paper's bucket structure (section 4.1) for all k lanes at once, since they share its boundaries. */
export class Bucket<S> {
  /** The position of the first item. */
  start = 0;
  /** The number of items, α. Always a multiple of k. */
  length = 0;
  firstTime = NaN;
  readonly samples: LaneSamples<S>;
  /** Each lane's second sample Q, by lane. The straddler's coin needs only its position and time. */
  private readonly probePositions: Column;
  private readonly probeTimes: Column;
  /** The time of the last item in each of k equal strides. */
  private readonly marks: Column;

  constructor(
    private readonly size: number,
    keeper?: Keeper<S>,
  ) {
    this.samples = new LaneSamples(size, keeper);
    this.probePositions = new Column(size);
    this.probeTimes = new Column(size);
    this.marks = new Column(size);
  }

  get lastTime(): number {
    return this.marks.at(this.size - 1);
  }

  /** The next time whose expiry lets something go. */
  get oldestTime(): number {
    return this.samples.oldestStamp ?? this.lastTime;
  }

  /** Samples the tail's oldest `length` items, the first of which has position `start`. O(length). */
  seal<T>(tail: Tail<T>, start: number, length: number, random: Random, tracker?: Tracker<T, S>): void {
    const { size } = this;
    this.start = start;
    this.length = length;
    this.firstTime = tail.times.at(tail.start);

    const scratch = scratchFor(size, length);
    const { offsets, picks, values } = scratch;
    for (let lane = 0; lane < size; lane++) {
      offsets[lane] = random.below(length);
      picks[lane] = random.below(length);
    }
    this.probePositions.packOffsets(start, picks, length);
    tail.packTimes(this.probeTimes, picks, length, values);
    for (let mark = 0, stride = length / size; mark < size; mark++) picks[mark] = (mark + 1) * stride - 1;
    tail.packTimes(this.marks, picks, length, values);
    this.samples.collect(tail, start, length, scratch, tracker);
  }

  /**
   * Merges the equally long bucket that follows into this one, and empties it: each lane keeps its R and
   * its Q from either side by a fair coin (section 4.2). O(k).
   */
  absorb(newer: Bucket<S>, random: Random): void {
    const { size, marks } = this;
    const { offsets: sides, picks } = scratchFor(size);
    let probes = 0;
    for (let lane = 0; lane < size;) {
      const stop = Math.min(lane + 16, size);
      for (let coins = random.coins(2 * (stop - lane)); lane < stop; lane++, coins >>>= 2) {
        sides[lane] = coins & 1;
        picks[probes] = lane;
        probes += (coins >> 1) & 1;
      }
    }
    this.probePositions.replace(newer.probePositions, picks, probes);
    this.probeTimes.replace(newer.probeTimes, picks, probes);
    this.samples.absorb(newer.samples, sides, picks);
    for (let mark = 0, odd = 1; mark < size; mark++, odd += 2) picks[mark] = odd < size ? odd : odd - size;
    marks.gather(marks, picks, 0, size >> 1);
    marks.gather(newer.marks, picks, size >> 1, size);
    this.length *= 2;
  }

  /** As the straddler, with `after` items behind it: whether a lane answers with its R, if that is active. */
  coin(lane: number, after: number, view: View, random: Random): boolean {
    const { start, length } = this;
    const active = isActive(this.probeTimes.at(lane), view);
    const behind = active ? start + length - 1 - this.probePositions.at(lane) : undefined;
    return straddlerCoin(length, after, behind, 1, random);
  }

  /** The number of active items in a straddler, γ, to within one stride. */
  countActive(view: View): Estimate {
    const { marks, size } = this;
    const stride = this.length / size;
    const mark = firstActive(marks, 0, size, view);
    const low = (size - 1 - mark) * stride + 1;
    const unknown = stride - (mark > 0 ? 1 : 2);
    const guess = guessActive(unknown, mark > 0 ? marks.at(mark - 1) : this.firstTime, marks.at(mark), view);
    return { value: low + guess, low, high: low + unknown, exact: unknown === 0 };
  }

  save(encode: (sample: S) => unknown): State {
    const { start, length, firstTime } = this;
    const columns = COLUMNS.map((name) => [name, this[name].save()]);
    return { start, length, firstTime, ...this.samples.save(encode), ...Object.fromEntries(columns) };
  }

  load(state: StateReader, decode: (stored: unknown) => S): this {
    const { size } = this;
    this.samples.load(state, decode);
    this.start = state.whole('start');
    this.length = state.whole('length');
    state.expect(this.length > 0 && this.length % size === 0, 'length');
    this.firstTime = state.number('firstTime');
    for (const name of COLUMNS) this[name].load(state.doubles(name, size));
    return this;
  }
}
