import type { State, StateReader } from '@scubed/sampler/internal';
import { scatter } from '../keys';
import type { RawValues } from './raw-values';
import type { Layout } from './scale';
import { loadHistogram, MOST_LISTED, numbersOf, THOUSAND, toSpan, type Histogram } from './span';
import { append, emptyTally, type Tally } from './tally';

/** A new span holds at most this share of the window, by its length and by its values. */
const SHARE = 1 / 32;
/** A busy window starts smaller spans, for a short `last`, as long as they have enough values to pay for packing. */
const BUSY_SHARE = 1 / 128;
const WORTH_CLOSING = 6000;
/** With fewer values than this, a steady stream's pace varies too much by chance to be judged. */
const FEWEST_FOR_PACE = 128;
/** Bins are allotted in pages of 2^8, so that an outlier costs one page and not all the bins up to it. */
const PAGE_BITS = 8;
const PAGE = 1 << PAGE_BITS;
/** Pages hang in this many chains, by their number. That finds one in half the time of a `Map`. */
const CHAINS = 16;
/** The hash table of listed values has 2^8 slots, so it is at most half full. */
const SLOT_BITS = 8;
/** Thousandths up to this size are exact in a double, and so are the gaps between them. */
const LARGEST_LISTED = 2 ** 50;

interface Page {
  number: number;
  counts: Uint16Array;
  next: Page | undefined;
}

const chainFrom = (page?: Page): Page[] => (page ? [page, ...chainFrom(page.next)] : []);

/** The newest span, unpacked so that a value is counted in a few steps. */
export class OpenSpan {
  count = 0;
  last: number;
  private sum = 0;
  private min = Infinity;
  private max = -Infinity;
  private grain = 1;
  private readonly pages = Array<Page | undefined>(CHAINS).fill(undefined);
  private pageCount = 0;
  private listing: Listing | undefined;
  /** The most values that it may take. */
  private most: number;
  /** The pace is next checked at this stamp, when the span must have this many values to go on. */
  private check = { stamp: -Infinity, count: 0 };

  /** `held` is the number of values in the window. */
  constructor(
    private readonly layout: Layout,
    readonly first: number,
    held: number,
  ) {
    this.last = first;
    // The counters have 16 bits.
    this.most = Math.ceil(Math.min(held * SHARE, Math.max(WORTH_CLOSING, held * BUSY_SHARE), 0xffff));
  }

  static load(layout: Layout, state: StateReader): OpenSpan {
    const { first, last, count, sum, min, max, grain, bins, listed } = loadHistogram(state);
    const open = new OpenSpan(layout, first, 0);
    bins.keys.forEach((bin, at) => open.countBin(bin, bins.counts[at]));
    listed.keys.forEach((key, at) => (open.listing ??= new Listing()).add(key, listed.counts[at]));
    const check = numbersOf(state.part('check'), 'stamp', 'count');
    Object.assign(open, { last, count, sum, min, max, grain, check, most: state.whole('most', 0xffff) });
    return open;
  }

  save(): State {
    return { ...toSpan(this.histogram()), most: this.most, check: this.check };
  }

  /**
   * Counts the raw values `from..to`, or as many as belong in this span, and returns where it stopped. A span also
   * ends when it has grown by a quarter in length and by under 1/32 in values, so that the end of a burst is not
   * spread over the quiet time after it.
   */
  take(raw: RawValues, from: number, to: number): number {
    const { first, check } = this;
    const { scale, length } = this.layout;
    let { count, last, sum, min, max } = this;
    let at = from;
    for (; at < to && count < this.most; at++, count++) {
      const stamp = raw.at(at);
      if (stamp - first >= SHARE * length && count > 0) break;
      if (stamp > check.stamp) {
        if (count < check.count) break;
        check.stamp = stamp + (stamp - first) / 4;
        check.count = count < FEWEST_FOR_PACE ? 0 : count + count / 32;
      }
      const value = raw.valueAt(at);
      last = stamp;
      sum += value;
      if (value < min) min = value;
      if (value > max) max = value;
      const whole = Math.floor(value) === value;
      // Where fractions have many digits, a round one is chance, and is not looked for.
      if (whole || this.grain < Infinity) {
        const key = Math.floor(value * THOUSAND + 0.5);
        const round = key / THOUSAND === value && Math.abs(key) < LARGEST_LISTED;
        if (!whole) this.grain = round ? THOUSAND : Infinity;
        if (round && (this.listing ??= new Listing()).add(key, 1)) continue;
      }
      this.countBin(scale.binOf(value), 1);
    }
    this.count = count;
    this.last = last;
    this.sum = sum;
    this.min = min;
    this.max = max;
    return at;
  }

  histogram(): Histogram {
    const { first, last, count, sum, min, max, grain, pages } = this;
    const [bins, listed] = [emptyTally(), this.listing?.tally() ?? emptyTally()];
    for (const { number, counts } of pages.flatMap(chainFrom).sort((a, b) => a.number - b.number)) {
      for (let at = 0; at < PAGE; at++) if (counts[at] > 0) append(bins, number * PAGE + at, counts[at]);
    }
    return { first, last, count, sum, min, max, grain, shift: 0, bins, listed };
  }

  private countBin(bin: number, count: number): void {
    const number = bin >> PAGE_BITS;
    let page = this.pages[number & (CHAINS - 1)];
    while (page !== undefined && page.number !== number) page = page.next;
    (page ?? this.addPage(number)).counts[bin & (PAGE - 1)] += count;
  }

  private addPage(number: number): Page {
    // Values all over the range of doubles would take a thousand pages, so the span ends early.
    if (++this.pageCount > 4 + (4 * this.layout.scale.mostBins) / PAGE) this.most = 0;
    const chain = number & (CHAINS - 1);
    return (this.pages[chain] = { number, counts: new Uint16Array(PAGE), next: this.pages[chain] });
  }
}

/** Counts round values by their thousandths, as far as there is room. A common value is likely to come early. */
class Listing {
  private readonly keys = new Float64Array(1 << SLOT_BITS);
  private readonly counts = new Uint16Array(1 << SLOT_BITS);
  private size = 0;

  /** False if there is no room. There always is for zero, which has no bin. */
  add(key: number, count: number): boolean {
    const slot = this.slotOf(key);
    if (this.counts[slot] === 0 && key !== 0) {
      if (this.size === MOST_LISTED) return false;
      this.size++;
    }
    this.keys[slot] = key;
    this.counts[slot] += count;
    return true;
  }

  tally(): Tally {
    const keys = [...this.keys.filter((_, slot) => this.counts[slot] > 0).sort()];
    return { keys, counts: keys.map((key) => this.counts[this.slotOf(key)]) };
  }

  private slotOf(key: number): number {
    const { keys, counts } = this;
    let slot = scatter(key) >>> (32 - SLOT_BITS);
    while (counts[slot] > 0 && keys[slot] !== key) slot = (slot + 1) & (keys.length - 1);
    return slot;
  }
}
