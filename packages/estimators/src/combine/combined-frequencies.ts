import type { Estimate, Query } from '@scubed/sampler';
import { exactly, sumOfEstimates, type Windowed } from '@scubed/sampler/internal';
import { mapEstimate } from '../estimates';
import type { Frequencies, FrequencyQuery, WeightedFrequencies } from '../frequency/frequencies';
import type { Key, KeyCount } from '../keys';
import { combineEntropy, mergeTop, sumIndependent } from './parts';
import { Combined, type CombineOptions } from './shards';

/** How many of each shard's heaviest keys are checked for being in another shard too. */
const KEYS_CHECKED = 16;

/** The sum of a shard's frequencies: its weight, or else its number of items. */
const massOf = (shard: Frequencies & Partial<WeightedFrequencies>, query: Query): Estimate =>
  shard.total?.(query) ?? shard.count(query);

/** Frequencies over shards that split the keys, made by `combine`. A query costs one query of each shard. */
export class CombinedFrequencies<K extends Key = Key>
  extends Combined<Windowed & Frequencies<K>>
  implements Frequencies<K>
{
  constructor(shards: readonly (Windowed & Frequencies<K>)[], options: CombineOptions) {
    super(shards, options);
    this.top(KEYS_CHECKED);
  }

  moment(order: number, query?: FrequencyQuery): Estimate {
    const parts = this.each(query, (shard, common) => shard.moment(order, common));
    return order === 1 ? sumOfEstimates(parts) : sumIndependent(parts);
  }

  norm(order: number, query?: FrequencyQuery): Estimate {
    const norms = this.each(query, (shard, common) => shard.norm(order, common));
    const scale = Math.max(...norms.map((norm) => norm.high));
    if (scale === 0) return exactly(0);
    const total = sumIndependent(norms.map((norm) => mapEstimate(norm, (value) => (value / scale) ** order)));
    const estimate = mapEstimate(total, (value) => scale * Math.max(value, 0) ** (1 / order));
    // At a very high order the powers underflow, and the greatest shard is the answer.
    for (const field of ['value', 'low'] as const) {
      estimate[field] = Math.max(estimate[field], ...norms.map((norm) => norm[field]));
    }
    return estimate;
  }

  entropy(query?: FrequencyQuery): Estimate {
    const parts = this.each(query, (shard, common) => ({
      entropy: shard.entropy(common),
      mass: massOf(shard, common),
    }));
    return combineEntropy(parts, this.count(query));
  }

  entropyNorm(query?: FrequencyQuery): Estimate {
    return sumIndependent(this.each(query, (shard, common) => shard.entropyNorm(common)));
  }

  top(limit = 10, query?: Query): KeyCount<K>[] {
    const tops = this.each(query, (shard, common) => shard.top(limit, common));
    return mergeTop(tops, limit);
  }
}

/** The same, where a key's frequency is the sum of its weights. */
export class CombinedWeightedFrequencies<K extends Key = Key>
  extends CombinedFrequencies<K>
  implements WeightedFrequencies<K>
{
  total(query?: Query): Estimate {
    return sumOfEstimates(this.each(query, (shard, common) => massOf(shard, common)));
  }
}
