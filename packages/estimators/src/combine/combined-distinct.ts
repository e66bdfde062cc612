import type { Estimate, Query } from '@scubed/sampler';
import { checkWhole, refuse, type View, type Windowed } from '@scubed/sampler/internal';
import type { Distinct, Spread } from '../distinct/distinct';
import { estimateDistinct, lowest, pooled, sumOf, widest, type Held } from '../distinct/held';
import { saltOf } from '../distinct/ranks';
import type { Key, KeyCount } from '../keys';
import { Combined, type CombineOptions } from './shards';

/** An estimator of distinct keys or of spread, or an exact twin, which has no seed or size. */
export interface HashedShard extends Windowed {
  readonly seed?: number;
  readonly size?: number;
  /** @internal */
  heldIn(view: View): Held;
}

/** Shards of one seed rank a key alike, so their samples merge however the stream was split. */
export abstract class CombinedHashes extends Combined<HashedShard> {
  /** @internal */
  protected readonly salt: number;

  constructor(shards: readonly HashedShard[], options: CombineOptions) {
    super(shards, options);
    const seed = shards.find((shard) => shard.seed !== undefined)?.seed ?? 0;
    shards.forEach((shard, at) => {
      if ((shard.seed ?? seed) === seed) return;
      const wanted = `${seed}, as in the shards before it, since only one seed samples the same keys in all`;
      refuse(`shards[${at}].seed`, wanted, shard.seed, 'number');
    });
    this.salt = saltOf(seed);
  }

  /** The number of different keys, or pairs, in all shards together. O(their `retained`). */
  distinct(query?: Query): Estimate {
    const { held, items, confidence } = this.pool(query);
    return estimateDistinct([sumOf(held)], items, confidence);
  }

  /** @internal */
  protected pool(query: Query | undefined): { held: Held; items: number; confidence: number } {
    const views = this.each(query, (shard, common) => shard.view(common));
    const parts = this.shards.map((shard, at) => shard.heldIn(views[at]));
    return { held: pooled(parts, this.salt), items: this.count(query).high, confidence: views[0].confidence };
  }
}

/** Distinct keys over shards of one seed, made by `combine`. */
export class CombinedDistinct<K extends Key = Key> extends CombinedHashes implements Distinct<K> {
  /** As many different keys as the smallest shard's `size`, each as likely as any other. */
  sample(query?: Query): K[] {
    const size = Math.min(...this.shards.map((shard) => shard.size ?? Infinity));
    return lowest(this.pool(query).held, size, this.salt) as K[];
  }
}

/** The keys with most partners over shards of one seed, made by `combine`. */
export class CombinedSpread<K extends Key = Key> extends CombinedHashes implements Spread<K> {
  top(limit = 10, query?: Query): KeyCount<K>[] {
    checkWhole('limit', limit, 0);
    const { held, items, confidence } = this.pool(query);
    return widest(held, limit, items, confidence) as KeyCount<K>[];
  }
}
