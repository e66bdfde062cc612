import { isolate, mapAll } from '../isolate';
import type { PercentilesJob } from '../jobs/percentiles';
import type { Cell, Section } from '../report/section';
import type { Settings } from '../settings';
import { dataFile } from '../streams/stream';

const STREAMS = ['lognormal', 'Pareto 1.5', 'spikes', 'drift'] as const;
/** With the copies over which each one's bytes are counted. */
const CONTENDERS = [
  ['QuantileEstimator', 25],
  ['DDSketch, rotating', 4],
  ['DDSketch, merged', 10],
  ["prom-client's Summary", 1],
  ['a sample of 4096', 1],
] as const;

export async function percentiles({ scale, mode, data }: Settings): Promise<Section> {
  const [windows, queries] = mode === 'long' ? [9, 400] : [3, 40];
  const log = dataFile(data, 'logs/nasa_19950801.tsv.gz');
  const streams: (Pick<PercentilesJob, 'stream' | 'duration'> & { title: string })[] = [
    ...STREAMS.map((stream) => ({ title: stream, stream, duration: 300_000 * scale })),
    ...(log ? [{ title: "NASA's response sizes", stream: { log }, duration: 4 * 3_600_000 }] : []),
  ];
  const jobs = streams.flatMap((one) => CONTENDERS.map(([name, copies]) => ({ ...one, name, copies })));
  // Times are of the processor, so the jobs may run side by side.
  const rows = await mapAll(
    jobs,
    async ({ title, ...job }): Promise<Cell[]> => {
      const { errors, outside, ...cost } = await isolate('percentiles', { ...job, windows, queries });
      const missed = job.name === 'QuantileEstimator' ? outside : undefined;
      return [title, job.name, ...errors, missed, cost.heapBytes / 1000, cost.addNanos, cost.queryMicros];
    },
    true,
  );
  const routes = await mapAll(
    mode === 'long' ? [1, 10, 50, 1000] : [1, 10, 50],
    async (rate): Promise<Cell[]> => [rate, (await isolate('routeBytes', { perSecond: rate * scale })) / 1e6],
    true,
  );
  return {
    title: 'Percentiles',
    notes: [
      `A time window of ${(300_000 * scale).toLocaleString('en-US')} values, or four hours of NASA's log, asked at ${queries} random moments. ` +
        'Errors are RMS, relative to the true percentile. "Spikes" is lognormal, and five times as slow for 8 s in every 170 s of ' +
        'a five-minute window. In "drift" the logarithm follows a sine with a period of two windows. DDSketch has an accuracy of 1%, ' +
        'and it and Summary have five panes.',
    ],
    tables: [
      {
        title: 'One window',
        head: [
          'stream',
          'method',
          'p50, %',
          'p99, %',
          'p99.9, %',
          'outside bounds',
          'kB',
          'add, ns',
          'query, µs',
        ],
        rows,
      },
      { title: '200 routes over 15 minutes', head: ['values a second for each', 'MB'], rows: routes },
    ],
  };
}
