/** Observations that are alike: a key's count from a sample on, and that sample's own weight. */
export interface Row {
  count: number;
  weight: number;
  /** How much unsampled weight each of them stands for. */
  unseen: number;
  observations: number;
}

const DENSE = 256;

/** Groups observations of weight 1 by count, so that any sum over them needs one `pow` or `log` for each count. */
export class Tally {
  private readonly dense = new Int32Array(DENSE);
  private readonly sparse: number[] = [];

  add(count: number): void {
    if (count < DENSE) this.dense[count | 0]++;
    else this.sparse.push(count);
  }

  /** Ascending by count, so that sums do not depend on the order of `add`. Counts of 0 are left out. */
  rows(unseen: number): Row[] {
    const rows: Row[] = [];
    for (let count = 1; count < DENSE; count++) {
      if (this.dense[count] > 0) rows.push({ count, weight: 1, unseen, observations: this.dense[count] });
    }
    for (const count of Float64Array.from(this.sparse).sort()) {
      const last = rows.at(-1);
      if (last?.count === count) last.observations++;
      else rows.push({ count, weight: 1, unseen, observations: 1 });
    }
    return rows;
  }
}
