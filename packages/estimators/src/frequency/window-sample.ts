import type { Estimate } from '@scubed/sampler';
import type { Reading, Stretch, Visitor } from '@scubed/sampler/internal';
import type { Key } from '../keys';
import type { SampleCounters } from './counting/sample-counters';
import { TailCounts } from './tail-counts';

/** How large the window of one query is. */
export interface WindowSize {
  /** The number of items so far, in the window or not. */
  seen: number;
  items: Estimate;
  /** The window's weight, if its items have weights. */
  weight?: Estimate;
}

/**
 * Receives a key by its first sample in the window: how much of the key there is from that sample on, and the
 * sample's stretch, position and weight.
 */
export type KeyVisitor = (
  id: number,
  count: number,
  stretch: number,
  position: number,
  weight: number,
) => void;

/** What the samples and their counters say about the window of one query. */
export class WindowSample {
  /** Oldest first. The raw tail comes after them, and misses nothing. */
  readonly stretches: Stretch<number>[];
  readonly tail: TailCounts;
  readonly items: Estimate;
  /** The sum of the keys' frequencies: the number of items, or their weight. */
  readonly total: Estimate;
  readonly weighted: boolean;
  readonly meanWeight: number;
  readonly seen: number;
  /** The likeliest position of the window's first item, and the position of the tail's. */
  readonly start: number;
  readonly tailStart: number;
  /** Visits the samples that are still stored but lie before the window, oldest first. */
  readonly forEachExpired: (visit: Visitor<number>) => void;
  /** The number of samples in the window, once a pass has met them all. */
  private sampleCount: number | undefined;
  private readonly passedAfter: (sample: number) => number;

  constructor(
    reading: Reading<Key, number>,
    { seen, items, weight }: WindowSize,
    readonly counters: SampleCounters,
  ) {
    this.stretches = reading.stretches;
    this.forEachExpired = reading.forEachExpired;
    this.tail = new TailCounts(counters.table, reading.tail);
    this.items = items;
    this.total = weight ?? items;
    this.weighted = weight !== undefined;
    this.meanWeight = this.total.value / items.value || 1;
    this.seen = seen;
    this.start = seen - items.value;
    this.tailStart = seen - this.tail.ids.length;
    this.passedAfter = counters.reader();
  }

  /** The unsampled weight for each sample or raw item, over the whole window. */
  get overallOdds(): number {
    if (this.sampleCount === undefined) this.forEachKey(() => undefined);
    const read = Number(this.sampleCount) + this.tail.ids.length;
    return read && Math.max(0, this.total.high / read - this.meanWeight);
  }

  /** The odds of the stretch that is sampled most thinly. */
  get longestOdds(): number {
    return Math.max(0, ...this.stretches.map(({ odds }) => odds));
  }

  /** How much of a sample's key has come after it. */
  after(sample: number): number {
    return this.passedAfter(sample) + this.tail.counts[this.counters.idOf(sample)];
  }

  /** Visits each key that has a sample or a raw item in the window once, unless it weighs nothing. */
  forEachKey(visit: KeyVisitor): void {
    const { counters, stretches, tailStart, meanWeight } = this;
    const { ids, counts } = this.tail;
    const visited = new Uint8Array(counts.length);
    let samples = 0;
    stretches.forEach(({ forEach }, stretch) =>
      forEach((sample, position, _time, _slot, weight = 1) => {
        const id = counters.idOf(sample);
        samples++;
        if (visited[id]) return;
        visited[id] = 1;
        visit(id, this.after(sample) + weight, stretch, position, weight);
      }),
    );
    this.sampleCount = samples;
    for (let at = 0; at < ids.length; at++) {
      const id = ids[at];
      if (visited[id] || counts[id] === 0) continue;
      visited[id] = 1;
      visit(id, counts[id], stretches.length, tailStart + at, Math.min(counts[id], meanWeight));
    }
  }

  /** The most of one key that slips past the samples, but for a chance of `risk`. */
  longestMiss(risk: number): number {
    return longestMiss(this.longestOdds, risk, this.weighted);
  }
}

/** What precedes a key's first sample is geometric with a mean of `odds`, or with weights exponential. */
export function longestMiss(odds: number, risk: number, weighted: boolean): number {
  return weighted ? -odds * Math.log(risk) : Math.floor(Math.log(risk) / -Math.log1p(1 / odds));
}
