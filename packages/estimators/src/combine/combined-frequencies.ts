import type { Estimate, Query } from '@scubed/sampler';
import { exactly, show } from '@scubed/sampler/internal';
import { mapEstimate } from '../estimates';
import type { ExactFrequencies } from '../frequency/exact-frequencies';
import { heaviest, type Frequencies, type FrequencyQuery, type KeyCount } from '../frequency/frequencies';
import type { FrequencyEstimator } from '../frequency/frequency-estimator';
import type { Key } from '../keys';
import { Combined, type CombineOptions } from './shards';

/** How many of each shard's heaviest keys are checked for being in another shard too. */
const KEYS_CHECKED = 16;

/**
 * The sum of independent estimates. Their distances to each bound add in quadrature. A sum is less skewed
 * than its parts, so the less a part dominates, the more its short side is stretched to its long one.
 */
function sumIndependent(parts: Estimate[]): Estimate {
  const total = (field: 'value' | 'low' | 'high'): number =>
    parts.reduce((sum, part) => sum + part[field], 0);
  const [value, low, high] = [total('value'), total('low'), total('high')];
  const exact = parts.every((part) => part.exact);
  const longSides = parts.map((part) => Math.max(part.value - part.low, part.high - part.value));
  const spread = Math.hypot(...longSides);
  if (!(spread > 0 && spread < Infinity)) return { value, low, high, exact };
  const distance = (bound: 'low' | 'high'): number =>
    Math.hypot(
      ...parts.map((part, at) => {
        const share = (longSides[at] / spread) ** 2;
        return share * Math.abs(part[bound] - part.value) + (1 - share) * longSides[at];
      }),
    );
  return {
    value,
    low: Math.max(low, value - distance('low')),
    high: Math.min(high, value + distance('high')),
    exact,
  };
}

/** Frequencies over shards that split the keys, made by `combine`. A query costs one query of each shard. */
export class CombinedFrequencies<K extends Key = Key>
  extends Combined<FrequencyEstimator<K> | ExactFrequencies<K>>
  implements Frequencies<K>
{
  constructor(shards: readonly (FrequencyEstimator<K> | ExactFrequencies<K>)[], options: CombineOptions) {
    super(shards, options);
    this.top(KEYS_CHECKED);
  }

  moment(order: number, query?: FrequencyQuery): Estimate {
    const common = this.asOf(query);
    const parts = this.shards.map((shard) => shard.moment(order, common));
    return order === 1 ? this.count(query) : sumIndependent(parts);
  }

  norm(order: number, query?: FrequencyQuery): Estimate {
    const common = this.asOf(query);
    const norms = this.shards.map((shard) => shard.norm(order, common));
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

  /** By grouping: a shard with share p and entropy H adds p·(H − log2 p). */
  entropy(query?: FrequencyQuery): Estimate {
    const common = this.asOf(query);
    const total = this.count(query);
    const shards = this.shards
      .map((shard) => ({ entropy: shard.entropy(common), count: shard.count(common) }))
      .filter(({ count }) => count.value > 0);
    const parts = shards.map(({ entropy, count }) => {
      const share = count.value / total.value;
      return mapEstimate(entropy, (bits) => share * (bits - Math.log2(share)));
    });
    const { value, low, high, exact } = sumIndependent(parts);
    // The shares are known only as well as the counts.
    const slack = Math.hypot(
      ...shards.map(
        ({ count }, at) => (count.high - count.low) * (parts[at].value / count.value - value / total.value),
      ),
    );
    const within = (bits: number, items: number): number => Math.max(0, Math.min(bits, Math.log2(items)));
    return {
      value: within(value, total.low),
      low: within(low - slack, total.low),
      high: within(high + slack, total.high),
      exact,
    };
  }

  entropyNorm(query?: FrequencyQuery): Estimate {
    const common = this.asOf(query);
    return sumIndependent(this.shards.map((shard) => shard.entropyNorm(common)));
  }

  top(limit = 10, query?: Query): KeyCount<K>[] {
    const common = this.asOf(query);
    const owners = new Map<K, number>();
    const all = this.shards.flatMap((shard, at) => {
      const top = shard.top(limit, common);
      for (const { key } of top) {
        if (owners.has(key)) {
          throw new RangeError(
            `shards must split the keys, but ${show(key)} is in shards ${owners.get(key)} and ${at}; ` +
              'send each record to a shard by a hash of its key',
          );
        }
        owners.set(key, at);
      }
      return top;
    });
    const counts = all.map(({ count }) => count.value);
    return heaviest(counts, (at) => all[at].key, limit).map((at) => all[at]);
  }
}
