import { isolate, mapAll } from '../isolate';
import { formatCell, RATIO_HEAD, ratioRow, type Section } from '../report/section';
import { bestCost, kindName, WINDOW_KINDS, type Settings } from '../settings';
import { dataFile, type StreamSpec } from '../streams/stream';

const METHODS = ['DensityEstimator', "Scott's rule", 'counting samples'] as const;
const MEAN_SIZES = [512, 1000, 4096];

export async function density(settings: Settings): Promise<Section> {
  const { data, scale, seeds, rounds } = settings;
  const path = dataFile(data, 'spatial/uber-raw-data-apr14.csv.gz');
  const length = path ? 1e5 : Math.max(3000, 1e5 * scale);
  const stream: StreamSpec = path
    ? { type: 'point-file', path, axes: ['Lon', 'Lat'], last: length }
    : { type: 'points', length };
  const job = { twin: 'ExactDensity', stream, length, size: 1024, seeds: Math.ceil(seeds / 6) } as const;
  const errors = await mapAll(
    METHODS,
    async (name) => (await isolate('accuracy', { ...job, name })).boxes,
    true,
  );
  const [ours, scott, counting] = METHODS.map((name, at) => ({ name, value: errors[at].meanAbsolute }));
  const rows = [ratioRow(ours, scott, '%'), ratioRow(ours, counting, '%')];

  const speeds = WINDOW_KINDS.flatMap((timed) => [1000, 3e5].map((points) => ({ timed, points })));
  for (const { timed, points } of speeds) {
    const stream = { type: 'points', length: Math.max(100, points * scale) } as const;
    const [estimator, sampler] = await mapAll(['DensityEstimator', 'sampler'] as const, async (name) => {
      const cost = await bestCost(settings, {
        name,
        stream,
        timed,
        length: 1e6 * scale,
        chunk: 1e6 * scale,
        rounds,
      });
      return { name: `${name} add, ${kindName(timed)}, ${formatCell(points)} arrays`, value: cost.addNanos };
    });
    rows.push(ratioRow(estimator, { ...sampler, name: 'sampler add' }, 'ns'));
  }
  const { millis, naiveMillis } = await isolate('grid', {
    size: 4096,
    bins: Math.round(256 * Math.sqrt(scale)),
  });
  rows.push(
    ratioRow(
      { name: 'a fit and a 256 × 256 grid', value: millis },
      { name: 'the naive sum', value: naiveMillis },
      'ms',
    ),
  );
  const [hard, heights, means] = await Promise.all([
    isolate('hardBoxes', { seeds: Math.ceil(seeds / 3) }),
    isolate('edgeHeights', { seeds: Math.ceil(seeds / 10) }),
    mapAll(MEAN_SIZES, (size) => isolate('rareTimeouts', { size, seeds: 5 * seeds })),
  ]);
  return {
    title: 'Density and means',
    notes: [
      `Errors are of counts in 40 squares around data points, each holding 1% of ${path ? 'the last 100,000 Uber pickups' : '100,000 clustered points'}, ` +
        `at size 1024 over ${job.seeds} seeds. Speeds are at size 4096 and window 10^6, with points taken in turn from ` +
        '1,000 arrays, which stay in cache as a reused one would, or from 300,000, which do not. The estimator must read ' +
        'each point to check it, and the sampler reads none. The naive sum is timed on an eighth of the cells.',
      `At the edge of points uniform on 0 to 1, the density is ${formatCell(heights[0])}, and ${formatCell(heights[1])} with bounds.`,
    ],
    tables: [
      {
        title: 'Box counts',
        head: ['method', 'mean absolute error, %', 'bias, %', 'covers, %'],
        rows: METHODS.map((name, at) => [
          name,
          errors[at].meanAbsolute,
          errors[at].bias,
          errors[at].coverage,
        ]),
      },
      {
        title: `Box counts where smoothing misleads: 20,000 points in the plane, size 1024, ${Math.ceil(seeds / 3)} seeds`,
        head: [
          'points',
          'mean absolute error, %',
          'bias, %',
          'covers, %',
          'counting samples: error, %',
          'bias, %',
        ],
        rows: hard.map(([name, ours, counting]) => [
          name,
          ours.meanAbsolute,
          ours.bias,
          ours.coverage,
          counting.meanAbsolute,
          counting.bias,
        ]),
      },
      { title: 'Beside simpler ways', head: RATIO_HEAD, rows },
      {
        title: `estimateMean on latencies near 40 ms, of which 0.1% are timeouts of 30 s, ${5 * seeds} seeds`,
        head: ['size', 'covers, %', 'with range: covers, %'],
        rows: MEAN_SIZES.map((size, at) => [String(size), ...means[at].map(({ coverage }) => coverage)]),
      },
    ],
  };
}
