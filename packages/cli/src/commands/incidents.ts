/** Finds incidents for `watch`, and for the plots of `entropy` and `moments`. */
import { DistinctEstimator, ShiftDetector, type ColumnFigures, type Frequencies } from '@scubed/estimators';
import type { Estimate } from '@scubed/sampler';
import type { Occasion, Setup } from '../monitor/analysis';
import type { MonitorFlags } from '../options/flags';
import type { Results } from '../reports/report';
import { keyText, type KeyBatch } from './long-keys';

/** How many keys of each column the detector sees, and the live page lists. */
export const WATCHED_KEYS = 10;

export type Watched = Pick<Frequencies, 'count' | 'entropy' | 'top'> & { total?(): Estimate };

/** Adds what the detector needs beside each column's frequencies: its distinct keys. */
export class Incidents {
  private readonly distinct: DistinctEstimator[];
  private readonly detector: ShiftDetector;

  constructor(
    private readonly flags: MonitorFlags & { sensitivity?: number },
    private readonly columns: { name: string; estimator: Watched }[],
    keep: Setup<unknown>['keep'],
  ) {
    const { window, size, seed, sensitivity } = flags;
    this.distinct = columns.map(() => keep(() => new DistinctEstimator({ window, size, seed })));
    this.detector = keep(() => new ShiftDetector({ window }));
    if (sensitivity !== undefined) this.detector.sensitivity = sensitivity;
  }

  add({ keys, times }: KeyBatch): void {
    this.distinct.forEach((estimator, column) => estimator.addMany(keys[column], times));
  }

  judge({
    seen,
    time,
    cause,
  }: Occasion): Required<Pick<Results, 'incidents'>> & { figures: ColumnFigures[] } {
    const { detector, flags } = this;
    const query = { confidence: flags.confidence };
    const clock = 'items' in flags.window ? seen : time;
    const figures = this.columns.map(({ name, estimator }, at): ColumnFigures => {
      if (time !== undefined) this.distinct[at].advance(time);
      return {
        column: name,
        count: estimator.count(),
        total: estimator.total?.(),
        distinct: this.distinct[at].distinct(query),
        entropy: estimator.entropy(query),
        top: estimator.top(WATCHED_KEYS, query).map(({ key, count }) => ({ key: keyText(key), count })),
      };
    });
    // Where a stream is cut into runs, its incidents should not depend on the cuts.
    const isCut = cause === 'end' && flags.state !== undefined;
    const event = clock === undefined || isCut ? undefined : detector.update(figures, clock);
    return { figures, incidents: { event, open: detector.open, total: detector.incidents } };
  }
}
