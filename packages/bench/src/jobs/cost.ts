import { FrequencyEstimator } from '@scubed/estimators';
import { createSampler } from '@scubed/sampler';
import Benchmark from 'benchmark';
import { median, min } from 'simple-statistics';
import { makeContender, type Contender, type ContenderName, type Setup } from '../contenders';
import { buildStream, type StreamSpec } from '../streams/stream';
import { Feeder } from './feeder';
import { liveBytes } from './heap';

export interface CostJob extends Setup {
  name: ContenderName;
  stream: StreamSpec;
  /** Items in each timed round, and the least number of rounds. */
  chunk: number;
  rounds: number;
  /** Items to feed first. Default: a window and a half. */
  warmUp?: number;
  batched?: boolean;
  /** First uses other samplers, estimators and key types in the same process. */
  crowded?: boolean;
  /** Also times a query, and each single `add` of one more window. */
  latency?: boolean;
}

export interface Cost {
  addNanos: number;
  heapBytes: number;
  retained: number | undefined;
  queryMicros: number | undefined;
  slowestAddMicros: number | undefined;
}

/** The engine's count wavers by about 200 kB, so anything this small is averaged over several copies. */
const SMALL_BYTES = 2e6;
const COPYING_MILLIS = 300;

const WARMING_MILLIS = 200;

const kept: unknown[] = [];

function crowd(): void {
  const keys = [(at: number): number => at % 999, (at: number): number => (at % 999) / 7, String, BigInt];
  for (const window of [{ items: 20_000 }, { duration: 20_000 }]) {
    for (const key of keys) {
      const options = { window, size: 64 };
      const samplers = [true, false].map((replacement) => createSampler({ ...options, replacement }));
      for (const target of [new FrequencyEstimator(options), ...samplers]) {
        for (let at = 0; at < 50_000; at++) target.add(key(at), at);
      }
    }
  }
}

function microsOf(action: () => unknown): number {
  const start = performance.now();
  action();
  return 1000 * (performance.now() - start);
}

/** The time and memory of one contender, which has this process to itself. */
export async function cost(job: CostJob): Promise<Cost> {
  const { name, length, timed, batched, chunk, warmUp = 1.5 * length } = job;
  const stream = await buildStream(job.stream);
  if (job.crowded) crowd();
  // A first contender warms the code up, so that compiled code does not count as memory. It stays alive, or
  // its memory could be freed during the measurement.
  const rehearsal = makeContender(name, job, stream);
  kept.push(rehearsal);
  new Feeder(rehearsal, stream, timed, batched).feed(Math.min(warmUp / 2, 2e5));

  const before = liveBytes();
  const fill = (): [Contender, Feeder] => {
    const contender = makeContender(name, job, stream);
    const feeder = new Feeder(contender, stream, timed, batched);
    feeder.feed(warmUp);
    kept.push(contender);
    return [contender, feeder];
  };
  const [contender, feeder] = fill();
  let copies = 1;
  if (liveBytes() - before < SMALL_BYTES) {
    const deadline = performance.now() + COPYING_MILLIS;
    for (; copies < 16 && performance.now() < deadline; copies++) fill();
  }
  const heapBytes = (liveBytes() - before) / copies;
  const { retained } = contender.target;

  const timing = new Benchmark(() => feeder.feed(chunk), {
    minSamples: job.rounds,
    maxTime: 0,
    minTime: 0.02,
  }).run();
  if (timing.error) throw timing.error;
  // Other work on the machine only ever adds time, so the best round is the most repeatable.
  const addNanos = (1e9 * min(timing.stats.sample)) / chunk;

  const { query } = contender;
  const queries: number[] = [];
  let slowestAddMicros: number | undefined;
  if (job.latency) {
    const addOne = (): void => feeder.feed(1);
    slowestAddMicros = 0;
    for (let at = 0; at < Math.min(warmUp, length); at++)
      slowestAddMicros = Math.max(slowestAddMicros, microsOf(addOne));
    // Like `add`, a query is timed once the engine has compiled it.
    const warm = performance.now() + WARMING_MILLIS;
    while (query && performance.now() < warm) {
      feeder.feed(Math.ceil(warmUp / 997));
      query();
    }
    // Items between queries keep a cached answer from serving, and move through the window's phases.
    for (let spent = 0; query && queries.length < 15 * job.rounds && spent < 4e4 * job.rounds;) {
      feeder.feed(Math.ceil(warmUp / 97));
      spent += queries[queries.push(microsOf(query)) - 1];
    }
  }
  return {
    addNanos,
    heapBytes,
    retained,
    slowestAddMicros,
    queryMicros: queries.length ? median(queries) : undefined,
  };
}
