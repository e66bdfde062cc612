/** Comes up true with probability `part / whole`. */
interface Coins {
  chance(part: number, whole: number): boolean;
}

/**
 * Comes up true with probability α / n, although n is unknown (the paper's Lemmas 4.3 and 4.4).
 *
 * The straddler is the bucket in which the window starts. It weighs α, and `after` (β ≥ α) follows it; without
 * weights, each item weighs 1. Its probe Q weighs w and has y behind it in the bucket. If Q is active, it survives
 * with probability αβ / ((β + y)(β + y + w)). Over the active weight γ that telescopes to γ / n, so it fails with
 * probability β / n; a coin of α / β does the rest. An expired probe has no `behind`.
 */
export function straddlerCoin(
  weight: number,
  after: number,
  behind: number | undefined,
  probeWeight: number,
  coins: Coins,
): boolean {
  if (!coins.chance(weight, after)) return false;
  if (behind === undefined) return true;
  return !(coins.chance(weight, after + behind) && coins.chance(after, after + behind + probeWeight));
}
