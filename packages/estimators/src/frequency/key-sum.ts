import type { Estimate } from '@scubed/sampler';
import { exactly } from '@scubed/sampler/internal';
import { median, probit } from 'simple-statistics';
import { skewedScore } from '../normal';
import type { TallyRow } from './tally';

/** The term g(f) of a key with frequency f. It is increasing, convex or concave, and g(0) = 0. */
export type Term = (frequency: number) => number;

/** The observations from a stretch of the window that was sampled at one rate. */
export interface Stratum {
  /** The stretch has this many unsampled items for each sampled one. */
  odds: number;
  /** The number of its samples, with those that have expired or that repeat a key. */
  samples: number;
  rows: TallyRow[];
}

/** What a sample says about the window's frequencies. */
export interface Evidence {
  /** `keys`: each key's count from its earliest sample on (hold). `items`: each sample's own count (ams). */
  unit: 'keys' | 'items';
  strata: Stratum[];
  /** The number of items in the window. */
  items: Estimate;
  /** The odds against an item being sampled, over the whole window. */
  odds: number;
  /** For ams by a median of means: the counts of independent draws, in equal groups. */
  groups?: Float64Array[];
}

/** The most occurrences of one key that slip past sampling at these odds, but for a chance of `risk`. */
export function longestMiss(odds: number, risk: number): number {
  return Math.floor(Math.log(risk) / -Math.log1p(1 / odds));
}

export function heaviestCount(evidence: Evidence): number {
  return Math.max(0, ...evidence.strata.map(({ rows }) => rows.at(-1)?.count ?? 0));
}

/** How the unseen items' total Δg is distributed, for one of them. */
interface Spread {
  mean: number;
  deviation: number;
  skewness: number;
}

/** Splits the risk between the two ends. A skewed sum's interval is shortest when its long tail has more. */
function risks(confidence: number, skewness: number): { below: number; above: number } {
  const lean = Math.sign(skewness) * Math.min(1, (skewness / 2) ** 2) || 0;
  return { below: (1 - confidence) * (0.5 - lean / 4), above: (1 - confidence) * (0.5 + lean / 4) };
}

const FEW_OBSERVATIONS = 16;

/** A gamma fit ends too abruptly on its short side, where a sum of unequal terms goes on; so skew it less. */
const SHORT_SIDE_SKEW = 0.8;

function boundsOf({ mean, deviation, skewness }: Spread, confidence: number): [number, number] {
  const { below, above } = risks(confidence, skewness);
  const at = (z: number): number =>
    mean + deviation * skewedScore(z, z * skewness < 0 ? skewness * SHORT_SIDE_SKEW : skewness);
  return [at(probit(below)), at(-probit(above))];
}

/**
 * Estimates Σ g(f) over the window's keys.
 *
 * That sum is also the sum over items of Δg(r) = g(r) − g(r − 1), where r counts an item's key from that item
 * onward. Some items' r is known. The number of the others, the unseen, is known too, and they are credited
 * with the mean Δg of the observations, weighted by odds. docs/estimators.md explains the interval.
 */
export class KeySum {
  /** The number of items whose Δg is known, and the sum of those. */
  readonly counted: number = 0;
  private readonly known: number = 0;
  /** The number of observations with a count above 1. */
  private readonly repeated: number = 0;
  /** Δg of each row of each stratum. */
  private readonly steps: number[][] = [];
  private readonly longestOdds: number;
  private readonly plain: Spread | undefined;
  /** With one more observation, of a key seen once, for a light tail that the sample missed altogether. */
  private readonly padded: Spread | undefined;

  constructor(
    private readonly evidence: Evidence,
    private readonly term: Term,
  ) {
    const byKey = evidence.unit === 'keys';
    let observed = 0;
    for (const { rows } of evidence.strata) {
      const steps: number[] = [];
      for (const { count, observations } of rows) {
        const whole = term(count);
        const step = whole - term(count - 1);
        steps.push(step);
        this.known += observations * (byKey ? whole : step);
        this.counted += observations * (byKey ? count : 1);
        observed += observations;
        if (count > 1) this.repeated += observations;
      }
      this.steps.push(steps);
    }
    this.plain = this.spread(0);
    this.longestOdds = Math.max(...evidence.strata.map(({ odds }) => odds));
    // Few observations say little of how the keys change over the window, so assume the sparsest sampling.
    const doubt = Math.min(1, FEW_OBSERVATIONS / observed);
    this.padded = this.spread(Math.max(evidence.odds, doubt * this.longestOdds));
  }

