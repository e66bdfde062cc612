import type { Decoders, Encoders, StateReader } from '@scubed/sampler/internal';
import { SampleCounters } from '../../frequency/sample-counters';
import type { Follower } from '../tracked-sample';
import { LOOP, type Pair, type PairKeys } from './pair-keys';

/** A sampled edge (a, b) with a third vertex v. */
export interface Trial {
  pair: Pair;
  third: number;
  /** Counters of later arrivals of (a, b), (a, v) and (b, v). A self-loop has none. */
  counters: number[];
}

/** A uniform whole number in [0, limit). */
type Die = (limit: number) => number;

/** Watches for the three edges of each trial. An edge costs one look-up, however many trials await it. */
export class EdgeFollower implements Follower<Pair, Trial> {
  private readonly counters = new SampleCounters();

  readonly encoders: Encoders<Pair, Trial> = {
    item: (pair) => pair,
    sample: (trial) => [trial.pair, trial.third, this.arrived(trial)],
  };

  constructor(
    private readonly keys: PairKeys,
    private readonly die: Die,
  ) {}

  pass(pairs: ArrayLike<Pair>, from: number, to: number): void {
    this.counters.pass(pairs, from, to);
  }

  take(pair: Pair): Trial {
    return this.start(pair, this.drawThird(pair, this.die), 0);
  }

  release(trial: Trial): void {
    for (const counter of trial.counters) this.counters.release(counter);
  }

  /** A uniform vertex outside the pair. */
  drawThird(pair: Pair, die: Die): number {
    if (pair === LOOP) return 0;
    const [low, high] = this.keys.endsOf(pair);
    let third = die(this.keys.order - 2);
    if (third >= low) third++;
    return third >= high ? third + 1 : third;
  }

  /** (a, b), (a, v) and (b, v). */
  awaited(pair: Pair, third: number): Pair[] {
    return pair === LOOP ? [] : [pair, ...this.keys.endsOf(pair).map((end) => this.keys.keyOf(end, third))];
  }

  /** Bit i tells whether the i-th awaited edge has passed since the trial began. */
  arrived({ counters }: Trial): number {
    return counters.reduce(
      (bits, counter, at) => bits | (+(this.counters.occurrences(counter) > 0) << at),
      0,
    );
  }

  decoders(state: StateReader): Decoders<Pair, Trial> {
    const item = (stored: unknown): Pair => {
      state.expect(this.keys.isKey(stored), 'items');
      return stored as Pair;
    };
    const sample = (stored: unknown): Trial => {
      state.expect(Array.isArray(stored) && this.keys.isVertex(stored[1]), 'samples');
      const [pair, third, arrived] = stored as [unknown, number, number];
      state.expect(Number.isInteger(arrived) && arrived >= 0 && arrived < 8, 'samples');
      return this.start(item(pair), third, arrived);
    };
    return { item, sample };
  }

  private start(pair: Pair, third: number, arrived: number): Trial {
    const counters = this.awaited(pair, third).map((edge, at) =>
      this.counters.adopt(edge, (arrived >> at) & 1),
    );
    return { pair, third, counters };
  }
}
