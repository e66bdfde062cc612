import * as scubed from '@scubed/estimators';
import type { Estimate, Query } from '@scubed/sampler';
import { mean } from 'simple-statistics';
import { uniformFrom, zipf } from '../streams/chance';
import { readTimedKeys } from '../streams/files';
import { weightsOf } from '../streams/weights';

/** Whether an item is the flood's, by its place in windows from the start of the one asked about. `near` is up to 1.5%. */
const FLOODS = {
  steady: (): boolean => false,
  'a flood ends at the edge': (place: number, near: number): boolean => place < near,
  'a flood begins at the edge': (place: number): boolean => place >= 0,
  'a flood in four bursts a window': (place: number, near: number): boolean =>
    (8 * (place + 2 - near)) % 2 < 1,
  '500 items of a flood are left': (place: number): boolean => place < 500 / 0.9 / 300_000,
};
const RUNS = 'runs of 150';
export const EDGE_STREAMS = [...Object.keys(FLOODS), RUNS];

export const VARIANTS = ['count', 'time', 'weights', 'last', 'combine', 'memory'] as const;

export interface CoverageJob {
  /** One of `EDGE_STREAMS`, or a file of `time` and `src` that is asked 100 s in, about its last 30 s. */
  stream: string;
  length: number;
  size: number;
  seeds: number;
}

type Coverage = Record<'least' | 'bias' | 'width', number>;

interface Items {
  keys: (string | number)[];
  times: number[];
}

const METRICS = [
  (of: scubed.Frequencies, query: scubed.FrequencyQuery): Estimate => of.moment(2, query),
  (of: scubed.Frequencies, query: scubed.FrequencyQuery): Estimate => of.moment(3, query),
  (of: scubed.Frequencies, query: scubed.FrequencyQuery): Estimate => of.entropy(query),
];
/** Each stream is made anew for so many seeds, with another length and another place of the change. */
const SEEDS_A_STREAM = 5;

/** Zipf 0.9, in which one key has 90% of the items while it floods. `asked` is the length of the window asked about. */
function generated(name: string, length: number, asked: number, seed: number): Items {
  const uniform = uniformFrom(seed);
  const draw = zipf(0.9, 100_000, uniform);
  const [count, near] = [Math.round(length * (1.5 + uniform())), 0.015 * uniform()];
  const floods = FLOODS[name as keyof typeof FLOODS];
  const times = Array.from({ length: count }, (_, at) => at);
  const keyAt = (at: number): number =>
    floods((at - count + asked) / asked, near) && uniform() < 0.9 ? 1e6 : draw();
  return { keys: times.map(name === RUNS ? (at) => Math.floor(at / 150) : keyAt), times };
}

/** The least coverage of F2, F3 and entropy, F2's bias, and the greatest of their widths over `hold`'s; in per cent. */
async function coverage(job: CoverageJob, variant: (typeof VARIANTS)[number]): Promise<Coverage> {
  const { stream, size, seeds } = job;
  const real = EDGE_STREAMS.includes(stream) ? undefined : await readTimedKeys(stream, 'src', 100_000);
  const length = real ? 30_000 : job.length;
  // Runs fail only where the window asked about is shorter than the one kept.
  const short = variant === 'last' || (stream === RUNS && variant !== 'count');
  const query: Query = short ? { last: length / 4 } : {};
  const items = real
    ? real.times.filter((time) => real.times[real.times.length - 1] - time < length).length
    : length;
  const window = variant === 'count' ? { items } : { duration: length };
  const runs: { estimates: Estimate[]; byHold: Estimate[]; truths: number[] }[] = [];

  for (let first = 0; first < seeds; first += SEEDS_A_STREAM) {
    const { keys, times } = real ?? generated(stream, length, short ? length / 4 : length, first);
    const weights = variant === 'weights' && weightsOf('Pareto', keys.length);
    const feed = <Target extends scubed.Frequencies>(target: Target, shard?: number): Target => {
      const { add } = target as unknown as scubed.WeightedFrequencyEstimator;
      keys.forEach((key, at) => {
        if (shard !== undefined && Number(String(key).at(-1)) % 2 !== shard) return;
        if (weights) add.call(target, key, weights[at], times[at]);
        else add.call(target, key, times[at]);
      });
      return target;
    };
    const twin = feed(new (weights ? scubed.ExactWeightedFrequencies : scubed.ExactFrequencies)({ window }));
    const truths = METRICS.map((metric) => metric(twin, query).value);
    for (let seed = first; seed < Math.min(seeds, first + SEEDS_A_STREAM); seed++) {
      const options = {
        window,
        seed,
        ...(variant === 'memory' ? { memory: Math.max(64e3, 62.5 * size) } : { size }),
      };
      const target =
        variant === 'combine'
          ? scubed.combine([0, 1].map((shard) => feed(new scubed.FrequencyEstimator(options), shard)))
          : feed(new (weights ? scubed.WeightedFrequencyEstimator : scubed.FrequencyEstimator)(options));
      const [estimates, byHold] = (['bracket', 'hold'] as const).map((method) =>
        METRICS.map((metric) => metric(target, { ...query, method })),
      );
      runs.push({ estimates, byHold, truths });
    }
  }

  const holds = ({ low, high }: Estimate, truth: number): number =>
    Number(low <= truth * (1 + 1e-9) && truth * (1 - 1e-9) <= high);
  const widthOf = (at: number, method: 'estimates' | 'byHold'): number =>
    mean(runs.map((run) => run[method][at].high - run[method][at].low));
  return {
    least:
      100 *
      Math.min(...METRICS.map((_, at) => mean(runs.map((run) => holds(run.estimates[at], run.truths[at]))))),
    bias: 100 * mean(runs.map(({ estimates, truths }) => estimates[0].value / truths[0] - 1)),
    width: 100 * Math.max(...METRICS.map((_, at) => widthOf(at, 'estimates') / widthOf(at, 'byHold') || 1)),
  };
}

export const coverages = (job: CoverageJob): Promise<Coverage[]> =>
  Promise.all(VARIANTS.map((variant) => coverage(job, variant)));
