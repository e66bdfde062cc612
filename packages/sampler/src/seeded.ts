import type { Core, Decoders, Encoders, LaneRange, Reading, Visitor } from './core';
import { Random } from './random/random';
import type { State, StateReader } from './snapshot/state-reader';
import type { Tracker } from './tracker';
import type { Estimate, WindowOptions } from './vocabulary';
import { checkWhole, MAX_SIZE } from './window/checks';
import type { View } from './window/timeline';
import { Windowed } from './window/windowed';

/** The size of an estimator that is given none. */
export const DEFAULT_SIZE = 4096;

/** The seed that was asked for, or a random one. */
export function checkSeed(seed: unknown = Math.floor(Math.random() * 2 ** 53)): number {
  return checkWhole('seed', seed, -Number.MAX_SAFE_INTEGER);
}

/** How `select` is to differ from the sampler's own sample. */
interface Selection {
  random?: Random;
  replacement?: boolean;
  lanes?: LaneRange;
}

/** A window that holds an S³ core, which stores items `T` as samples `S`. */
export abstract class Seeded<T, S> extends Windowed {
  /** The number of samples, k. */
  readonly size: number;
  /** The seed in use. */
  readonly seed: number;
  /** @internal The coins that decide what is stored. Queries must not toss them. */
  protected random!: Random;
  /** @internal */
  protected core!: Core<T, S>;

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

  /** @internal The position of the oldest raw item, or `seen` where there is none. */
  get tailStart(): number {
    return this.core.tailStart;
  }

  /** @internal */
  countIn(view: View): Estimate {
    return this.core.count(view);
  }

  /** @internal Coins for one query. They depend on the seed and the position alone, and disturb nothing. */
  queryRandom(salt = 0): Random {
    return new Random(this.seed, this.seen, salt);
  }

  /** @internal Visits the core's sample of the window. */
  select(view: View, visit: Visitor<T | S>, { random, replacement, lanes }: Selection = {}): void {
    this.core.select(view, random ?? this.queryRandom(), visit, replacement, lanes);
  }

  /** @internal Every sample and raw item that is held, for an estimator that can use more than `size`. */
  read(view: View): Reading<T, S> {
    return this.core.read(view, () => this.queryRandom());
  }

  /** @internal Starts the coins afresh, and with them a core. */
  protected useCore<C extends Core<T, S>>(make: (random: Random) => C, tracker?: Tracker<T, S>): C {
    const core = make((this.random = new Random(this.seed)));
    this.core = tracker?.around?.(core, this.random) ?? core;
    return core;
  }

  /** @internal */
  protected expire(now: number): void {
    this.core.expire(now);
  }

  /** @internal */
  protected override options(): State {
    return { ...super.options(), size: this.size, seed: this.seed };
  }

  /** @internal */
  protected saveCore(encoders: Encoders<T, S>): State {
    return { random: this.random.save(), ...this.core.save(encoders) };
  }

  /** @internal */
  protected loadCore(state: StateReader, decoders: Decoders<T, S>): void {
    this.random.load(state);
    this.core.load(state, decoders);
  }
}
