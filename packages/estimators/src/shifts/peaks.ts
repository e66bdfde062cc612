import type { State, StateReader } from '@scubed/sampler/internal';
import { checkKey, ownCopy, type Key } from '../keys';
import type { ColumnFigures } from './figures';

/** The most keys whose own peaks are remembered. */
const KEYS = 32;

const FIELDS = ['count', 'total', 'heaviest', 'distinct', 'entropy', 'unlisted', 'fall'] as const;

/** The greatest figures of one column over some reports. */
export interface Peaks extends Readonly<Record<(typeof FIELDS)[number], number>> {
  /** That of the report with most distinct keys, and not the greatest. */
  readonly entropy: number;
  /** The most that any key can have had while it was missing from `keys`. */
  readonly unlisted: number;
  /** The factor by which the volume fell from an earlier report. */
  readonly fall: number;
  readonly keys: ReadonlyMap<Key, number>;
}

export const NO_PEAKS: Peaks = {
  count: 0,
  total: 0,
  heaviest: 0,
  distinct: 0,
  entropy: 0,
  unlisted: 0,
  fall: 1,
  keys: new Map(),
};

export function peaksOf({ count, total = count, distinct, entropy, top }: ColumnFigures): Peaks {
  const listed = top.slice(0, KEYS);
  return {
    count: count.value,
    total: total.value,
    heaviest: listed[0]?.count.value ?? 0,
    distinct: distinct.value,
    entropy: entropy.value,
    unlisted: distinct.value > listed.length ? (listed.at(-1)?.count.value ?? 0) : 0,
    fall: 1,
    keys: new Map(listed.map(({ key, count }) => [ownCopy(key), count.value])),
  };
}

export function higher(a: Peaks, b: Peaks): Peaks {
  let keys = new Map(a.keys);
  for (const [key, value] of b.keys) keys.set(key, Math.max(value, keys.get(key) ?? 0));
  let unlisted = Math.max(a.unlisted, b.unlisted);
  if (keys.size > KEYS) {
    const ranked = [...keys].sort((x, y) => y[1] - x[1]);
    unlisted = Math.max(unlisted, ranked[KEYS][1]);
    keys = new Map(ranked.slice(0, KEYS));
  }
  const { distinct, entropy } = b.distinct >= a.distinct ? b : a;
  return {
    count: Math.max(a.count, b.count),
    total: Math.max(a.total, b.total),
    heaviest: Math.max(a.heaviest, b.heaviest),
    distinct,
    entropy,
    unlisted,
    fall: Math.max(a.fall, b.fall),
    keys,
  };
}

/**
 * What two days share. Each is taken without the key by which it most exceeds the other, so that floods from two
 * different sources have only the ordinary traffic in common.
 */
export function common(a: Peaks, b: Peaks): Peaks {
  const peakOf = (key: Key, day: Peaks): number => day.keys.get(key) ?? day.unlisted;
  const shared = (day: Peaks, other: Peaks): number =>
    day.total - Math.max(0, ...[...day.keys].map(([key, value]) => value - peakOf(key, other)));
  const total = Math.min(shared(a, b), shared(b, a));
  const both = [...a.keys.keys(), ...b.keys.keys()];
  const keys = new Map(both.map((key) => [key, Math.min(peakOf(key, a), peakOf(key, b))]));
  return {
    ...(a.distinct < b.distinct ? a : b),
    count: total * Math.min(a.count / a.total, b.count / b.total) || 0,
    total,
    heaviest: Math.max(0, ...keys.values()),
    unlisted: Math.min(a.unlisted, b.unlisted),
    keys,
  };
}

export const savePeaks = (peaks: Peaks): State => ({
  ...peaks,
  keys: [...peaks.keys].map(([key, value]) => ({ key, value })),
});

export function loadPeaks(state: StateReader): Peaks {
  const keys = state
    .parts('keys')
    .map((part) => [checkKey(part.value('key'), 'a stored key'), part.number('value')] as const);
  const figures = Object.fromEntries(FIELDS.map((field) => [field, state.number(field)]));
  return { ...NO_PEAKS, ...figures, keys: new Map(keys) };
}
