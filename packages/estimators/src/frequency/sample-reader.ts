import type { Estimate } from '@scubed/sampler';
import { Bracket, usualDispersion, type Split } from './bracket';
import type { Point } from './ledger';
import type { SampleCounters } from './sample-counters';
import { TailCounts, type Tail } from './tail-counts';

type SampleVisitor = (sample: number, position: number, time: number, slot: number, weight?: number) => void;

/** A part of the stream that is sampled at one rate. Without weights, every item weighs 1. */
export interface Stretch {
  /** The unsampled weight for each sample of a light item. */
  odds: number;
  /** The same for an item of this weight, where there are weights. */
  unseenFor?(weight: number): number;
  /** The expected number of distinct samples, with the expired ones. */
  samples: number;
  /** The number of its items, with the expired ones. */
  length: number;
  active: number;
  /** Visits the active samples in arrival order. An item may come more than once. */
  forEach(visit: SampleVisitor): void;
}

/** All that a sampler holds about the window of one query. */
export interface Sight {
  size: number;
  seen: number;
  items: Estimate;
  /** The window's weight, if its items have weights. */
  weight?: Estimate;
  /** Oldest first. */
  stretches: Stretch[];
  /** Visits the samples that are still stored but lie before the window, oldest first. */
  forEachExpired(visit: SampleVisitor): void;
  tail: Tail;
}

/** Receives a key's id, how much of it there is from its earliest sample on, and where that sample lies. */
export type HeldKeyVisitor = (
  id: number,
  count: number,
  stretch: number,
  position: number,
  weight: number,
) => void;

/** Reads counts off the samples, for one query. The raw tail counts as one more stretch, which misses nothing. */
export class SampleReader {
  readonly tail: TailCounts;
  /** The sum of the keys' frequencies. */
  readonly total: Estimate;
  /** The mean weight of an item. */
  readonly grain: number;
  readonly tailStart: number;
  private readonly passedAfter: (sample: number) => number;

  constructor(
    readonly sight: Sight,
    readonly counters: SampleCounters,
  ) {
    this.tail = new TailCounts(counters.table, sight.tail);
    this.total = sight.weight ?? sight.items;
    this.grain = this.total.value / sight.items.value || 1;
    this.tailStart = sight.seen - this.tail.ids.length;
    this.passedAfter = counters.reader();
  }

  /** The unsampled weight for each sample or raw item, over the whole window. */
  get overallOdds(): number {
    const read = this.sight.stretches.reduce((sum, { active }) => sum + active, this.tail.ids.length);
    return read && Math.max(0, this.total.high / read - this.grain);
  }

  /** How much of a sample's key has come after it. */
  after(sample: number): number {
    return this.passedAfter(sample) + this.tail.counts[this.counters.idOf(sample)];
  }

  /**
   * Visits each key that has a sample or a raw item once, by the earliest of them, with two exceptions. A key whose
   * share of the stream since its anchor is at least `share` over the resolution is returned, with its split, and not visited.
   * Nor is a key of no weight.
   */
  survey(share: number, visit: HeldKeyVisitor): { id: number; split: Split }[] {
    const { counters, tail, sight, tailStart } = this;
    const { stretches } = sight;
    const brackets = share < Infinity && stretches.some(({ odds }) => odds > 0) ? this.open(share) : [];
    /** By id: a bracket's place from 1, or −1 once the key has been visited. */
    const states = new Int32Array(tail.counts.length);
    brackets.forEach(({ id }, at) => (states[id] = at + 1));
    stretches.forEach((stretch, at) =>
      stretch.forEach((sample, position, _time, _slot, weight = 1) => {
        const id = counters.idOf(sample);
        const state = states[id];
        if (state > 0) brackets[state - 1].see(position, weight, this.after(sample));
        if (state !== 0) return;
        states[id] = -1;
        visit(id, this.after(sample) + weight, at, position, weight);
      }),
    );
    const { ids, counts } = tail;
    for (let at = 0; at < ids.length; at++) {
      const id = ids[at];
      if (states[id] !== 0 || counts[id] === 0) continue;
      states[id] = -1;
      visit(id, counts[id], stretches.length, tailStart + at, Math.min(counts[id], this.grain));
    }

    for (const bracket of brackets) bracket.see(tailStart, 0, counts[bracket.id]);
    // A fixed order makes sums the same however ids were dealt.
    brackets.sort(
      (a, b) => a.from - b.from || a.upper - b.upper || a.lower - b.lower || a.dispersions - b.dispersions,
    );
    const usual = usualDispersion(brackets);
    const start = sight.seen - sight.items.value;
    return brackets.map((bracket) => ({ id: bracket.id, split: bracket.split(start, usual) }));
  }

  /** By id: the key's earliest sample, the position of its latest sample or raw item, and how much follows that. */
  extents(): { firsts: Int32Array; lasts: Float64Array; afters: Float64Array } {
    const { counters, tail, tailStart } = this;
    const { length } = tail.counts;
    const [firsts, lasts, afters] = [
      new Int32Array(length),
      new Float64Array(length),
      new Float64Array(length),
    ];
    for (const { forEach } of this.sight.stretches) {
      forEach((sample, position) => {
        const id = counters.idOf(sample);
        firsts[id] ||= sample;
        lasts[id] = position;
        if (tail.counts[id] === 0) afters[id] = this.after(sample);
      });
    }
    for (let at = 0; at < tail.ids.length; at++) lasts[tail.ids[at]] = tailStart + at;
    return { firsts, lasts, afters };
  }

  /** A bracket for each key that is heavy enough, from its last sighting before the window. */
  private open(share: number): Bracket[] {
    const { counters, sight } = this;
    const least = (position: number): number =>
      share * this.grain * Math.max(1, (sight.seen - position) / counters.resolution);
    const found = new Map<number, Bracket>();
    const meet = (id: number, position: number, after: number, inside?: Point): void => {
      if (after >= least(position)) found.set(id, new Bracket(id, position, after, inside));
      else found.delete(id);
    };
    const expired = (sample: number, position: number): void =>
      meet(counters.idOf(sample), position, this.after(sample));
    counters.anchors.forEach(expired);
    sight.forEachExpired(expired);
    counters.ledger?.around(sight.seen - sight.items.value, (sample, before, inside) => {
      const id = counters.idOf(sample);
      const anchored = found.get(id);
      if (anchored && anchored.from > before.position) meet(id, anchored.from, anchored.upper, inside);
      else meet(id, before.position, before.after, inside);
    });
    return [...found.values()];
  }
}
