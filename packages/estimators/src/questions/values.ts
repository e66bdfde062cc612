import type { Estimate, Query } from '@scubed/sampler';
import { exactly, refuse, nthLeast } from '@scubed/sampler/internal';
import { normalScore, skewedScore } from '../normal';
import { checkFunction, checkSource, drawFrom, type Draws, type SampleSource } from './draws';
import { rankBounds, rankOf } from './hypergeometric';

/** Options of `estimateMean` and `estimateQuantile`. */
export interface ValueQuery extends Query {
  /** The least and the greatest value that any item can have, if known. Either may be infinite. */
  range?: readonly [min: number, max: number];
}

/**
 * Without a range, an unseen value is taken to lie this many times as far from the mean as the furthest seen.
 * The extremes of a few draws understate the spread, so it is further for them.
 */
function unseenReach(draws: number): number {
  return 1.5 + 4 / draws;
}

/**
 * The mean of a number over a window's items: of the items themselves, if `value` is left out. Costs one
 * `entries`, and one call of `value` for each.
 *
 * No sample can rule out a rare, huge value, so the interval is approximate. It allows for skew and for one
 * unseen value at each end of `range`, or beyond the sample's extremes. A sample of equal values gives no scale
 * for those, so without a range its bounds are infinite.
 */
export function estimateMean<T>(
  sampler: SampleSource<T>,
  value?: (item: T) => number,
  query?: ValueQuery,
): Estimate {
  const { draws, values, min, max } = readValues(sampler, value, query);
  const { length } = values;
  if (length === 0) return exactly(0);
  let [least, greatest, sum] = [Infinity, -Infinity, 0];
  for (const each of values) {
    least = Math.min(least, each);
    greatest = Math.max(greatest, each);
    sum += each;
  }
  const average = Number.isFinite(sum)
    ? sum / length
    : values.reduce((part, each) => part + each / length, 0);
  const mean = Math.max(least, Math.min(average, greatest));
  if (draws.whole) return exactly(mean);

  const z = normalScore(draws.confidence);
  const unsampled = Math.sqrt(1 - length / draws.population);
  const margin = (limit: number, extreme: number): number => {
    const unseen =
      Number.isFinite(limit) || least === greatest ? limit - mean : unseenReach(length) * (extreme - mean);
    return unseen === 0 || !Number.isFinite(unseen)
      ? unseen
      : unsampled * marginToward(unseen, values, mean, z);
  };
  const low = Math.max(mean + margin(min, least), min);
  return { value: mean, low, high: Math.min(mean + margin(max, greatest), max), exact: false };
}

/**
 * The least value that has a share `level` of the window's values at or below it: 0.5 gives the median. The
 * interval holds at least as often as stated for any distribution. Where the sample is too small to bound a side,
 * that bound is the end of `range`, or infinite. Costs one `entries`, and one call of `value` for each.
 */
export function estimateQuantile<T>(
  sampler: SampleSource<T>,
  level: number,
  value?: (item: T) => number,
  query?: ValueQuery,
): Estimate {
  checkLevel(level);
  const { draws, values, min, max } = readValues(sampler, value, query);
  return quantileOf(values, level, draws, [min, max]);
}

export function checkLevel(level: unknown): void {
  if (!(typeof level === 'number' && level >= 0 && level <= 1))
    refuse('level', 'from 0 to 1', level, 'number');
}

/** `estimateQuantile` of values that are drawn already. It reorders them. */
export function quantileOf(
  values: number[],
  level: number,
  draws: Pick<Draws<unknown>, 'population' | 'whole' | 'confidence'>,
  [min, max] = [-Infinity, Infinity],
): Estimate {
  const { length } = values;
  if (length === 0) return exactly(0);
  const ranked = (rank: number): number => {
    if (rank < 1 || rank > length) return rank < 1 ? min : max;
    return nthLeast(values, rank - 1);
  };
  const rank = rankOf(level, length);
  if (draws.whole) return exactly(ranked(rank));
  const [low, high] = rankBounds(level, length, draws.population, draws.confidence);
  return {
    value: ranked(rank),
    low: ranked(Math.min(low, rank)),
    high: ranked(Math.max(high, rank)),
    exact: false,
  };
}

/**
 * How far the mean may lie to one side. One value is added at the distance `unseen`, all get weights that are
 * uniform on the simplex, and the quantile of the weighted mean follows from its first three moments. On zeros
 * and ones, that is close to the bound of Clopper and Pearson.
 */
function marginToward(unseen: number, values: number[], mean: number, z: number): number {
  const count = values.length + 1;
  // In units of `unseen`, which makes both sides the upper one and keeps cubes finite.
  const centre = 1 / count;
  let [squares, cubes] = [(1 - centre) ** 2, (1 - centre) ** 3];
  for (const value of values) {
    const deviation = (value - mean) / unseen - centre;
    squares += deviation * deviation;
    cubes += deviation * deviation * deviation;
  }
  const variance = squares / count / (count + 1);
  const skewness = (2 * cubes) / count / (count + 1) / (count + 2) / variance ** 1.5;
  return unseen * Math.max(centre + Math.sqrt(variance) * skewedScore(z, skewness), 0);
}

function readValues<T>(
  sampler: SampleSource<T>,
  value: ((item: T) => number) | undefined,
  query: ValueQuery | undefined,
): { draws: Draws<T>; values: number[]; min: number; max: number } {
  checkSource(sampler);
  if (value !== undefined) checkFunction('value', value, '(request) => request.bytes, or undefined');
  const range = query?.range ?? [-Infinity, Infinity];
  const [min, max] = Array.isArray(range) && range.length === 2 ? range : [];
  if (!(typeof min === 'number' && typeof max === 'number' && min <= max)) {
    refuse('range', 'two numbers in order, such as [0, 100]', range, Array.isArray(range) ? 'object' : '');
  }
  const draws = drawFrom(sampler, query);
  const values = draws.entries.map(({ item, index }) => {
    const number = value ? value(item) : (item as number);
    if (Number.isFinite(number) && number >= min && number <= max) return number;
    const wanted = Number.isFinite(number) ? `within the range [${min}, ${max}]` : 'a finite number';
    return refuse(`the value of item ${index}`, wanted, number, 'number');
  });
  return { draws, values, min, max };
}
