import * as scubed from '@scubed/estimators';
import { createSampler, createWeightedSampler, type Estimate, type WindowOptions } from '@scubed/sampler';
import { CircularBuffer } from 'mnemonist';
import Reservoir from 'reservoir';
import { ChainSampler } from './rivals/chain-sampler';
import { LiteralSampler } from './rivals/literal-sampler';
import { PaneSketch } from './rivals/pane-sketch';
import { PeriodicSampler } from './rivals/periodic-sampler';
import { PrioritySampler } from './rivals/priority-sampler';
import { RingBuffer, StoredCountWindow, StoredTimeWindow } from './rivals/stored-window';
import { boxesAround, type Box } from './streams/boxes';
import { uniformFrom } from './streams/chance';
import type { Stream } from './streams/stream';

/** How a contender is set up. `length` is the window in items, or in units of time when `timed`. */
export interface Setup {
  length: number;
  timed?: boolean;
  size?: number;
  seed?: number;
  /** The memory that the sketch may use. */
  bytes?: number;
}

/** Something that takes in a stream and answers questions. */
export interface Contender {
  target: { add(...values: never[]): void; addMany?(...batches: never[]): void; readonly retained?: number };
  /** The question whose time is measured. */
  query?: () => unknown;
  /** The questions whose error is measured, each with one or more answers. */
  metrics?: Record<string, () => Estimate[]>;
}

type Maker = (setup: Required<Setup>, stream: Stream) => Contender;

function optionsOf({ length, timed, size, seed }: Required<Setup>): WindowOptions & { size: number } {
  return { window: timed ? { duration: length } : { items: length }, size, seed };
}

const pointEstimate = (value: number): Estimate[] => [{ value, low: NaN, high: NaN, exact: false }];

function sampling(target: Contender['target'] & { sample(): unknown }): Contender {
  return { target, query: () => target.sample() };
}

function frequencies(
  target: Contender['target'] & Pick<scubed.FrequencyEstimator, 'moment' | 'entropy'>,
): Contender {
  const metrics: Contender['metrics'] = {};
  for (const method of ['bracket', 'hold', 'ams'] as const) {
    metrics[`F2 ${method}`] = () => [target.moment(2, { method })];
    metrics[`F3 ${method}`] = () => [target.moment(3, { method })];
    metrics[`H ${method}`] = () => [target.entropy({ method })];
  }
  return { target, query: () => target.moment(2), metrics };
}

function triangles(target: Contender['target'] & { triangles(): Estimate }): Contender {
  return { target, query: () => target.triangles(), metrics: { triangles: () => [target.triangles()] } };
}

let boxes: Box[] | undefined;

/** Counts points in boxes that are drawn from the stream's last window. */
function boxCounts(
  target: Contender['target'],
  count: (box: Box) => Estimate,
  length: number,
  stream: Stream,
): Contender {
  const all = (): Box[] => (boxes ??= boxesAround((stream.first as number[][]).slice(-length), 40));
  all();
  return { target, query: () => count(all()[0]), metrics: { boxes: () => all().map(count) } };
}

function density(
  Kind: typeof scubed.DensityEstimator | typeof scubed.ExactDensity,
  bandwidth?: 'scott',
): Maker {
  return (setup, stream) => {
    const target = new Kind({ ...optionsOf(setup), dimensions: 2, bandwidth });
    return boxCounts(target, ({ min, max }) => target.rangeCount(min, max), setup.length, stream);
  };
}

function verticesOf({ first, second = [] }: Stream): number[] {
  return [...new Set([...Array.from(first), ...Array.from(second)])] as number[];
}

