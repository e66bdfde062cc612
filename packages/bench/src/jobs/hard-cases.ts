/** Data on which smoothing, or a sample's own spread, misleads. */
import { DensityEstimator, estimateMean } from '@scubed/estimators';
import { createSampler } from '@scubed/sampler';
import { mean } from 'simple-statistics';
import { normal, uniformFrom } from '../streams/chance';
import { summarise, type Accuracy, type Answer } from './accuracy';

const ITEMS = 20_000;

const times = <T>(length: number, make: (at: number) => T): T[] =>
  Array.from({ length }, (_, at) => make(at));

type Box = [min: number[], max: number[]];

function shapes(): Record<string, [points: number[][], boxes: Box[]]> {
  const uniform = uniformFrom(7);
  const gauss = (): number => normal(uniform);
  const rounded = (deviation: number): number[][] =>
    times(ITEMS, () => times(2, () => Math.round(deviation * gauss())));
  const squares = (side: number): Box[] =>
    times(5, (at) => [
      [2 * at - 5, -1],
      [2 * at - 5 + side, side - 1],
    ]);
  const hotSpot = (share: number): number[][] =>
    times(ITEMS, (at) => times(2, () => (at < (1 - share) * ITEMS ? gauss() : 1 + gauss() / 100)));
  const around = (half: number): Box[] => [
    [
      [1 - half, 1 - half],
      [1 + half, 1 + half],
    ],
  ];
  return {
    'whole numbers, deviation 3': [rounded(3), squares(1)],
    'whole numbers, deviation 15': [rounded(15), squares(3)],
    'a new hot spot with 1% of the points': [hotSpot(0.01), around(0.03)],
    'the core of one with 3%': [hotSpot(0.03), around(0.01)],
    'a hot spot with 0.4%, or four samples': [hotSpot(0.004), around(0.04)],
  };
}

/** `rangeCount` at size 1024, and counting the same sample. */
export function hardBoxes({
  seeds,
}: {
  seeds: number;
}): [name: string, ours: Accuracy, counting: Accuracy][] {
  return Object.entries(shapes()).map(([name, [points, boxes]]) => {
    const truths = boxes.map(
      ([min, max]) =>
        points.filter((point) => point.every((x, axis) => x >= min[axis] && x <= max[axis])).length,
    );
    // Kernels this narrow count the samples, once the faces are clear of them.
    const [ours, counting] = ([undefined, 1e-13] as const).map((bandwidth) =>
      times(seeds, (seed): Answer[] => {
        const places = new DensityEstimator({
          window: { items: ITEMS },
          dimensions: 2,
          size: 1024,
          seed,
          bandwidth,
        });
        places.addMany(points);
        const clear = bandwidth ? 1e-9 : 0;
        return boxes.map(([min, max], at) => ({
          ...places.rangeCount(
            min.map((x) => x - clear),
            max.map((x) => x + clear),
          ),
          truth: truths[at],
        }));
      }),
    );
    return [name, summarise(ours.flat()), summarise(counting.flat())];
  });
}

/** The mean density at 0 of points uniform on 0 to 1, without `bounds` and with them. The truth is 1. */
export function edgeHeights({ seeds }: { seeds: number }): number[] {
  return [undefined, { min: 0, max: 1 }].map((bounds) =>
    mean(
      times(seeds, (seed) => {
        const values = new DensityEstimator({
          window: { items: ITEMS },
          dimensions: 1,
          size: 1024,
          seed,
          bounds,
        });
        values.addMany(times(ITEMS, uniformFrom(seed)));
        return values.density(0);
      }),
    ),
  );
}

/** The mean of latencies near 40 ms of which one in 1,000 is a timeout of 30 s, without `range` and with it. */
export function rareTimeouts({ size, seeds }: { size: number; seeds: number }): Accuracy[] {
  const uniform = uniformFrom(8);
  const latencies = times(30_000, (at) => (at % 1000 === 500 ? 30_000 : -40 * Math.log(uniform())));
  const truth = mean(latencies);
  const samplers = times(seeds, (seed) =>
    createSampler<number>({ window: { items: latencies.length }, size, seed }),
  );
  for (const sampler of samplers) sampler.addMany(latencies);
  return [undefined, [0, 30_000] as [number, number]].map((range) =>
    summarise(samplers.map((sampler) => ({ ...estimateMean(sampler, undefined, { range }), truth }))),
  );
}
