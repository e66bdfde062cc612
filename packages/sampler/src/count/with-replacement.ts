import type { Decoders, Encoders, Visitor } from '../core';
import type { Random } from '../random/random';
import { Slots } from '../slots';
import type { StateReader } from '../snapshot/state-reader';
import { ItemQueue, VACANT } from '../window/item-queue';
import type { View } from '../window/timeline';
import type { State } from '../window/windowed';
import { CalendarQueue } from './calendar-queue';
import { TwoBuckets } from './two-buckets';

/** The position of a slot that holds no sample. */
const NONE = -Infinity;

/**
 * A count window with replacement (the paper's section 2): k independent lanes, each answering with its
 * old bucket's sample while that is active, and with its new bucket's after.
 *
 * A lane's new sample is first needed when its old one expires. So it is drawn ahead among the positions
 * up to then, and only goes on as a reservoir from there: about two stored items a bucket.
 *
 * Lanes would cost more than O(1) an item while the window holds no more than k. Such a window is kept
 * whole and drawn from at query time.
 */
export class CountWithReplacement<T> extends TwoBuckets<T, T> {
  private whole: ItemQueue<T> | undefined = new ItemQueue();
  private old = new Slots<T>(0);
  private fresh = new Slots<T>(0);
  private queue = new CalendarQueue(0, 0);
  private stored = 0;

  get retained(): number {
    return this.whole?.length ?? this.stored;
  }

  select(_view: View, random: Random, visit: Visitor<T>): void {
    const { whole, old, fresh, seen, size } = this;
    if (whole) {
      for (let lane = 0; lane < size && seen > 0; lane++) {
        const at = whole.start + random.below(whole.length);
        visit(whole.items[at], seen - (whole.end - at), whole.times[at], lane);
      }
      return;
    }
    const windowStart = seen - this.length;
    for (let lane = 0; lane < size; lane++) {
      const { items, positions, times } = old.positions[lane] >= windowStart ? old : fresh;
      visit(items[lane], positions[lane], times[lane], lane);
    }
  }

  protected take(item: T, time: number): void {
    const { whole, length, random } = this;
    const position = this.seen - 1;
    if (whole) {
      if (whole.length === length) whole.drop(1);
      whole.push(item, time);
      this.next = this.seen;
      if (this.seen === this.size && this.size < length) this.startLanes(whole);
      return;
    }
    if (position === this.bucketEnd) this.openBucket();
    const { queue, old, fresh } = this;
    const start = this.bucketEnd - length;
    while (queue.earliest() === position - start) {
      const lane = queue.pop();
      if (fresh.positions[lane] === NONE) this.stored++;
      fresh.put(lane, item, position, time);
      const covered = Math.max(position, old.positions[lane] + length) + 1 - start;
      queue.schedule(lane, random.nextTaken(1, covered, length));
    }
    this.next = start + queue.earliest();
  }

  private startLanes(whole: ItemQueue<T>): void {
    const { size, length, random } = this;
    this.old = new Slots(size);
    this.old.positions.fill(NONE);
    this.fresh = new Slots(size);
    this.queue = new CalendarQueue(size, length);
    for (let lane = 0; lane < size; lane++) {
      const position = random.below(size);
      this.fresh.put(lane, whole.items[position], position, whole.times[position]);
      this.queue.schedule(lane, random.nextTaken(1, size, length));
    }
    this.whole = undefined;
    this.stored = size;
    this.bucketEnd = length;
    this.next = this.queue.earliest();
  }

  private openBucket(): void {
    [this.old, this.fresh] = [this.fresh, this.old];
    this.fresh.items.fill(VACANT);
    this.fresh.positions.fill(NONE);
    this.stored = this.size;
    this.queue.rewind();
    const oldStart = this.bucketEnd - this.length;
    for (let lane = 0; lane < this.size; lane++) {
      this.queue.schedule(lane, this.random.below(this.old.positions[lane] - oldStart + 1));
    }
    this.bucketEnd += this.length;
  }

  protected saveBuckets({ item }: Encoders<T, T>): State {
    if (this.whole) return { whole: this.whole.save(item) };
    const save = (slots: Slots<T>): State => slots.save((lane) => slots.positions[lane] !== NONE, item);
    return { old: save(this.old), fresh: save(this.fresh), due: this.queue.due };
  }

  protected loadBuckets(state: StateReader, { item }: Decoders<T, T>): void {
    const { size } = this;
    if (this.bucketEnd === 0) return this.whole?.load(state.part('whole'), item);
    const holds = (_lane: number, position: number): boolean => position !== NONE && ++this.stored > 0;
    this.whole = undefined;
    this.old = Slots.load(state.part('old'), size, holds, item);
    this.fresh = Slots.load(state.part('fresh'), size, holds, item);
    this.queue = new CalendarQueue(size, this.length);
    state.doubles('due', size).forEach((offset, lane) => this.queue.schedule(lane, offset));
  }
}
