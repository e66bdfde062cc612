import type { Estimate } from '@scubed/sampler';
import type { Cut, Sampled, View, Visitor } from '@scubed/sampler/internal';
import type { Key } from '../keys';
import type { Stratum } from './key-sum';
import { KeyTable } from './key-table';
import type { SampleCounters } from './sample-counters';

/** Receives a key's id for `keyOf`, its count from its earliest sample on, and that sample's stretch and position. */
export type HeldKeyVisitor = (id: number, count: number, stretch: number, position: number) => void;

/** The odds against one position of a bucket being drawn by any of `size` lanes. */
function bucketOdds(length: number, size: number): number {
  return 1 / Math.expm1(-size * Math.log1p(-1 / length));
}

/** Reads counts off the samples, for one query. In a time window it first counts the raw tail. */
export class SampleReader {
  readonly items: Estimate;
  private readonly cut: Cut<Key, number> | undefined;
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
    const cut = (this.cut = sampler.timeCore?.cut(view));
    const length = cut ? cut.tail.end - cut.tailFrom : 0;
    const { table } = counters;
    // Only plain numbers go into this table, and the first item tells whether to expect them.
    const plain = cut && length > 0 && (cut.tail.items[cut.tailFrom] as number) >= 0;
    const tailKeys = (this.tailKeys = new KeyTable(plain ? length >> 1 : 0));
    const inTail = (this.inTail = new Int32Array(table.limit + length + 1));
    const tailCounts = (this.tailCounts = new Int32Array(length));
    if (!cut) return;
    const { items } = cut.tail;
    for (let at = length - 1; at >= 0; at--) {
      const item = items[cut.tailFrom + at] as number;
      tailCounts[at] = ++inTail[item < 0 ? -item : table.find(item) || table.limit + tailKeys.intern(item)];
    }
  }

  /** The odds against an item being in a uniform sample of the window. */
  get uniformOdds(): number {
    return Math.max(0, this.items.value / this.sampler.size - 1);
  }

  /** The parts of the window that `forEachHeldKey` reads at one rate each, oldest first. */
  get stretches(): Omit<Stratum, 'rows'>[] {
    const { size } = this.sampler;
    if (!this.cut) return [{ odds: this.uniformOdds, samples: size }];
    const buckets = this.cut.buckets.map(({ length }) => {
      const odds = bucketOdds(length, size);
      return { odds, samples: length / (odds + 1) };
    });
    return [...buckets, { odds: 0, samples: Infinity }];
  }

  /** The odds against an item being among those that `forEachHeldKey` reads, over the whole window. */
  get overallOdds(): number {
    const { cut, view } = this;
    if (!cut) return this.uniformOdds;
    const { size } = this.sampler;
    const read = cut.buckets.reduce(
      (sum, bucket) => sum + size - bucket.firstActiveSlot(view),
      this.tailCounts.length,
    );
    return read && Math.max(0, this.items.high / read - 1);
  }

  /** Visits each sampled key once. A time window uses every bucket's samples, and the whole tail. */
  forEachHeldKey(visit: HeldKeyVisitor): void {
    const { counters, cut, inTail, sampler, view } = this;
    const { limit } = counters.table;
    const visited = new Uint8Array(limit);
    const hold = (sample: number, position: number, stretch: number): void => {
      const id = counters.idOf(sample);
      if (visited[id]) return;
      visited[id] = 1;
      visit(id, counters.occurrences(sample) + inTail[id], stretch, position);
    };
    if (!cut) return sampler.select(view, (sample, position) => hold(sample as number, position, 0));
    for (const [stretch, bucket] of cut.buckets.entries()) {
      const { items, positions } = bucket.samples;
      for (let slot = bucket.firstActiveSlot(view); slot < items.length; slot++) {
        hold(items[slot], positions[slot], stretch);
      }
    }
    const tailStart = cut.seen - this.tailCounts.length;
    for (let id = 1; id < limit + this.tailKeys.limit; id++) {
      if (inTail[id] > 0 && !(id < limit && visited[id]))
        visit(id, inTail[id], cut.buckets.length, tailStart);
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
    sampler.core.select(this.view, sampler.queryRandom(1), record, true);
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
