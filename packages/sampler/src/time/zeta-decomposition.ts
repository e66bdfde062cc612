import type { Core, Decoders, Encoders, LaneRange, Reading, Stretch, Visitor } from '../core';
import type { Random } from '../random/random';
import type { State, StateReader } from '../snapshot/state-reader';
import type { Tracker } from '../tracker';
import type { Estimate } from '../vocabulary';
import { firstActive, isActive, type View } from '../window/timeline';
import { exactly } from '../window/windowed';
import { Bucket } from './bucket';
import { selectWithoutReplacement, selectWithReplacement, type Cut } from './lanes';
import { Tail } from './tail';

/**
 * The smallest bucket's length, B. Longer blocks spread the O(k) work of sealing over more items, and keep
 * more items raw. A size below the default asks for small memory, so its blocks are shorter. Below size 4
 * they must be, to keep within 3k⌈log2(n + 2)⌉ stored items.
 */
export function blockLength(size: number): number {
  return size * (size < 4096 ? 4 : 8);
}

/** From this size on, a block is long enough to pay for allocating its bucket. */
const LARGE_SIZE = 1024;

/**
 * A time window as the paper's ζ-decomposition (section 4.2): buckets whose lengths double with age, one
 * or two of each length, then a raw tail of the newest items.
 *
 * A block is sealed only when B + k raw items remain after it. So each bucket is no longer than what
 * follows it, even for a lane that ignores the newest k − 1 items, and any bucket can be the straddler of
 * a shorter window.
 */
export class ZetaDecomposition<T, S> implements Core<T, S> {
  seen = 0;
  readonly tail: Tail<T>;
  /** The most items that the tail ever holds. */
  tailLimit: number;
  /** No stored time is older. */
  oldestTime = -Infinity;
  private readonly buckets: Bucket<S>[] = [];
  /** Buckets that merging has emptied, kept so that sealing seldom allocates. */
  private recycled: Bucket<S>[] = [];

  constructor(
    private readonly duration: number,
    private readonly size: number,
    private readonly replacement: boolean,
    private readonly random: Random,
    private readonly tracker?: Tracker<T, S>,
    private block = tracker?.block ?? blockLength(size),
  ) {
    this.tailLimit = 2 * block + size;
    this.tail = new Tail(this.tailLimit, tracker);
  }

  get retained(): number {
    return this.tail.length + this.buckets.length * this.size - (this.buckets[0]?.samples.expired ?? 0);
  }

  get tailStart(): number {
    return this.seen - this.tail.length;
  }

  get bucketCount(): number {
    return this.buckets.length;
  }

  shed(): number {
    const oldest = this.buckets.shift() as Bucket<S>;
    oldest.samples.expire(Infinity, 0);
    return oldest.lastTime;
  }

  shorten(block: number): void {
    this.tailLimit = 2 * (this.block = block) + this.size;
    while (this.tail.length >= this.tailLimit) this.sealBlock();
  }

  /** Takes an item as the tracker has entered it. Times must not decrease. O(1) amortised. */
  add(item: T, time: number): void {
    if (time - this.oldestTime >= this.duration) this.expire(time);
    this.tail.push(item, time);
    this.seen++;
    if (this.tail.length === this.tailLimit) this.sealBlock();
  }

  /** Lets go of every item that has left the window (Lemma 4.2). */
  expire(now: number): void {
    const { buckets, tail, duration } = this;
    while (buckets.length > 0) {
      buckets[0].samples.expire(now, duration);
      this.oldestTime = buckets[0].oldestTime;
      if (now - this.oldestTime < duration) return;
      buckets.shift();
      if (buckets.length === 0) this.recycled = [];
    }
    const { times, start, end } = tail;
    let at = start;
    while (at < end && now - times.at(at) >= duration) at++;
    this.oldestTime = at < end ? times.at(at) : now;
    tail.drop(at - start);
  }

