import type { Estimate } from '@scubed/sampler';
import { exactly, refuse, sumOfEstimates } from '@scubed/sampler/internal';
import { sum as compensatedSum } from 'simple-statistics';
import { firstPassing } from '../columns';
import { rankOf } from '../questions/hypergeometric';
import { checkLevel } from '../questions/values';
import type { Scale } from './scale';
import { THOUSAND, type Histogram } from './span';

/** So many values that lie from `low` to `high`. */
interface Piece {
  low: number;
  high: number;
  count: number;
  /** The share of them that is expected to be in the window. It is 1 only if all certainly are. */
  inside: number;
}

function bounded(value: number, low: number, high: number): Estimate {
  return { value: Math.max(low, Math.min(value, high)), low, high, exact: low === high };
}

/**
 * All that is known of the values in one query's window, and the answers that follow. It adds up over shards.
 *
 * A bound assumes the worst twice: that each value lies at the far edge of its bin, and that of a span which
 * the window cuts, just the least values are inside, or just the greatest. Taking all of that span or none of it
 * would not do, since values may have risen or fallen within it.
 */
export class Distribution {
  count: Estimate;
  private pieces: Piece[] = [];
  /** The expected sum of the pieces that are wholly inside, and of the others. */
  private readonly sums = { certain: 0, doubtful: 0 };
  /** See `Histogram`. */
  private grain = 1;

  /** Starts from the values that are known one by one, and sorts them. */
  constructor(private readonly values: Float64Array = new Float64Array(0)) {
    this.count = exactly(values.sort().length);
  }

  static sum(parts: Distribution[]): Distribution {
    const all = new Distribution(Float64Array.from(parts.flatMap(({ values }) => Array.from(values))));
    all.count = sumOfEstimates(parts.map(({ count }) => count));
    all.pieces = parts.flatMap(({ pieces }) => pieces);
    for (const { sums, grain } of parts) {
      all.sums.certain += sums.certain;
      all.sums.doubtful += sums.doubtful;
      all.grain = Math.max(all.grain, grain);
    }
    return all;
  }

  /** Takes in a histogram of which so many values are in the window. */
  addHistogram(histogram: Histogram, count: Estimate, scale: Scale): void {
    const { bins, listed, shift, min, max, grain } = histogram;
    const inside = count.value / histogram.count;
    const addPoint = (value: number, count: number): unknown =>
      this.pieces.push({ low: value, high: value, count, inside });
    listed.keys.forEach((key, at) => addPoint(key / THOUSAND, listed.counts[at]));
    // The least and the greatest value are known, so they leave their bins.
    const counts = [...bins.counts];
    for (const extreme of new Set([min, max])) {
      if (listed.keys.some((key) => key / THOUSAND === extreme)) continue;
      counts[extreme === min ? 0 : counts.length - 1]--;
      addPoint(extreme, 1);
    }
    bins.keys.forEach((bin, at) => {
      const low = Math.max(min, toGrain(scale.edge(bin, shift, 0), grain, Math.ceil));
      const high = Math.min(max, toGrain(scale.edge(bin, shift, 1), grain, Math.floor));
      if (counts[at] > 0) this.pieces.push({ low, high, count: counts[at], inside });
    });
    this.count = sumOfEstimates([this.count, count]);
    this.sums[inside === 1 ? 'certain' : 'doubtful'] += inside * histogram.sum;
    this.grain = Math.max(this.grain, grain);
  }

  /** Allows for up to `count` more values from `low` to `high`. They move the bounds, and not the estimates. */
  addMissed(count: number, low: number, high: number): void {
    this.pieces.push({ low, high, count, inside: 0 });
    this.count = bounded(this.count.value, this.count.low, this.count.high + count);
  }

  quantile(level: number): Estimate | undefined {
    checkLevel(level);
    const { values, pieces, count } = this;
    if (count.value === 0) return undefined;
    const rank = rankOf(level, count.value);
    if (pieces.length === 0) return exactly(values[rank - 1]);
    const edges = new Float64Array(values.length + 2 * pieces.length);
    pieces.forEach(({ low, high }, at) => ([edges[2 * at], edges[2 * at + 1]] = [low, high]));
    edges.set(values, 2 * pieces.length);
    edges.sort();
    const [low, high] = (['low', 'high'] as const).map((side) => {
      const reaches = (limit: number): boolean => {
        const [below, all] = this.extremeShare(limit, side);
        return below >= rankOf(level, all);
      };
      return edges[firstPassing(edges.subarray(0, -1), reaches)];
    });

    // The expected count rises in a straight line from edge to edge, and jumps at each known value.
    const target = rank - 0.5;
    const at = firstPassing(edges.subarray(0, -1), (edge) => this.expectedBelow(edge) >= target);
    const [from, to] = [edges[Math.max(at - 1, 0)], edges[at]];
    const [before, beforeJump] = [this.expectedBelow(from), this.expectedBelow(to, false)];
    if (beforeJump <= target) return bounded(to, low, high);
    const along = (target - before) / (beforeJump - before);
    const value = toGrain(from * (1 - along) + to * along, this.grain, Math.round);
    return bounded(this.grain === 1 ? this.knownNear(value, low, high) : value, low, high);
  }

