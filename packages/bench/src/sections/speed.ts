import type { ContenderName } from '../contenders';
import { isolate, mapAll } from '../isolate';
import { RATIO_HEAD, ratioRow, type Cell, type Section, type Table } from '../report/section';
import { kindName, standardCost, WINDOW_KINDS, ZIPF, type Settings } from '../settings';

type Changes = Parameters<typeof standardCost>[2];
type Run = [label: string, name: ContenderName, changes?: Changes];

const EXACT = 'ring buffer and Map';
const WEIGHTED: Changes = { timed: true, weights: 'Pareto' };
const PLAIN_SAMPLER: Run = ['time sampler', 'sampler', { timed: true }];

type Pair = [ours: Run, theirs: Run];

function pairs(samplers: ContenderName[]): Pair[] {
  const frequency = (label: string, changes: Changes): Pair => [
    [`FrequencyEstimator, ${label}`, 'FrequencyEstimator', changes],
    [EXACT, EXACT, changes],
  ];
  return [
    ...samplers.flatMap((name): Pair[] => [
      [
        [`count ${name}, add`, name],
        ['ring-buffer write', 'ring buffer'],
      ],
      [
        [`count ${name}, addMany`, name, { batched: true }],
        ['its add', name],
      ],
      [
        ['the same at size 64', name, { batched: true, size: 64 }],
        ['its add', name, { size: 64 }],
      ],
      [
        [`time ${name}, add`, name, { timed: true }],
        ['npm reservoir', 'npm reservoir'],
      ],
      ...WINDOW_KINDS.map((timed): Pair => [
        [`${kindName(timed)} ${name}, size 16,384`, name, { timed, size: 16_384 }],
        ['size 256', name, { timed, size: 256 }],
      ]),
    ]),
    [['weighted sampler, Pareto weights', 'weighted sampler', WEIGHTED], PLAIN_SAMPLER],
    [['the same in a count window', 'weighted sampler', { weights: 'Pareto' }], PLAIN_SAMPLER],
    [
      ['weights that halve at each step', 'weighted sampler', { timed: true, weights: 'halving' }],
      PLAIN_SAMPLER,
    ],
    [
      ['WeightedFrequencyEstimator, time', 'WeightedFrequencyEstimator', WEIGHTED],
      ['FrequencyEstimator, time', 'FrequencyEstimator', { timed: true }],
    ],
    frequency('count, integers', {}),
    frequency('count, strings', { strings: true }),
    frequency('time, integers', { timed: true }),
    [
      ['the same with a memory of 410 kB', 'FrequencyEstimator in 410 kB', { timed: true }],
      ['FrequencyEstimator, count', 'FrequencyEstimator'],
    ],
  ];
}

async function bytes({ scale }: Settings): Promise<Table> {
  const length = 1e6 * scale;
  const names = ['sampler', 'FrequencyEstimator', 'weighted sampler', 'WeightedFrequencyEstimator'] as const;
  const runs = names.flatMap((name) => {
    const weights = /weighted/i.test(name) ? ('Pareto' as const) : undefined;
    // A weighted window is one structure for both kinds.
    return (weights ? [true] : WINDOW_KINDS).map((timed) => ({ name, timed, weights }));
  });
  const rows = await mapAll(
    runs,
    async ({ name, timed, weights }): Promise<Cell[]> => {
      const stream = { type: 'keys', law: ZIPF, length: 2 * length, weights, bursty: timed } as const;
      const { retained, heap, snapshot } = await isolate('bytes', { name, stream, timed, length });
      return [name, kindName(timed), retained, heap / 1000, heap / retained, snapshot / 1000];
    },
    true,
  );
  const head = ['what', 'window', 'items stored', 'heap, kB', 'bytes a stored item', 'snapshot, kB'];
  return { title: 'Memory and snapshots', head, rows };
}

export async function speed(settings: Settings): Promise<Section> {
  const nanos = async ([label, name, changes]: Run): Promise<{ name: string; value: number }> => ({
    name: label,
    value: (await standardCost(settings, name, changes)).addNanos,
  });
  // Replacement changes only queries, so the short modes leave it out.
  const samplers: ContenderName[] =
    settings.mode === 'long' ? ['sampler', 'sampler with replacement'] : ['sampler'];
  const rows = await mapAll(pairs(samplers), async ([ours, theirs]) =>
    ratioRow(await nanos(ours), await nanos(theirs), 'ns'),
  );

  const length = 1e7 * settings.scale;
  for (const timed of WINDOW_KINDS) {
    const stream = { type: 'keys', law: { exponent: 0, keys: length }, length, bursty: timed } as const;
    const changes = { stream, timed, length, warmUp: 1.1 * length, chunk: 1000, rounds: 1 };
    const [ours, theirs] = await mapAll(
      ['FrequencyEstimator', EXACT] as const,
      async (name) => ({
        name,
        value: (await standardCost({ ...settings, repeats: 1 }, name, changes)).heapBytes / 1e6,
      }),
      true,
    );
    const name = `FrequencyEstimator heap, ${kindName(timed)}, window 10^7`;
    rows.push(ratioRow({ ...ours, name }, theirs, 'MB'));
  }

  const crowded = await mapAll(
    (['sampler', 'FrequencyEstimator'] as const).flatMap((name) =>
      WINDOW_KINDS.map((timed) => ({ name, timed })),
    ),
    async ({ name, timed }): Promise<Cell[]> => {
      const alone = await standardCost(settings, name, { timed });
      const shared = await standardCost(settings, name, { timed, crowded: true });
      return [name, kindName(timed), alone.addNanos, shared.addNanos];
    },
  );
  return {
    title: 'Speed and memory',
    notes: [
      'Window 10^6, size 4096, keys by Zipf 1.1 over 10^6; time windows see a bursty stream with about 10^6 ' +
        'items active. Each contender has its own process. Times are the best of several rounds of 10^6 items, once ' +
        'the window is full. The heap rows use uniform keys over 10^7, and count array buffers too.',
    ],
    tables: [
      { title: 'Time for an item, and heap', head: RATIO_HEAD, rows },
      await bytes(settings),
      {
        title: 'In a process that has also run both window kinds on integers, fractions, strings and bigints',
        head: ['what', 'window', 'alone, ns an item', 'shared, ns an item'],
        rows: crowded,
      },
    ],
  };
}
