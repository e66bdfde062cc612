import { geometricMean } from 'simple-statistics';
import { isolate, mapAll } from '../isolate';
import { formatCell, TARGET_HEAD, targetRow, verdict, type Cell, type Section } from '../report/section';
import { kindName, WINDOW_KINDS, type Settings } from '../settings';
import { dataFile, type StreamSpec } from '../streams/stream';

/** `swtc` is the mean absolute error of the authors' code for SWTC (Gou and Zou, SIGMOD 2021), in per cent. */
const REAL = [
  { file: 'sx-mathoverflow.txt.gz', time: '3', length: 100_000, size: 4000, swtc: 17.9 },
  { file: 'email-Eu-core-temporal.txt.gz', time: '3', length: 100_000, size: 2000, swtc: 8.1 },
  { file: 'CollegeMsg.txt.gz', time: '3', length: 20_000, size: 2000, swtc: 14.2 },
  { file: 'soc-sign-bitcoinotc.csv.gz', time: '4', length: 10_000, size: 1000, swtc: 31.3 },
];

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

export async function triangles(settings: Settings): Promise<Section> {
  const graphs = graphsOf(settings);
  const seeds = Math.ceil(settings.seeds / 10);
  const runs = graphs.flatMap((graph) => WINDOW_KINDS.map((timed) => ({ ...graph, timed })));
  const errors = await mapAll(
    runs,
    ({ stream, length, size, timed }) =>
      mapAll(['wedge', 'buriol'] as const, async (name) => {
        const checkpoints = { from: 2 * length, every: length / 10 };
        return (
          await isolate('accuracy', {
            name,
            twin: 'ExactTriangles',
            stream,
            length,
            size,
            timed,
            seeds,
            checkpoints,
          })
        ).triangles;
      }),
    true,
  );
  const accuracyRows = runs.map(({ title, timed, length, size, swtc }, at): Cell[] => {
    const [wedge, buriol] = errors[at];
    const met = swtc && verdict(wedge.meanAbsolute < swtc && wedge.coverage >= 90 && wedge.coverage <= 99);
    const figures = [
      wedge.meanAbsolute,
      wedge.bias,
      wedge.coverage,
      swtc,
      buriol.meanAbsolute,
      buriol.coverage,
    ];
    return [title, kindName(timed), length, size, ...figures, met];
  });
  const means = WINDOW_KINDS.flatMap((kind) => {
    const ratios = runs.flatMap(({ timed, swtc }, at) =>
      swtc && timed === kind ? errors[at][0].meanAbsolute / swtc : [],
    );
    if (ratios.length === 0) return [];
    const mean = geometricMean(ratios);
    return `In ${kindName(kind)} windows wedge has ${formatCell(mean)} of SWTC's error in geometric mean; the target is 0.6: ${verdict(mean <= 0.6)}.`;
  });

  const methods = ['wedge', 'buriol', 'ExactTriangles'] as const;
  const costs = await mapAll(graphs, ({ stream, length, size }) =>
    mapAll(methods, (name) =>
      isolate('cost', { name, stream, length, size, chunk: length, rounds: Math.ceil(settings.rounds / 2) }),
    ),
  );
  const [[wedge, , exact]] = costs;
  const beside = (field: 'addNanos' | 'heapBytes', per: number, unit: string, limit: number): Cell[] =>
    targetRow(
      { name: `wedge, ${graphs[0].title}`, value: wedge[field] / per },
      { name: 'ExactTriangles', value: exact[field] / per },
      unit,
      limit,
    );
  return {
    title: 'Triangles',
    notes: [
      `Streams are sorted by time, without self-loops. ${seeds} seeds, asked every tenth of a window from two ` +
        "windows on; time windows take the line number as the time. SWTC's figures are quoted, not run here.",
      ...(means.length > 0
        ? [means.join(' ')]
        : ['The real streams and the comparison with SWTC need --data.']),
    ],
    tables: [
      {
        title: 'Mean absolute error, in per cent',
        head: [
          'stream',
          'window',
          'items',
          'size',
          'wedge',
          'bias',
          'covers, %',
          'SWTC',
          'buriol',
          'covers, %',
          'result',
        ],
        rows: accuracyRows,
      },
      {
        title: 'Cost in a count window',
        head: ['stream', ...methods.flatMap((name) => [`${name}, ns`, `${name}, MB`])],
        rows: graphs.map(({ title }, at) => [
          title,
          ...costs[at].flatMap((cost) => [cost.addNanos, cost.heapBytes / 1e6]),
        ]),
      },
      {
        title: 'Against the targets',
        head: TARGET_HEAD,
        rows: [beside('addNanos', 1, 'ns', 1 / 3), beside('heapBytes', 1e6, 'MB', 1 / 10)],
      },
    ],
  };
}