export const CONTENDERS = {
  sampler: (setup) => sampling(createSampler(optionsOf(setup))),
  'sampler with replacement': (setup) => sampling(createSampler({ ...optionsOf(setup), replacement: true })),
  'weighted sampler': (setup) => sampling(createWeightedSampler(optionsOf(setup))),
  'step-biased': (setup) => {
    const steps = [100, 10, 1].map((part) => ({
      window: optionsOf({ ...setup, length: Math.ceil(setup.length / part) }).window,
      weight: 1,
    }));
    return sampling(new scubed.StepBiasedSampler({ steps, size: setup.size, seed: setup.seed }));
  },
  FrequencyEstimator: (setup) => frequencies(new scubed.FrequencyEstimator(optionsOf(setup))),
  'FrequencyEstimator in 410 kB': (setup) =>
    frequencies(new scubed.FrequencyEstimator({ ...optionsOf(setup), size: undefined, memory: 410e3 })),
  WeightedFrequencyEstimator: (setup) => frequencies(new scubed.WeightedFrequencyEstimator(optionsOf(setup))),
  ExactWeightedFrequencies: (setup) => frequencies(new scubed.ExactWeightedFrequencies(optionsOf(setup))),
  ExactFrequencies: (setup) => frequencies(new scubed.ExactFrequencies(optionsOf(setup))),
  DistinctEstimator: (setup) => ({ target: new scubed.DistinctEstimator(optionsOf(setup)) }),
  ExactDistinct: (setup) => ({ target: new scubed.ExactDistinct(optionsOf(setup)) }),
  wedge: (setup) => triangles(new scubed.TriangleEstimator(optionsOf(setup))),
  buriol: (setup, stream) =>
    triangles(
      new scubed.TriangleEstimator({ ...optionsOf(setup), method: 'buriol', vertices: verticesOf(stream) }),
    ),
  ExactTriangles: (setup) => triangles(new scubed.ExactTriangles(optionsOf(setup))),
  IncidenceTriangleEstimator: (setup) => triangles(new scubed.IncidenceTriangleEstimator(optionsOf(setup))),
  ExactIncidenceTriangles: (setup) => triangles(new scubed.ExactIncidenceTriangles(optionsOf(setup))),
  DensityEstimator: density(scubed.DensityEstimator),
  "Scott's rule": density(scubed.DensityEstimator, 'scott'),
  ExactDensity: density(scubed.ExactDensity),
  'counting samples': (setup, stream) => {
    const target = createSampler<number[]>(optionsOf(setup));
    const count = ({ min, max }: Box): Estimate =>
      scubed.estimateCount(target, (point) => point.every((x, axis) => x >= min[axis] && x <= max[axis]));
    return boxCounts(target, count, setup.length, stream);
  },

  'ring buffer': ({ length }) => ({ target: new RingBuffer(length) }),
  'ring buffer and Map': ({ length, timed }) => {
    const target = timed ? new StoredTimeWindow(length) : new StoredCountWindow(length);
    return { target, query: () => target.secondMoment };
  },
  'mnemonist CircularBuffer': ({ length }) => {
    const buffer = new CircularBuffer<unknown>(Array, length);
    return { target: { add: (item: unknown) => buffer.push(item) } };
  },
  'npm reservoir': ({ size }) => {
    const reservoir = Reservoir(size);
    return { target: { add: (item: unknown) => reservoir.pushSome(item) }, query: () => reservoir.slice() };
  },
  chain: ({ length, size, seed }) => sampling(new ChainSampler(length, size, uniformFrom(seed))),
  priority: ({ length, size, seed }) => sampling(new PrioritySampler(length, size, uniformFrom(seed))),
  periodic: ({ length, size, seed }) => sampling(new PeriodicSampler(length, size, uniformFrom(seed))),
  'literal O(k) update': ({ length, size, seed }) =>
    sampling(new LiteralSampler(length, size, uniformFrom(seed))),
  'count sketch': ({ length, bytes, seed }) => {
    const target = new PaneSketch(length, bytes, seed);
    const query = (): number => target.secondMoment();
    return { target, query, metrics: { 'F2 hold': () => pointEstimate(query()) } };
  },
} satisfies Record<string, Maker>;

export type ContenderName = keyof typeof CONTENDERS;

export function makeContender(name: ContenderName, setup: Setup, stream: Stream): Contender {
  return (CONTENDERS[name] as Maker)({ timed: false, size: 4096, seed: 1, bytes: 0, ...setup }, stream);
}
