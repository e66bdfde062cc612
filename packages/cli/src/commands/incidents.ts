/** Finds incidents for `watch`, and for the plots of `entropy` and `moments`. */
import { DistinctEstimator, ShiftDetector, type ColumnFigures, type Frequencies } from '@scubed/estimators';
import { FEWEST_ITEMS, LEAST_MEMORY } from '@scubed/estimators/internal';
import type { Estimate } from '@scubed/sampler';
import { DEFAULT_SIZE } from '@scubed/sampler/internal';
import type { Occasion, Setup } from '../monitor/analysis';
import type { MonitorFlags } from '../options/flags';
import { counted } from '../output/numbers';
import type { Results } from '../reports/report';
import { keyText, type KeyBatch } from './long-keys';

/** How many keys of each column the detector sees, and the live page lists. */
export const WATCHED_KEYS = 10;
/** Once it knows this many windows, the detector's bars are at most 1.4 times their lowest. */
const WELL_KNOWN = 5;
/** The heap that a `DistinctEstimator` of a time window takes for each unit of its size, as measured. */
const DISTINCT_BYTES = 200;

/** Under `--memory`, a column's distinct keys get a quarter of it, or what their default size takes. */
export function splitMemory(memory: number): { frequencyBytes: number; distinctSize: number } {
  const distinctSize = Math.min(DEFAULT_SIZE, Math.floor(memory / 4 / DISTINCT_BYTES));
  return { frequencyBytes: Math.max(LEAST_MEMORY, memory - distinctSize * DISTINCT_BYTES), distinctSize };
}

export type Watched = Pick<Frequencies, 'count' | 'entropy' | 'top'> & { total?(): Estimate };

/** One report, and what the detector made of it. */
export interface Judgement extends Required<Pick<Results, 'incidents'>> {
  figures: ColumnFigures[];
  /** The report's time, or in a count window its rows so far. Undefined if it was not judged. */
  clock: number | undefined;
  /** At the start of an incident in a time window: its rows or weight, as a multiple of their usual peak. */
  growth: number | undefined;
}

/** Adds what the detector needs beside each column's frequencies: its distinct keys. */
export class Incidents {
  private readonly distinct: DistinctEstimator[];
  private readonly detector: ShiftDetector;
  /** Of this run: the rows, the most in one window, and the incidents that started. */
  private readonly tally = { rows: 0, busiest: 0, started: 0 };

  constructor(
    private readonly flags: MonitorFlags & { sensitivity?: number },
    private readonly columns: { name: string; estimator: Watched }[],
    keep: Setup<unknown>['keep'],
  ) {
    const { window, memory, seed, sensitivity } = flags;
    const size = memory ? splitMemory(memory).distinctSize : flags.size;
    this.distinct = columns.map(() => keep(() => new DistinctEstimator({ window, size, seed })));
    this.detector = keep(() => new ShiftDetector({ window }));
    if (sensitivity !== undefined) this.detector.sensitivity = sensitivity;
  }

  add({ keys, times, length }: KeyBatch): void {
    this.tally.rows += length;
    this.distinct.forEach((estimator, column) => estimator.addMany(keys[column], times));
  }

  judge({ seen, time, cause }: Occasion): Judgement {
    const { detector, flags, tally } = this;
    const query = { confidence: flags.confidence };
    // Where a stream is cut into runs, its incidents should not depend on the cuts.
    const isCut = cause === 'end' && flags.state !== undefined;
    const clock = isCut ? undefined : 'items' in flags.window ? seen : time;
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
    const event = clock === undefined ? undefined : detector.update(figures, clock);
    const [{ column, count, total = count }] = figures;
    const starts = event?.event === 'start';
    // Keys can multiply in rows that weigh nothing, and the weight then tells no growth.
    const grew = starts && 'duration' in flags.window && total.value > 0;
    const growth = grew ? total.value / detector.usual(column).total : undefined;
    if (starts) tally.started++;
    tally.busiest = Math.max(tally.busiest, Math.round(count.value));
    return { figures, incidents: { event, open: detector.open, total: detector.incidents }, clock, growth };
  }

  /** What was read, and whether a silence means that all is well. */
  verdict(): string {
    const { rows, busiest, started } = this.tally;
    const known = this.detector.known(this.columns[0].name);
    const none = this.detector.incidents > 0 ? 'no new incident' : 'no incident';
    const read = `read ${counted(rows, 'row')} and found ${started > 0 ? counted(started, 'incident') : none}`;
    if (known < WELL_KNOWN) {
      const extent = known < 1 ? '' : ' any but large floods';
      const remedy = `watch needs rows in about ${WELL_KNOWN + 2} windows, so give more input or a shorter --window`;
      return `${read}; that is too short to judge${extent}: ${remedy}`;
    }
    if (started > 0 || busiest >= FEWEST_ITEMS) return `${read}; that was enough to judge`;
    const reason = `a surge takes ${FEWEST_ITEMS} rows, and the busiest window had ${busiest}`;
    return `${read}; that is too quiet to judge: ${reason}, so try a longer --window`;
  }
}
