import type { Estimate } from '@scubed/sampler';
import type { Reading, Sampled, View, Visitor } from '@scubed/sampler/internal';
import type { Key } from '../keys';
import type { Stratum } from './key-sum';
import { KeyTable } from './key-table';
import type { SampleCounters } from './sample-counters';

/** Receives a key's id for `keyOf`, its count from its earliest sample on, and that sample's stretch and position. */
export type HeldKeyVisitor = (id: number, count: number, stretch: number, position: number) => void;

/** Reads counts off the samples, for one query. In a time window it first counts the raw tail. */
export class SampleReader {
  readonly items: Estimate;
  private readonly reading: Reading<Key, number>;
  /** The numbers that are only in the tail. Their ids here follow those of the samples' table. */
  private readonly tailKeys: KeyTable;
  /** By id: the key's occurrences in the tail. */
  private readonly inTail: Int32Array;
  /** For each active raw item, the occurrences of its key from it onward. */
  private readonly tailCounts: Int32Array;

  constructor(
    private readonly sampler: Sampled<Key, number>,
    private readonly counters: SampleCounters,
    private readonly view: View,
  ) {
    this.items = sampler.countIn(view);
    const { items, from, end } = (this.reading = sampler.read(view)).tail;
    const length = end - from;
    const { table } = counters;
    // Only plain numbers go into this table, and the first item tells whether to expect them.
    const plain = length > 0 && (items[from] as number) >= 0;
    const tailKeys = (this.tailKeys = new KeyTable(plain ? length >> 1 : 0));
    const inTail = (this.inTail = new Int32Array(table.limit + length + 1));
    const tailCounts = (this.tailCounts = new Int32Array(length));
    for (let at = length - 1; at >= 0; at--) {
      const item = items[from + at] as number;
      tailCounts[at] = ++inTail[item < 0 ? -item : table.find(item) || table.limit + tailKeys.intern(item)];
    }
  }

  /** The odds against an item being in a uniform sample of the window. */
  get uniformOdds(): number {
    return Math.max(0, this.items.value / this.sampler.size - 1);
  }

  /** The parts of the window that `forEachHeldKey` reads at one rate each, oldest first. */
  get stretches(): Omit<Stratum, 'rows'>[] {
    const stretches = this.reading.stretches.map(({ odds, samples }) => ({ odds, samples }));
    return this.sampler.timeline.timed ? [...stretches, { odds: 0, samples: Infinity }] : stretches;
  }

  /** The odds against an item being among those that `forEachHeldKey` reads, over the whole window. */
  get overallOdds(): number {
    const read = this.reading.stretches.reduce((sum, { active }) => sum + active, this.tailCounts.length);
    return read && Math.max(0, this.items.high / read - 1);
  }

  /** Visits each sampled key once. A time window uses every bucket's samples, and the whole tail. */
  forEachHeldKey(visit: HeldKeyVisitor): void {
    const { counters, inTail, sampler } = this;
    const { limit } = counters.table;
    const visited = new Uint8Array(limit);
    const hold = (sample: number, position: number, stretch: number): void => {
      const id = counters.idOf(sample);
      if (visited[id]) return;
      visited[id] = 1;
      visit(id, counters.occurrences(sample) + inTail[id], stretch, position);
    };
    const { stretches } = this.reading;
    stretches.forEach((stretch, at) => stretch.forEach((sample, position) => hold(sample, position, at)));
    const tailStart = sampler.seen - this.tailCounts.length;
    for (let id = 1; id < limit + this.tailKeys.limit; id++) {
      if (inTail[id] > 0 && !(id < limit && visited[id])) visit(id, inTail[id], stretches.length, tailStart);
    }
  }

  keyOf(id: number): Key {
    const { table } = this.counters;
    return id < table.limit ? table.keyOf(id) : this.tailKeys.keyOf(id - table.limit);
  }

  /** The counts r of a uniform sample without replacement. */
  uniformCounts(): number[] {
    const counts: number[] = [];
    this.sampler.select(this.view, (sample, position) => counts.push(this.countFrom(sample, position)));
    return counts;
  }

  /** The counts r of `size` independent draws, from a window of more than `size` items. */
  independentCounts(): Float64Array {
    const { sampler } = this;
    const draws = new Float64Array(sampler.size);
    const record: Visitor<Key> = (sample, position, _time, lane) => {
      draws[lane] = this.countFrom(sample, position);
    };
    sampler.select(this.view, record, { random: sampler.queryRandom(1), replacement: true });
    return draws;
  }

  private countFrom(sampleOrKey: Key, position: number): number {
    const { counters, tailCounts } = this;
    const at = position - (this.sampler.seen - tailCounts.length);
    if (at >= 0) return tailCounts[at];
    const sample = sampleOrKey as number;
    return counters.occurrences(sample) + this.inTail[counters.idOf(sample)];
  }
}
