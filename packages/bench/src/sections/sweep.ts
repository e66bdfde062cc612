import { mapAll } from '../isolate';
import type { Cost } from '../jobs/cost';
import { formatCell, type Chart, type Section } from '../report/section';
import { kindName, standardCost, WINDOW_KINDS, type Settings } from '../settings';

interface Point {
  length: number;
  timed: boolean;
  ours: Cost;
  exact: Cost;
}

/** The shortest window from which the estimator wins at every longer one. */
function crossing(points: Point[], field: 'addNanos' | 'heapBytes'): string {
  const from = points.at(points.findLastIndex(({ ours, exact }) => ours[field] >= exact[field]) + 1);
  return from ? `from a window of ${formatCell(from.length)}` : 'at none of these windows';
}

export async function sweep(settings: Settings): Promise<Section> {
  const lengths = [1e3, 1e4, 1e5, 1e6, 1e7].filter((length) => length <= 1e7 * settings.scale ** 1.5);
  const runs = WINDOW_KINDS.flatMap((timed) => lengths.map((length) => ({ timed, length })));
  const points = await mapAll(runs, async (run): Promise<Point> => {
    // The standard workload has been run already, with its own rounds.
    const changes =
      run.length === 1e6
        ? run
        : { ...run, chunk: 2e5 * settings.scale, warmUp: Math.max(1.1 * run.length, 2e5 * settings.scale) };
    const ours = await standardCost(settings, 'FrequencyEstimator', changes);
    return { ...run, ours, exact: await standardCost(settings, 'ring buffer and Map', changes) };
  });
  const chart = (title: string, y: string, field: 'addNanos' | 'heapBytes'): Chart => ({
    title,
    x: 'items in the window',
    y,
    logY: true,
    points: points.flatMap(({ length, timed, ours, exact }) => [
      { series: `estimator, ${kindName(timed)}`, x: length, y: ours[field] },
      { series: `stored, ${kindName(timed)}`, x: length, y: exact[field] },
    ]),
  });
  const findings = WINDOW_KINDS.map((timed) => {
    const own = points.filter((point) => point.timed === timed);
    return `In a ${kindName(timed)} window it is faster ${crossing(own, 'addNanos')}, and smaller ${crossing(own, 'heapBytes')}.`;
  });
  return {
    title: 'When to store the window',
    notes: [
      'FrequencyEstimator at size 4096 beside a ring buffer with a Map, on keys by Zipf 1.1. ' +
        `${findings.join(' ')} Below that, store the window: it is exact too.`,
    ],
    tables: [
      {
        title: 'By length of window',
        head: [
          'window',
          'items',
          'estimator, ns an item',
          'stored, ns an item',
          'estimator, MB',
          'stored, MB',
        ],
        rows: points.map(({ length, timed, ours, exact }) => [
          kindName(timed),
          length,
          ours.addNanos,
          exact.addNanos,
          ours.heapBytes / 1e6,
          exact.heapBytes / 1e6,
        ]),
      },
    ],
    charts: [chart('Time', 'ns an item', 'addNanos'), chart('Memory', 'bytes', 'heapBytes')],
  };
}
