import { isolate, mapAll } from '../isolate';
import type { Cell, Section } from '../report/section';
import { kindName, WINDOW_KINDS, ZIPF, type Settings } from '../settings';
import type { KeyLaw } from '../streams/generated';
import { dataFile, type StreamSpec } from '../streams/stream';
import type { WeightLaw } from '../streams/weights';

const METRICS = ['F2', 'F3', 'H'];
const METHODS = ['bracket', 'hold', 'ams'];

/** The stream is longer than the window, so that the window starts within a bucket. */
const OVERHANG = 1.3;

interface Workload {
  name: string;
  stream: StreamSpec;
  length: number;
  size: number;
}

function workloads({ scale, data }: Settings): Workload[] {
  const length = 1e6 * scale;
  const generated = (name: string, law: KeyLaw, weights?: WeightLaw): Workload => ({
    name,
    stream: { type: 'keys', law, weights, length: OVERHANG * length, bursty: true },
    length,
    size: 4096,
  });
  const all = [
    generated('Zipf 1.1', ZIPF),
    generated('Zipf 0.8', { ...ZIPF, exponent: 0.8 }),
    generated('uniform over 10^3', { exponent: 0, keys: 1e3 }),
    generated('uniform over 10^5', { exponent: 0, keys: 1e5 }),
    generated('one key 99%', { ...ZIPF, flood: 0.99 }),
    generated('Zipf 1.1, Pareto weights', ZIPF, 'Pareto'),
  ];
  const novel = dataFile(data, 'text/war-and-peace.txt.gz');
  if (novel) {
    const stream = { type: 'word-file', path: novel, last: OVERHANG * 2e5 } as const;
    all.push({
      name: 'War and Peace, 200,000 words',
      stream,
      length: 2e5,
      size: 4096,
    });
  }
  const log = dataFile(data, 'logs/nasa_19950801.tsv.gz');
  if (log) {
    const stream = { type: 'key-file', path: log, key: 'url', last: OVERHANG * 2e4 } as const;
    all.push({
      name: 'NASA, 20,000 URLs, size 1024',
      stream,
      length: 2e4,
      size: 1024,
    });
  }
  return all;
}

export async function frequencyAccuracy(settings: Settings): Promise<Section> {
  const { seeds } = settings;
  const runs = workloads(settings).flatMap((workload) =>
    WINDOW_KINDS.map((timed) => ({ ...workload, timed })),
  );
  const rows = await mapAll(
    runs,
    async ({ name, ...job }): Promise<Cell[][]> => {
      const weighted = job.stream.type === 'keys' && job.stream.weights;
      const result = await isolate('accuracy', {
        ...job,
        seeds,
        name: weighted ? 'WeightedFrequencyEstimator' : 'FrequencyEstimator',
        twin: weighted ? 'ExactWeightedFrequencies' : 'ExactFrequencies',
      });
      return METRICS.map((metric) => {
        const [bracket, hold, ams] = METHODS.map((method) => result[`${metric} ${method}`]);
        const others = [hold, ams].flatMap(({ rms, coverage }) => [rms, coverage]);
        return [name, kindName(job.timed), metric, bracket.rms, bracket.bias, bracket.coverage, ...others];
      });
    },
    true,
  );
  return {
    title: 'Frequency accuracy',
    notes: [
      `${seeds} seeds on one window of 10^6 items at size 4096, unless the row says otherwise. Errors are in ` +
        'per cent, and in bits for the entropy H. Intervals are at 95%.',
    ],
    tables: [
      {
        title: 'Error and coverage',
        head: [
          'keys',
          'window',
          'of',
          'bracket RMS',
          'bias',
          'covers, %',
          'hold RMS',
          'covers, %',
          'ams RMS',
          'covers, %',
        ],
        rows: rows.flat(),
      },
    ],
  };
}
