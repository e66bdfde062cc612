import { isolate, mapAll } from '../isolate';
import type { Cell, Section } from '../report/section';
import { kindName, standardCost, WINDOW_KINDS, type Settings } from '../settings';
import { workloads } from './equal-bytes';

/** The size of a count window that fits 200 kB on all four streams. */
const SIZE = 9500;
const SHARES = [1, 0.1, 0.02];
/** The i-th key has `most` / i^`skew` partners. */
const SPREADS = [
  { keys: 40, most: 500, skew: 0 },
  { keys: 200, most: 100, skew: 0 },
  { keys: 1000, most: 20, skew: 0 },
  { keys: 2000, most: 300, skew: 0.5 },
  { keys: 3000, most: 3000, skew: 1 },
];

export async function distinct(settings: Settings): Promise<Section> {
  const { scale } = settings;
  // A key keeps its rank, so the ten places of one seed err alike. Count windows are quick, and get more seeds.
  const [many, seeds] = [settings.seeds, Math.ceil(settings.seeds / 5)];
  const streams = workloads(settings);
  const counted = await mapAll(
    streams,
    async ({ name, stream, length }): Promise<Cell[]> => {
      const { scores, heapBytes } = await isolate('distinct', { stream, length, size: SIZE, seeds: many });
      return [name, heapBytes / 1000, scores[0].rms, scores[0].coverage];
    },
    true,
  );
  const { stream, length } = streams[0];
  const timed = await mapAll(
    [0, 2e6 * scale],
    async (burst): Promise<Cell[][]> => {
      const job = { stream, length, size: 4096, seeds, burst, shares: burst ? [1] : SHARES };
      const { scores, heapBytes } = await isolate('distinct', job);
      const asked = (at: number): string =>
        burst
          ? 'all, as a burst of twice its items has just left'
          : at === 0
            ? 'all'
            : `the last ${100 * SHARES[at]}%`;
      return scores.map(({ rms, coverage }, at) => [asked(at), heapBytes / 1000, rms, coverage]);
    },
    true,
  );
  const speeds = await mapAll(WINDOW_KINDS, async (timed): Promise<Cell[]> => {
    const changes = { timed, warmUp: 2.5e6 * scale };
    const ours = await standardCost(settings, 'DistinctEstimator', changes);
    const twin = await standardCost(settings, 'ExactDistinct', changes);
    return [
      kindName(timed),
      ours.addNanos,
      twin.addNanos,
      twin.addNanos / ours.addNanos,
      twin.heapBytes / 1000,
    ];
  });
  const spreads = await mapAll(SPREADS, async (spread): Promise<Cell[]> => {
    const { bias, coverage, recall } = await isolate('widest', { ...spread, size: 512, seeds: many });
    return [spread.keys, spread.most, spread.skew, bias, coverage, recall];
  });
  const figures = ['kB', 'RMS error, %', 'covers, %'];
  return {
    title: 'Distinct keys',
    notes: [
      `The streams of the frequencies at equal bytes, with ${many} seeds, and ${seeds} for the time window. The heap is the greatest at the places ` +
        "asked. Quoted, for comparison: Apache DataSketches' HLL over panes errs by 0.9 to 1.2% in 200 kB.",
    ],
    tables: [
      { title: `Count windows, size ${SIZE}`, head: ['keys', ...figures], rows: counted },
      {
        title: 'A time window of Zipf 1.1, size 4096',
        head: ['asked about', ...figures],
        rows: timed.flat(),
      },
      {
        title: 'Speed on Zipf 1.1, size 4096',
        head: ['window', 'add, ns', 'twin, ns', 'times as fast', 'twin, kB'],
        rows: speeds,
      },
      {
        title: "Spread's top(10) in a time window, size 512",
        head: ['keys', 'partners of the first', 'Zipf exponent', 'bias, %', 'covers, %', 'recall, %'],
        rows: spreads,
      },
    ],
  };
}
