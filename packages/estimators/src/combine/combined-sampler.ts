import type { Entry, Query, Sampler } from '@scubed/sampler';
import { refuse, type Visitor } from '@scubed/sampler/internal';
import { Combined, type CombineOptions } from './shards';

/** An entry of a combined sample. Its `index` is a position within its shard. */
export interface ShardEntry<T> extends Entry<T> {
  time: number;
  shard: number;
}

/**
 * One sample of several samplers' windows, made by `combine`.
 *
 * Draws go to shards by their counts, which are known to within a share 1/size. So each item's chance is
 * within a factor 1 ± 2/size of uniform, and exactly uniform when `count().exact`.
 */
export class CombinedSampler<T> extends Combined<Sampler<T>> {
  /** The least size among the shards. */
  readonly size: number;
  /** Whether the draws are independent and so may repeat, as in every shard. */
  readonly replacement: boolean;

  constructor(shards: readonly Sampler<T>[], options: CombineOptions) {
    super(shards, options);
    this.size = Math.min(...shards.map((shard) => shard.size));
    this.replacement = shards[0].replacement;
    shards.forEach(({ replacement }, at) => {
      if (replacement === this.replacement) return;
      refuse(`shards[${at}].replacement`, `${this.replacement}, as in shards[0]`, replacement, 'boolean');
    });
  }

  /** Without replacement, min(size, n) items in order of time; with it, `size` draws. One query a shard. */
  sample(query?: Query): T[] {
    return this.entries(query).map((entry) => entry.item);
  }

  /** The items of `sample`, with their shards, positions and times, at the same cost. */
  entries(query?: Query): ShardEntry<T>[] {
    const common = this.asOf(query);
    const slots = this.allot(this.shards.map((shard) => shard.count(common).value));
    const entries = new Array<ShardEntry<T>>(slots.reduce((sum, own) => sum + own.length, 0));
    // Each shard answers from lanes that no other uses, so shards with one seed are independent too.
    let first = 0;
    this.shards.forEach((sampler, shard) => {
      const own = slots[shard];
      if (own.length === 0) return;
      const visit: Visitor<T> = (item, index, time, slot) =>
        (entries[own[slot]] = { item, index, time, shard });
      const lanes = { first, count: own.length };
      sampler.select(sampler.view(common), visit, { random: sampler.queryRandom(shard + 1), lanes });
      first += own.length;
    });
    if (this.replacement) return entries;
    return entries.sort((a, b) => a.time - b.time || a.shard - b.shard || a.index - b.index);
  }

  /** For each shard, the slots of the answer that it fills. Uses up `counts`. */
  private allot(counts: number[]): number[][] {
    const random = this.shards[0].queryRandom(-1 - this.seen);
    const slots = counts.map((): number[] => []);
    let total = counts.reduce((sum, count) => sum + count);
    for (let slot = 0; slot < this.size && total > 0; slot++) {
      let shard = 0;
      for (let rank = random.below(total); rank >= counts[shard]; shard++) rank -= counts[shard];
      slots[shard].push(slot);
      if (this.replacement) continue;
      counts[shard]--;
      total--;
    }
    return slots;
  }
}
