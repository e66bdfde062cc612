import type { Sampler, WeightedSampler } from '@scubed/sampler';
import { checkObject, refuse, toList, Windowed } from '@scubed/sampler/internal';
import type { DistinctEstimator, ExactDistinct, ExactSpread, SpreadEstimator } from '../distinct';
import type { ExactFrequencies } from '../frequency/exact-frequencies';
import type { ExactWeightedFrequencies } from '../frequency/exact-weighted-frequencies';
import type { FrequencyEstimator } from '../frequency/frequency-estimator';
import type { WeightedFrequencyEstimator } from '../frequency/weighted-frequency-estimator';
import type { Key } from '../keys';
import { CombinedDistinct, CombinedSpread } from './combined-distinct';
import { CombinedFrequencies, CombinedWeightedFrequencies } from './combined-frequencies';
import { CombinedSampler, CombinedWeightedSampler } from './combined-sampler';
import type { CombineOptions } from './shards';

const FREQUENCY_KINDS = ['frequency', 'exact-frequencies'];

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
  if (kinds.every((kind) => kind === 'sampler'))
    return new CombinedSampler(list as Sampler<unknown>[], options);
  if (kinds.every((kind) => kind === 'weighted-sampler')) {
    return new CombinedWeightedSampler(list as WeightedSampler<unknown>[], options);
  }
  if (kinds.every((kind) => FREQUENCY_KINDS.includes(kind))) {
    return new CombinedFrequencies(list as FrequencyEstimator[], options);
  }
  if (kinds.every((kind) => kind === 'weighted-frequency' || kind === 'exact-weighted-frequencies')) {
    return new CombinedWeightedFrequencies(list as ExactWeightedFrequencies[], options);
  }
  if (kinds.every((kind) => kind === 'distinct' || kind === 'exact-distinct')) {
    return new CombinedDistinct(list as DistinctEstimator[], options);
  }
  if (kinds.every((kind) => kind === 'spread' || kind === 'exact-spread')) {
    return new CombinedSpread(list as SpreadEstimator[], options);
  }
  const wanted =
    'all samplers, all weighted samplers, or all estimators of frequencies, of weighted frequencies, of distinct keys or of spread, since nothing else adds up over shards';
  return refuse('shards', wanted, [...new Set(kinds)]);
}
