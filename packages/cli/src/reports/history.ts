import type { Heavy } from '../output/formats';
import type { Moment, Report, Sink } from './report';

/** More than a plot has pixels across. */
const MAX_POINTS = 2048;

/** How many keys a plot remembers of each report, to say who caused a surge. */
export const PLOTTED_KEYS = 5;

/** One estimate at one report. */
export interface Point extends Moment {
  value: number;
  low: number;
  high: number;
  truth?: number;
  /** Items in the window. */
  items: number;
  heaviest?: Heavy[];
}

/** One metric over time, in bounded memory however long the stream. */
export class Series {
  /** Each stretch of `stride` reports is kept as its lowest and highest point, so no spike is lost. */
  private stretches: Point[][] = [];
  private stride = 1;
  private recorded = 0;

  constructor(
    readonly title: string,
    readonly unit = '',
  ) {}

  get points(): Point[] {
    return this.stretches.flat();
  }

  record(point: Point): void {
    if (this.recorded === (MAX_POINTS / 2) * this.stride) {
      const old = this.stretches;
      this.stretches = old.flatMap((stretch, at) =>
        at % 2 === 0 ? [extremes([...stretch, ...old[at + 1]])] : [],
      );
      this.stride *= 2;
    }
    const at = Math.floor(this.recorded++ / this.stride);
    this.stretches[at] = extremes([...(this.stretches[at] ?? []), point]);
  }
}

function extremes(points: Point[]): Point[] {
  const lowest = points.reduce((a, b) => (b.value < a.value ? b : a));
  const highest = points.reduce((a, b) => (b.value >= a.value ? b : a));
  return points.filter((point) => point === lowest || point === highest);
}

/** A series for each measure of a run's reports, and the latest report whole. */
export class History implements Sink {
  readonly series: Series[] = [];
  last: Report | undefined;

  report(report: Report): void {
    const { seen, time, items, measures = [], rankings } = (this.last = report);
    measures.forEach(({ column, metric, title = metric, unit, value, low, high, truth }, at) => {
      this.series[at] ??= new Series(column === undefined ? title : `${title} of ${column}`, unit);
      // One list for each key column is enough to say who surged.
      const isFirst = at === 0 || measures[at - 1].column !== column;
      const ranking = isFirst ? rankings?.find((one) => one.column === column) : undefined;
      const heaviest = ranking?.keys.slice(0, PLOTTED_KEYS);
      this.series[at].record({ seen, time, value, low, high, truth, items, heaviest });
    });
  }
}
