import type { ContenderName } from './contenders';
import { isolate, mapAll } from './isolate';
import type { Cost, CostJob } from './jobs/cost';
import type { StreamSpec } from './streams/stream';
import type { WeightLaw } from './streams/weights';

export const MODES = {
  /** Shows only that everything runs. Its figures mean nothing. */
  smoke: { scale: 0.01, seeds: 2, rounds: 1, repeats: 1, soak: 1e5 },
  standard: { scale: 1, seeds: 30, rounds: 4, repeats: 1, soak: 5e7 },
  long: { scale: 1, seeds: 300, rounds: 10, repeats: 3, soak: 1e9 },
};

/** What lets a run of all sections end within five minutes. A section that is asked for by name runs in full. */
export const BRIEF = { scale: 0.1, seeds: 10, rounds: 2, soak: 5e6 };

/** `scale` multiplies the lengths of generated streams and their windows. */
export type Settings = (typeof MODES)['standard'] & {
  mode: keyof typeof MODES;
  /** A folder of the real streams that docs/benchmarks.md lists. */
  data?: string;
};

export const WINDOW_KINDS = [false, true];
export const kindName = (timed: boolean | undefined): string => (timed ? 'time' : 'count');
export const ZIPF = { exponent: 1.1, keys: 1e6 };

/** The fastest of several processes, since a busy machine can slow a whole one down. */
export async function bestCost({ repeats }: Settings, job: CostJob): Promise<Cost> {
  const jobs = Array.from({ length: repeats }, (_, repeat) => ({ ...job, seed: repeat + 1 }));
  const costs = await mapAll(jobs, (each) => isolate('cost', each));
  return costs.reduce((best, cost) => (cost.addNanos < best.addNanos ? cost : best));
}

/** The cost of a contender on the standard workload, or on one that `changes` it. */
export function standardCost(
  settings: Settings,
  name: ContenderName,
  changes: Partial<CostJob> & { strings?: boolean; weights?: WeightLaw } = {},
): Promise<Cost> {
  const { scale, rounds, mode } = settings;
  const { strings = false, weights, timed = false, length = 1e6 * scale, ...rest } = changes;
  const items = (mode === 'long' ? 1e7 : 2e6) * scale;
  const law = { ...ZIPF, keys: ZIPF.keys * scale };
  const stream: StreamSpec = {
    type: 'keys',
    law,
    length: Math.max(items, length),
    strings,
    weights,
    bursty: timed,
  };
  return bestCost(settings, { name, stream, timed, length, size: 4096, chunk: 1e6 * scale, rounds, ...rest });
}
