/**
 * Picking the largest of many noisy estimates favours those that are too high (selection bias). `topOfNoisy` allows
 * for that, in the values and in the lower bounds.
 *
 * The values come from empirical Bayes. All estimates together show how the true counts are spread: that is the
 * prior. Each estimate is then replaced by its mean under the prior, and such a mean has no selection bias. Where 40
 * keys differ only by their noise, all move to the common count. A key that stands out from the noise stays put.
 */
import type { Estimate } from '@scubed/sampler';
import { firstPassing } from './columns';
import { heaviest, type Key, type KeyCount } from './keys';

/** The prior has this many counts in each doubling. Twice as many are slower, and take only 1% off the lean. */
const STEPS = 6;
/** Estimates share a likelihood if their hits weigh the same to within a third of a doubling. */
const WEIGHT_STEPS = 3;
/** An estimate without variance is given hits of this weight, which is too little to move it. */
const LEAST_WEIGHT = 2 ** -10;
/** Rounds of fitting the prior. With 10, equal keys still lean high; more than 40 change little. */
const ROUNDS = 40;
/** The logarithm of a likelihood that is taken as 0: not one of 10^8 keys would be so lucky. */
const NEGLIGIBLE = -20;
/** An estimate under this share of another is no rival for its place. */
const RIVAL_SHARE = 1 / 3;

/** An unbiased estimate of a count of 1 or more, as a sum of weighted hits in a sample. */
export interface NoisyCount {
  value: number;
  variance: number;
  /** The count is certainly no less. */
  hits: number;
}

/**
 * The `limit` greatest of some counts, which must be all that the sample has hit. `estimate` gives the interval
 * that one of them would have if it were asked about alone.
 */
export function topOfNoisy(
  counts: NoisyCount[],
  keyAt: (index: number) => Key,
  estimate: (index: number, confidence: number) => Estimate,
  { limit, confidence }: { limit: number; confidence: number },
): KeyCount[] {
  const noisy = counts.some(({ variance }) => variance > 0);
  const values = noisy ? posteriorMeans(counts) : counts.map(({ value }) => value);
  const ascending = Float64Array.from(counts, ({ value }) => value).sort();
  return heaviest(values, keyAt, limit).map((at) => {
    const value = values[at];
    const { high, exact } = estimate(at, confidence);
    // Any rival could have been the lucky one, so they share the chance of a wrong bound (Bonferroni's rule).
    const rivals =
      counts.length - firstPassing(ascending, (other) => other >= RIVAL_SHARE * counts[at].value);
    const { low } = estimate(at, 1 - (1 - confidence) / rivals);
    return {
      key: keyAt(at),
      count: { value, low: Math.min(low, value), high: Math.max(high, value), exact },
    };
  });
}

const stepOf = (count: number): number => STEPS * Math.log2(Math.max(1, count));

function posteriorMeans(counts: NoisyCount[]): number[] {
  const greatest = counts.reduce((most, { value }) => Math.max(most, value), 1);
  const grid = new Float64Array(Math.floor(stepOf(greatest)) + 2).map((_, step) => 2 ** (step / STEPS));
  const bins = new Map<number, Bin>();
  function join(step: number, weightStep: number, share: number): Bin {
    const name = weightStep * grid.length + step;
    const bin = bins.get(name) ?? new Bin(grid, step, 2 ** (weightStep / WEIGHT_STEPS));
    bins.set(name, bin);
    bin.size += share;
    return bin;
  }
  // Each estimate is split between the two counts of the grid that it lies between.
  const splits = counts.map(({ value, variance }) => {
    const weightStep = Math.round(WEIGHT_STEPS * Math.log2(Math.max(variance / value, LEAST_WEIGHT)));
    const step = Math.floor(stepOf(value));
    const share = stepOf(value) - step;
    return { lower: join(step, weightStep, 1 - share), upper: join(step + 1, weightStep, share), share };
  });

  const prior = fitPrior([...bins.values()], grid);
  const moments = prior.map((chance, step) => chance * grid[step]);
  const factor = (bin: Bin): number => bin.sum(moments) / bin.sum(prior) / grid[bin.step];
  return splits.map(({ lower, upper, share }, at) => {
    const { value, hits } = counts[at];
    return Math.max(hits, value * ((1 - share) * factor(lower) + share * factor(upper)));
  });
}

/** The spread of counts that best explains the estimates (Kiefer and Wolfowitz), by the EM algorithm. */
function fitPrior(bins: Bin[], grid: Float64Array): Float64Array {
  // Where the estimates cannot tell, the prior stays as it starts: Zipf's law.
  const prior = grid.map((count) => 1 / count);
  for (let round = 0; round < ROUNDS; round++) {
    const gains = new Float64Array(grid.length);
    for (const bin of bins) bin.addTo(gains, bin.size / bin.sum(prior));
    // No chance falls to 0, so that every bin keeps some.
    for (let step = 0; step < grid.length; step++) prior[step] = prior[step] * gains[step] + 1e-100;
  }
  return prior;
}

/** The estimates that lie at one count of the grid, and whose hits weigh alike. */
class Bin {
  size = 0;
  /** The chance of such an estimate, up to a factor, if the truth is each count of the grid from `first` on. */
  private readonly likelihood: number[] = [];
  private first = 0;

  /**
   * An estimate is taken to be `weight` times a Poisson number of hits, which has its mean and variance. That number
   * is at least 1, since a key without a hit is never heard of.
   */
  constructor(
    grid: Float64Array,
    readonly step: number,
    weight: number,
  ) {
    const hits = grid[step] / weight;
    for (let truth = 0; truth < grid.length; truth++) {
      const expected = grid[truth] / weight;
      const logChance = (hits * (truth - step) * Math.LN2) / STEPS + hits - expected;
      if (logChance > NEGLIGIBLE) this.likelihood.push(Math.exp(logChance) / -Math.expm1(-expected));
      else if (truth < step) this.first++;
    }
  }

  /** The sum over the grid of these terms, each times its likelihood. */
  sum(terms: Float64Array): number {
    const { likelihood, first } = this;
    let sum = 0;
    for (let at = 0; at < likelihood.length; at++) sum += likelihood[at] * terms[first + at];
    return sum;
  }

  addTo(sums: Float64Array, scale: number): void {
    const { likelihood, first } = this;
    for (let at = 0; at < likelihood.length; at++) sums[first + at] += scale * likelihood[at];
  }
}
