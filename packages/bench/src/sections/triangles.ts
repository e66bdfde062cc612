import type { ContenderName } from '../contenders';
import { isolate, mapAll } from '../isolate';
import type { Accuracy } from '../jobs/accuracy';
import type { Question, unsteadyEdges } from '../jobs/graphs';
import { COST_HEAD, costCells, ERROR_HEAD, errorCells } from '../report/cost-cells';
import { formatCell, type Cell, type Section, type Table } from '../report/section';
import { kindName, WINDOW_KINDS, type Settings } from '../settings';
import { dataFile, type StreamSpec } from '../streams/stream';

/** `swtc` is the mean absolute error of the authors' code for SWTC with `size` substreams, in per cent. */
const REAL = [
  { file: 'sx-mathoverflow.txt.gz', time: '3', length: 100_000, size: 4000, swtc: 17.9 },
  { file: 'email-Eu-core-temporal.txt.gz', time: '3', length: 100_000, size: 2000, swtc: 8.1 },
  { file: 'CollegeMsg.txt.gz', time: '3', length: 20_000, size: 2000, swtc: 14.2 },
  { file: 'soc-sign-bitcoinotc.csv.gz', time: '4', length: 10_000, size: 1000, swtc: 31.3 },
];

/** What that code takes for each substream. */
const SWTC_BYTES = 128;

interface Graph {
  title: string;
  stream: StreamSpec;
  length: number;
  size: number;
  swtc?: number;
}

function graphsOf({ data, scale }: Settings): Graph[] {
  const real = REAL.flatMap(({ file, time, ...rest }): Graph[] => {
    const path = dataFile(data, `edges/${file}`);
    return path ? [{ title: file.split('.')[0], stream: { type: 'edge-file', path, time }, ...rest }] : [];
  });
  const generated: Graph = {
    title: 'generated',
    stream: { type: 'edges', length: 1.5e5 * scale },
    length: 5e4 * scale,
    size: 4000,
  };
  return real.length > 0 ? real : [generated];
}

async function error(
  { seeds }: Settings,
  { stream, length, size }: Graph,
  name: ContenderName,
  timed: boolean,
): Promise<Accuracy> {
  const checkpoints = { from: 2 * length, every: length / 10 };
  const job = { name, stream, length, size, timed, checkpoints, seeds: Math.ceil(seeds / 10) };
  return (await isolate('accuracy', { ...job, twin: 'ExactTriangles' })).triangles;
}

/** `wedge` at the size of SWTC's figure, and at the size that takes as many bytes. */
async function besideSwtc(settings: Settings, graphs: Graph[]): Promise<Table> {
  const runs = graphs.flatMap((graph) => WINDOW_KINDS.map((timed) => ({ graph, timed })));
  const rows = await mapAll(
    runs,
    async ({ graph, timed }): Promise<Cell[]> => {
      const { title, stream, length, size, swtc } = graph;
      const perSize = (await isolate('wedgeBytes', { stream, length, size, timed })) / size;
      const { meanAbsolute, bias, coverage } = await error(settings, graph, 'wedge', timed);
      const own = [title, kindName(timed), length, size, perSize, meanAbsolute, bias, coverage];
      if (!swtc) return [...own, undefined, undefined, undefined];
      const equal = { ...graph, size: Math.floor((size * SWTC_BYTES) / perSize) };
      return [
        ...own,
        (size * SWTC_BYTES) / 1000,
        swtc,
        (await error(settings, equal, 'wedge', timed)).meanAbsolute,
      ];
    },
    true,
  );
  const head = ['stream', 'window', 'items', 'size', 'bytes a unit of size', 'wedge', 'bias', 'covers, %'];
  return {
    title: 'Mean absolute error, in per cent',
    head: [...head, 'kB of SWTC', 'SWTC, quoted', 'wedge in those kB'],
    rows,
  };
}

async function methods(settings: Settings, graphs: Graph[]): Promise<Table> {
  const names = ['wedge', 'buriol', 'ExactTriangles'] as const;
  const errors = await mapAll(graphs, (graph) => error(settings, graph, 'buriol', false), true);
  const costs = await mapAll(graphs, ({ stream, length, size }) =>
    mapAll(names, (name) =>
      isolate('cost', { name, stream, length, size, chunk: length, rounds: Math.ceil(settings.rounds / 2) }),
    ),
  );
  return {
    title: 'The methods and the twin, in a count window',
    head: ['stream', ...names.flatMap((name) => [`${name}, ns`, 'MB']), 'buriol errs, %', 'covers, %'],
    rows: graphs.map(({ title }, at) => [
      title,
      ...costs[at].flatMap(({ addNanos, heapBytes }) => [addNanos, heapBytes / 1e6]),
      errors[at].meanAbsolute,
      errors[at].coverage,
    ]),
  };
}