  share(limit: number): Estimate | undefined {
    if (typeof limit !== 'number' || Number.isNaN(limit)) refuse('limit', 'a number', limit, 'number');
    if (this.count.value === 0) return undefined;
    const [least, most] = [this.extremeShare(limit, 'high'), this.extremeShare(limit, 'low')];
    return bounded(this.expectedBelow(limit) / this.count.value, least[0] / least[1], most[0] / most[1]);
  }

  mean(): Estimate | undefined {
    const { values, pieces, sums, count } = this;
    if (count.value === 0) return undefined;
    const certainSum = compensatedSum(values as unknown as number[]) + sums.certain;
    // Rounding can cross two ends that all but meet.
    const ends = [this.extremeMean(certainSum, 'low'), this.extremeMean(certainSum, 'high')];
    // It can also take a long sum of equal values past them all.
    const least = pieces.reduce((least, { low }) => Math.min(least, low), values.at(0) ?? Infinity);
    const most = pieces.reduce((most, { high }) => Math.max(most, high), values.at(-1) ?? -Infinity);
    const [low, high] = [Math.min(...ends), Math.max(...ends)].map((end) =>
      Math.max(least, Math.min(end, most)),
    );
    const value = (certainSum + sums.doubtful) / count.value;
    return bounded(Number.isFinite(value) ? value : low / 2 + high / 2, low, high);
  }

  /**
   * The nearest value in the same bin that is known to have occurred, if a fifth or more of the bin's are known, as
   * with the sizes of a site's files. Where fewer are, it would be further from the truth than the value itself.
   */
  private knownNear(value: number, low: number, high: number): number {
    const bin = this.pieces
      .filter((piece) => piece.inside > 0 && piece.low <= value && value <= piece.high)
      .pop();
    if (!bin) return value;
    const [from, to] = [Math.max(low, bin.low), Math.min(high, bin.high)];
    const known = this.pieces.filter(
      (piece) => piece.low === piece.high && piece.low >= from && piece.low <= to,
    );
    if (4 * known.reduce((sum, { count }) => sum + count, 0) < bin.count) return value;
    return known.map((piece) => piece.low).sort((a, b) => Math.abs(a - value) - Math.abs(b - value))[0];
  }

  private valuesBelow(limit: number, orAt = true): number {
    const { values } = this;
    const above = (value: number): boolean => (orAt ? value > limit : value >= limit);
    return firstPassing(values, above);
  }

  /** The expected number of values below a limit, or at it, if each piece's are spread evenly. */
  private expectedBelow(limit: number, orAt = true): number {
    let below = this.valuesBelow(limit, orAt);
    for (const { low, high, count, inside } of this.pieces) {
      if (inside === 0 || limit < low || (limit === low && !(orAt && low === high))) continue;
      below += count * inside * (limit >= high ? 1 : (limit - low) / (high - low));
    }
    return below;
  }

  /** The number of values at or below a limit, and of all, if they lie as far to one side as they can. */
  private extremeShare(limit: number, side: 'low' | 'high'): [below: number, all: number] {
    let [below, certain, doubtfulBelow, doubtfulAbove] = [this.valuesBelow(limit), this.values.length, 0, 0];
    for (const { low, high, count, inside } of this.pieces) {
      const isBelow = (side === 'low' ? low : high) <= limit;
      if (inside === 1) certain += count;
      if (inside === 1) below += isBelow ? count : 0;
      else if (isBelow) doubtfulBelow += count;
      else doubtfulAbove += count;
    }
    // Doubtful values on that side come in first. Others follow only as far as the count demands.
    const favoured = Math.min(side === 'low' ? doubtfulBelow : doubtfulAbove, this.count.high - certain);
    const others = Math.max(0, this.count.low - certain - favoured);
    return [below + (side === 'low' ? favoured : others), certain + favoured + others];
  }

  /** The mean, if doubtful values come in from one side for as long as they pull it that way, or must. */
  private extremeMean(certainSum: number, side: 'low' | 'high'): number {
    const certain = this.pieces.filter(({ inside }) => inside === 1);
    let taken = certain.reduce((sum, { count }) => sum + count, this.values.length);
    let mean = taken === 0 ? 0 : certainSum / taken;
    if (!Number.isFinite(mean)) {
      // The sum has overflowed, so the bins must do.
      const ofValues = this.values.reduce((sum, value) => sum + value / taken, 0);
      mean = certain.reduce((sum, piece) => sum + piece[side] * (piece.count / taken), ofValues);
      mean = Math.max(-Number.MAX_VALUE, Math.min(mean, Number.MAX_VALUE));
    }
    const sign = side === 'low' ? 1 : -1;
    const doubtful = this.pieces
      .filter(({ inside }) => inside < 1)
      .sort((a, b) => sign * (a[side] - b[side]));
    for (const piece of doubtful) {
      const pulls = sign * piece[side] < sign * mean || taken === 0;
      const more = Math.min(piece.count, (pulls ? this.count.high : this.count.low) - taken);
      if (more <= 0) break;
      taken += more;
      if (piece[side] !== mean) mean = mean * (1 - more / taken) + piece[side] * (more / taken);
    }
    return mean;
  }
}

/** Rounds to a whole number of 1/grain, where a double is fine enough for that. */
function toGrain(value: number, grain: number, round: (value: number) => number): number {
  return grain === 1 || Math.abs(value * grain) < 2 ** 50 ? round(value * grain) / grain + 0 : value;
}
