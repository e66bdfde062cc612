import type { Decoders, Encoders, StateReader } from '@scubed/sampler/internal';
import { KeyTable } from '../../keys';
import type { Follower } from '../tracked-sample';
import { LOOP, type PairKey, type PairKeys } from './pair-keys';

/** A sampled edge (a, b) with a third vertex v. */
export interface Trial {
  pair: PairKey;
  third: number;
  /** For (a, b), (a, v) and (b, v): the edge's id, then where its counter stood. A self-loop has none. */
  counters: number[];
}

/** A uniform whole number in [0, limit). */
type Die = (limit: number) => number;

/** Watches for the three edges of each trial. An edge costs one look-up, however many trials await it. */
export class EdgeFollower implements Follower<PairKey, Trial> {
  private readonly table = new KeyTable();
  /** By id: the number of trials that await the edge. */
  private readonly waiting: number[] = [0];

  readonly encoders: Encoders<PairKey, Trial> = {
    item: (pair) => pair,
    sample: (trial) => [trial.pair, trial.third, this.arrived(trial)],
  };

  constructor(
    private readonly keys: PairKeys,
    private readonly die: Die,
  ) {}

  pass(pairs: ArrayLike<PairKey>, from: number, to: number): void {
    for (let at = from; at < to; at++) this.table.bump(pairs[at]);
  }

  passOne(pair: PairKey): void {
    this.table.bump(pair);
  }

  take(pair: PairKey): Trial {
    return this.start(pair, this.drawThird(pair, this.die), 0);
  }

  release({ counters }: Trial): void {
    for (let at = 0; at < counters.length; at += 2) {
      if (--this.waiting[counters[at]] === 0) this.table.remove(counters[at]);
    }
  }

  /** A uniform vertex outside the pair. */
  drawThird(pair: PairKey, die: Die): number {
    if (pair === LOOP) return 0;
    const [low, high] = this.keys.endsOf(pair);
    let third = die(this.keys.order - 2);
    if (third >= low) third++;
    return third >= high ? third + 1 : third;
  }

  /** (a, b), (a, v) and (b, v). */
  awaited(pair: PairKey, third: number): PairKey[] {
    return pair === LOOP ? [] : [pair, ...this.keys.endsOf(pair).map((end) => this.keys.keyOf(end, third))];
  }

  /** Bit i tells whether the i-th awaited edge has passed since the trial began. */
  arrived({ counters }: Trial): number {
    let bits = 0;
    for (let at = 0; at < counters.length; at += 2) {
      if (this.table.counts[counters[at]] > counters[at + 1]) bits |= 1 << (at / 2);
    }
    return bits;
  }

  decoders(state: StateReader): Decoders<PairKey, Trial> {
    const item = (stored: unknown): PairKey => {
      state.expect(this.keys.isKey(stored), 'items');
      return stored as PairKey;
    };
    const sample = (stored: unknown): Trial => {
      state.expect(Array.isArray(stored) && this.keys.isVertex(stored[1]), 'samples');
      const [pair, third, arrived] = stored as [unknown, number, number];
      state.expect(Number.isInteger(arrived) && arrived >= 0 && arrived < 8, 'samples');
      return this.start(item(pair), third, arrived);
    };
    return { item, sample };
  }

  private start(pair: PairKey, third: number, arrived: number): Trial {
    const { table, waiting } = this;
    const edges = this.awaited(pair, third);
    const counters = new Array<number>(2 * edges.length);
    edges.forEach((edge, at) => {
      const id = (counters[2 * at] = table.intern(edge));
      counters[2 * at + 1] = table.counts[id] - ((arrived >> at) & 1);
      waiting[id] = (waiting[id] ?? 0) + 1;
    });
    return { pair, third, counters };
  }
}
