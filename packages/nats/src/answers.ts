/** What a partition says of itself in a few numbers, and how those of all partitions add up. */
import {
  combine,
  restore,
  type FrequencyQuery,
  type Key,
  type KeyCount,
  type QuantileEstimator,
} from '@scubed/estimators';
import {
  checkLevel,
  combineEntropy,
  estimateDistinct,
  mergeTop,
  quantileOf,
  sumIndependent,
  type DistinctSum,
} from '@scubed/estimators/internal';
import type { Estimate, Query, Sampler } from '@scubed/sampler';
import { AS_OF, checkWhole, exactly, Random, refuse, sumOfEstimates } from '@scubed/sampler/internal';
import { Counters } from './counters';
import { TopicError } from './errors';
import { carries, type Settings } from './settings';

/** What a summary is to hold, beside the count and the entropy. */
export interface Questions extends FrequencyQuery {
  /** The orders of the moments. Default `[2]`. */
  orders?: readonly number[];
  /** How many of the heaviest keys. Default 10. */
  top?: number;
  /** Levels such as `[0.5, 0.99]`, on a topic that carries values. Default: none. */
  quantiles?: readonly number[];
}

/** On a topic that carries weights, a key's frequency is the sum of its weights. */
export interface Answers<K extends Key = Key> {
  /** The number of records in the window. */
  count: Estimate;
  /** Their weight, if the topic carries weights. */
  total: Estimate | undefined;
  /** One for each of `orders`. */
  moments: Estimate[];
  entropy: Estimate;
  top: KeyCount<K>[];
  /** The number of different keys, if the topic carries `distinct`. */
  distinct: Estimate | undefined;
  /** One for each of `quantiles`; none if the window is empty. */
  quantiles: Estimate[];
}

/** One partition's share of the answers. Workers send it, so any change but an optional field needs a new version of the request. */
export interface Part extends Pick<Answers, 'count' | 'total' | 'moments' | 'entropy' | 'top'> {
  distinct: DistinctSum | undefined;
  /** A sample without replacement, and the count of the sampler that drew it. */
  values: { sample: Float64Array; count: Estimate } | undefined;
  /** The snapshot of its `QuantileEstimator`, if it has one, and the time to read that at. */
  binned?: { snapshot: Uint8Array; time: number | undefined };
}

/** More draws of values than this would cost more time than they save in error. */
const MOST_DRAWS = 2 ** 15;

export type Asked = Questions & Required<Pick<Questions, 'orders' | 'top' | 'quantiles'>>;

/** The questions alone, with their defaults. Throws as an estimator would. */
export function checkQuestions(questions: Questions, settings: Settings): Asked {
  const { orders = [2], top = 10, quantiles = [], last, method, delta, confidence } = questions;
  if (!Array.isArray(orders)) refuse('orders', 'a list such as [2, 3]', orders);
  if (!Array.isArray(quantiles)) refuse('quantiles', 'a list such as [0.5, 0.99]', quantiles);
  quantiles.forEach(checkLevel);
  if (quantiles.length > 0 && !carries(settings, 'values')) {
    throw new TopicError('settings', 'quantiles need a topic that was created to carry values');
  }
  const asked = { orders, top: checkWhole('top', top, 0), quantiles, last, method, delta, confidence };
  partOf(new Counters(settings, 0), asked, 0);
  return asked;
}

/** `time` is at or after the partition's latest, and is missing only if no partition has one. */
export function partOf(
  { frequencies, distinct, values, quantiles: binned }: Counters,
  asked: Asked,
  time: number | undefined,
): Part {
  const { orders, top, quantiles, last, method, delta, confidence } = asked;
  const query = { last, method, delta, confidence, [AS_OF]: time };
  return {
    count: frequencies.count(query),
    total: 'total' in frequencies ? frequencies.total(query) : undefined,
    moments: orders.map((order) => frequencies.moment(order, query)),
    entropy: frequencies.entropy(query),
    top: top > 0 ? frequencies.top(top, query) : [],
    distinct: distinct?.sumIn(distinct.view(query)),
    values: values && quantiles.length > 0 ? sampleOf(values, query) : undefined,
    binned: binned && quantiles.length > 0 ? { snapshot: binned.snapshot(), time } : undefined,
  };
}

function sampleOf(values: Sampler<number>, query: Query): Part['values'] {
  const sample = Float64Array.from(values.sample(query));
  return { sample, count: sample.length < values.size ? exactly(sample.length) : values.count(query) };
}

export function addUp(parts: Part[], asked: Asked, settings: Settings): Answers {
  const { orders, top, confidence = 0.95 } = asked;
  const count = sumOfEstimates(parts.map((part) => part.count));
  const totals = parts.flatMap((part) => part.total ?? []);
  const total = totals.length > 0 ? sumOfEstimates(totals) : undefined;
  const sums = parts.flatMap((part) => part.distinct ?? []);
  return {
    count,
    total,
    moments: orders.map((order, at) =>
      order === 1 ? { ...(total ?? count) } : sumIndependent(parts.map((part) => part.moments[at])),
    ),
    entropy: combineEntropy(
      parts.map((part) => ({ entropy: part.entropy, mass: part.total ?? part.count })),
      count,
    ),
    top: mergeTop(
      parts.map((part) => part.top),
      top,
    ),
    distinct: sums.length > 0 ? estimateDistinct(sums, count.high, confidence) : undefined,
    quantiles: quantilesOf(parts, asked, settings),
  };
}

/** From the bins if every partition has them, and else from the samples. */
function quantilesOf(
  parts: Part[],
  { quantiles, last, confidence = 0.95 }: Asked,
  settings: Settings,
): Estimate[] {
  const binned = parts.flatMap((part) => part.binned ?? []);
  if (binned.length === parts.length) {
    const shards = binned.map(({ snapshot }) => restore<QuantileEstimator>(snapshot));
    const all = combine(shards, { time: binned[0].time }).pool({ last });
    return quantiles.flatMap((level) => all.quantile(level) ?? []);
  }
  const samples = parts.flatMap((part) => part.values ?? []);
  const drawn = drawFrom(samples, settings);
  const population = sumOfEstimates(samples.map((sample) => sample.count)).high;
  const draws = { population, whole: drawn.length >= population, confidence };
  return drawn.length > 0 ? quantiles.map((level) => quantileOf(drawn, level, draws)) : [];
}

/**
 * One sample of all windows, without replacement. Each draw goes to a partition by the records that it has left,
 * and takes one of its samples at random. It ends as the first partition that has more runs out of samples.
 */
function drawFrom(samples: NonNullable<Part['values']>[], { seed, size }: Settings): number[] {
  if (samples.every(({ sample, count }) => sample.length >= count.high)) {
    return samples.flatMap(({ sample }) => Array.from(sample));
  }
  const left = samples.map(({ sample, count }) => Math.max(count.value, sample.length));
  const unused = samples.map(({ sample }) => sample.length);
  let total = left.reduce((sum, count) => sum + count, 0);
  const random = new Random(seed, total);
  const drawn: number[] = [];
  for (; total > 0 && drawn.length < Math.max(size, MOST_DRAWS); total--) {
    let from = 0;
    for (let rank = random.below(total); rank >= left[from]; from++) rank -= left[from];
    if (unused[from] === 0) break;
    const { sample } = samples[from];
    const at = random.below(unused[from]--);
    drawn.push(sample[at]);
    sample[at] = sample[unused[from]];
    left[from]--;
  }
  return drawn;
}