  /** The estimate if the window has `items` items. */
  given(items: number, confidence: number): Estimate {
    const { evidence, term, known, plain, padded } = this;
    const unseen = items - this.counted;
    if (unseen <= 0) return exactly(known);
    const heaviest = heaviestCount(evidence);
    // The truth lies between all unseen items being new keys and all being the heaviest key.
    const extremes = [unseen * term(1), term(heaviest + unseen) - term(heaviest)].map((rest) => known + rest);
    const [least, most] =
      evidence.unit === 'keys' ? [Math.min(...extremes), Math.max(...extremes)] : [0, Infinity];
    if (!plain || !padded) {
      // Only raw items were observed, and a sliver of older ones has no sample left.
      const value = Math.max(least, Math.min(most, (known * items) / this.counted));
      return { value, low: least, high: most, exact: false };
    }

    const centre = known + unseen * plain.mean;
    const value = evidence.groups ? items * medianOfMeans(evidence.groups, term) : centre;
    const ends = [...boundsOf(plain, confidence), ...boundsOf(padded, confidence)].map(
      (end) => known + unseen * end,
    );
    ends.push(centre + this.heaviestKeyShift(heaviest, unseen, plain, confidence));
    const low = Math.min(value, Math.max(least, Math.min(...ends)));
    const high = Math.max(value, Math.min(most, Math.max(...ends)));
    return { value, low, high, exact: false };
  }

  /**
   * The change if the heaviest key had many more occurrences before its earliest sample. Where g curves
   * sharply, those count for more than Δg each. The key may have doubled; where hardly any key was seen to
   * repeat, it may have grown by all that can slip past the sample.
   */
  private heaviestKeyShift(count: number, unseen: number, spread: Spread, confidence: number): number {
    const { term, longestOdds } = this;
    const miss = longestMiss(longestOdds, risks(confidence, spread.skewness).above);
    const reach = Math.min(miss, unseen, Math.max(count, miss / Math.max(1, this.repeated)));
    const credited = Math.min(reach, longestOdds) * (term(count) - term(count - 1) - spread.mean);
    return term(count + reach) - term(count) - reach * spread.mean - credited;
  }

  /** Each observation stands for a geometric number of unseen items, whose mean is its odds. */
  private spread(padding: number): Spread | undefined {
    const strata = [
      ...this.evidence.strata,
      { odds: padding, samples: Infinity, rows: [{ observations: 1 }] },
    ];
    const steps = [...this.steps, [this.term(1)]];
    /** Sums a function of Δg over a stratum's observations. */
    const sum = (at: number, power: (step: number) => number): number =>
      steps[at].reduce((total, step, row) => total + strata[at].rows[row].observations * power(step), 0);

    let [weight, total, variance, third] = [0, 0, 0, 0];
    strata.forEach(({ odds }, at) => {
      weight += odds * sum(at, () => 1);
      total += odds * sum(at, (step) => step);
    });
    if (weight === 0) return undefined;
    const mean = total / weight;
    strata.forEach(({ odds, samples }, at) => {
      // A stratum's number of samples is fixed, so its mean gap adds nothing to the variance.
      const squares = sum(at, (step) => (step - mean) ** 2) - sum(at, (step) => step - mean) ** 2 / samples;
      variance += odds * (odds + 1) * squares;
      third += odds * (odds + 1) * (2 * odds + 1) * sum(at, (step) => (step - mean) ** 2 * (step - mean));
    });
    if (!(variance > 0)) return { mean, deviation: 0, skewness: 0 };
    return { mean, deviation: Math.sqrt(variance) / weight, skewness: third / variance ** 1.5 };
  }
}

function medianOfMeans(groups: Float64Array[], term: Term): number {
  const meanStep = (counts: Float64Array): number =>
    counts.reduce((sum, count) => sum + term(count) - term(count - 1), 0) / counts.length;
  return median(groups.map(meanStep));
}
