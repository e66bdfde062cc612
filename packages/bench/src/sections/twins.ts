import type { ContenderName } from '../contenders';
import { isolate, mapAll } from '../isolate';
import { COST_HEAD, costCells, ERROR_HEAD, errorCells } from '../report/cost-cells';
import type { Cell, Section } from '../report/section';
import { kindName, WINDOW_KINDS, ZIPF, type Settings } from '../settings';
import type { StreamSpec } from '../streams/stream';

/** Estimators, their twin, and what they are compared on. */
export interface Family {
  estimators: ContenderName[];
  twin: ContenderName;
  metric: string;
  stream: StreamSpec;
  length: number;
  /** The share of the mode's seeds to use. */
  effort: number;
}

export const TWIN_HEAD = ['what', 'window', ...COST_HEAD, ...ERROR_HEAD];

/** A row for each estimator and for the twin, on both kinds of window. */
export async function compare(
  { estimators, twin, metric, stream, length, effort }: Family,
  settings: Settings,
): Promise<Cell[][]> {
  const seeds = Math.ceil(effort * settings.seeds);
  const runs = WINDOW_KINDS.flatMap((timed) =>
    [...estimators, twin].map((name) => ({ name, timed, stream, length })),
  );
  const errors = await mapAll(
    runs,
    async (run) =>
      run.name === twin ? undefined : (await isolate('accuracy', { ...run, twin, seeds }))[metric],
    true,
  );
  const rounds = Math.ceil(settings.rounds / 2);
  const costs = await mapAll(runs, (run) =>
    isolate('cost', { ...run, chunk: Math.ceil(length / 4), warmUp: 1.2 * length, rounds, latency: true }),
  );
  return runs.map(({ name, timed }, at) => [
    name,
    kindName(timed),
    ...costCells(costs[at]),
    ...errorCells(errors[at]),
  ]);
}

export async function twins(settings: Settings): Promise<Section> {
  const { scale } = settings;
  const sized = (type: 'edges' | 'lists' | 'points', length: number): Pick<Family, 'stream' | 'length'> => ({
    stream: { type, length: 1.3 * length * scale, bursty: true },
    length: length * scale,
  });
  const keys: StreamSpec = { type: 'keys', law: ZIPF, length: 1.3e6 * scale, bursty: true };
  const families: Family[] = [
    {
      estimators: ['FrequencyEstimator'],
      twin: 'ExactFrequencies',
      metric: 'F2 bracket',
      stream: keys,
      length: 1e6 * scale,
      effort: 0.5,
    },
    {
      estimators: ['wedge', 'buriol'],
      twin: 'ExactTriangles',
      metric: 'triangles',
      ...sized('edges', 5e4),
      effort: 0.2,
    },
    {
      estimators: ['IncidenceTriangleEstimator'],
      twin: 'ExactIncidenceTriangles',
      metric: 'triangles',
      ...sized('lists', 1e4),
      effort: 0.2,
    },
    {
      estimators: ['DensityEstimator'],
      twin: 'ExactDensity',
      metric: 'boxes',
      ...sized('points', 1e5),
      effort: 0.1,
    },
  ];
  const rows = await mapAll(families, (family) => compare(family, settings));
  return {
    title: 'Each estimator beside its exact twin',
    notes: [
      'Size 4096, on generated streams: F2 of 10^6 Zipf keys; triangles of 50,000 edges in communities, and of ' +
        '10^4 adjacency lists; counts in boxes that hold 1% of 100,000 clustered points. A query comes after ' +
        'new items, so nothing is cached. The slowest add includes any pause for ' +
        'garbage collection.',
    ],
    tables: [{ title: 'Cost and error', head: TWIN_HEAD, rows: rows.flat() }],
  };
}
