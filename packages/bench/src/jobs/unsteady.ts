import { ExactFrequencies, FrequencyEstimator, type Frequencies } from '@scubed/estimators';
import type { Estimate, WindowOptions } from '@scubed/sampler';
import { mean } from 'simple-statistics';
import { uniformFrom } from '../streams/chance';
import { buildStream, type StreamSpec } from '../streams/stream';
import { floodOver, packetTrains, sortedRuns, type FloodPlace } from '../streams/unsteady';

export interface UnsteadyJob {
  length: number;
  size: number;
  timed: boolean;
  seeds: number;
}

/** The stream's length in windows. Each makes the window start elsewhere in a bucket. */
const PHASES = [1.17, 1.43, 1.71, 1.96];
const FLOODS = [1, 2, 3, 4, 6];
const METRICS = [
  (of: Frequencies): Estimate => of.moment(2),
  (of: Frequencies): Estimate => of.moment(3),
  (of: Frequencies): Estimate => of.entropy(),
];

/** The twin and an estimator for each of this phase's seeds, fed with these keys. */
function fed(
  job: UnsteadyJob,
  keys: ArrayLike<string | number>,
  phase: number,
): [ExactFrequencies, FrequencyEstimator[]] {
  const { length, size, timed } = job;
  const window: WindowOptions['window'] = timed ? { duration: length } : { items: length };
  const times = timed ? new Float64Array(keys.length).map((_, at) => at) : undefined;
  const each = Math.ceil(job.seeds / PHASES.length);
  const twin = new ExactFrequencies({ window });
  const estimators = Array.from(
    { length: each },
    (_, at) => new FrequencyEstimator({ window, size, seed: phase * each + at }),
  );
  for (const target of [twin, ...estimators]) target.addMany(keys, times);
  return [twin, estimators];
}

/** For F2, F3 and entropy: the least and the mean coverage in per cent, over floods of 1 to 6 times n / size. */
export function floods(job: UnsteadyJob & { place: FloodPlace }): { least: number; mean: number }[] {
  const { length, size, place } = job;
  const coverages = FLOODS.map((times) => {
    const covered = PHASES.flatMap((windows, phase) => {
      const keys = floodOver(
        Math.round(windows * length),
        length,
        Math.round((times * length) / size),
        place,
        phase,
      );
      const [twin, estimators] = fed(job, keys, phase + times * PHASES.length);
      const truths = METRICS.map((metric) => metric(twin).value);
      return estimators.map((estimator) =>
        METRICS.map((metric) => metric(estimator)).map(
          ({ low, high }, at) => low <= truths[at] && truths[at] <= high,
        ),
      );
    });
    return METRICS.map((_, at) => 100 * mean(covered.map((each) => Number(each[at]))));
  });
  return METRICS.map((_, at) => coverages.map((each) => each[at])).map((all) => ({
    least: Math.min(...all),
    mean: mean(all),
  }));
}

export type Bursts = { runs: number } | { trains: number } | StreamSpec;

/** The mean relative error of the ten keys that `top` lists, and how often their intervals cover; in per cent. */
export async function bursts(
  job: UnsteadyJob & { stream: Bursts },
): Promise<{ bias: number; coverage: number }> {
  const { stream, length } = job;
  const most = Math.round(Math.max(...PHASES) * length);
  const all =
    'runs' in stream
      ? sortedRuns(most, stream.runs)
      : 'trains' in stream
        ? packetTrains(most, stream.trains, uniformFrom(1))
        : ((await buildStream(stream)).first as string[]);
  const listed = PHASES.flatMap((windows, phase) => {
    const [twin, estimators] = fed(job, all.slice(0, Math.round(windows * length)), phase);
    const truths = new Map(twin.top(length).map(({ key, count }) => [key, count.value]));
    return estimators.flatMap((each) =>
      each.top(10).map(({ key, count }) => ({ ...count, truth: Number(truths.get(key)) })),
    );
  });
  return {
    bias: 100 * mean(listed.map(({ value, truth }) => value / truth - 1)),
    coverage: 100 * mean(listed.map(({ low, high, truth }) => Number(low <= truth && truth <= high))),
  };
}
