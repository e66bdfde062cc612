import { createSampler } from '@scubed/sampler';
import { mean, rootMeanSquare, sampleCorrelation } from 'simple-statistics';
import { formatCell, type Chart, type Section } from '../report/section';
import { ChainSampler } from '../rivals/chain-sampler';
import { PeriodicSampler } from '../rivals/periodic-sampler';
import { PriorityLane } from '../rivals/priority-sampler';
import type { Settings } from '../settings';
import { uniformFrom } from '../streams/chance';
import { burstyTimes } from '../streams/generated';

interface Finding {
  claim: string;
  measured: string;
  holds: boolean;
  chart?: Chart;
}

interface Drawing {
  add(item: number, time: number): void;
  sample(): number[];
  readonly retained: number;
}

const counted = (items: number, size: number, seed = 1): Drawing =>
  createSampler({ window: { items }, size, seed, replacement: true });
const timed = (duration: number, size: number, seed = 1): Drawing =>
  createSampler({ window: { duration }, size, seed, replacement: true });

/** Adds the positions `from..to`, and returns the most that was stored. */
function feed(sampler: Drawing, from: number, to: number, times?: Float64Array): number {
  let peak = 0;
  for (let at = from; at < to; at++) {
    sampler.add(at, times ? times[at] : at);
    peak = Math.max(peak, sampler.retained);
  }
  return peak;
}

function storedItems(scale: number): Finding[] {
  const [length, times] = [2e5 * scale, burstyTimes(1e6 * scale)];
  const worst = (make: typeof counted): number =>
    Math.max(...[1, 4, 256].map((size) => feed(make(length, size), 0, times.length, times) / size));
  const [inCount, inTime] = [worst(counted), worst(timed) / Math.log2(length)];
  return [
    {
      claim: 'A count window stores at most two items a sample',
      measured: `at most ${formatCell(inCount)}`,
      holds: inCount <= 2,
    },
    {
      claim: 'A time window stores at most 3 log n items a sample',
      measured: `at most ${formatCell(inTime)} log2 n`,
      holds: inTime <= 3,
    },
  ];
}

function creep(scale: number): Finding {
  const ends = [1e4, 1e5, 1e6, 1e7].map((items) => Math.max(1000, items * scale));
  const samplers = {
    'S³, count': counted(100, 1),
    chain: new ChainSampler<number>(100, 1, uniformFrom(1)),
    'S³, time': timed(100, 1),
    priority: new PriorityLane<number>(100, uniformFrom(1)),
  };
  const peaks = Object.entries(samplers).map(([series, sampler]) => {
    let peak = 0;
    const ys = ends.map((end, at) => (peak = Math.max(peak, feed(sampler, ends[at - 1] ?? 0, end))));
    return { series, ys, creeps: peak > ys[0] };
  });
  const points = peaks.flatMap(({ series, ys }) => ys.map((y, at) => ({ series, x: ends[at], y })));
  return {
    claim: "Peak memory of chain and priority sampling creeps up, and S³'s does not",
    measured: `from 10^4 to 10^7 items: ${peaks.map(({ series, ys }) => `${series} ${ys[0]} to ${ys.at(-1)}`).join('; ')}`,
    holds: peaks.every(({ series, creeps }) => creeps !== series.startsWith('S³')),
    chart: {
      title: 'Peak memory for one sample from a window of 100',
      x: 'items seen',
      y: 'most items stored',
      logY: false,
      points,
    },
  };
}

/** The oldest item's chain is too long with probability (n − 1)(n − 2) / 2n², which is just under a half. */
function cutChain(scale: number): Finding {
  const length = 50;
  const sampler = new ChainSampler<number>(length, 200, uniformFrom(2));
  const byAge = new Array<number>(length).fill(0);
  for (let at = 0; at < 2e5 * scale; at++) {
    sampler.add(at);
    if (at >= length)
      for (const { chain } of sampler.lanes) if (chain.length <= 2) byAge[at - chain[0].position]++;
  }
  const ratio = byAge[0] / byAge[length - 1];
  const theory = 1 / (1 - ((length - 1) * (length - 2)) / (2 * length ** 2));
  return {
    claim: 'A chain cut to length 2 favours new items at least 2 to 1',
    measured: `${formatCell(ratio)} to 1 at n = ${length}, where the exact ratio is ${formatCell(theory)}; it nears 2 from below as n grows`,
    holds: ratio >= 2,
  };
}

