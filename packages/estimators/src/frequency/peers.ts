/** A count's peers are within this share of it. */
const NEAR = 0.1;

/**
 * What the sampled keys' counts say about how much each has missed, by Robbins' empirical Bayes rule.
 *
 * A key of frequency f shows the count f − m with a chance that falls geometrically in m. So the keys that show r
 * have missed, in all, about as many occurrences as there are keys that show more than r, each weighted by that
 * chance. Where many runs have one length, nothing lies above the fullest, and they are not inflated.
 */
export class Peers {
  /** Ascending. */
  private readonly counts: Float64Array;
  /** For each count: the keys from it up, each weighted by the chance of missing its excess over that count. */
  private readonly above: Float64Array;
  /** The chance of missing m is e^(−decay·m). */
  private readonly decay: number;

  constructor(
    counts: number[],
    odds: number,
    private readonly weighted: boolean,
  ) {
    const sorted = (this.counts = Float64Array.from(counts).sort());
    const above = (this.above = new Float64Array(sorted.length).fill(1));
    this.decay = weighted ? 1 / odds : Math.log1p(1 / odds);
    for (let at = sorted.length - 2; at >= 0; at--)
      above[at] += above[at + 1] * this.chance(sorted[at + 1] - sorted[at]);
  }

  /** The mean that a key with this count has missed. `guess` has the say of one peer, and all where there is none. */
  missed(count: number, guess: number): number {
    const reach = this.weighted ? NEAR * count : Math.floor(NEAR * count) + 0.5;
    const peers = this.rank(count + reach) - this.rank(count - reach) - 1;
    const next = this.rank(count);
    const above = next < this.counts.length ? this.above[next] * this.chance(this.counts[next] - count) : 0;
    return (2 * reach * above + guess) / (peers + 1);
  }

  private chance(excess: number): number {
    return excess > 0 ? Math.exp(-this.decay * excess) : 1;
  }

  /** The number of counts up to this one. */
  private rank(count: number): number {
    let [low, high] = [0, this.counts.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.counts[middle] <= count) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
