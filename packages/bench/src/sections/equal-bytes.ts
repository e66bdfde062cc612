import { isolate, mapAll } from '../isolate';
import type { EqualBytesJob, Score } from '../jobs/equal-bytes';
import type { Cell, Section } from '../report/section';
import { ZIPF, type Settings } from '../settings';
import type { KeyLaw } from '../streams/generated';
import { dataFile, type StreamSpec } from '../streams/stream';

interface Workload {
  name: string;
  stream: StreamSpec;
  length: number;
  bytes: number;
  /** The better of MicroscopeSketch and DataSketches in those bytes. */
  quoted: Score;
  /** PromSketch's entropy error, and its heap. */
  promSketch?: { entropy: number; bytes: number };
}

export function workloads({ scale, data }: Settings): Workload[] {
  const generated = (law: KeyLaw, bytes: number): Pick<Workload, 'stream' | 'length' | 'bytes'> => ({
    stream: { type: 'keys', law: { ...law, keys: law.keys * scale }, length: 3e6 * scale },
    length: 1e6 * scale,
    bytes: bytes * Math.sqrt(scale),
  });
  const quoted = (recall: number, count: number, secondMoment: number): Score => ({
    recall,
    count,
    secondMoment,
  });
  const all: Workload[] = [
    {
      name: 'Zipf 1.1',
      ...generated(ZIPF, 410e3),
      quoted: quoted(100, 0.2, 0.04),
      promSketch: { entropy: 0.0028, bytes: 29e6 * scale },
    },
    { name: 'Zipf 0.8', ...generated({ ...ZIPF, exponent: 0.8 }, 573e3), quoted: quoted(99.7, 0.34, 1.09) },
    {
      name: 'shifting',
      ...generated({ ...ZIPF, shift: 170e3 * scale }, 573e3),
      quoted: quoted(99.3, 0.51, 1.14),
    },
  ];
  const path = dataFile(data, 'edges/sx-mathoverflow.txt.gz');
  if (!path) return all;
  const promSketch = { entropy: 0.0041, bytes: 4e6 };
  const stream = { type: 'sender-file', path, time: '3' } as const;
  return [
    ...all,
    { name: 'MathOverflow', stream, length: 2e5, bytes: 369e3, quoted: quoted(99.3, 0.82, 0.37), promSketch },
  ];
}

const TIMED = ['integers', 'addresses', 'bursty times', 'Pareto weights'] as const;

const FIGURES = { recall: 'recall', count: 'count, %', secondMoment: 'F2, %', entropy: 'entropy, bits' };
const FIELDS = Object.keys(FIGURES) as (keyof Score)[];

/** Three digits would show a recall of 99.96 as 100. */
const cell = (score: Score | undefined, field: keyof Score): Cell =>
  field === 'recall' && score?.recall !== undefined
    ? String(Math.round(100 * score.recall) / 100)
    : score?.[field];

export async function equalBytes(settings: Settings): Promise<Section> {
  const seeds = Math.min(10, Math.ceil(settings.seeds / 10));
  const results = await mapAll(
    workloads(settings),
    async (workload) => {
      const { stream, length, bytes, promSketch } = workload;
      const entrants: EqualBytesJob['entrants'] = [
        { kind: 'count', bytes },
        // Beyond integers, the shorter runs try only the first stream.
        ...TIMED.slice(0, settings.mode === 'long' || workload.name === 'Zipf 1.1' ? undefined : 1).map(
          (kind) => ({ kind, bytes: Math.max(64e3, kind === 'addresses' ? 2 * bytes : bytes) }),
        ),
      ];
      if (promSketch && settings.mode === 'long')
        entrants.push({ kind: 'integers', bytes: promSketch.bytes / 2 });
      return {
        ...workload,
        ...(await isolate('equalBytes', { stream, length, seeds, entrants, rivalBytes: bytes })),
      };
    },
    true,
  );
  const sized = ({ size, heapBytes }: { size?: number; heapBytes: number }): Cell[] => [
    `${size}`,
    heapBytes / 1000,
  ];
  return {
    title: 'Frequencies at equal bytes',
    notes: [
      'A count window has integer keys and the largest size whose heap fits, with array buffers and after a query. A ' +
        'time window has one item a millisecond and those bytes as its memory, or twice them for addresses. Generated streams ' +
        'have 3·10^6 items over 10^6 keys and a window of 10^6; "shifting" is Zipf 1.1 with all keys replaced every ' +
        '170,000 items. MathOverflow is the senders of sx-mathoverflow by time, in a window of 200,000. Each is ' +
        `asked at ten places from 1.2 windows on, with ${seeds} seeds. Recall is of the top 100, and the count error ` +
        'is the mean relative error of those that were found. The other errors are RMS.',
      'The Misra–Gries summary and the count sketch each keep eight panes and an open one. The summary is charged ' +
        '8 bytes a counter, and 16 in its open pane. Quoted figures are not run here. "Best sketch" is the better ' +
        "of MicroscopeSketch (KDD 2023; its authors' C++, at up to 7% more bytes) and Apache DataSketches' frequent " +
        'items over 6 to 9 panes, with F2 as the sum of their squared counts. PromSketch is that of VLDB 2025; ' +
        'its rows need --long. Where the error is 0, the whole window fits in those bytes.',
    ],
    tables: [
      {
        title: 'Count windows',
        head: [
          'stream',
          'size',
          'kB',
          'figure',
          'scubed',
          'best sketch, quoted',
          'Misra–Gries',
          'count sketch',
        ],
        rows: results.flatMap(({ name, entrants: [ours], quoted, rivals }) =>
          FIELDS.map((field, at) => [
            ...(at === 0 ? [name, ...sized(ours)] : ['', '', '']),
            FIGURES[field],
            ...[ours, quoted, rivals?.summary, rivals?.sketch].map((score) => cell(score, field)),
          ]),
        ),
      },
      {
        title: 'Time windows, with those bytes as memory',
        head: ['stream', 'with', 'heap, kB', ...Object.values(FIGURES)],
        rows: results.flatMap(({ name, entrants, quoted }) => [
          [name, 'best sketch, quoted', '', ...FIELDS.map((field) => cell(quoted, field))],
          ...entrants
            .slice(1, 1 + TIMED.length)
            .map((ours, at) => [
              '',
              TIMED[at],
              ours.heapBytes / 1000,
              ...FIELDS.map((field) => cell(ours, field)),
            ]),
        ]),
      },
      {
        title: "Entropy in a time window, in half of PromSketch's heap",
        head: ['stream', 'kB', 'entropy, bits', "PromSketch's kB, quoted", 'its entropy, bits, quoted'],
        rows: results.flatMap(({ name, entrants: [, , , , , ours], promSketch }) =>
          ours && promSketch
            ? [[name, ours.heapBytes / 1000, ours.entropy, promSketch.bytes / 1000, promSketch.entropy]]
            : [],
        ),
      },
    ].filter(({ rows }) => rows.length > 0),
  };
}