  /** The buckets and raw items of the window that a query asks about. O(log n). */
  private cut(view: View): Cut<T, S> {
    const { tail, seen } = this;
    const buckets = this.buckets.filter((bucket) => isActive(bucket.lastTime, view));
    const tailFrom = firstActive(tail.times, tail.start, tail.end, view);
    const oldest = buckets[0] as Bucket<S> | undefined;
    const straddler = oldest && !isActive(oldest.firstTime, view) ? oldest : undefined;
    const sureFrom = oldest ? oldest.start + (straddler?.length ?? 0) : seen - (tail.end - tailFrom);
    return { view, buckets, straddler, tail, tailFrom, sureFrom, seen };
  }

  count(view: View): Estimate {
    const { straddler, sureFrom, seen } = this.cut(view);
    const { value, low, high, exact } = straddler?.countActive(view) ?? exactly(0);
    const sure = seen - sureFrom;
    return { value: sure + value, low: sure + low, high: sure + high, exact };
  }

  select(
    view: View,
    random: Random,
    visit: Visitor<T | S>,
    replacement = this.replacement,
    lanes: LaneRange = { first: 0, count: this.size },
  ): void {
    const select = replacement ? selectWithReplacement : selectWithoutReplacement;
    select(this.cut(view), { ...lanes, size: this.size }, random, visit);
  }

  read(view: View): Reading<T, S> {
    const { size } = this;
    const { buckets, tail, tailFrom } = this.cut(view);
    return {
      stretches: buckets.map(({ start, length, samples }): Stretch<S> => {
        const odds = 1 / Math.expm1(-size * Math.log1p(-1 / length));
        const forEach = (visit: Visitor<S>): void =>
          samples.forEach(samples.firstActiveSlot(view), size, visit);
        return { start, length, odds, samples: length / (odds + 1), forEach };
      }),
      forEachExpired: (visit) => {
        for (const { samples } of this.buckets)
          samples.forEach(samples.expired, samples.firstActiveSlot(view), visit);
      },
      tail: { items: tail.items, from: tailFrom, end: tail.end },
    };
  }

  save({ sample, item }: Encoders<T, S>): State {
    const buckets = this.buckets.map((bucket) => bucket.save(sample));
    return { seen: this.seen, buckets, tail: this.tail.save((raw) => item(raw)) };
  }

  load(state: StateReader, { sample, item }: Decoders<T, S>): void {
    const { buckets, tail, size, tracker } = this;
    this.seen = state.whole('seen');
    for (const part of state.parts('buckets')) buckets.push(new Bucket<S>(size, tracker).load(part, sample));
    tail.load(state.part('tail'), (stored) => item(stored));
    state.expect(tail.length < this.tailLimit && this.tailStart >= 0, 'tail');
    buckets.forEach(({ start, length }, at) => {
      state.expect(start + length === (buckets[at + 1]?.start ?? this.tailStart), 'buckets');
      state.expect(this.seen - start >= 2 * length + size, 'buckets');
    });
  }

  /** The paper's Incr, for a block of items at once. */
  private sealBlock(): void {
    const { buckets, tail, block, size, random, tracker } = this;
    if (tracker?.salt) random.stir(tracker.salt(tail.items[tail.start]));
    const sealed = this.recycled.pop() ?? new Bucket<S>(size, tracker);
    sealed.seal(tail, this.tailStart, block, random, tracker);
    tail.drop(block);
    buckets.push(sealed);

    // Of three buckets with one length, the older two merge. The straddler stays as it is.
    const first = tail.times.at(tail.end - 1) - buckets[0].firstTime < this.duration ? 0 : 1;
    for (let at = buckets.length - 3; at >= first && buckets[at].length === buckets[at + 2].length; at -= 2) {
      const [newer] = buckets.splice(at + 1, 1);
      buckets[at].absorb(newer, random);
      if (size < LARGE_SIZE && this.recycled.length < 2) this.recycled.push(newer);
    }
  }
}
