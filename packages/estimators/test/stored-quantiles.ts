import { ExactGroupedQuantiles, ExactQuantiles, GroupedQuantileEstimator, QuantileEstimator } from '../src';

/** The fixtures are taken after this many values. */
export const CUT = 9000;

/** One fixed stream, two values a tick: whole, round and other values of both signs, and more keys than have room. */
export function itemAt(at) {
  const code = (at * at * 31 + at * 7) % 1009;
  const value = [code - 100, code / 8, 1e4 / (code + 0.37)][(at >> 10) % 3];
  return { key: at % 4 > 0 ? 'busy' : [1, '1', 1n, `é${at >> 11}`, at][code % 5], value, time: at >> 1 };
}

export function feedStored(target, from, to) {
  for (let at = from; at < to; at++) {
    const { key, value, time } = itemAt(at);
    if (target.top) target.add(key, value, time);
    else target.add(value, time);
  }
  return target;
}

/** Each with the number of values in its window. */
export const STORED_QUANTILES = [
  ['quantiles', QuantileEstimator, 4000],
  ['exact-quantiles', ExactQuantiles, 100],
  ['grouped-quantiles', GroupedQuantileEstimator, 4000],
  ['exact-grouped-quantiles', ExactGroupedQuantiles, 100],
].flatMap(([kind, Kind, length]) => [
  { name: `${kind}-count`, length, make: () => new Kind({ window: { items: length }, groups: 6 }) },
  { name: `${kind}-time`, length, make: () => new Kind({ window: { duration: length / 2 }, groups: 6 }) },
]);
