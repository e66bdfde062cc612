import type { ContenderName } from '../contenders';
import { isolate, mapAll } from '../isolate';
import { COST_HEAD, costCells } from '../report/cost-cells';
import type { Cell, Section } from '../report/section';
import { kindName, standardCost, ZIPF, type Settings } from '../settings';

const SAMPLERS: [name: ContenderName, timed: boolean, remark: string][] = [
  ['sampler', false, ''],
  ['sampler with replacement', false, ''],
  ['step-biased', false, 'three steps'],
  ['literal O(k) update', false, 'the paper as written'],
  ['chain', false, 'no worst-case bound'],
  ['periodic', false, 'windows are not independent'],
  ['mnemonist CircularBuffer', false, 'stores the window'],
  ['npm reservoir', false, 'has no window'],
  ['sampler', true, ''],
  ['sampler with replacement', true, ''],
  ['step-biased', true, 'three steps'],
  ['priority', true, 'no worst-case bound'],
];

const LAWS = {
  'Zipf 1.1': ZIPF,
  'Zipf 0.8': { ...ZIPF, exponent: 0.8 },
  'uniform over 10^5': { exponent: 0, keys: 1e5 },
};

interface Match {
  keys: string;
  size: number;
  bytes: number;
  errors: Record<'bracket' | 'ams' | 'count sketch', number>;
}

/** F2 from the estimator, and from a count sketch of as many bytes as the estimator was measured to take. */
async function match({ scale, seeds }: Settings, keys: keyof typeof LAWS, size: number): Promise<Match> {
  const length = 4e5 * scale;
  const stream = { type: 'keys', law: LAWS[keys], length: 2 * length } as const;
  const { heapBytes: bytes } = await isolate('cost', {
    name: 'FrequencyEstimator',
    stream,
    length,
    size,
    chunk: 1000,
    rounds: 1,
  });
  const checkpoints = { from: 1.1 * length, every: 0.11 * length };
  const job = {
    twin: 'ExactFrequencies',
    stream,
    length,
    size,
    bytes,
    checkpoints,
    seeds: Math.ceil(seeds / 10),
  } as const;
  const ours = await isolate('accuracy', { ...job, name: 'FrequencyEstimator' });
  const sketch = await isolate('accuracy', { ...job, name: 'count sketch' });
  return {
    keys,
    size,
    bytes,
    errors: {
      bracket: ours['F2 bracket'].rms,
      ams: ours['F2 ams'].rms,
      'count sketch': sketch['F2 hold'].rms,
    },
  };
}

export async function rivals(settings: Settings): Promise<Section> {
  const rows = await mapAll(SAMPLERS, async ([name, timed, remark]): Promise<Cell[]> => {
    const slow = name === 'literal O(k) update' ? { chunk: 1000, warmUp: 1000 } : {};
    const cost = await standardCost(settings, name, { timed, latency: true, ...slow });
    return [name, kindName(timed), ...costCells(cost), cost.retained, remark];
  });
  const laws = Object.keys(LAWS) as (keyof typeof LAWS)[];
  const sizes = settings.mode === 'smoke' ? [256] : settings.scale < 1 ? [256, 1024] : [1024, 4096, 16_384];
  const pairs = laws.flatMap((keys) => sizes.map((size) => ({ keys, size })));
  const matches = await mapAll(pairs, ({ keys, size }) => match(settings, keys, size), true);
  const lost = matches.filter(({ errors }) => errors['count sketch'] < errors.bracket);
  return {
    title: 'Rivals',
    notes: [
      'Samplers run on the workload of the speed table. The count sketch keeps three rows for each eighth of a ' +
        'count window of 400,000 items, in as many bytes as the estimator takes. It has the smaller F2 error in ' +
        `${lost.length} of ${matches.length} cases. It answers F2 alone, without an interval, and assumes that ` +
        'keys are spread evenly within its oldest pane, as they are in these streams.',
    ],
    tables: [
      { title: 'Samplers', head: ['what', 'window', ...COST_HEAD, 'items stored', 'remark'], rows },
      {
        title: 'RMS error of F2 at equal bytes, in per cent',
        head: ['keys', 'size', 'kB', 'bracket', 'ams', 'count sketch'],
        rows: matches.map(({ keys, size, bytes, errors }) => [
          keys,
          `${size}`,
          bytes / 1000,
          ...Object.values(errors),
        ]),
      },
    ],
    charts: laws.map((law) => ({
      title: `Error against memory: ${law}`,
      x: 'bytes',
      y: 'RMS error of F2, %',
      logY: true,
      points: matches
        .filter(({ keys }) => keys === law)
        .flatMap(({ bytes, errors }) =>
          Object.entries(errors).map(([series, y]) => ({ series, x: bytes, y })),
        ),
    })),
  };
}
