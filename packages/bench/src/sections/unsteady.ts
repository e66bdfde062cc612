import { isolate, mapAll } from '../isolate';
import { EDGE_STREAMS, VARIANTS } from '../jobs/coverage';
import type { Bursts } from '../jobs/unsteady';
import type { Cell, Section, Table } from '../report/section';
import { kindName, WINDOW_KINDS, type Settings } from '../settings';
import { dataFile } from '../streams/stream';

const PLACES = ['enters', 'leaves', 'is spread'] as const;

/** Streams whose mix of keys changes just where the window starts. */
async function atTheEdge({ mode, scale, seeds, data }: Settings): Promise<Table> {
  const [length, size] = mode === 'long' ? [300_000, 4096] : [Math.round(19_000 * Math.sqrt(scale)), 256];
  const real = dataFile(data, 'incidents/spoofed-syn.csv.gz');
  const runs = Math.min(Math.ceil(seeds / 3), 100);
  const rows = await mapAll(
    real ? [...EDGE_STREAMS, real] : EDGE_STREAMS,
    async (stream): Promise<Cell[]> => {
      const all = await isolate('coverages', {
        stream,
        length,
        size: stream === real ? 128 : size,
        seeds: runs,
      });
      const [bias, width] = [all.map((each) => Math.abs(each.bias)), all.map((each) => each.width)];
      const name = stream === real ? 'spoofed-syn, 30 s, size 128' : stream;
      return [name, ...all.map(({ least }) => least), Math.max(...bias), Math.max(...width)];
    },
    true,
  );
  return {
    title: `The least coverage of F2, F3 and entropy in per cent: ${length} items of Zipf 0.9, size ${size}, ${runs} seeds`,
    head: ['stream', ...VARIANTS, "F2's greatest bias, %", "greatest width, % of hold's"],
    rows,
  };
}

export async function unsteady(settings: Settings): Promise<Section> {
  const { mode, scale, seeds, data } = settings;
  // A shorter window with as many items to a sample shows the same, and is quicker.
  const [length, size] = mode === 'long' ? [1e6, 4096] : [Math.round(62_500 * Math.sqrt(scale)), 256];
  const runs = Math.min(2 * seeds, 100);
  const floods = await mapAll(
    PLACES.flatMap((place) => WINDOW_KINDS.map((timed) => ({ place, timed }))),
    async ({ place, timed }): Promise<Cell[]> => {
      const coverages = await isolate('floods', { length, size, timed, seeds: runs, place });
      return [place, kindName(timed), ...coverages.flatMap(({ mean, least }) => [mean, least])];
    },
    true,
  );

  const streams: { name: string; stream: Bursts; length: number; size: number }[] = [
    { name: 'sorted, runs of 50', stream: { runs: 50 }, length, size },
    { name: 'sorted, runs of 500', stream: { runs: 500 }, length, size },
    { name: 'packet trains, mean 20', stream: { trains: 20 }, length, size },
    { name: 'packet trains, mean 200', stream: { trains: 200 }, length, size },
  ];
  const path = dataFile(data, 'logs/nasa_19950801.tsv.gz');
  for (const own of path ? [256, 1024] : []) {
    const stream = { type: 'key-file', path: String(path), key: 'host', last: 1e6 } as const;
    streams.push({ name: `NASA, 15,000 hosts, size ${own}`, stream, length: 15_000, size: own });
  }
  const bursts = await mapAll(
    streams,
    async ({ name, ...job }): Promise<Cell[]> => {
      const both = await mapAll(WINDOW_KINDS, (timed) =>
        isolate('bursts', { ...job, timed, seeds: Math.min(seeds, 40) }),
      );
      return [name, ...both.flatMap(({ bias, coverage }) => [bias, coverage])];
    },
    true,
  );
  return {
    title: 'Streams that change',
    notes: [
      `A window of ${length} items at size ${size}, unless the row says otherwise, asked at four phases of a bucket. ` +
        'A flood is one key of 1, 2, 3, 4 or 6 times n / size items, over flat traffic in which a key occurs five ' +
        `times. Each has ${runs} seeds, and the table gives the mean and the least of the five coverages. The bias of ` +
        'top is the mean relative error of the ten counts that it lists.',
    ],
    tables: [
      await atTheEdge(settings),
      {
        title: 'Coverage of 95% intervals under a flood, in per cent',
        head: ['the flood', 'window', 'F2', 'least', 'F3', 'least', 'entropy', 'least'],
        rows: floods,
      },
      {
        title: 'top on keys that come in bursts, in per cent',
        head: ['keys', 'count window, bias', 'covers', 'time window, bias', 'covers'],
        rows: bursts,
      },
    ],
  };
}
