import type { Estimate } from '@scubed/sampler';
import { exactly } from '@scubed/sampler/internal';
import { median, probit } from 'simple-statistics';
import { skewedScore } from '../normal';
import { heaviestHeld, longestMiss, type Draws, type Evidence } from './evidence';
import { slopeOf, unseenOfBracketed, unseenOfHeld, type Bracketed, type Term, type Unseen } from './unseen';

/** How the total Δg of all that is unseen is distributed. */
interface Forecast {
  mean: number;
  deviation: number;
  skewness: number;
  /** How much of it belongs to keys that are not bracketed. */
  rest: number;
}

/** Splits the risk between the two ends. A skewed sum's interval is shortest when its long tail has more. */
function risks(confidence: number, skewness: number): { below: number; above: number } {
  const lean = Math.sign(skewness) * Math.min(1, (skewness / 2) ** 2) || 0;
  return { below: (1 - confidence) * (0.5 - lean / 4), above: (1 - confidence) * (0.5 + lean / 4) };
}

const FEW_OBSERVATIONS = 16;

/** A gamma fit ends too abruptly on its short side, where a sum of unequal terms goes on; so skew it less. */
const SHORT_SIDE_SKEW = 0.8;

function boundsOf({ mean, deviation, skewness }: Forecast, confidence: number): [number, number] {
  const { below, above } = risks(confidence, skewness);
  const at = (z: number): number =>
    mean + deviation * skewedScore(z, z * skewness < 0 ? skewness * SHORT_SIDE_SKEW : skewness);
  return [at(probit(below)), at(-probit(above))];
}

const within = (least: number, value: number, most: number): number => Math.max(least, Math.min(value, most));

/**
 * Estimates Σ g(f) over the window's keys.
 *
 * That sum is also the sum over items of Δg(r) = g(r) − g(r − 1), where r counts an item's key from that item
 * onward. Some items' r is known. The number of the others, the unseen, is known too. Bracketed keys claim some of
 * them, and the rest are credited with the mean Δg of the observations, weighted by odds. docs/estimators.md
 * explains the interval.
 */
export class KeySum {
  /** How much of the window has a known Δg, and the sum of those. */
  readonly counted: number = 0;
  private readonly known: number = 0;
  private readonly grain: number;
  private readonly longestOdds: number;
  private readonly heaviestHeld: number;
  private readonly heaviest: number;
  private readonly bracketed: Bracketed;
  private readonly plain: Unseen;
  /** With one more observation, of a key seen once, for a light tail that the sample missed altogether. */
  private readonly padded: Unseen;

  constructor(
    private readonly evidence: Evidence,
    private readonly term: Term,
  ) {
    const { strata, splits, weighted } = evidence;
    const byKey = evidence.of === 'keys';
    const grain = (this.grain = weighted?.grain ?? 1);
    // Draws by weight repeat items, so none of them makes a part of the window certain.
    const drawn = !byKey && weighted !== undefined;
    const slopes: number[][] = [];
    let observed = 0;
    for (const { rows, odds } of strata) {
      const each = rows.map(({ count, weight }) => (odds > 0 || !byKey ? slopeOf(term, count, weight) : 0));
      for (let row = 0; row < rows.length; row++) {
        const { count, observations } = rows[row];
        observed += observations;
        if (drawn) continue;
        this.known += observations * (byKey ? term(count) : each[row]);
        this.counted += observations * (byKey ? count : 1);
      }
      slopes.push(each);
    }
    this.heaviest = this.heaviestHeld = heaviestHeld(evidence);
    for (const { lower } of splits) {
      this.known += term(lower);
      this.counted += lower;
      this.heaviest = Math.max(this.heaviest, lower);
    }
    this.bracketed = unseenOfBracketed(splits, term, grain);
    this.plain = unseenOfHeld(strata, slopes, drawn);
    this.longestOdds = Math.max(...strata.map(({ odds }) => odds));
    // Few observations say little of how the keys change over the window, so assume the sparsest sampling.
    const odds = Math.max(evidence.odds, Math.min(1, FEW_OBSERVATIONS / observed) * this.longestOdds);
    const padding = {
      odds,
      samples: Infinity,
      rows: [{ count: grain, weight: grain, unseen: odds, observations: 1 }],
    };
    this.padded = unseenOfHeld([...strata, padding], [...slopes, [term(grain) / grain]], drawn);
  }

