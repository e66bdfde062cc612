/** The observations that share one count. */
export interface TallyRow {
  count: number;
  observations: number;
  /**
   * An observation sampled at odds of 1 to u stands for a geometric number of unseen items. These sum that
   * number's mean u, variance u(u + 1) and third cumulant u(u + 1)(2u + 1).
   */
  mean: number;
  variance: number;
  third: number;
}

const DENSE = 256;

/** Groups observations by count, so that any sum over them needs one `pow` or `log` for each count. */
export class Tally {
  private readonly dense = new Float64Array(4 * DENSE);
  private readonly sparse: TallyRow[] = [];

  add(count: number, odds: number): void {
    const variance = odds * (odds + 1);
    const third = variance * (2 * odds + 1);
    if (count < DENSE) {
      const { dense } = this;
      const at = count << 2;
      dense[at]++;
      dense[at + 1] += odds;
      dense[at + 2] += variance;
      dense[at + 3] += third;
    } else this.sparse.push({ count, observations: 1, mean: odds, variance, third });
  }

  /** Ascending by count, so that sums do not depend on the order of `add`. Large counts may repeat. */
  rows(): TallyRow[] {
    const { dense } = this;
    const rows: TallyRow[] = [];
    for (let count = 1, at = 4; count < DENSE; count++, at += 4) {
      if (dense[at] === 0) continue;
      rows.push({
        count,
        observations: dense[at],
        mean: dense[at + 1],
        variance: dense[at + 2],
        third: dense[at + 3],
      });
    }
    return rows.concat(this.sparse.sort((a, b) => a.count - b.count));
  }
}
