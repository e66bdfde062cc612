import { setImmediate } from 'node:timers/promises';
import {
  combine,
  type CombinedSampler,
  type Distinct,
  type DistinctEstimator,
  type Frequencies,
  type FrequencyEstimator,
  type Key,
  type Quantiles,
  type WeightedFrequencies,
} from '@scubed/estimators';
import type { Site } from './provision';
import { latest, Survey, type QueryOptions, type TopicStatus } from './survey';

/** The partitions combined, as of one time. It needs no connection, and never changes. */
export interface TopicAnswer<K extends Key = Key> extends TopicStatus {
  /** Moments, entropy, top keys and count. Each costs one query of each partition. With weights, also `total`. */
  frequencies: Frequencies<K> & Partial<Pick<WeightedFrequencies<K>, 'total'>>;
  /** If the topic carries `distinct`. */
  distinct?: Distinct<K>;
  /** A sample for `estimateQuantile` and `estimateMean`, if the topic carries values. */
  values?: CombinedSampler<number>;
  /** Their percentiles with certain bounds, unless an earlier release has counted some partition's values. */
  quantiles?: Quantiles;
}

export async function queryTopic<K extends Key>(site: Site, options: QueryOptions): Promise<TopicAnswer<K>> {
  const survey = new Survey(site, options);
  await survey.reach(false);
  const states = [];
  // Restoring holds the thread, so the server's pings get a turn in between.
  for (const probe of survey.probes) states.push(await setImmediate(probe.state));
  const progress = states.map((state) => state.progress);
  const time = latest([survey.least, ...progress.map(({ now }) => now)]);
  const status = await survey.conclude(progress, time);

  const counters = states.map((state) => state.counters);
  const distinct = counters.flatMap((one) => (one.distinct as DistinctEstimator<K> | undefined) ?? []);
  const values = counters.flatMap((one) => one.values ?? []);
  const quantiles = counters.flatMap((one) => one.quantiles ?? []);
  return {
    frequencies: combine(
      counters.map((one) => one.frequencies as FrequencyEstimator<K>),
      { time },
    ),
    ...(distinct.length > 0 && { distinct: combine(distinct, { time }) }),
    ...(values.length > 0 && { values: combine(values, { time }) }),
    ...(quantiles.length === counters.length && { quantiles: combine(quantiles, { time }) }),
    ...status,
  };
}
