import type { Estimate, WindowOptions } from '@scubed/sampler';
import {
  checkSeed,
  checkWhole,
  DEFAULT_SIZE,
  MAX_SIZE,
  Windowed,
  type State,
  type StateReader,
  type View,
} from '@scubed/sampler/internal';
import { Arrivals } from './arrivals';
import { itemsOf, Shrinker, type Usage } from './shrinker';

/** A sample without clock, lateness or validation. It reads stamps: see `Arrivals`. */
export interface StampedSampler {
  readonly retained: number;
  expire(stamp: number): void;
  save(): State;
  load(state: StateReader): void;
}

/** The base of the estimators whose samples are not samples of the window's items. */
export abstract class StampedWindow extends Windowed {
  /** The number of samples, k. */
  readonly size: number;
  /** The seed in use. */
  readonly seed: number;
  /** @internal */
  protected arrivals!: Arrivals;
  /** @internal */
  protected abstract sampler: StampedSampler;
  /** @internal */
  protected readonly shrinker = new Shrinker(this, (view) => this.usage(view));

  constructor(options: WindowOptions) {
    super(options);
    const { size = DEFAULT_SIZE } = options;
    this.size = checkWhole('size', size, 1, MAX_SIZE);
    this.seed = checkSeed(options.seed);
  }

  get seen(): number {
    return this.arrivals.seen;
  }

  get retained(): number {
    return this.sampler.retained;
  }

  /** @internal */
  countIn(view: View): Estimate {
    return this.arrivals.count(view);
  }

  /** @internal */
  load(state: StateReader): void {
    this.arrivals.load(state.part('arrivals'));
    this.sampler.load(state.part('sample'));
    this.shrinker.afterLoad();
  }

  /** @internal */
  protected usage(view: View): Usage {
    return itemsOf(this, view);
  }

  /** @internal */
  protected save(): State {
    return { arrivals: this.arrivals.save(), sample: this.sampler.save() };
  }

  /** @internal */
  protected override options(): State {
    return { ...super.options(), size: this.size, seed: this.seed };
  }

  /** @internal */
  protected expire(now: number): void {
    this.arrivals.expire(now);
    this.sampler.expire(now);
    this.shrinker.afterExpiry();
  }

  /** @internal Subclasses also start their sampler, and call this from their constructor. */
  protected clear(): void {
    this.arrivals = new Arrivals(this.timeline, this.size);
    this.shrinker.afterClear();
  }
}
