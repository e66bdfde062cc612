/** The arithmetic of shards that split the keys. It needs only their answers, which may come from afar. */
import type { Estimate } from '@scubed/sampler';
import { show, sumOfEstimates } from '@scubed/sampler/internal';
import { mapEstimate } from '../estimates';
import { heaviest, type Key, type KeyCount } from '../keys';

/**
 * The sum of independent estimates. Their distances to each bound add in quadrature. A sum is less skewed
 * than its parts, so the less a part dominates, the more its short side is stretched to its long one.
 */
export function sumIndependent(parts: Estimate[]): Estimate {
  const { value, low, high, exact } = sumOfEstimates(parts);
  const longSides = parts.map((part) => Math.max(part.value - part.low, part.high - part.value));
  const spread = Math.hypot(...longSides);
  if (!(spread > 0 && spread < Infinity)) return { value, low, high, exact };
  const distance = (bound: 'low' | 'high'): number =>
    Math.hypot(
      ...parts.map((part, at) => {
        const share = (longSides[at] / spread) ** 2;
        return share * Math.abs(part[bound] - part.value) + (1 - share) * longSides[at];
      }),
    );
  return {
    value,
    low: Math.max(low, value - distance('low')),
    high: Math.min(high, value + distance('high')),
    exact,
  };
}

/**
 * By grouping: a shard with share p and entropy H adds p·(H − log2 p). Its `mass` is its number of items, or
 * their weight; `items` is the number of items in all shards.
 */
export function combineEntropy(all: { entropy: Estimate; mass: Estimate }[], items: Estimate): Estimate {
  const shards = all.filter(({ mass }) => mass.value > 0);
  const total = sumOfEstimates(all.map(({ mass }) => mass));
  const parts = shards.map(({ entropy, mass }) => {
    const share = mass.value / total.value;
    return mapEstimate(entropy, (bits) => share * (bits - Math.log2(share)));
  });
  const { value, low, high, exact } = sumIndependent(parts);
  // The shares are known only as well as the masses.
  const slack = Math.hypot(
    ...shards.map(
      ({ mass }, at) => (mass.high - mass.low) * (parts[at].value / mass.value - value / total.value),
    ),
  );
  const within = (bits: number, count: number): number => Math.max(0, Math.min(bits, Math.log2(count)));
  return {
    value: within(value, items.low),
    low: within(low - slack, items.low),
    high: within(high + slack, items.high),
    exact,
  };
}

/** The heaviest keys among each shard's heaviest. Throws if two shards name one key. */
export function mergeTop<K extends Key>(tops: KeyCount<K>[][], limit: number): KeyCount<K>[] {
  const owners = new Map<K, number>();
  const all = tops.flatMap((top, at) => {
    for (const { key } of top) {
      if (owners.has(key)) {
        throw new RangeError(
          `shards must split the keys, but ${show(key)} is in shards ${owners.get(key)} and ${at}; ` +
            'send each record to a shard by a hash of its key',
        );
      }
      owners.set(key, at);
    }
    return top;
  });
  const counts = all.map(({ count }) => count.value);
  return heaviest(counts, (at) => all[at].key, limit).map((at) => all[at]);
}
