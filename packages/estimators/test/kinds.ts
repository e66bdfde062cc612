import { createSampler, createWeightedSampler } from '@scubed/sampler';
import * as library from '../src';

const KEYS = [1, '1', 1n, 'é', '漢', 2 ** 40, -3, 'a rather long key'];
const key = (value) => KEYS[value % 16] ?? value % 23;

const drawn = {
  add: (target, value, time) => target.add({ key: key(value) }, time),
  ask: (target) => target.entries(),
};
const counted = {
  add: (target, value, time) => target.add(key(value), time),
  ask: (target) => [target.moment(2), target.entropy({ method: 'ams' }), target.top(3)],
};
const summed = {
  add: (target, value, time) => target.add(key(value), (value % 7) ** 3 / 10, time),
  ask: (target) => [...counted.ask(target), target.total()],
};
const told = { add: counted.add, ask: (target) => [target.distinct(), target.sample()] };
const paired = {
  add: (target, value, time) => target.add(KEYS[value % 8], key(value >> 3), time),
  ask: (target) => [target.distinct(), target.top(3)],
};
const linked = {
  add: (target, value, time) => target.add(KEYS[value % 8], KEYS[(value >> 3) % 8], time),
  ask: (target) => target.triangles(),
};
const listed = {
  add: (target, value, time) =>
    target.add(
      value % 9,
      [0, 1, 2, 3, 4, 5, 6, 7, 8].filter((other) => (value + other) % 4 > 0),
      time,
    ),
  ask: linked.ask,
};
const placed = {
  add: (target, value, time) => target.add([value % 17, value / 100], time),
  ask: (target) => [target.density([8, 5]), target.rangeCount([0, 0], [9, 6])],
};
const of =
  (Kind, more = {}) =>
  (options) =>
    new Kind({ ...options, ...more });
const shorter = (window) => (window.items ? { items: 7 } : { duration: 7 });

/** Everything that has a snapshot, with a way to feed it a whole number and to question it. */
export const KINDS = [
  { name: 'sampler', make: createSampler, ...drawn },
  {
    name: 'sampler-with-replacement',
    make: (options) => createSampler({ ...options, replacement: true }),
    ...drawn,
  },
  {
    name: 'weighted-sampler',
    make: createWeightedSampler,
    add: (target, value, time) => target.add({ key: key(value) }, (value % 7) / 4, time),
    ask: (target) => [target.entries(), target.total()],
  },
  {
    name: 'step-biased',
    make: ({ window, ...options }) =>
      new library.StepBiasedSampler({
        ...options,
        steps: [
          { window: shorter(window), weight: 2 },
          { window, weight: 1 },
        ],
      }),
    ...drawn,
  },
  { name: 'frequency', make: of(library.FrequencyEstimator), ...counted },
  { name: 'exact-frequencies', make: of(library.ExactFrequencies), ...counted },
  { name: 'weighted-frequency', make: of(library.WeightedFrequencyEstimator), ...summed },
  { name: 'exact-weighted-frequencies', make: of(library.ExactWeightedFrequencies), ...summed },
  { name: 'distinct', make: of(library.DistinctEstimator), ...told },
  { name: 'exact-distinct', make: of(library.ExactDistinct), ...told },
  { name: 'spread', make: of(library.SpreadEstimator), ...paired },
  { name: 'exact-spread', make: of(library.ExactSpread), ...paired },
  { name: 'wedge', make: of(library.TriangleEstimator, { size: 12 }), ...linked },
  { name: 'buriol', make: of(library.TriangleEstimator, { method: 'buriol', vertices: KEYS }), ...linked },
  { name: 'exact-triangles', make: of(library.ExactTriangles), ...linked },
  { name: 'incidence', make: of(library.IncidenceTriangleEstimator), ...listed },
  { name: 'exact-incidence', make: of(library.ExactIncidenceTriangles), ...listed },
  { name: 'density', make: of(library.DensityEstimator, { dimensions: 2 }), ...placed },
  { name: 'exact-density', make: of(library.ExactDensity, { dimensions: 2 }), ...placed },
].flatMap((kind) => [
  { ...kind, name: `${kind.name}-count`, window: { items: 150 } },
  { ...kind, name: `${kind.name}-time`, window: { duration: 75 } },
]);

/** Feeds the positions `from..to` of one fixed stream: two items a tick, and every 50th late. */
export function feedFixed(kind, target, from, to) {
  for (let at = from; at < to; at++)
    kind.add(target, (at * at * 31 + at * 7) % 1009, (at >> 1) - (at % 50 === 49 ? 3 : 0));
  return target;
}

export const report = (kind, target) => [
  kind.ask(target),
  target.count(),
  target.seen,
  target.retained,
  target.lateItems,
];

/** A report as text, without the intervals, which a later release may improve. */
export const pinned = (kind, target) =>
  JSON.stringify(report(kind, target), (name, value) => {
    if (name === 'low' || name === 'high') return undefined;
    if (typeof value === 'bigint') return `${value}n`;
    return typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(9)) : value;
  });
