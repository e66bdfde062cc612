import { isolate, mapAll } from '../isolate';
import { TARGET_HEAD, targetRow, type Section } from '../report/section';
import { kindName, WINDOW_KINDS, type Settings } from '../settings';
import { dataFile, type StreamSpec } from '../streams/stream';

const METHODS = ['DensityEstimator', "Scott's rule", 'counting samples'] as const;

export async function density({ data, scale, seeds, rounds }: Settings): Promise<Section> {
  const path = dataFile(data, 'spatial/uber-raw-data-apr14.csv.gz');
  const length = path ? 1e5 : 1e5 * scale;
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
  const rows = [targetRow(ours, scott, '%', 1 / 2), targetRow(ours, counting, '%', 1)];

  for (const timed of WINDOW_KINDS) {
    const points = { type: 'points', length: 1e6 * scale, bursty: timed } as const;
    const [estimator, sampler] = await mapAll(['DensityEstimator', 'sampler'] as const, async (name) => {
      const cost = await isolate('cost', {
        name,
        stream: points,
        timed,
        length: points.length,
        chunk: points.length,
        rounds,
      });
      return { name: `${name} add, ${kindName(timed)}`, value: cost.addNanos };
    });
    rows.push(targetRow(estimator, sampler, 'ns', 2));
  }
  const { millis, naiveMillis } = await isolate('grid', {
    size: 4096,
    bins: Math.round(256 * Math.sqrt(scale)),
  });
  rows.push(
    targetRow(
      { name: 'a fit and a 256 × 256 grid', value: millis },
      { name: 'the naive sum', value: naiveMillis },
      'ms',
      1 / 10,
    ),
  );
  return {
    title: 'Density',
    notes: [
      `Errors are of counts in 40 squares around data points, each holding 1% of ${path ? 'the last 100,000 Uber pickups' : '100,000 clustered points'}, ` +
        `at size 1024 over ${job.seeds} seeds. Speeds are at size 4096, on 10^6 clustered points that are each an array of their own.`,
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
      { title: 'Against the targets', head: TARGET_HEAD, rows },
    ],
  };
}
