import { isolate, mapAll } from '../isolate';
import { verdict, type Cell, type Section } from '../report/section';
import { kindName, WINDOW_KINDS, ZIPF, type Settings } from '../settings';
import type { KeyLaw } from '../streams/generated';
import { dataFile, type StreamSpec } from '../streams/stream';

const METRICS = ['F2', 'F3', 'H'];

/** The stream is longer than the window, so that the window starts within a bucket. */
const OVERHANG = 1.3;

interface Workload {
  name: string;
  stream: StreamSpec;
  length: number;
  size: number;
  /** The RMS errors of F2, F3 and H that `hold` is held to, within a factor of 1.25. */
  reference: number[];
}

function workloads({ scale, data }: Settings): Workload[] {
  const length = 1e6 * scale;
  const generated = (name: string, law: KeyLaw, reference: number[]): Workload => ({
    name,
    stream: { type: 'keys', law, length: OVERHANG * length, bursty: true },
    length,
    size: 4096,
    reference,
  });
  const all = [
    generated('Zipf 1.1', ZIPF, [0.31, 0.52, 0.04]),
    generated('Zipf 0.8', { ...ZIPF, exponent: 0.8 }, [2.2, 4.1, 0.041]),
    generated('uniform over 10^3', { exponent: 0, keys: 1e3 }, [0.31, 0.6, 0.005]),
    generated('uniform over 10^5', { exponent: 0, keys: 1e5 }, [1.03, 1.8, 0.023]),
    generated('one key 99%', { ...ZIPF, flood: 0.99 }, [0.048, 0.072, 0.007]),
  ];
  const novel = dataFile(data, 'text/war-and-peace.txt.gz');
  if (novel) {
    const stream = { type: 'word-file', path: novel, last: OVERHANG * 2e5 } as const;
    all.push({
      name: 'War and Peace, 200,000 words',
      stream,
      length: 2e5,
      size: 4096,
      reference: [0.46, 0.8, 0.027],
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
      reference: [1.1, 1.8, 0.047],
    });
  }
  return all;
}

export async function frequencyAccuracy(settings: Settings): Promise<Section> {
  const { seeds, mode } = settings;
  const runs = workloads(settings).flatMap((workload) =>
    WINDOW_KINDS.map((timed) => ({ ...workload, timed })),
  );
  const rows = await mapAll(
    runs,
    async ({ name, reference, ...job }): Promise<Cell[][]> => {
      const result = await isolate('accuracy', {
        ...job,
        seeds,
        name: 'FrequencyEstimator',
        twin: 'ExactFrequencies',
      });
      return METRICS.map((metric, at) => {
        const [hold, ams] = [result[`${metric} hold`], result[`${metric} ams`]];
        const met = hold.rms <= 1.25 * reference[at] && hold.coverage >= 90 && hold.coverage <= 99;
        const figures = [hold.rms, 1.25 * reference[at], hold.bias, hold.coverage, ams.rms, ams.coverage];
        return [
          name,
          kindName(job.timed),
          metric,
          ...figures,
          mode === 'long' ? verdict(met) : 'needs --long',
        ];
      });
    },
    true,
  );
  return {
    title: 'Frequency accuracy',
    notes: [
      `${seeds} seeds on one window of 10^6 items at size 4096, unless the row says otherwise. Errors are in ` +
        'per cent, and in bits for the entropy H. The target for hold is its RMS limit, with 95% intervals ' +
        'that cover 90 to 99% of the time; telling that takes the 300 seeds of --long.',
    ],
    tables: [
      {
        title: 'Error and coverage',
        head: [
          'keys',
          'window',
          'of',
          'hold RMS',
          'limit',
          'bias',
          'covers, %',
          'ams RMS',
          'covers, %',
          'result',
        ],
        rows: rows.flat(),
      },
    ],
  };
}
