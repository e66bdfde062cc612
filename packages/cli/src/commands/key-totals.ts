import {
  DistinctEstimator,
  restore,
  WeightedFrequencyEstimator,
  type Key,
  type KeyCount,
} from '@scubed/estimators';
import type { KeyColumn } from '@scubed/readers/internal';
import type { Estimate, Query, WindowOptions } from '@scubed/sampler';
import { encodeSnapshot, exactly, openSnapshot } from '@scubed/sampler/internal';
import type { Part } from '../monitor/analysis';
import { isLong, shorten } from './long-keys';

type Totals = Map<Key, number>;
type Estimators = [WeightedFrequencyEstimator, DistinctEstimator];
export type Answers = [
  { top(limit: number, query?: Query): KeyCount[] },
  { distinct(query?: Query): Estimate },
];

function handOver(totals: Totals, [weights, distinct]: Estimators): void {
  for (const [key, sum] of totals) {
    weights.add(key, sum);
    distinct.add(key);
  }
}

/**
 * One column's keys over the whole input. Nothing leaves that window, so each key's rows can be added up first.
 * A column of at most `room` keys is then exact. When there are more, the sums go to
 * the estimators as weights, and adding up starts again.
 */
export class KeyTotals implements Part {
  private seen = 0;
  private totals: Totals = new Map();
  private estimators: Estimators;

  constructor(
    options: WindowOptions,
    private readonly room: number,
  ) {
    this.estimators = [new WeightedFrequencyEstimator(options), new DistinctEstimator(options)];
  }

  /** It looks for room after every `room` rows, so that answers do not depend on where batches end. */
  add(keys: KeyColumn, weights?: Float64Array): void {
    const { totals, room } = this;
    for (let from = 0, to; from < keys.length; from = to) {
      to = Math.min(keys.length, from + room - (this.seen % room));
      keys.slice(from, to).tally(weights?.subarray(from, to), (whole, sum) => {
        const key = isLong(whole) ? shorten(whole) : whole;
        totals.set(key, (totals.get(key) ?? 0) + sum);
      });
      if ((this.seen += to - from) % room > 0 || totals.size <= room) continue;
      handOver(totals, this.estimators);
      totals.clear();
    }
  }

  /** What answers for the rows so far. Unless they are the last, the sums go to copies, so that asking changes nothing. */
  read(isLast: boolean): Answers {
    const { totals, estimators } = this;
    if (estimators[0].seen > 0) {
      const own = isLast ? estimators : (estimators.map((one) => restore(one.snapshot())) as Estimators);
      handOver(totals, own);
      if (isLast) totals.clear();
      return own;
    }
    const ranked = Array.from(totals, ([key, sum]) => ({ key, count: exactly(sum) }));
    ranked.sort((a, b) => b.count.value - a.count.value);
    return [{ top: (limit) => ranked.slice(0, limit) }, { distinct: () => exactly(totals.size) }];
  }

  snapshot(): Uint8Array {
    return encodeSnapshot({
      seen: this.seen,
      totals: [...this.totals],
      estimators: this.estimators.map((one) => one.snapshot()),
    });
  }

  resume(snapshot: Uint8Array): void {
    const root = openSnapshot(snapshot);
    this.seen = root.whole('seen');
    this.totals = new Map(root.value('totals') as Totals);
    this.estimators = (root.value('estimators') as Uint8Array[]).map((bytes) => restore(bytes)) as Estimators;
  }
}
