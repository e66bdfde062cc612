import type { Estimate } from '@scubed/sampler';
import { exactly } from '@scubed/sampler/internal';
import { median } from 'simple-statistics';
import { normalScore, skewedScore } from '../normal';
import type { TallyRow } from './tally';

/** The term g(f) of a key with frequency f. It is increasing, convex or concave, and g(0) = 0. */
export type Term = (frequency: number) => number;

/** What a sample says about the window's frequencies. */
export interface Evidence {
  /** `keys`: each key's count from its earliest sample on (hold). `items`: each sample's own count (ams). */
  unit: 'keys' | 'items';
  rows: TallyRow[];
  /** The number of items in the window. */
  items: Estimate;
  /** The longest odds against an item of the window being sampled. */
  odds: number;
  /** For ams by a median of means: the counts of independent draws, in equal groups. */
  groups?: Float64Array[];
}

/** The most occurrences of one key that slip past sampling at these odds, but for a chance of `risk`. */
export function longestMiss(odds: number, risk: number): number {
  return Math.floor(Math.log(risk) / -Math.log1p(1 / odds));
}

/**
 * Estimates Σ g(f) over the window's keys.
 *
 * That sum is also the sum over items of Δg(r) = g(r) − g(r − 1), where r counts an item's key from that item
 * onward. Some items' r is known. The number of the others, the unseen, is known too, and they are credited
 * with the mean Δg of the observations, weighted by odds. docs/estimators.md derives the interval.
 */
export class KeySum {
  /** The number of items whose Δg is known. */
  readonly counted: number = 0;
  private readonly known: number = 0;
  /** Δg of each row. */
  private readonly steps: number[];
  /** The number of observations with a count above 1. */
  private readonly repeated: number = 0;

  constructor(
    private readonly evidence: Evidence,
    private readonly term: Term,
  ) {
    const byKey = evidence.unit === 'keys';
    this.steps = [];
    for (const { count, observations } of evidence.rows) {
      const whole = term(count);
      const step = whole - term(count - 1);
      this.steps.push(step);
      this.known += observations * (byKey ? whole : step);
      this.counted += observations * (byKey ? count : 1);
      if (count > 1) this.repeated += observations;
    }
  }

  /** The estimate if the window has `items` items. */
  given(items: number, confidence: number): Estimate {
    const { evidence, term, known } = this;
    const unseen = items - this.counted;
    const heaviest = evidence.rows.at(-1);
    if (unseen <= 0 || !heaviest) return exactly(known);

    const z = normalScore(confidence);
    const plain = this.credit(unseen, z, 0);
    const value = evidence.groups ? items * medianOfMeans(evidence.groups, term) : plain.value;
    // One more observation, of a key seen once, covers a light tail that the sample missed altogether.
    const padded = this.credit(unseen, z, evidence.odds);
    // The heaviest key's missed occurrences count for more than Δg each when g is steep.
    const { count, mean, observations } = heaviest;
    const miss = longestMiss(evidence.odds, (1 - confidence) / 2);
    const reach = Math.min(miss, unseen, Math.max(count, miss / Math.max(1, this.repeated)));
    const credited = (mean / observations) * (term(count) - term(count - 1));
    const steep = plain.value + Math.max(0, term(count + reach) - term(count) - credited - reach * term(1));

    let low = Math.max(0, Math.min(value, plain.low, padded.low));
    let high = Math.max(value, plain.high, padded.high, steep);
    if (evidence.unit === 'keys') {
      // The truth lies between all unseen items being new keys and all being the heaviest key.
      const extremes = [known + unseen * term(1), known + (term(count + unseen) - term(count))];
      low = Math.min(value, Math.max(low, Math.min(...extremes)));
      high = Math.max(value, Math.min(high, Math.max(...extremes)));
    }
    return { value, low, high, exact: false };
  }

  /** Shares out the unseen items, with an extra observation of count 1 at `padding` odds. */
  private credit(unseen: number, z: number, padding: number): Omit<Estimate, 'exact'> {
    const { steps, known } = this;
    const { rows } = this.evidence;
    const single = this.term(1);
    let weight = padding;
    let total = padding * single;
    rows.forEach((row, at) => {
      weight += row.mean;
      total += row.mean * steps[at];
    });
    if (weight === 0) {
      // Only raw items were observed, and a sliver of older ones has no sample left.
      return { value: known + (unseen * known) / this.counted, low: 0, high: Infinity };
    }
    const mean = total / weight;
    let variance = padding * (padding + 1) * (single - mean) ** 2;
    let third = variance * (2 * padding + 1) * (single - mean);
    rows.forEach((row, at) => {
      const gap = steps[at] - mean;
      variance += row.variance * gap * gap;
      third += row.third * gap * gap * gap;
    });
    const value = known + unseen * mean;
    const deviation = (unseen / weight) * Math.sqrt(variance);
    const skewness = third / variance ** 1.5;
    return {
      value,
      low: value + deviation * skewedScore(-z, skewness),
      high: value + deviation * skewedScore(z, skewness),
    };
  }
}

function medianOfMeans(groups: Float64Array[], term: Term): number {
  const meanStep = (counts: Float64Array): number =>
    counts.reduce((sum, count) => sum + term(count) - term(count - 1), 0) / counts.length;
  return median(groups.map(meanStep));
}
