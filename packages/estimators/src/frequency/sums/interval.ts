/**
 * The interval of all three methods. Part of the window is unseen: no counter covers it. Its amount is known, and
 * each unit of it is credited with the mean Δg of the observations. This file says how wrong that can be.
 */
import { probit } from 'simple-statistics';
import { skewedScore } from '../../normal';
import { longestMiss, type WindowSample } from '../window-sample';
import { slopeOf, type Range, type Term, type Totals } from './key-sums';
import { greatestCount, sumOver, type Stratum, type Tally } from './observations';

/** Below this many observations, the mean of their odds errs by more than a quarter: 1 / √16. */
const FEW_OBSERVATIONS = 16;

/**
 * A gamma distribution ends abruptly on its short side, and a sum of unequal terms does not. So that side is given
 * this share of the skewness. It is fitted: at 1, the lower end for a lone heavy key is too high too often.
 */
const SHORT_SIDE_SKEW = 0.8;

/** What a method has observed. */
export interface Observed {
  totals: Totals;
  strata: Stratum[];
  /** The unsampled weight for each sample, over the whole window. */
  overallOdds: number;
  /** Under a budget, a burst's stretch may have a thousand times the odds of the others, and only a sample or two. */
  tapered?: boolean;
  /** Whether the samples are independent draws, each of which stands for a fixed share of the window. */
  drawn?: boolean;
}

/** The tallies of a sample's stretches, as what a method has observed. */
export function observedIn(sample: WindowSample, tallies: Tally[], totals: Totals): Observed {
  const strata = tallies.map((tally) => tally.stratum());
  return {
    totals,
    strata,
    overallOdds: sample.overallOdds / totals.unit,
    tapered: sample.counters.host.tapered,
  };
}

/** The unseen weight that the observations stand for, its mean Δg, and the variance and third moment of its ΣΔg. */
interface Moments {
  amount: number;
  slope: number;
  variance: number;
  third: number;
}

/** Each observation stands for a geometric number of unseen items, whose mean is its odds. */
export function momentsOf(strata: Stratum[], term: Term, drawn = false): Moments {
  const sampled = strata.filter(({ odds }) => odds > 0);
  const amount = sumOver(sampled, ({ unseen }) => unseen);
  if (amount === 0) return { amount, slope: 0, variance: 0, third: 0 };
  const slopes: number[] = [];
  const gain = sumOver(sampled, ({ count, weight, unseen }) => {
    slopes.push(slopeOf(term, count, weight));
    return unseen * slopes[slopes.length - 1];
  });
  const slope = gain / amount;
  let [variance, third, next] = [0, 0, 0];
  for (const { observations, samples } of sampled) {
    let drift = 0;
    for (const { unseen, weight, times } of observations) {
      const own = drawn ? 0 : weight;
      const spread = unseen * (unseen + own);
      const deviation = slopes[next++] - slope;
      drift += times * Math.sqrt(spread) * deviation;
      variance += times * spread * deviation ** 2;
      third += times * spread * (2 * unseen + own) * deviation ** 2 * deviation;
    }
    // A stratum's number of samples is fixed, so its mean deviation adds nothing to the variance.
    variance -= drift ** 2 / samples;
  }
  return { amount, slope, variance: Math.max(0, variance), third };
}

/** Splits the risk between the two ends. A skewed sum's interval is shortest when its long tail has more, up to 3/4. */
function risks(confidence: number, skewness: number): { below: number; above: number } {
  const lean = Math.sign(skewness) * Math.min(1, (skewness / 2) ** 2) || 0;
  return { below: (1 - confidence) * (0.5 - lean / 4), above: (1 - confidence) * (0.5 + lean / 4) };
}

const skewnessOf = ({ variance, third }: Moments): number => (variance > 0 ? third / variance ** 1.5 : 0);

/** The interval of a gamma distribution with these moments, scaled to the amount that is really unseen. */
function gammaRange(moments: Moments, unseen: number, confidence: number): Range {
  const skewness = skewnessOf(moments);
  const deviation = moments.variance > 0 ? (Math.sqrt(moments.variance) * unseen) / moments.amount : 0;
  const { below, above } = risks(confidence, skewness);
  const at = (z: number): number =>
    unseen * moments.slope +
    deviation * skewedScore(z, z * skewness < 0 ? skewness * SHORT_SIDE_SKEW : skewness);
  return [at(probit(below)), at(-probit(above))];
}

/** How many equal observations these are worth (Kish). If one stands for nearly all that is unseen, it is about 1. */
function effectiveSize(strata: Stratum[]): number {
  return sumOver(strata, ({ unseen }) => unseen) ** 2 / sumOver(strata, ({ unseen }) => unseen ** 2) || 0;
}

/** The sum of Δg over the unseen items. */
export class UnseenSum {
  /** The observations' own moments. Their `amount` is 0 if none of them stands for anything unseen. */
  readonly observed: Moments;
  /** With one more observation, of a key seen once. It covers light keys that the sample missed altogether. */
  private readonly padded: Moments;
  private readonly longestOdds: number;
  private readonly heaviest: number;
  /** How much unseen weight the heaviest key's observation stands for. */
  private readonly heaviestOdds: number;
  private readonly totals: Totals;

  constructor(
    { strata, totals, overallOdds, tapered, drawn }: Observed,
    private readonly term: Term,
  ) {
    this.totals = totals;
    this.heaviest = greatestCount(strata);
    this.longestOdds = Math.max(...strata.map(({ odds }) => odds));
    const own = tapered && strata.find((stratum) => greatestCount([stratum]) === this.heaviest);
    this.heaviestOdds = own ? own.odds : this.longestOdds;
    this.observed = momentsOf(strata, term, drawn);
    // Few observations say little of how the keys change over the window, so assume the sparsest sampling.
    const observations = tapered ? effectiveSize(strata) : sumOver(strata, () => 1);
    const doubt = Math.min(1, FEW_OBSERVATIONS / observations);
    const odds = Math.max(overallOdds, doubt * this.longestOdds);
    const single = { count: totals.meanWeight, weight: totals.meanWeight, unseen: odds, times: 1 };
    this.padded = momentsOf([...strata, { odds, samples: Infinity, observations: [single] }], term, drawn);
  }

  /** The interval, if this much of the window is unseen. */
  range(unseen: number, confidence: number): Range {
    const ends = [
      ...gammaRange(this.observed, unseen, confidence),
      ...gammaRange(this.padded, unseen, confidence),
      unseen * this.observed.slope + this.missedKeyShift(unseen, confidence),
    ];
    return [Math.min(...ends), Math.max(...ends)];
  }

  /**
   * The change if the heaviest key had all that can slip past the samples, before its first one. Where g curves
   * sharply, those items count for more than Δg each. This also covers a flood that has no sample at all.
   */
  private missedKeyShift(unseen: number, confidence: number): number {
    const { term, longestOdds, heaviest, totals } = this;
    const { slope } = this.observed;
    const { above } = risks(confidence, skewnessOf(this.observed));
    const missed = Math.min(longestMiss(longestOdds, above, totals.weighted), unseen);
    const ownSlope = slopeOf(term, heaviest, Math.min(totals.meanWeight, heaviest));
    const credited = Math.min(missed, this.heaviestOdds) * (ownSlope - slope);
    return term(heaviest + missed) - term(heaviest) - missed * slope - credited;
  }
}
