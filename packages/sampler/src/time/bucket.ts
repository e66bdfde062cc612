import type { Random } from '../random/random';
import { Slots } from '../slots';
import type { State, StateReader } from '../snapshot/state-reader';
import type { Keeper, Tracker } from '../tracker';
import type { Estimate } from '../vocabulary';
import { VACANT, type ItemQueue } from '../window/item-queue';
import { firstActive, type View } from '../window/timeline';

/** The paper's bucket structure (section 4.1) for all k lanes at once, since they share its boundaries. */
export class Bucket<S> {
  /** The position of the first item. */
  start = 0;
  /** The number of items, α. Always a multiple of k. */
  length = 0;
  firstTime = NaN;
  /** Each lane's sample R, sorted by position: slot s belongs to lane `lanes[s]`. */
  readonly samples: Slots<S>;
  readonly lanes: Int32Array;
  /** Slots before this one have expired and are let go. */
  expired = 0;
  /** Each lane's second sample Q, by lane. The straddler's coin needs only its position and time. */
  readonly probePositions: Float64Array;
  readonly probeTimes: Float64Array;
  /** The time of the last item in each of k equal strides. */
  readonly marks: Float64Array;

  constructor(private readonly size: number) {
    this.samples = new Slots(size);
    this.lanes = new Int32Array(size);
    this.probePositions = new Float64Array(size);
    this.probeTimes = new Float64Array(size);
    this.marks = new Float64Array(size);
  }

  get lastTime(): number {
    return this.marks[this.size - 1];
  }

  /** The next time whose expiry lets something go. */
  get oldestTime(): number {
    return this.expired < this.size ? this.samples.times[this.expired] : this.lastTime;
  }

  /**
   * Samples the tail's oldest `length` items, the first of which has position `start`. O(length).
   * `scratch` has room for `length + size` numbers.
   */
  seal<T>(tail: ItemQueue<T>, start: number, length: number, random: Random, scratch: Int32Array): void {
    const { size, lanes, samples, probePositions, probeTimes, marks } = this;
    const { times, start: base } = tail;
    this.start = start;
    this.length = length;
    this.firstTime = times[base];
    this.expired = 0;

    // A counting sort puts the lanes in order of the offsets that they draw.
    scratch.fill(0, 0, length);
    for (let lane = 0, stride = length / size; lane < size; lane++) {
      const offset = random.below(length) | 0;
      scratch[length + lane] = offset;
      scratch[offset]++;
      const probe = random.below(length) | 0;
      probePositions[lane] = start + probe;
      probeTimes[lane] = times[base + probe];
      marks[lane] = times[base + (lane + 1) * stride - 1];
    }
    for (let offset = 0, total = 0; offset < length; offset++) scratch[offset] = total += scratch[offset];
    for (let lane = 0; lane < size; lane++) {
      const offset = scratch[length + lane];
      const slot = --scratch[offset];
      lanes[slot] = lane;
      samples.positions[slot] = start + offset;
      samples.times[slot] = times[base + offset];
    }
  }

  /** Stores the items that `seal` chose, and shows the tracker every item of the block in order. */
  collect<T>(tail: ItemQueue<T>, tracker: Tracker<T, S> | undefined): void {
    const { items, positions } = this.samples;
    const { items: raw, start: base } = tail;
    let passed = base;
    for (let slot = 0; slot < this.size; slot++) {
      const at = base + ((positions[slot] - this.start) | 0);
      if (tracker) {
        tracker.pass?.(raw, passed, at + 1);
        passed = at + 1;
        items[slot] = tracker.take(raw[at], positions[slot]);
      } else items[slot] = raw[at] as unknown as S;
    }
    tracker?.pass?.(raw, passed, base + this.length);
  }

