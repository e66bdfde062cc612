import type { Estimate } from '@scubed/sampler';

/** Stands for the population of draws with replacement: no sample is large enough to tell it from infinite. */
const ENDLESS = 2 ** 50;

/** Terms this much smaller than a sum add nothing to it. */
const NEGLIGIBLE = 1e-17;

/**
 * The chance of at least `hits` marked items among `draws` taken without replacement. Terms are summed outward
 * from `hits` by their ratios, so no factorial is formed. O(√draws).
 */
function chanceOfAtLeast(hits: number, draws: number, marked: number, population: number): number {
  const spare = population - marked - draws;
  if (hits > Math.min(marked, draws)) return 0;
  if (hits <= Math.max(-spare, 0)) return 1;
  let above = 1;
  for (let at = hits, term = 1; term > above * NEGLIGIBLE; at++) {
    above += term *= ((marked - at) * (draws - at)) / ((at + 1) * (spare + at + 1));
    if (above * NEGLIGIBLE > 1e3) return 1;
  }
  let below = 0;
  for (let at = hits, term = 1; term > below * NEGLIGIBLE; at--) {
    below += term *= (at * (spare + at)) / ((marked - at + 1) * (draws - at + 1));
    if (below * NEGLIGIBLE > above) return 0;
  }
  return above / (above + below);
}

/** The greatest whole number of [low, high) that `holds`, or at most a millionth less. `low` must hold. */
function lastThat(holds: (value: number) => boolean, low: number, high: number): number {
  while (high - low > Math.max(1, low * 1e-6)) {
    const middle = Math.floor(low / 2 + high / 2);
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * Bounds on the share of a population that is marked, when `hits` of `draws` are: Clopper and Pearson's
 * inversion of both tails, which covers at least as often as stated for any share and any number of draws.
 * The population is Infinity for draws with replacement. O(√draws · log population).
 */
export function shareBounds(
  hits: number,
  draws: number,
  population: number,
  confidence: number,
): [low: number, high: number] {
  const total = Math.min(population, ENDLESS);
  const fewest = (found: number): number => {
    const tooFew = (marked: number): boolean =>
      chanceOfAtLeast(found, draws, marked, total) <= (1 - confidence) / 2;
    return lastThat(tooFew, found - 1, Math.ceil((found / draws) * total)) + 1;
  };
  return [fewest(hits) / total, (total - fewest(draws - hits)) / total];
}

/** The share of hits among draws, with `shareBounds` as its interval. */
export function shareEstimate(hits: number, draws: number, population: number, confidence: number): Estimate {
  const value = hits / draws;
  const [low, high] = shareBounds(hits, draws, population, confidence);
  return { value, low: Math.min(low, value), high: Math.max(high, value), exact: false };
}

/** The rank, from 1, of the least of `length` values that has a share `level` of them at or below it. */
export function rankOf(level: number, length: number): number {
  // The factor keeps 0.07 · 100, which rounds to just above 7, at 7.
  return Math.max(1, Math.ceil(level * length * (1 - Number.EPSILON)));
}

/**
 * The ranks, from 1, of the two draws that enclose a population's quantile with the stated confidence,
 * whatever its distribution. Ranks 0 and `draws + 1` mean that no draw bounds that side.
 */
export function rankBounds(
  level: number,
  draws: number,
  population: number,
  confidence: number,
): [low: number, high: number] {
  const total = Math.min(population, ENDLESS);
  const rank = rankOf(level, total);
  const surelyAmong = (marked: number): number =>
    lastThat((hits) => chanceOfAtLeast(hits, draws, marked, total) >= (1 + confidence) / 2, 0, draws + 1);
  return [surelyAmong(rank), draws + 1 - surelyAmong(total - rank + 1)];
}
