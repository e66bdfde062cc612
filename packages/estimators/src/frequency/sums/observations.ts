import type { Stretch } from '@scubed/sampler/internal';
import type { Totals } from './key-sums';

/** What one sample shows, or several that are alike. Amounts are in the units of `Totals`. */
export interface Observation {
  /** How much of the sample's key there is from it onward: r in the paper. */
  count: number;
  weight: number;
  /** How much unsampled weight the sample stands for. */
  unseen: number;
  /** The number of samples that show this. */
  times: number;
}

/** The observations from a part of the window that was sampled at one rate. */
export interface Stratum extends Pick<Stretch<number>, 'odds' | 'samples'> {
  observations: Observation[];
}

export function sumOver(strata: Stratum[], each: (observation: Observation) => number): number {
  let sum = 0;
  for (const { observations } of strata) for (const one of observations) sum += one.times * each(one);
  return sum;
}

export function greatestCount(strata: Stratum[]): number {
  let most = 0;
  for (const { observations } of strata) for (const { count } of observations) most = Math.max(most, count);
  return most;
}

/** Most counts are small, and those below this are tallied in an array. Any value gives the same answers. */
const SMALL = 256;

/** The rate of items that are all known, such as the raw tail. */
export const UNSAMPLED = { odds: 0, samples: Infinity };

/** Collects one stratum. Without weights it groups equal counts, so that a sum needs one `pow` or `log` for each. */
export class Tally {
  private readonly small = new Int32Array(SMALL);
  private readonly large: number[] = [];
  private readonly weighted: Observation[] = [];

  constructor(
    private readonly rate: Pick<Stretch<number>, 'odds' | 'samples' | 'unseenFor'>,
    private readonly totals: Totals,
  ) {}

  add(count: number, weight = 1): void {
    const { unit, weighted } = this.totals;
    if (weighted) {
      const unseen = this.rate.unseenFor?.(weight) ?? this.rate.odds;
      this.weighted.push({ count: count / unit, weight: weight / unit, unseen: unseen / unit, times: 1 });
    } else if (count < SMALL) this.small[count | 0]++;
    else this.large.push(count);
  }

  /** Groups are ascending by count, so that sums do not depend on the order of `add`. A count of 0 is left out. */
  stratum(): Stratum {
    const { odds, samples } = this.rate;
    const groups: Observation[] = [];
    for (let count = 1; count < SMALL; count++) {
      if (this.small[count] > 0) groups.push({ count, weight: 1, unseen: odds, times: this.small[count] });
    }
    for (const count of Float64Array.from(this.large).sort()) {
      const last = groups.at(-1);
      if (last?.count === count) last.times++;
      else groups.push({ count, weight: 1, unseen: odds, times: 1 });
    }
    const { unit, weighted } = this.totals;
    return { odds: odds / unit, samples, observations: weighted ? this.weighted : groups };
  }
}

/** A tally for each stretch, and a last one for the raw tail. */
export function talliesFor(stretches: Stretch<number>[], totals: Totals): Tally[] {
  return [...stretches, UNSAMPLED].map((rate) => new Tally(rate, totals));
}
