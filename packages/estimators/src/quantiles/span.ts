import type { StateReader } from '@scubed/sampler/internal';
import type { Scale } from './scale';
import { addTallies, append, emptyTally, pack, unpack, type Tally } from './tally';

/** A span lists this many round values with their own counts, and zero. That is twice HTTP's status codes. */
export const MOST_LISTED = 128;
/** A value is round if it is a whole number of thousandths, as a log's timers are. */
export const THOUSAND = 1000;

/** What is known exactly of the values that arrived from one stamp to another. */
interface Totals {
  first: number;
  last: number;
  count: number;
  sum: number;
  min: number;
  max: number;
  /** 1 if all the values are whole, 1000 if they are round, and else Infinity. */
  grain: number;
  /** Each bin joins 2^shift of the scale's. */
  shift: number;
}

/** The values of a span. Each is counted once: in `listed`, by its thousandths, or else in `bins`. */
export interface Histogram extends Totals {
  bins: Tally;
  listed: Tally;
}

/** A histogram as it is stored. The names of its fields are part of the snapshot format. */
export interface Span extends Totals {
  packed: string;
}

export function toSpan({ first, last, count, sum, min, max, grain, shift, bins, listed }: Histogram): Span {
  const keys = grain === 1 ? listed.keys.map((key) => key / THOUSAND) : listed.keys;
  return { first, last, count, sum, min, max, grain, shift, packed: pack([bins, { ...listed, keys }]) };
}

export function toHistogram({ first, last, count, sum, min, max, grain, shift, packed }: Span): Histogram {
  const [bins, listed] = unpack(packed, 2);
  if (grain === 1) listed.keys = listed.keys.map((key) => key * THOUSAND);
  return { first, last, count, sum, min, max, grain, shift, bins, listed };
}

/** Some fields of a snapshot that must all be numbers. */
export function numbersOf<Name extends string>(state: StateReader, ...names: Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name) => [name, state.number(name)])) as Record<Name, number>;
}

export function loadHistogram(state: StateReader): Histogram {
  const totals = numbersOf(state, 'first', 'last', 'count', 'sum', 'min', 'max', 'grain', 'shift');
  const { first, last, count, min, max } = totals;
  state.expect(typeof state.value('packed') === 'string', 'packed');
  const histogram = toHistogram({ ...totals, packed: state.value('packed') as string });
  const counts = [...histogram.bins.counts, ...histogram.listed.counts];
  state.expect(counts.every((each) => each > 0) && counts.reduce((a, b) => a + b, 0) === count, 'count');
  state.expect(count > 0 && first <= last && min <= max, 'first');
  return histogram;
}

/** The values of two spans, the older first. Nothing is lost unless their bins differ in width. */
export function join(older: Histogram, newer: Histogram): Histogram {
  const shift = Math.max(older.shift, newer.shift);
  return {
    first: older.first,
    last: newer.last,
    count: older.count + newer.count,
    sum: older.sum + newer.sum,
    min: Math.min(older.min, newer.min),
    max: Math.max(older.max, newer.max),
    grain: Math.max(older.grain, newer.grain),
    shift,
    bins: addTallies(widened(older.bins, shift - older.shift), widened(newer.bins, shift - newer.shift)),
    listed: addTallies(older.listed, newer.listed),
  };
}

/** Moves the rarest listed values into bins, and widens the bins, until there are few enough of both. */
export function trimmed(histogram: Histogram, scale: Scale): Histogram {
  let { bins, listed, shift } = histogram;
  if (listed.keys.length > MOST_LISTED) {
    const { keys, counts } = listed;
    const tooRare = Float64Array.from(counts).sort()[counts.length - MOST_LISTED - 1];
    const moved = emptyTally();
    listed = emptyTally();
    keys.forEach((key, at) => {
      if (key === 0 || counts[at] > tooRare) append(listed, key, counts[at]);
      else append(moved, scale.binOf(key / THOUSAND) >> shift, counts[at]);
    });
    bins = addTallies(bins, moved);
  }
  for (; bins.keys.length > scale.mostBins; shift++) bins = widened(bins, 1);
  return { ...histogram, bins, listed, shift };
}

function widened(bins: Tally, shift: number): Tally {
  if (shift === 0) return bins;
  const wide = emptyTally();
  bins.keys.forEach((bin, at) => append(wide, bin >> shift, bins.counts[at]));
  return wide;
}
