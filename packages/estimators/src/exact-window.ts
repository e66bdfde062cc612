import type { Estimate, Time } from '@scubed/sampler';
import {
  exactly,
  firstActive,
  ItemQueue,
  optionalTime,
  Windowed,
  type State,
  type StateReader,
  type View,
} from '@scubed/sampler/internal';
import { Shrinker } from './shrinker';

/** A window that stores every item: the base of the exact twins. */
export abstract class ExactWindow<T> extends Windowed {
  /** @internal */
  protected queue = new ItemQueue<T>();
  private taken = 0;
  private readonly shrinker = new Shrinker(this);

  get seen(): number {
    return this.taken;
  }

  get retained(): number {
    return this.queue.length;
  }

  /** @internal */
  countIn(view: View): Estimate {
    return exactly(this.queue.end - this.firstIn(view));
  }

  /** @internal */
  load(state: StateReader): void {
    this.queue.load(state.part('window'), (stored) => this.enter(this.decodeItem(stored)));
    this.taken = state.whole('seen');
    this.shrinker.afterLoad();
  }

  /** @internal The slot of `queue` where a query's window starts: `queue.start`, unless it has `last`. */
  protected firstIn(view: View): number {
    const { times, start, end } = this.queue;
    return this.timeline.timed ? firstActive(times, start, end, view) : start;
  }

  /** @internal The stored items of a query's window. */
  protected itemsIn(view: View): T[] {
    return this.queue.items.slice(this.firstIn(view), this.queue.end);
  }

  /** @internal Whether a query is about all stored items, so that running totals answer it. */
  protected isWhole(view: View): boolean {
    return this.firstIn(view) === this.queue.start;
  }

  /** @internal Checks the time and takes in an item that is already checked. */
  protected push(item: T, time: Time | undefined): void {
    const { timeline, window } = this;
    if ('items' in window) {
      optionalTime(time);
      if (this.queue.length === window.items) this.dropOldest();
    } else if (timeline.admit(time)) {
      this.dropExpired(timeline.now);
      this.shrinker.betweenItems();
    } else return;
    this.queue.push(this.enter(item), timeline.now);
    this.taken++;
  }

  /** @internal */
  protected expire(now: number): void {
    this.dropExpired(now);
    this.shrinker.afterExpiry();
  }

  /** @internal Subclasses also empty what `enter` has built. */
  protected clear(): void {
    this.queue = new ItemQueue();
    this.taken = 0;
    this.shrinker.afterClear();
  }

  /** @internal */
  protected save(): State {
    return { seen: this.taken, window: this.queue.save((item) => this.encodeItem(item)) };
  }

  /** @internal Accounts for an item that enters the window, and returns what to store for it. */
  protected abstract enter(item: T): T;
  /** @internal Accounts for a stored item that leaves. */
  protected abstract leave(item: T): void;
  /** @internal A stored item as plain data. */
  protected abstract encodeItem(item: T): unknown;
  /** @internal The reverse of `encodeItem`, checked, and ready for `enter`. */
  protected abstract decodeItem(stored: unknown): T;

  private dropExpired(now: number): void {
    const { queue, timeline } = this;
    while (queue.length > 0 && now - queue.times[queue.start] >= timeline.duration) this.dropOldest();
  }

  private dropOldest(): void {
    this.leave(this.queue.items[this.queue.start]);
    this.queue.drop(1);
  }
}
