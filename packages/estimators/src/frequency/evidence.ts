import type { Estimate } from '@scubed/sampler';
import { exactly } from '@scubed/sampler/internal';
import { mapEstimate } from '../estimates';
import type { Split } from './bracket';
import type { SampleReader } from './sample-reader';
import { Tally, type Row } from './tally';

/**
 * `bracket` takes a key whose share of the stream since its anchor is at least this, over the resolution. A lighter key
 * may have no sample in the window, and then one that has stopped looks like one that goes on.
 */
const BRACKETED_SHARE = 3;

/** The observations from a stretch of the window that was sampled at one rate. */
export interface Stratum {
  /** The unsampled weight for each sample of a light item. */
  odds: number;
  /** The number of its samples, with those that have expired or that repeat a key. */
  samples: number;
  rows: Row[];
}

/** For each draw: how much of its key there is from it onward, and its own weight. */
export interface Draws {
  counts: Float64Array;
  weights: Float64Array;
}

/** Weights as multiples of `unit`. The window's `items` weigh `grain` of those on average. */
interface Units {
  unit: number;
  grain: number;
  items: Estimate;
}

/** What a sample says about the window's frequencies. */
export interface Evidence {
  /** `keys`: each key's count from its earliest sample on. `items`: each sample's own count (ams). */
  of: 'keys' | 'items';
  strata: Stratum[];
  /** The keys that are bracketed, which are in no stratum. */
  splits: Split[];
  /** The sum of all frequencies. */
  total: Estimate;
  /** The unsampled weight for each sample, over the whole window. */
  odds: number;
  /** For ams by a median of means: independent draws, and the number of equal groups that they form. */
  groups?: Draws & { length: number };
  /** With weights, all of the above is in these units. */
  weighted?: Units;
}

/** A power of two near the mean weight. Dividing by it loses nothing, and keeps powers of any weights in range. */
export function unitsOf(total: Estimate, items: Estimate): Units {
  const mean = total.high / items.high;
  const unit = mean > 0 ? 2 ** Math.floor(Math.log2(mean)) : 1;
  return { unit, grain: total.value / unit / items.value || 1, items };
}

/** After a key's earliest sample its occurrences are counted exactly. `bracket` knows more of those before. */
export function keyEvidence(reader: SampleReader, method: 'bracket' | 'hold'): Evidence {
  const share = method === 'bracket' ? BRACKETED_SHARE : Infinity;
  const { weight, items } = reader.sight;
  const stretches = [...reader.sight.stretches, { odds: 0, samples: Infinity, unseenFor: undefined }];
  if (!weight) {
    const tallies = stretches.map(() => new Tally());
    const splits = reader.survey(share, (_id, count, at) => tallies[at].add(count)).map(({ split }) => split);
    const strata = stretches.map(({ odds, samples }, at) => ({
      odds,
      samples,
      rows: tallies[at].rows(odds),
    }));
    return { of: 'keys', strata, splits, total: items, odds: reader.overallOdds };
  }

  const weighted = unitsOf(weight, items);
  const { unit } = weighted;
  const strata = stretches.map(({ odds, samples }): Stratum => ({ odds: odds / unit, samples, rows: [] }));
  const bracketed = reader.survey(share, (_id, count, at, _position, own) => {
    const unseen = (stretches[at].unseenFor?.(own) ?? 0) / unit;
    strata[at].rows.push({ count: count / unit, weight: own / unit, unseen, observations: 1 });
  });
  const splits = bracketed.map(({ split }) => ({
    ...split,
    lower: split.lower / unit,
    gap: split.gap / unit,
  }));
  const total = mapEstimate(weight, (value) => value / unit);
  return { of: 'keys', strata, splits, total, odds: reader.overallOdds / unit, weighted };
}

/** Every key's frequency, in any order. `items` is the number of items, if they have weights. */
export function exactEvidence(frequencies: Float64Array | Int32Array, items?: Estimate): Evidence {
  const all = (rows: Row[]): Evidence => ({
    of: 'keys',
    strata: [{ odds: 0, samples: Infinity, rows }],
    splits: [],
    total: exactly(rows.reduce((sum, { count, observations }) => sum + count * observations, 0)),
    odds: 0,
  });
  if (!items) {
    const tally = new Tally();
    for (let id = 0; id < frequencies.length; id++) tally.add(frequencies[id]);
    return all(tally.rows(0));
  }
  const sorted = Array.from(frequencies.filter((count) => count > 0).sort());
  const weighted = unitsOf(exactly(sorted.reduce((sum, count) => sum + count, 0)), items);
  const row = (count: number): Row => ({ count, weight: count, unseen: 0, observations: 1 });
  return { ...all(sorted.map((count) => row(count / weighted.unit))), weighted };
}

/** The greatest frequency that is certain, of the keys that are not bracketed. */
export function heaviestHeld({ strata }: Evidence): number {
  return strata.reduce((most, { rows }) => rows.reduce((each, { count }) => Math.max(each, count), most), 0);
}

/** The most of one key that slips past sampling at these odds, but for a chance of `risk`. */
export function longestMiss(odds: number, risk: number, weighted: boolean): number {
  return weighted ? -odds * Math.log(risk) : Math.floor(Math.log(risk) / -Math.log1p(1 / odds));
}
