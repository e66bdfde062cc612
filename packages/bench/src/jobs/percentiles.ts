import { GroupedQuantileEstimator } from '@scubed/estimators';
import { quickselect, rootMeanSquare } from 'simple-statistics';
import { LEVELS, PERCENTILES, type Percentiles } from '../rivals/percentiles';
import { normal, uniformFrom, type Uniform } from '../streams/chance';
import { readColumns } from '../streams/files';
import { heapOf } from './heap';

const lognormal = (uniform: Uniform): number => Math.exp(normal(uniform));

/** A value for each moment, given in windows of five minutes. */
export const LATENCIES = {
  lognormal,
  'Pareto 1.5': (uniform: Uniform): number => uniform() ** (-1 / 1.5),
  spikes: (uniform: Uniform, windows: number): number =>
    lognormal(uniform) * ((300 * windows) % 170 < 8 ? 5 : 1),
  drift: (uniform: Uniform, windows: number): number =>
    lognormal(uniform) * Math.exp(Math.sin(Math.PI * windows)),
};

export interface PercentilesJob {
  name: keyof typeof PERCENTILES;
  /** A generated stream, with a value each millisecond, or the path of a log with `time` and `bytes`. */
  stream: keyof typeof LATENCIES | { log: string };
  duration: number;
  /** The length of a generated stream, in windows, and how often it is asked after the first. */
  windows: number;
  queries: number;
  /** The engine's count of bytes wavers, so a small window's is taken over this many. */
  copies: number;
}

export interface PercentilesScore {
  /** RMS, in per cent, for each of `LEVELS`. */
  errors: number[];
  /** Answers whose bounds missed the truth. */
  outside: number;
  addNanos: number;
  queryMicros: number;
  heapBytes: number;
}

async function streamOf({ stream, duration, windows }: PercentilesJob): Promise<Float64Array[]> {
  if (typeof stream === 'object') {
    const [values, seconds] = (await readColumns(stream.log, { numbers: ['bytes', 'time'] })).numbers;
    return [Float64Array.from(values), Float64Array.from(seconds, (time) => 1000 * (time - seconds[0]))];
  }
  const uniform = uniformFrom(1);
  const times = new Float64Array(windows * duration).map((_, at) => at);
  return [times.map((time) => LATENCIES[stream](uniform, time / duration)), times];
}

function processorMicros(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

/** Asks at random moments after the first window. A time is the median of the stretches between them. */
export async function percentiles(job: PercentilesJob): Promise<PercentilesScore> {
  const { name, duration, queries, copies } = job;
  const [values, times] = await streamOf(job);
  const feed = (target: Percentiles, from: number, to: number): Percentiles => {
    for (let at = from; at < to; at++) target.add(values[at], times[at]);
    return target;
  };
  const uniform = uniformFrom(2);
  const full = times.findIndex((time) => time >= duration);
  const step = (values.length - full) / queries;
  const kept = [PERCENTILES[name](duration)];
  const errors = LEVELS.map((): number[] => []);
  const [adds, asks]: number[][] = [[], []];
  let outside = 0;
  for (let query = 0, fed = 0, first = 0; query < queries; query++) {
    const end = Math.ceil(full + (query + uniform()) * step);
    const start = processorMicros();
    feed(kept[0], fed, end);
    const added = processorMicros();
    const answers = await kept[0].ask();
    asks.push((processorMicros() - added) / LEVELS.length);
    adds.push((1000 * (added - start)) / Math.max(1, end - fed));
    fed = end;
    while (times[end - 1] - times[first] >= duration) first++;
    const window = Array.from(values.subarray(first, end));
    answers.forEach(({ value = NaN, low = -Infinity, high = Infinity } = {}, at) => {
      const rank = Math.ceil(LEVELS[at] * window.length - 1e-9) - 1;
      quickselect(window, rank);
      errors[at].push(value / window[rank] - 1);
      if (window[rank] < low || window[rank] > high) outside++;
    });
  }
  const median = (list: number[]): number => list.sort((a, b) => a - b)[list.length >> 1];
  // Once with nothing, since the first call of `heapOf` makes its object twice.
  await heapOf(() => undefined);
  const more = (): Percentiles => feed(PERCENTILES[name](duration), 0, Math.min(1.3 * full, values.length));
  const alone = await heapOf(() => kept.pop());
  const heapBytes = copies > 1 ? (await heapOf(() => Array.from({ length: copies }, more))) / copies : alone;
  const rms = errors.map((all) => 100 * rootMeanSquare(all));
  return { errors: rms, outside, addNanos: median(adds), queryMicros: median(asks), heapBytes };
}

/** The bytes of 200 routes with lognormal latencies, after 18 minutes in a window of 15. */
export async function routeBytes({ perSecond }: { perSecond: number }): Promise<number> {
  const uniform = uniformFrom(1);
  const values = new Float64Array(1_000_003).map(() => lognormal(uniform));
  const keys = Array.from({ length: 200 }, (_, at) => `/route/${at}`);
  await heapOf(() => undefined);
  return heapOf(() => {
    const routes = new GroupedQuantileEstimator({ window: { duration: '15m' } });
    for (let at = 0; at < 200 * perSecond * 18 * 60; at++) {
      routes.add(keys[at % 200], values[at % values.length], (5 * at) / perSecond);
    }
    return routes;
  });
}
