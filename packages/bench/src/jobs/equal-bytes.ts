import {
  ExactFrequencies,
  ExactWeightedFrequencies,
  FrequencyEstimator,
  WeightedFrequencyEstimator,
  type Frequencies,
  type FrequencyOptions,
} from '@scubed/estimators';
import { mean, rootMeanSquare } from 'simple-statistics';
import { PaneSketch } from '../rivals/pane-sketch';
import { PaneSummary } from '../rivals/pane-summary';
import { burstyTimes } from '../streams/generated';
import { buildStream, type StreamSpec } from '../streams/stream';
import { weightsOf } from '../streams/weights';
import { heapOf } from './heap';

const TOP = 100;
const PLACES = 10;

export interface EqualBytesJob {
  stream: StreamSpec;
  length: number;
  seeds: number;
  /** A count window has the largest size whose heap fits in so many bytes, and a time window has them as `memory`. */
  entrants: { kind: 'count' | 'integers' | 'addresses' | 'bursty times' | 'Pareto weights'; bytes: number }[];
  /** The bytes of the rivals, if they are to run. */
  rivalBytes?: number;
}

/** Recall is of the top 100. Errors are in per cent, and in bits for entropy. */
export interface Score {
  recall?: number;
  count?: number;
  secondMoment: number;
  entropy?: number;
}

interface Answers {
  top?: [key: unknown, count: number][];
  secondMoment: number;
  entropy?: number;
}

interface Entrant {
  feed(from: number, to: number): void;
  ask(): Answers;
}

const addressOf = (key: number): string =>
  `${10 + (key >>> 24)}.${(key >> 16) & 255}.${(key >> 8) & 255}.${key & 255}`;

function answersOf(target: Frequencies, limit: number): Answers {
  return {
    top: target.top(limit).map(({ key, count }) => [key, count.value]),
    secondMoment: target.moment(2).value,
    entropy: target.entropy().value,
  };
}

function scoreOf(runs: Answers[][], truths: Answers[]): Score {
  const pairs = runs.flatMap((run) => run.map((answers, at) => ({ answers, truth: truths[at] })));
  const found = pairs.flatMap(({ answers, truth: { top = [] } }) => {
    // A key that ties with the hundredth is as good as it.
    const counts = new Map(top.filter(([, count]) => count >= (top[TOP - 1]?.[1] ?? 0)));
    return (answers.top ?? []).flatMap(([key, count]) =>
      counts.has(key) ? [count / Number(counts.get(key))] : [],
    );
  });
  const rms = (error: (answers: Answers, truth: Answers) => number): number =>
    rootMeanSquare(pairs.map(({ answers, truth }) => error(answers, truth)));
  const [{ top, entropy }] = runs[0];
  return {
    recall: top && (100 * found.length) / (TOP * pairs.length),
    count: top && 100 * mean(found.map((ratio) => Math.abs(ratio - 1))),
    secondMoment: 100 * rms((answers, truth) => answers.secondMoment / truth.secondMoment - 1),
    entropy: entropy && rms((answers, truth) => Number(answers.entropy) - Number(truth.entropy)),
  };
}

/** The largest size below `most` whose heap fits, to within 2%. Heap grows by steps, and nearly in proportion. */
async function largestSize(
  bytes: number,
  most: number,
  heapAt: (size: number) => Promise<number>,
): Promise<{ size: number; heapBytes: number }> {
  let [best, fails] = [{ size: 1, heapBytes: 0 }, most];
  for (let size = Math.min(Math.ceil(bytes / 100), most - 1); fails > 1.02 * best.size + 1;) {
    const heapBytes = await heapAt(size);
    if (!(heapBytes > size)) throw new Error(`the heap at size ${size} was measured as ${heapBytes} bytes`);
    if (heapBytes <= bytes) best = { size, heapBytes };
    else fails = size;
    const guess = (size * bytes * (heapBytes <= bytes ? 1.02 : 0.99)) / heapBytes;
    size = Math.ceil(guess > best.size && guess < fails - 1 ? guess : (best.size + fails) / 2);
  }
  return best;
}

export interface EqualBytes {
  entrants: (Score & { size?: number; heapBytes: number })[];
  rivals?: { summary: Score; sketch: Score };
}

