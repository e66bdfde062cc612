import type { Sampler, WeightedSampler } from '@scubed/sampler';
import { checkObject, refuse, toList, Windowed } from '@scubed/sampler/internal';
import type { DistinctEstimator, ExactDistinct, ExactSpread, SpreadEstimator } from '../distinct';
import type { ExactFrequencies } from '../frequency/exact/exact-frequencies';
import type { ExactWeightedFrequencies } from '../frequency/exact/exact-weighted-frequencies';
import type { FrequencyEstimator } from '../frequency/frequency-estimator';
import type { WeightedFrequencyEstimator } from '../frequency/weighted-frequency-estimator';
import type { Key } from '../keys';
import type { ExactQuantiles, QuantileEstimator } from '../quantiles';
import { CombinedDistinct, CombinedSpread } from './combined-distinct';
import { CombinedFrequencies, CombinedWeightedFrequencies } from './combined-frequencies';
import { CombinedQuantiles } from './combined-quantiles';
import { CombinedSampler, CombinedWeightedSampler } from './combined-sampler';
import type { CombineOptions } from './shards';

/** Each class that `combine` makes, with the kinds of shard that it reads. */
const COMBINERS: [new (shards: never[], options: CombineOptions) => unknown, ...kinds: string[]][] = [
  [CombinedSampler, 'sampler'],
  [CombinedWeightedSampler, 'weighted-sampler'],
  [CombinedFrequencies, 'frequency', 'exact-frequencies'],
  [CombinedWeightedFrequencies, 'weighted-frequency', 'exact-weighted-frequencies'],
  [CombinedDistinct, 'distinct', 'exact-distinct'],
  [CombinedSpread, 'spread', 'exact-spread'],
  [CombinedQuantiles, 'quantiles', 'exact-quantiles'],
];

/**
 * Moments, entropy, top keys and count over time windows whose shards split the keys, as of one common time.
 * The result reads the shards at each query and changes none. Costs one query of each shard.
 */
export function combine<K extends Key>(
  shards: Iterable<FrequencyEstimator<K> | ExactFrequencies<K>>,
  options?: CombineOptions,
): CombinedFrequencies<K>;
/** The same by weight, with the `total`. */
export function combine<K extends Key>(
  shards: Iterable<WeightedFrequencyEstimator<K> | ExactWeightedFrequencies<K>>,
  options?: CombineOptions,
): CombinedWeightedFrequencies<K>;
/** Distinct keys over time windows of one seed, however the stream is split. Costs one query of each shard. */
export function combine<K extends Key>(
  shards: Iterable<DistinctEstimator<K> | ExactDistinct<K>>,
  options?: CombineOptions,
): CombinedDistinct<K>;
/** The keys with most partners over time windows of one seed, however the stream is split. */
export function combine<K extends Key>(
  shards: Iterable<SpreadEstimator<K> | ExactSpread<K>>,
  options?: CombineOptions,
): CombinedSpread<K>;
/** Percentiles over time windows, however the stream is split. Costs one query of each shard. */
export function combine(
  shards: Iterable<QuantileEstimator | ExactQuantiles>,
  options?: CombineOptions,
): CombinedQuantiles;
/** One sample over the time windows of several samplers, however the stream is split. O(shards). */
export function combine<T>(shards: Iterable<Sampler<T>>, options?: CombineOptions): CombinedSampler<T>;
/** Draws by weight over the time windows of several weighted samplers, however the stream is split. O(shards). */
export function combine<T>(
  shards: Iterable<WeightedSampler<T>>,
  options?: CombineOptions,
): CombinedWeightedSampler<T>;
export function combine(shards: Iterable<Windowed>, options: CombineOptions = {}): unknown {
  checkObject('options', options, '{ time: Date.now() }');
  const list = Array.from(toList('shards', shards));
  if (list.length === 0) refuse('shards', 'at least one sampler or estimator', list, 'object');
  const kinds = list.map((shard, at) =>
    shard instanceof Windowed
      ? shard.kind
      : refuse(`shards[${at}]`, 'a sampler or an estimator; open a snapshot with restore()', shard),
  );
  for (const [Combiner, ...accepted] of COMBINERS)
    if (kinds.every((kind) => accepted.includes(kind))) return new Combiner(list as never[], options);
  const wanted =
    'all samplers, all weighted samplers, or all estimators of frequencies, of weighted frequencies, of distinct keys, of spread or of ungrouped quantiles, since nothing else adds up over shards';
  return refuse('shards', wanted, [...new Set(kinds)]);
}