async function byVertex(settings: Settings, graphs: Graph[]): Promise<Table> {
  const seeds = Math.ceil(settings.seeds / 3);
  const rows = await mapAll(
    graphs,
    async ({ title, stream, length, size }) => {
      const { heaviest, listed, recall } = await isolate('vertices', { stream, length, size, seeds });
      return [
        title,
        size,
        heaviest.meanAbsolute,
        heaviest.bias,
        heaviest.coverage,
        recall,
        listed.bias,
        listed.coverage,
      ];
    },
    true,
  );
  return {
    title: `The 20 vertices in most triangles of the last count window, and the list of top(20): ${seeds} seeds`,
    head: [
      'stream',
      'size',
      'mean absolute error, %',
      'bias, %',
      'covers, %',
      'list: recall, %',
      'bias, %',
      'covers, %',
    ],
    rows,
  };
}

async function unsteady({ seeds: all, data }: Settings): Promise<Table> {
  const seeds = Math.ceil(all / 3);
  const groups = { duration: '60s', size: 1024 };
  const path = dataFile(data, 'edges/CollegeMsg.txt.gz');
  const busy = ['30d', '35d', '40d', '50d', '55d'];
  const cases: [
    Omit<Parameters<typeof unsteadyEdges>[0], 'seeds' | 'questions'>,
    Record<string, Question>,
  ][] = [
    [groups, { 'groups, no burst': { at: ['138.5s'] } }],
    [
      { ...groups, burst: 60_000 },
      {
        'the burst is in the window': { at: ['100s'] },
        'it has just left': { at: ['131s'] },
        'two spans later': { at: ['138.5s'] },
        '45 s later': { at: ['176s'] },
      },
    ],
  ];
  if (path) {
    cases.push([
      { file: { path, time: '3' }, duration: '30d', size: 512 },
      {
        'CollegeMsg, days 30 to 55': { at: busy },
        'the same, last 2 days': { at: busy, last: '2d' },
        'day 75, as traffic falls': { at: ['75d'] },
      },
    ]);
  }
  const rows = await mapAll(
    cases,
    async ([job, questions]) => {
      const errors = await isolate('unsteadyEdges', { ...job, seeds, questions: Object.values(questions) });
      return errors.map(({ rms, coverage, zero }, at) => [
        Object.keys(questions)[at],
        job.duration,
        String(job.size),
        rms,
        coverage,
        zero,
      ]);
    },
    true,
  );
  return {
    title: `Streams that change: ${seeds} seeds`,
    head: ['when', 'window', 'size', 'RMS error, %', 'covers, %', 'answers of 0, %'],
    rows: rows.flat(),
  };
}

/** A window that is long enough for sampling to pay. */
async function incidence({ scale, seeds, mode }: Settings): Promise<Table> {
  const length = (mode === 'long' ? 1e5 : 3e4) * scale;
  const job = { stream: { type: 'lists', length: 1.2 * length }, length, size: 1024 } as const;
  const [name, twin] = ['IncidenceTriangleEstimator', 'ExactIncidenceTriangles'] as const;
  const { triangles } = await isolate('accuracy', { ...job, name, twin, seeds: Math.ceil(seeds / 10) });
  const costs = await mapAll([name, twin], (name) =>
    isolate('cost', { ...job, name, chunk: length / 4, warmUp: 1.2 * length, rounds: 2, latency: true }),
  );
  return {
    title: `Incidence streams: the last ${formatCell(length)} lists of 20 neighbours, size 1024`,
    head: ['what', ...COST_HEAD, ...ERROR_HEAD],
    rows: [name, twin].map((each, at) => [
      each,
      ...costCells(costs[at]),
      ...errorCells(at ? undefined : triangles),
    ]),
  };
}

export async function triangles(settings: Settings): Promise<Section> {
  const graphs = graphsOf(settings);
  const tables = await mapAll([besideSwtc, methods, byVertex, unsteady, incidence], (table) =>
    table(settings, graphs),
  );
  return {
    title: 'Triangles',
    notes: [
      `Streams are sorted by time, without self-loops. ${Math.ceil(settings.seeds / 10)} seeds, asked every tenth of a window from two ` +
        'windows on; time windows take the line number as the time.',
      graphs[0].swtc
        ? "SWTC is the windowed counter of Gou and Zou (SIGMOD 2021). Its figures are quoted, not run here: they are from its authors' " +
          `C++ with as many substreams as the size, at ${SWTC_BYTES} bytes each, in the better of its two modes, over 20 seeds.`
        : 'The real streams and the comparison with SWTC need --data.',
      'The groups are 150 of 8 vertices, with 40 edges a second. The burst is 60,000 unrelated edges in one second.',
    ],
    tables,
  };
}
