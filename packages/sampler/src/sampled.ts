import type { Core, Encoders, Tracker, Visitor } from './core';
import { TwoBuckets } from './count/two-buckets';
import { Random } from './random/random';
import { ZetaDecomposition } from './time/zeta-decomposition';
import type { Estimate, Time, WindowOptions } from './vocabulary';
import { timeAt, type Times } from './window/batch';
import { checkWhole, MAX_SIZE } from './window/checks';
import { optionalTime, type View } from './window/timeline';
import { Windowed, type State } from './window/windowed';

/** The size of an estimator that is given none. */
export const DEFAULT_SIZE = 4096;

/** The seed that was asked for, or a random one. */
export function checkSeed(seed: unknown = Math.floor(Math.random() * 2 ** 53)): number {
  return checkWhole('seed', seed, -Number.MAX_SAFE_INTEGER);
}

/** A window that holds an S³ sampler of items `T`, which it stores as samples `S`. */
export abstract class Sampled<T, S = T> extends Windowed {
  /** The number of samples, k. */
  readonly size: number;
  /** The seed in use. */
  readonly seed: number;
  /** @internal */
  core!: Core<T, S>;
  /** @internal The core again, where the window counts items. */
  countCore: TwoBuckets<T, S> | undefined;
  /** @internal The core again, where the window is one of time. */
  timeCore: ZetaDecomposition<T, S> | undefined;
  /** @internal The coins that decide what is stored. Queries must not toss them. */
  random!: Random;

  constructor(options: WindowOptions, defaultSize?: number) {
    super(options);
    const { size = defaultSize, seed } = options;
    this.size = checkWhole('size', size, 1, MAX_SIZE);
    this.seed = checkSeed(seed);
  }

  get seen(): number {
    return this.core.seen;
  }

  get retained(): number {
    return this.core.retained;
  }

  /** @internal */
  countIn(view: View): Estimate {
    return this.core.count(view);
  }

  /** @internal Coins for one query. They depend on the seed and the position alone, and disturb nothing. */
  queryRandom(salt = 0): Random {
    return new Random(this.seed, this.seen, salt);
  }

  /** @internal Visits a uniform sample of the window. */
  select(view: View, visit: Visitor<T | S>): void {
    this.core.select(view, this.queryRandom(), visit);
  }

  /** @internal Starts an empty sampler; subclasses call it from `clear`, and `clear` from their constructor. */
  protected startCore(replacement: boolean, tracker?: Tracker<T, S>): void {
    const { window, size } = this;
    const random = (this.random = new Random(this.seed));
    if ('duration' in window) {
      this.core = this.timeCore = new ZetaDecomposition(window.duration, size, replacement, random, tracker);
    } else {
      this.core = this.countCore = new TwoBuckets(window.items, size, replacement, random, tracker);
    }
  }

  /** @internal Checks the time, and gives the sampler one item. */
  protected push(item: T, time: Time | undefined): void {
    if (this.countCore !== undefined) return this.countCore.offer(item, optionalTime(time));
    if (this.timeline.admit(time)) this.timeCore?.add(item, this.timeline.now);
  }

  /** @internal Gives the sampler many items, with times from `timeline.checkTimes`. */
  protected pushMany(items: ArrayLike<T>, times: Times): void {
    if (this.countCore !== undefined) return this.countCore.offerMany(items, times);
    for (let at = 0; at < items.length; at++) this.push(items[at], timeAt(times, at));
  }

  /** @internal */
  protected expire(now: number): void {
    this.timeCore?.expire(now);
  }

  /** @internal */
  protected override options(): State {
    return { ...super.options(), size: this.size, seed: this.seed };
  }

  /** @internal */
  protected saveCore(encoders: Encoders<T, S>): State {
    return { random: this.random.state, ...this.core.save(encoders) };
  }
}
