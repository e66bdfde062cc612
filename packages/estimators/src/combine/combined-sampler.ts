import type { Entry, Estimate, Query, Sampler, WeightedSampler } from '@scubed/sampler';
import { Ladder, refuse, sumOfEstimates, type Random, type Visitor } from '@scubed/sampler/internal';
import { Combined, type CombineOptions } from './shards';

/** An entry of a combined sample. Its `index` is a position within its shard. */
export interface ShardEntry<T> extends Entry<T> {
  time: number;
  shard: number;
}

/** One sample of several windows: each draw goes to a shard, which answers it from its own sample. */
abstract class CombinedDraws<
  T,
  Shard extends Sampler<T> | WeightedSampler<T>,
  E extends ShardEntry<T>,
> extends Combined<Shard> {
  /** The least size among the shards. */
  readonly size: number;
  /** Whether the draws are independent and so may repeat, as in every shard. */
  readonly replacement: boolean;

  constructor(shards: readonly Shard[], options: CombineOptions) {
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
  entries(query?: Query): E[] {
    const common = this.asOf(query);
    const owners = this.allot(common, this.shards[0].queryRandom(-1 - this.seen));
    const slots = this.shards.map((): number[] => []);
    owners.forEach((shard, slot) => slots[shard].push(slot));
    const entries = new Array<E>(owners.length);
    // Each shard answers from lanes that no other uses, so shards with one seed are independent too.
    let first = 0;
    this.shards.forEach((sampler, shard) => {
      const own = slots[shard];
      if (own.length === 0) return;
      const weighted = sampler.kind === 'weighted-sampler';
      const visit: Visitor<T> = (item, index, time, slot, weight) =>
        (entries[own[slot]] = (
          weighted ? { item, index, time, weight, shard } : { item, index, time, shard }
        ) as E);
      const lanes = { first, count: own.length };
      sampler.select(sampler.view(common), visit, { random: sampler.queryRandom(shard + 1), lanes });
      first += own.length;
    });
    if (this.replacement) return entries;
    return entries.sort((a, b) => a.time - b.time || a.shard - b.shard || a.index - b.index);
  }

  /** @internal For each slot of the answer, the shard that fills it. */
  protected abstract allot(common: Query, random: Random): number[];
}

/**
 * One sample of several samplers' windows, made by `combine`.
 *
 * Draws go to shards by their counts, which are known to within a share 1/size. So each item's chance is
 * within a factor 1 ± 2/size of uniform, and exactly uniform when `count().exact`.
 */
export class CombinedSampler<T> extends CombinedDraws<T, Sampler<T>, ShardEntry<T>> {
  /** @internal */
  protected allot(common: Query, random: Random): number[] {
    const counts = this.shards.map((shard) => shard.count(common).value);
    const owners: number[] = [];
    for (let total = counts.reduce((sum, count) => sum + count); owners.length < this.size && total > 0;) {
      let shard = 0;
      for (let rank = random.below(total); rank >= counts[shard]; shard++) rank -= counts[shard];
      owners.push(shard);
      if (this.replacement) continue;
      counts[shard]--;
      total--;
    }
    return owners;
  }
}

/**
 * Draws by weight from several weighted samplers' windows, made by `combine`. Each item's chance is within a factor
 * 1 ± 2/size of its share of the weight, and is exactly that when `total().exact`.
 */
export class CombinedWeightedSampler<T> extends CombinedDraws<
  T,
  WeightedSampler<T>,
  ShardEntry<T> & { weight: number }
> {
  /** The weight of all windows, with certain bounds. One query a shard. */
  total(query?: Query): Estimate {
    return sumOfEstimates(this.each(query, (shard, common) => shard.total(common)));
  }

  /** @internal */
  protected allot(common: Query, random: Random): number[] {
    let total = 0;
    const sums = Float64Array.from(this.shards, (shard) => (total += shard.total(common).value));
    if (total === 0) return [];
    const ladder = new Ladder(sums, sums.length);
    return Array.from({ length: this.size }, () => ladder.draw(random));
  }
}
