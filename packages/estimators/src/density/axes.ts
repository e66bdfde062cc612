import { quantileSorted } from 'simple-statistics';
import { MAX_COORDINATE } from './points';

/** The bandwidth on an axis where every point has one value, which gives no hint of a scale. */
export function constantBandwidth(value: number): number {
  return (Math.abs(value) || 1) * 1e-6;
}

/** The width of the middle half of an axis, or of the least wider part that has a width. 0 if none has. */
export function robustSpread(sorted: Float64Array): number {
  for (let tail = sorted.length >> 2; ; tail >>= 1) {
    const spread = sorted[sorted.length - 1 - tail] - sorted[tail];
    if (spread > 0 || tail === 0) return spread;
  }
}

/** Scott's rule: the standard deviation times n^(−1/(d + 4)). */
export function scottBandwidth(sorted: Float64Array, dimensions: number): number {
  const { length, 0: least } = sorted;
  const span = sorted[length - 1] - least;
  if (span === 0) return constantBandwidth(least);
  // In units of the span no square overflows.
  const mean = sorted.reduce((sum, value) => sum + (value - least) / span, 0) / length;
  const squares = sorted.reduce((sum, value) => sum + ((value - least) / span - mean) ** 2, 0);
  return span * Math.sqrt(squares / (length - 1)) * length ** (-1 / (dimensions + 4));
}

/**
 * The part of an axis that is worth drawing. It leaves out the outer 0.5% at each end, and what is further from
 * the middle 80% than three times its width. Then it adds a tenth at each end, or `margin` if that is more.
 */
export function robustRange(sorted: Float64Array, margin: number): [min: number, max: number] {
  const values = sorted as unknown as number[];
  const [low, high] = [quantileSorted(values, 0.1), quantileSorted(values, 0.9)];
  const fence = 3 * (high - low) || Infinity;
  const trimmed = Math.floor(sorted.length * 0.005);
  let first = trimmed;
  let last = sorted.length - 1 - trimmed;
  while (sorted[first] < low - fence) first++;
  while (sorted[last] > high + fence) last--;
  const [min, max] = [sorted[first], sorted[last]];
  const padding = Math.max((max - min) / 10 || 4 * constantBandwidth(min), margin, Math.abs(min) * 1e-12);
  return [Math.max(min - padding, -MAX_COORDINATE), Math.min(max + padding, MAX_COORDINATE)];
}

/** The range of an axis with no points: its bounds, and a width of 1 where one is missing. */
export function emptyRange(min = -Infinity, max = Infinity): [min: number, max: number] {
  const least = min > -Infinity ? min : max < Infinity ? max - Math.max(1, Math.abs(max) * 1e-6) : 0;
  return [least, max < Infinity ? max : least + Math.max(1, Math.abs(least) * 1e-6)];
}