/** One item in ten is marked, and the share of marks is averaged over the samples of 100 windows. */
function periodicData(): Finding {
  const error = (make: (seed: number) => Drawing): number => {
    const errors = Array.from({ length: 30 }, (_, seed) => {
      const sampler = make(seed);
      const marks = Array.from({ length: 100 }, (_, window) => {
        feed(sampler, 200 * window, 200 * (window + 1));
        return sampler.sample().map((item) => Number(item % 10 === 0));
      });
      return mean(marks.flat()) / 0.1 - 1;
    });
    return 100 * rootMeanSquare(errors);
  };
  const [periodic, ours] = [
    error((seed) => new PeriodicSampler(200, 20, uniformFrom(seed))),
    error((seed) => counted(200, 20, seed)),
  ];
  return {
    claim: 'Periodic sampling fails on periodic data',
    measured: `a share averaged over 100 windows errs by ${formatCell(periodic)}%, and by ${formatCell(ours)}% with S³`,
    holds: periodic > 3 * ours,
  };
}

function independence(scale: number): Finding {
  const trials = 2e4 * scale;
  const correlation = (make: (seed: number) => Drawing): number => {
    const pairs = Array.from({ length: trials }, (_, seed) => {
      const sampler = make(seed);
      return [0, 1].map((turn) => (feed(sampler, 55 * turn, 55 + 40 * turn), sampler.sample()[0]));
    });
    return sampleCorrelation(
      pairs.map(([first]) => first),
      pairs.map(([, second]) => second),
    );
  };
  const uniform = uniformFrom(3);
  const ours = [counted, timed].map((make) => correlation((seed) => make(40, 1, seed)));
  const others = [ChainSampler, PeriodicSampler].map((Rival) =>
    correlation(() => new Rival<number>(40, 1, uniform)),
  );
  const [inCount, inTime, chain, periodic, noise] = [...ours, ...others, trials ** -0.5].map((value) =>
    value.toFixed(3),
  );
  return {
    claim: 'Samples of windows that do not overlap are independent',
    measured: `positions correlate by ${inCount} (count) and ${inTime} (time), ± ${noise}; chain ${chain}, periodic ${periodic}`,
    holds: ours.every((value) => Math.abs(value) < 4 / Math.sqrt(trials)),
  };
}

/** Each tick has half the items of the one before. Items of the first window that are drawn later were stored. */
function lowerBound(scale: number): Finding {
  const durations = scale < 1 ? [2, 4] : [2, 4, 6, 8];
  const forced = durations.map((duration) =>
    mean(
      Array.from({ length: 20 }, (_, seed) => {
        const sampler = timed(duration, 1, seed);
        const drawn = new Set<number>();
        for (let time = 0; time < 2 * duration; time++) {
          for (let at = 0; at < 2 ** (2 * duration - time); at++) sampler.add(time, time);
          if (time >= duration - 1) drawn.add(sampler.sample()[0]);
        }
        return [...drawn].filter((time) => time < duration).length;
      }),
    ),
  );
  return {
    claim: 'The lower-bound stream forces Ω(log n) stored items',
    measured: `${forced.map(formatCell).join(', ')} stored items are drawn later, at log2 n = ${durations.map((duration) => 2 * duration + 1).join(', ')}`,
    holds: forced.every((items, at) => items >= durations[at] / 2),
  };
}

export async function claims({ scale }: Settings): Promise<Section> {
  const findings = [
    ...storedItems(scale),
    creep(scale),
    cutChain(scale),
    periodicData(),
    independence(scale),
    lowerBound(scale),
  ];
  const rows = findings.map(({ claim, measured, holds }) => [
    claim,
    measured,
    holds ? 'confirmed' : 'refuted',
  ]);
  return {
    title: 'The claims of the paper',
    notes: ['Memory is counted in stored items. The S³ samplers here are those with replacement.'],
    tables: [{ title: 'Each claim, measured', head: ['claim', 'measured', 'result'], rows }],
    charts: findings.flatMap(({ chart }) => chart ?? []),
  };
}