/** Asks each contender at ten places, from 1.2 windows on, and scores it against the exact twin. */
export async function equalBytes({
  length,
  seeds,
  entrants,
  rivalBytes,
  ...job
}: EqualBytesJob): Promise<EqualBytes> {
  const stream = await buildStream(job.stream);
  const keys = stream.first as Int32Array;
  // The steps are no round share of a window, so the places meet every phase of buckets and panes.
  const step = (keys.length - 1.2 * length) / (PLACES - 0.63);
  const places = Array.from({ length: PLACES }, (_, at) => Math.round(1.2 * length + at * step));
  const run = ({ feed, ask }: Entrant): Answers[] =>
    places.map((to, at) => (feed(places[at - 1] ?? 0, to), ask()));
  const overSeeds = (make: (seed: number) => Entrant): Answers[][] =>
    Array.from({ length: seeds }, (_, seed) => run(make(seed + 1)));
  /** Times are positions unless they are bursty, so both kinds of window hold the same items. */
  function entering(
    kind: EqualBytesJob['entrants'][number]['kind'],
  ): (options?: Partial<FrequencyOptions>) => Entrant & { target: Frequencies } {
    const window = kind === 'count' ? { items: length } : { duration: length };
    const times = kind === 'bursty times' ? burstyTimes(keys.length) : stream.times;
    const weights = kind === 'Pareto weights' ? weightsOf('Pareto', keys.length) : undefined;
    const keyAt = (at: number): string | number => (kind === 'addresses' ? addressOf(keys[at]) : keys[at]);
    return (options) => {
      const kinds = weights
        ? [ExactWeightedFrequencies, WeightedFrequencyEstimator]
        : [ExactFrequencies, FrequencyEstimator];
      const target = new kinds[options ? 1 : 0]({ window, ...options });
      const feed = (from: number, to: number): void => {
        for (let at = from; at < to; at++) target.add(keyAt(at), (weights ?? times)[at], times[at]);
      };
      return { target, feed, ask: () => answersOf(target, options ? TOP : 2 * TOP) };
    };
  }
  const truths = run(entering('count')());

  const results: EqualBytes['entrants'] = [];
  for (const { kind, bytes } of entrants) {
    const enter = entering(kind);
    const heapWith = (options: Partial<FrequencyOptions>): Promise<number> =>
      heapOf(() => {
        const { target, feed, ask } = enter({ ...options, seed: 1 });
        feed(0, keys.length);
        ask();
        return target;
      });
    // Beyond the window's length, a count window stores all of it.
    const sized =
      kind === 'count' ? await largestSize(bytes, length, (size) => heapWith({ size })) : undefined;
    const options = sized ? { size: sized.size } : { memory: bytes };
    const runs = overSeeds((seed) => enter({ ...options, seed }));
    const named = truths.map(({ top, ...others }): Answers => ({
      ...others,
      top: top?.map(([key, count]) => [addressOf(key as number), count]),
    }));
    const own =
      kind === 'count' || kind === 'integers' ? truths : kind === 'addresses' ? named : run(enter());
    results.push({
      size: sized?.size,
      heapBytes: sized?.heapBytes ?? (await heapWith(options)),
      ...scoreOf(runs, own),
    });
  }
  if (rivalBytes === undefined) return { entrants: results };

  const each =
    (target: { add(key: number): void }): Entrant['feed'] =>
    (from, to) => {
      for (let at = from; at < to; at++) target.add(keys[at]);
    };
  const summary = new PaneSummary(length, rivalBytes);
  const askSummary = (): Answers => {
    const all = [...summary.frequencies()].sort((a, b) => b[1] - a[1]);
    return { top: all.slice(0, TOP), secondMoment: all.reduce((sum, [, count]) => sum + count ** 2, 0) };
  };
  const sketches = overSeeds((seed) => {
    const sketch = new PaneSketch(length, rivalBytes, seed);
    return { feed: each(sketch), ask: () => ({ secondMoment: sketch.secondMoment() }) };
  });
  const rivals = {
    summary: scoreOf([run({ feed: each(summary), ask: askSummary })], truths),
    sketch: scoreOf(sketches, truths),
  };
  return { entrants: results, rivals };
}
