import { isolate, mapAll } from '../isolate';
import { formatCell, type Section } from '../report/section';
import { kindName, WINDOW_KINDS, ZIPF, type Settings } from '../settings';
import { isInstalled } from '../processes';

async function natsRate(scale: number): Promise<string> {
  if (!isInstalled('nats-server')) return 'The NATS rate needs nats-server on PATH.';
  const { endToEnd, embedded } = await isolate('nats', { records: 3e6 * scale });
  return (
    `Through a NATS server on loopback, one producer and one worker that share a process handle ${formatCell(endToEnd)} ` +
    `records a second, from the first add to a complete answer. Embedded, the same string keys go at ${formatCell(embedded)}.`
  );
}

async function natsQueries(scale: number, long: boolean): Promise<Section['tables']> {
  if (!isInstalled('nats-server')) return [];
  const job = { partitions: scale < 1 ? 2 : 64, records: (long ? 1e6 : 1.5e5) * scale, whole: long };
  const costs = Object.entries(await isolate('natsQuery', job));
  return [
    {
      title: `F2, entropy and the top 10 of ${job.partitions} partitions at size 4096, each with ${formatCell(job.records)} records in its window`,
      head: ['call', 'ms', 'MB on the wire'],
      rows: costs.map(([call, { milliseconds, bytes }]) => [call, milliseconds, bytes / 1e6]),
    },
  ];
}

export async function longRuns({ scale, soak, mode }: Settings): Promise<Section> {
  const runs = await mapAll(
    [
      ...WINDOW_KINDS.map((timed) => ({
        name: 'FrequencyEstimator' as const,
        timed,
        series: kindName(timed),
      })),
      { name: 'FrequencyEstimator in 410 kB' as const, timed: true, series: 'time, in 410 kB' },
    ],
    async ({ name, timed, series }) => {
      const stream = { type: 'keys', law: ZIPF, length: 3.3e6 * scale, bursty: timed } as const;
      const tenths = await isolate('soak', {
        name,
        stream,
        timed,
        length: 1e6 * scale,
        items: soak,
      });
      return { series, tenths };
    },
    true,
  );
  return {
    title: 'Long streams and NATS',
    notes: [await natsRate(scale)],
    tables: [
      {
        title: "FrequencyEstimator on a window of 10^6 items, and the growth of the whole process's heap",
        head: ['window', 'items', 'seconds', 'heap, MB'],
        rows: runs.flatMap(({ series, tenths }) =>
          [tenths[0], tenths[4], tenths[9]].map(({ items, seconds, heapBytes }) => [
            series,
            items,
            seconds,
            heapBytes / 1e6,
          ]),
        ),
      },
      ...(await natsQueries(scale, mode === 'long')),
    ],
    charts: [
      {
        title: 'Memory over a long stream',
        x: 'items seen',
        y: 'MB',
        logY: false,
        points: runs.flatMap(({ series, tenths }) =>
          tenths.map(({ items, heapBytes }) => ({ series, x: items, y: heapBytes / 1e6 })),
        ),
      },
    ],
  };
}
