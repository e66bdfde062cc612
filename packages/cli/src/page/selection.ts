import { rankBounds, rankOf, shareBounds } from '@scubed/estimators/internal';
import { numberText, type Bounded } from '../output/numbers';
import { testOf } from './conditions';
import type { PageData } from './data';

/** The sampled rows that meet some conditions, and what they say of the window. */
export class Selection {
  readonly rows: number[];
  readonly isAll: boolean;
  /** Whether the sample is the whole window, so that every answer is exact. */
  readonly whole: boolean;
  /** Whether the estimators know more than the sample. They saw every row, but know of no filter. */
  readonly estimated: boolean;

  constructor(
    readonly data: PageData,
    readonly conditions: string[],
    /** Shows the page for other conditions. */
    readonly choose: (conditions: string[]) => void,
  ) {
    const tests = conditions.map((condition) => testOf(data.keys, condition));
    this.rows = [...data.times.keys()].filter((row) => tests.every((test) => test(row)));
    this.isAll = conditions.length === 0;
    this.whole = data.total.high === 0 || (data.weight === undefined && data.times.length >= data.total.high);
    this.estimated = this.isAll && !this.whole;
  }

  toggle(condition: string): void {
    const others = this.conditions.filter((other) => other !== condition);
    this.choose(others.length < this.conditions.length ? others : [...others, condition]);
  }

  /**
   * The rows of the window, or their weight, that so many sampled rows stand for. The largest of many counts is
   * likely a lucky one, so the lower bound allows for the number of `rivals` (Bonferroni's correction).
   */
  amount(hits: number, rivals = 1): Bounded {
    const { total, times, weight, confidence } = this.data;
    if (this.whole) return { value: hits, low: hits, high: hits };
    const [population, certain] = weight === undefined ? [total.high, hits] : [Infinity, 0];
    const [low] = shareBounds(hits, times.length, population, 1 - (1 - confidence) / rivals);
    const [, high] = shareBounds(hits, times.length, population, confidence);
    const value = (hits / times.length) * total.value;
    return { value, low: Math.max(certain, low * total.low), high: high * total.high };
  }

  /** Of the window's values that these sampled ones stand for. A bound that they cannot give is infinite. */
  quantile(sorted: Float64Array, level: number): Bounded {
    const value = sorted[rankOf(level, sorted.length) - 1];
    if (this.whole) return { value, low: value, high: value };
    const [low, high] = rankBounds(level, sorted.length, Infinity, this.data.confidence);
    return { value, low: sorted[low - 1] ?? -Infinity, high: sorted[high - 1] ?? Infinity };
  }

  /** An amount in words, with its interval and the sampled rows behind it. */
  describe({ value, low, high }: Bounded, hits?: number): string {
    const [rounded, least, most] = [Math.round(value), Math.floor(low), Math.ceil(high)].map(numberText);
    const amount = `${rounded} ${this.data.weight ?? (rounded === '1' ? 'row' : 'rows')}`;
    const behind = hits === undefined ? '' : `, from ${numberText(hits)} sampled`;
    return low === high ? amount : `about ${amount} (${least} to ${most})${behind}`;
  }
}
