import type { Incident } from '@scubed/estimators';
import type { Heavy } from '../output/formats';
import type { Moment, Report, Sink } from './report';

/** More than a plot has pixels across. */
const MAX_POINTS = 2048;

/** How many keys a plot remembers of each report, and how many of the latest incidents. */
const PLOTTED_KEYS = 3;
const MAX_INCIDENTS = 1000;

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

/** An incident with the first and the latest report that showed it. */
export interface MarkedIncident extends Incident {
  first: Moment;
  last: Moment;
  ended: boolean;
}

/** One metric over time, in bounded memory however long the stream. */
export class Series {
  /** Each stretch of `stride` reports is kept as its lowest and highest point, so no spike is lost. */
  private stretches: Point[][] = [];
  private stride = 1;
  private recorded = 0;

  /** With `latest`, it keeps just that many of the newest points. */
  constructor(
    readonly title: string,
    readonly unit = '',
    readonly column?: string,
    private readonly latest?: number,
  ) {}

  get points(): Point[] {
    return this.stretches.flat();
  }

  record(point: Point): void {
    if (this.latest !== undefined) {
      if (this.stretches.push([point]) > this.latest) this.stretches.shift();
      return;
    }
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
  const lowest = points.reduce((a, b) => (b.value < a.value || Number.isNaN(a.value) ? b : a));
  const highest = points.reduce((a, b) => (b.value >= a.value || Number.isNaN(a.value) ? b : a));
  return points.filter((point) => point === lowest || point === highest);
}

/** A series for each measure of a run's reports, its incidents, and the latest report whole. */
export class History implements Sink {
  readonly series: Series[] = [];
  readonly incidents: MarkedIncident[] = [];
  last: Report | undefined;

  /** With `latest`, the series cover only that many reports, and not the whole run. */
  constructor(private readonly latest?: number) {}

  report(report: Report): void {
    const { seen, time, items, rankings, incidents } = (this.last = report);
    const measures = report.measures?.filter(({ plotted = true }) => plotted) ?? [];
    measures.forEach(({ column, metric, title = metric, unit, value, low, high, truth }, at) => {
      const name = column === undefined ? title : `${title} of ${column}`;
      // A live input's columns are known for sure only with its first row.
      if (this.series[at]?.title !== name) this.series[at] = new Series(name, unit, column, this.latest);
      // One list for each key column is enough.
      const isFirst = at === 0 || measures[at - 1].column !== column;
      const ranking = isFirst ? rankings?.find((one) => one.column === column) : undefined;
      const heaviest = ranking?.keys.slice(0, PLOTTED_KEYS);
      this.series[at].record({ seen, time, value, low, high, truth, items, heaviest });
    });
    const shown = incidents?.event ?? incidents?.open;
    if (shown) this.mark(shown, { seen, time }, !incidents?.open);
  }

  private mark({ incident, findings }: Incident, last: Moment, ended: boolean): void {
    const { incidents } = this;
    const before = incidents.at(-1)?.incident === incident ? incidents.pop() : undefined;
    incidents.push({ incident, findings, first: before?.first ?? last, last, ended });
    if (incidents.length > MAX_INCIDENTS) incidents.shift();
  }
}
