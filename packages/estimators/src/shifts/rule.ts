/** How far one report of one column stands above what is usual. docs/watch.md gives the rule in words. */
import { FEWEST_ITEMS, type Baseline } from './baseline';
import type { ColumnFigures, Finding } from './figures';

/** A figure must be this many times its recent peak, and this many times its distant one. */
const GROWTH = 3;
const DISTANT_GROWTH = 1.25;
/** The most that a bursty past raises the bars by. */
const BURSTY = 1.5;
/** The least growth in distinct keys. */
const FEWEST_KEYS = 50;
/** The least share of a count window that a key must take from the others. */
const DISPLACED = 1 / 4;
/** A key that cannot start an incident is still named in one, if it grew so much and has this share of the growth. */
const NAMED = { growth: 1.5, share: 0.2 };

/** What a report is held against. */
export type Past = Pick<Baseline, 'recent' | 'distant' | 'known'>;

export interface Signal {
  finding: Finding;
  /** 0 at the usual level, and 1 at the level that starts an incident. */
  strength: number;
  /** Whether it helps to describe an incident that something else has started. */
  telling: boolean;
}

/** A count wavers by its root, however steady its cause. */
const withNoise = (value: number, unit: number): number => value + 2 * Math.sqrt(value * unit);

/** Only lower bounds are held against the past, so the error of an estimate starts nothing. */
export function signalsOf(figures: ColumnFigures, past: Past, timed: boolean): Signal[] {
  const { column, count, total = count, distinct, entropy, top } = figures;
  const { recent, distant, known } = past;
  if (known < 1 - 1e-6 || count.value === 0) return [];
  // The peak of a short past is soon beaten, and a capture often begins before its traffic does.
  // Traffic that falls quickly comes in bursts, and the next may well be greater.
  const caution = (1 + 10 / known ** 2) * Math.min(BURSTY, Math.sqrt(recent.fall));
  const strengthOf = (low: number, usual: number, bars: number[], distantPeak: number): number =>
    (low - usual) / (Math.max(caution * Math.max(...bars), DISTANT_GROWTH * distantPeak) - usual);
  /** The usual weight of an item. */
  const unit = recent.total / recent.count || total.value / count.value || 1;
  const least = FEWEST_ITEMS * unit;
  const volume = withNoise(recent.total, unit);
  const growth = Math.max(total.value - recent.total, least);

  // A key must dwarf the usual heaviest and be half the usual volume, or else be all of that volume.
  const heavy = Math.min(volume, Math.max(volume / 2, GROWTH * recent.heaviest));
  const surges = top.map(({ key, count: { value, low } }): Signal => {
    const usual = recent.keys.get(key) ?? 0;
    const own = Math.max(usual, recent.unlisted);
    const strength = (size: number): number =>
      strengthOf(size, own, [heavy, GROWTH * own, own + least], distant.heaviest);
    // A count window cannot grow. Take the size that the key would have if the others had kept theirs,
    // provided that it has displaced a good part of them.
    const unbounded = (low * (recent.total - own)) / Math.max(unit, total.value - low);
    const displaced = (low - own) / Math.max(DISPLACED * total.value, least / 2);
    const grew = low / withNoise(own, unit);
    // Beside a great volume, a slight rise of a heavy key is chance, while a new key is not.
    const isMarked = grew > GROWTH || (grew > NAMED.growth && low - own > (NAMED.share * recent.total) / 2);
    return {
      finding: { column, kind: 'surge', key, value, usual },
      strength: timed ? strength(low) : Math.min(strength(unbounded), displaced),
      telling: isMarked && low - own > NAMED.share * growth,
    };
  });

  const keysBars = [GROWTH * withNoise(recent.distinct, 1), recent.distinct + FEWEST_KEYS];
  const multiplied = strengthOf(distinct.low, recent.distinct, keysBars, distant.distinct);
  const keys = { keys: distinct.value, usualKeys: recent.distinct };
  const spread: Finding = { column, kind: 'spread', value: entropy.value, usual: recent.entropy, ...keys };
  const totalBars = [GROWTH * volume, recent.total + GROWTH * least];
  const grown = strengthOf(total.low, recent.total, totalBars, distant.total);
  return [
    ...surges,
    { finding: spread, strength: multiplied, telling: multiplied >= 1 / 2 },
    {
      finding: { column, kind: 'volume', value: total.value, usual: recent.total },
      strength: grown,
      telling: false,
    },
  ];
}
