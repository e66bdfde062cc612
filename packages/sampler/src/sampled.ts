import { TwoBuckets } from './count/two-buckets';
import { Seeded } from './seeded';
import { ZetaDecomposition } from './time/zeta-decomposition';
import type { Tracker } from './tracker';
import type { Time } from './vocabulary';
import { timeAt, type Times } from './window/batch';
import { optionalTime } from './window/timeline';

/** A window that holds a uniform S³ sampler of items `T`, which it stores as samples `S`. */
export abstract class Sampled<T, S = T> extends Seeded<T, S> {
  /** Set only by `startCore`. V8 keeps a field that was written once out of the caller's loop. */
  private countCore: TwoBuckets<T, S> | undefined;
  /** @internal */
  protected timeCore: ZetaDecomposition<T, S> | undefined;
  private tracker: Tracker<T, S> | undefined;

  /** @internal Starts an empty sampler; subclasses call it from `clear`, and `clear` from their constructor. */
  protected startCore(replacement: boolean, tracker?: Tracker<T, S>): void {
    const { window, size } = this;
    this.tracker = tracker;
    this.useCore(
      (random) =>
        'duration' in window
          ? (this.timeCore = new ZetaDecomposition(window.duration, size, replacement, random, tracker))
          : (this.countCore = new TwoBuckets(window.items, size, replacement, random, tracker)),
      tracker,
    );
  }

  /** @internal Checks the time, and gives the sampler one item. */
  protected push(item: T, time: Time | undefined): void {
    const { countCore, timeline, tracker } = this;
    if (countCore !== undefined) {
      const label = optionalTime(time);
      tracker?.passOne?.(item);
      countCore.add(item, label);
    } else if (timeline.admit(time))
      this.timeCore?.add(tracker?.enter ? tracker.enter(item) : item, timeline.now);
  }

  /** @internal `push` that tells no tracker. Apart, it stays short enough to inline in a process that has trackers. */
  protected pushPlain(item: T, time: Time | undefined): void {
    if (this.countCore !== undefined) return this.countCore.add(item, optionalTime(time));
    if (this.timeline.admit(time)) this.timeCore?.add(item, this.timeline.now);
  }

  /** @internal Gives the sampler many items, with times from `timeline.checkTimes`. */
  protected pushMany(items: ArrayLike<T>, times: Times): void {
    if (this.countCore !== undefined) return this.countCore.addMany(items, times);
    for (let at = 0; at < items.length; at++) this.push(items[at], timeAt(times, at));
  }
}
