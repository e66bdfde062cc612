import type { Estimate } from '@scubed/sampler';
import { exactly } from '@scubed/sampler/internal';
import { mapEstimate } from '../estimates';
import { hitInterval } from '../hit-interval';
import { wordOfPair, type Key, type KeyCount } from '../keys';
import { topOfNoisy } from '../selection-bias';
import { rankOf, RANKS } from './ranks';

export interface Chances {
  /** The chance that each held key had of being here. */
  chances: Float64Array;
  /** The least chance that any key of the window had. All keys of a lower share of the ranks are here. */
  least: number;
}

/** The distinct keys, or pairs, that are known of one window. */
export interface Held extends Chances {
  keys: Key[];
  /** One for each key, or none. */
  partners: Key[];
}

/** A count of distinct keys, as plain numbers. Those of shards that split the keys can be added up. */
export interface DistinctSum {
  held: number;
  value: number;
  variance: number;
  /** The most that one more key would have weighed. 1 where none is missing. */
  unseen: number;
}

export function allHeld(keys: Key[], partners: Key[] = []): Held {
  return { keys, partners, chances: new Float64Array(keys.length).fill(1), least: 1 };
}

const emptySum = (least: number): DistinctSum => ({ held: 0, value: 0, variance: 0, unseen: 1 / least });

function count(sum: DistinctSum, chance: number): void {
  sum.held++;
  sum.value += 1 / chance;
  sum.variance += (1 - chance) / chance ** 2;
}

export function sumOf({ chances, least }: Chances): DistinctSum {
  const sum = emptySum(least);
  for (const chance of chances) count(sum, chance);
  return sum;
}

/** The distinct keys of parts that share none, in a window of at most `items` items. */
export function estimateDistinct(parts: DistinctSum[], items: number, confidence: number): Estimate {
  const total = (field: keyof DistinctSum): number => parts.reduce((sum, part) => sum + part[field], 0);
  const unseen = Math.max(1, ...parts.map((part) => part.unseen));
  const held = total('held');
  if (unseen === 1) return exactly(held);
  const sum = { value: total('value'), variance: total('variance'), unseen };
  const { value, low, high } = hitInterval(sum, confidence);
  const within = (keys: number): number => Math.max(held, Math.min(keys, items));
  return {
    value: within(Math.round(value)),
    low: within(Math.floor(low)),
    high: within(Math.ceil(high)),
    exact: false,
  };
}

/** The keys with most partners, in a window of at most `items` items. */
export function widest(held: Held, limit: number, items: number, confidence: number): KeyCount[] {
  const byKey = new Map<Key, DistinctSum>();
  held.keys.forEach((key, at) => {
    if (!byKey.has(key)) byKey.set(key, emptySum(held.least));
    count(byKey.get(key) as DistinctSum, held.chances[at]);
  });
  const [keys, sums] = [[...byKey.keys()], [...byKey.values()]];
  const listed = topOfNoisy(
    sums.map(({ value, variance, held: hits }) => ({ value, variance, hits })),
    (at) => keys[at],
    (at, level) => estimateDistinct([sums[at]], items, level),
    { limit, confidence },
  );
  const whole = (partners: number): number => Math.min(Math.round(partners), items);
  return listed.map(({ key, count: partners }) => ({ key, count: mapEstimate(partners, whole) }));
}

const shareAt = ({ keys, partners }: Held, at: number, salt: number): number =>
  rankOf(wordOfPair(keys[at], partners[at], salt), salt) / RANKS;

/** Up to `size` keys, each as likely as any other of the window, in the random order of their ranks. */
export function lowest(held: Held, size: number, salt: number): Key[] {
  const ranked = held.keys.map((key, at) => ({ key, share: shareAt(held, at, salt) }));
  const even = ranked.filter(({ share }) => share < held.least).sort((a, b) => a.share - b.share);
  return even.slice(0, size).map(({ key }) => key);
}

/** What is known of the union of windows that were sampled with one salt. They may share keys. */
export function pooled(parts: Held[], salt: number): Held {
  const least = Math.min(...parts.map((part) => part.least));
  const met = new Map<Key, Set<Key | undefined>>();
  const [keys, partners]: Key[][] = [[], []];
  for (const part of parts) {
    part.keys.forEach((key, at) => {
      const partner = part.partners.at(at);
      if (shareAt(part, at, salt) >= least || met.get(key)?.has(partner)) return;
      met.set(key, (met.get(key) ?? new Set()).add(partner));
      keys.push(key);
      if (partner !== undefined) partners.push(partner);
    });
  }
  return { keys, partners, chances: new Float64Array(keys.length).fill(least), least };
}