  /**
   * Merges the equally long bucket that follows into this one, and empties it: each lane keeps its R and
   * its Q from either side by a fair coin (section 4.2). O(k).
   */
  absorb(newer: Bucket<S>, random: Random, sides: Int32Array, tracker?: Keeper<S>): void {
    const { size, probePositions, probeTimes, marks } = this;
    for (let lane = 0; lane < size;) {
      const stop = Math.min(lane + 16, size);
      for (let coins = random.coins(2 * (stop - lane)); lane < stop; lane++, coins >>>= 2) {
        sides[lane] = coins & 1;
        if (coins & 2) {
          probePositions[lane] = newer.probePositions[lane];
          probeTimes[lane] = newer.probeTimes[lane];
        }
      }
    }
    this.gather(newer, 1, this.gather(this, 0, 0, sides, tracker), sides, tracker);
    newer.samples.items.fill(VACANT);
    for (let mark = 0, odd = 1; mark < size; mark++, odd += 2) {
      marks[mark] = odd < size ? marks[odd] : newer.marks[odd - size];
    }
    this.length *= 2;
  }

  /** Lets go of the samples that are outside the window. */
  expire(now: number, duration: number, tracker?: Keeper<S>): void {
    const { items, positions, times } = this.samples;
    for (; this.expired < this.size && now - times[this.expired] >= duration; this.expired++) {
      tracker?.expire?.(items[this.expired], positions[this.expired], times[this.expired]);
      tracker?.release(items[this.expired]);
      items[this.expired] = VACANT;
    }
  }

  firstActiveSlot(view: View): number {
    return firstActive(this.samples.times, 0, this.size, view);
  }

  /** The number of active items in a straddler, γ, to within one stride. */
  countActive(view: View): Estimate {
    const { marks, size } = this;
    const stride = this.length / size;
    const mark = firstActive(marks, 0, size, view);
    const low = (size - 1 - mark) * stride + 1;
    // Between an expired item and an active one lie `unknown` items; take their times as evenly spread.
    const unknown = stride - (mark > 0 ? 1 : 2);
    const expiredTime = mark > 0 ? marks[mark - 1] : this.firstTime;
    const share = (view.span - (view.now - marks[mark])) / (marks[mark] - expiredTime);
    const guess = Math.min(Math.ceil(share * (unknown + 1) - 1e-9) - 1, unknown);
    return { value: low + (guess > 0 ? guess : 0), low, high: low + unknown, exact: unknown === 0 };
  }

  save(encode: (sample: S) => unknown): State {
    const { start, length, firstTime, expired, lanes, probePositions, probeTimes, marks } = this;
    const samples = this.samples.save(expired, this.size, encode);
    return { start, length, firstTime, expired, samples, lanes, probePositions, probeTimes, marks };
  }

  load(state: StateReader, decode: (stored: unknown) => S): this {
    const { size } = this;
    this.expired = state.whole('expired', size);
    this.samples.load(state.part('samples'), this.expired, size, decode);
    this.start = state.whole('start');
    this.length = state.whole('length');
    state.expect(this.length > 0 && this.length % size === 0, 'length');
    this.firstTime = state.number('firstTime');
    this.lanes.set(state.integers('lanes', size));
    state.expect(
      this.lanes.toSorted().every((lane, at) => lane === at),
      'lanes',
    );
    for (const name of ['probePositions', 'probeTimes', 'marks'] as const)
      this[name].set(state.doubles(name, size));
    return this;
  }

  /** Copies the samples of the lanes that chose `side` to the slots from `filled` on. */
  private gather(
    from: Bucket<S>,
    side: number,
    filled: number,
    sides: Int32Array,
    tracker?: Keeper<S>,
  ): number {
    const { samples, lanes, size } = this;
    const { items, positions, times } = from.samples;
    for (let slot = 0; slot < size; slot++) {
      const lane = from.lanes[slot];
      if (sides[lane] === side) {
        samples.put(filled, items[slot], positions[slot], times[slot]);
        lanes[filled++] = lane;
      } else tracker?.release(items[slot]);
    }
    return filled;
  }
}