  /** The estimate if the keys' frequencies add up to `total`. */
  given(total: number, confidence: number): Estimate {
    const { evidence, term, known, plain, padded, bracketed } = this;
    const { weighted } = evidence;
    const unseen = Math.max(0, total - this.counted);
    // A sum of weights is rounded, so there it takes a sample that holds every item.
    if (weighted ? this.longestOdds === 0 : unseen === 0) return exactly(known);
    // The truth lies between all unseen items being new keys and all being the heaviest key.
    const pieces = weighted ? weighted.items.high : unseen;
    const extremes = [pieces * term(unseen / pieces), term(this.heaviest + unseen) - term(this.heaviest)];
    const [least, most] =
      evidence.of === 'keys' ? [Math.min(...extremes), Math.max(...extremes)] : [-known, Infinity];
    const bounded = (value: number, ends: number[]): Estimate => ({
      value: known + value,
      low: known + Math.min(value, Math.max(least, Math.min(...ends))),
      high: known + Math.max(value, Math.min(most, Math.max(...ends))),
      exact: false,
    });
    if (plain.amount === 0 && evidence.splits.length === 0) {
      // Only raw items were observed, and a sliver of older ones has no sample left.
      return bounded(within(least, this.counted && (known * unseen) / this.counted, most), [least, most]);
    }

    const forecast = this.forecast(plain, total);
    const ends = [...boundsOf(forecast, confidence), ...boundsOf(this.forecast(padded, total), confidence)];
    ends.push(
      Math.max(...ends) + bracketed.bend,
      forecast.mean + this.missedKeyShift(forecast, unseen, confidence),
    );
    if (evidence.groups) return bounded(total * medianOfMeans(evidence.groups, term) - known, ends);
    return bounded(evidence.splits.length > 0 ? within(least, forecast.mean, most) : forecast.mean, ends);
  }

  /**
   * The unseen must add up to what the counts leave of the total. The bracketed keys and the others share the
   * difference from their own estimates in proportion to their variances.
   */
  private forecast(held: Unseen, total: number): Forecast {
    const { bracketed, evidence } = this;
    const unseen = Math.max(0, total - this.counted);
    const moreItems = (total - evidence.total.value) / this.grain;
    const claimed = bracketed.amount + bracketed.amountRate * moreItems;
    const share = bracketed.variance / (bracketed.variance + held.variance) || 0;
    const granted = within(
      0,
      claimed + share * (unseen - claimed - held.amount),
      Math.min(unseen, bracketed.room),
    );
    const rest = unseen - granted;
    const slope = held.amount > 0 ? held.slope : this.padded.slope;
    const gain = bracketed.gain + bracketed.gainRate * moreItems + (granted - claimed) * bracketed.slope;
    const scale = held.amount > 0 ? rest / held.amount : 0;
    const between = share * held.variance * (bracketed.slope - slope) ** 2;
    const variance = held.scatter * scale ** 2 + bracketed.scatter + between;
    if (!(variance > 0)) return { mean: gain + rest * slope, deviation: 0, skewness: 0, rest };
    const skewness = (held.third * scale ** 3) / variance ** 1.5;
    return { mean: gain + rest * slope, deviation: Math.sqrt(variance), skewness, rest };
  }

  /**
   * The change if the heaviest key without a bracket had all that can slip past the sample, before its earliest one.
   * Where g curves sharply, those count for more than Δg each. This also covers a key that has no sample at all.
   */
  private missedKeyShift({ skewness, rest }: Forecast, unseen: number, confidence: number): number {
    const { term, longestOdds, heaviestHeld: count, grain, plain, padded } = this;
    const { slope } = plain.amount > 0 ? plain : padded;
    const miss = longestMiss(longestOdds, risks(confidence, skewness).above, !!this.evidence.weighted);
    const reach = Math.min(miss, unseen, rest + 2 * Math.sqrt(this.bracketed.variance));
    const credited =
      count && Math.min(reach, longestOdds) * (slopeOf(term, count, Math.min(grain, count)) - slope);
    return term(count + reach) - term(count) - reach * slope - credited;
  }
}

function medianOfMeans({ counts, weights, length }: Draws & { length: number }, term: Term): number {
  const each = Math.floor(counts.length / length);
  const sums = new Array<number>(length).fill(0);
  for (let at = 0; at < each * length; at++)
    sums[Math.floor(at / each)] += slopeOf(term, counts[at], weights[at]);
  return median(sums) / each;
}
