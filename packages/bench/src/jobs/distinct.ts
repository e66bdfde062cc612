import { DistinctEstimator, restore, SpreadEstimator } from '@scubed/estimators';
import type { Estimate } from '@scubed/sampler';
import { mean, rootMeanSquare } from 'simple-statistics';
import { uniformFrom } from '../streams/chance';
import { buildStream, type StreamSpec } from '../streams/stream';
import { summarise, type Accuracy, type Answer } from './accuracy';
import { heapOf } from './heap';

export interface DistinctJob {
  stream: StreamSpec;
  length: number;
  size: number;
  seeds: number;
  /** Makes it a time window, which is asked about these shares of its length. */
  shares?: number[];
  /** Adds this many new keys in the instant that has just left the window when it is asked, once. */
  burst?: number;
}

/** In per cent. */
export interface DistinctScore {
  rms: number;
  coverage: number;
}

/** The engine's count of bytes wavers, so it is taken over this many copies. */
const COPIES = 40;

function countDistinct(keys: Int32Array): number {
  return keys.toSorted().reduce((count, key, at, sorted) => count + Number(key !== sorted[at - 1]), 0);
}

/** Asks at ten places from 1.2 windows on. The heap is the greatest at any of them. */
export async function distinct(job: DistinctJob): Promise<{ scores: DistinctScore[]; heapBytes: number }> {
  const { length, size, seeds, shares = [1], burst = 0 } = job;
  const { first, times } = await buildStream(job.stream);
  const keys = first as Int32Array;
  const step = (keys.length - 1.2 * length) / 9;
  const places = Array.from({ length: burst ? 1 : 10 }, (_, at) => Math.floor(1.2 * length + at * step));
  const truths = shares.map((share) =>
    places.map((end) => countDistinct(keys.subarray(end - share * length, end))),
  );
  const answers: Estimate[][] = shares.map(() => []);
  const snapshots: Uint8Array[] = [];

  for (let seed = 1; seed <= seeds; seed++) {
    const window = job.shares ? { duration: length } : { items: length };
    const estimator = new DistinctEstimator({ window, size, seed });
    let fed = 0;
    const feedTo = (end: number): void =>
      estimator.addMany(keys.subarray(fed, end), times.subarray(fed, (fed = end)));
    if (burst) {
      feedTo(places[0] - length);
      estimator.addMany(
        new Int32Array(burst).map((_, at) => ~at),
        fed - 1,
      );
    }
    for (const end of places) {
      feedTo(end);
      shares.forEach((share, at) =>
        answers[at].push(estimator.distinct(job.shares && { last: share * length })),
      );
      if (seed === 1) snapshots.push(estimator.snapshot());
    }
  }

  const scores = answers.map((all, asked) => {
    const pairs = all.map((answer, at) => ({ ...answer, truth: truths[asked][at % places.length] }));
    return {
      rms: 100 * rootMeanSquare(pairs.map(({ value, truth }) => value / truth - 1)),
      coverage: 100 * mean(pairs.map(({ low, high, truth }) => Number(low <= truth && truth <= high))),
    };
  });
  const heaps: number[] = [];
  for (const bytes of snapshots)
    heaps.push(await heapOf(() => Array.from({ length: COPIES }, () => restore(bytes))));
  return { scores, heapBytes: Math.max(...heaps) / COPIES };
}

/** The list of `top(10)` in a time window, where the i-th of `keys` keys has `most` / i^`skew` partners. */
export async function widest(job: {
  keys: number;
  most: number;
  skew: number;
  size: number;
  seeds: number;
}): Promise<Accuracy & { recall: number }> {
  const truths = Array.from({ length: job.keys }, (_, key) => Math.ceil(job.most / (key + 1) ** job.skew));
  const uniform = uniformFrom(1);
  const contacts = truths
    .flatMap((count, key) =>
      Array.from({ length: count }, (_, partner) => ({ key, partner, time: uniform() })),
    )
    .sort((a, b) => a.time - b.time);
  const listed: Answer[] = [];
  for (let seed = 1; seed <= job.seeds; seed++) {
    const estimator = new SpreadEstimator<number>({ window: { duration: 1 }, size: job.size, seed });
    for (const { key, partner, time } of contacts) estimator.add(key, partner, time);
    listed.push(...estimator.top(10).map(({ key, count }) => ({ ...count, truth: truths[key] })));
  }
  return { ...summarise(listed), recall: 100 * mean(listed.map(({ truth }) => Number(truth >= truths[9]))) };
}
