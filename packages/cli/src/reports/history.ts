import type { Incident, Signature } from '@scubed/estimators';
import type { Heavy } from '../output/formats';
import type { Measure, Moment, Report, Sink } from './report';

/** More than a plot has pixels across. */
const MAX_POINTS = 2048;

/** How many keys a plot remembers of each report, and how many of the latest incidents. */
const PLOTTED_KEYS = 3;
const MAX_INCIDENTS = 1000;
/** How many groups are drawn, of how many that are followed in case they become the busiest. */
const PLOTTED_GROUPS = 7;
const FOLLOWED_GROUPS = 40;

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
  signature?: Signature;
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
    /** The group that it is of, if any. */
    readonly key?: string,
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
  readonly incidents: MarkedIncident[] = [];
  last: Report | undefined;
  private readonly overall: Series[] = [];
  /** Busiest first, by their rows in all reports. */
  private groups: { key: string; rows: number; series: Series[] }[] = [];

  /** With `latest`, the series cover only that many reports, and not the whole run. */
  constructor(private readonly latest?: number) {}

  get series(): Series[] {
    return [...this.overall, ...this.groups.slice(0, PLOTTED_GROUPS).flatMap(({ series }) => series)];
  }

  report(report: Report): void {
    const { seen, time, incidents } = (this.last = report);
    const measures = report.measures?.filter(({ plotted = true }) => plotted) ?? [];
    const of = (key?: string): Measure[] => measures.filter(({ group }) => group?.key === key);
    this.record(this.overall, of(), report);
    for (const key of [...new Set(measures.flatMap(({ group }) => group?.key ?? []))].slice(
      0,
      FOLLOWED_GROUPS,
    )) {
      if (!this.groups.some((group) => group.key === key)) this.groups.push({ key, rows: 0, series: [] });
    }
    for (const group of this.groups) {
      const own = of(group.key);
      group.rows += own[0]?.group?.count ?? 0;
      this.record(group.series, own, report);
      // A group that is absent leaves a gap in its lines.
      if (own.length === 0)
        group.series.forEach((one) =>
          one.record({ seen, time, value: NaN, low: NaN, high: NaN, items: report.items }),
        );
    }
    this.groups = this.groups.sort((a, b) => b.rows - a.rows).slice(0, FOLLOWED_GROUPS);
    const shown = incidents?.event ?? incidents?.open;
    if (shown) this.mark(shown, { seen, time }, !incidents?.open, incidents?.signature);
  }

  private record(series: Series[], measures: Measure[], { seen, time, items, rankings }: Report): void {
    measures.forEach(({ column, metric, title = metric, unit, group, value, low, high, truth }, at) => {
      const name = column === undefined ? title : `${title} of ${column}`;
      // A live input's columns are known for sure only with its first row.
      if (series[at]?.title !== name) series[at] = new Series(name, unit, column, this.latest, group?.key);
      // One list for each key column is enough.
      const isFirst = at === 0 || measures[at - 1].column !== column;
      const ranking = isFirst ? rankings?.find((one) => one.column === column) : undefined;
      const heaviest = ranking?.keys.slice(0, PLOTTED_KEYS);
      series[at].record({ seen, time, value, low, high, truth, items, heaviest });
    });
  }

  private mark({ incident, findings }: Incident, last: Moment, ended: boolean, signature?: Signature): void {
    const { incidents } = this;
    const before = incidents.at(-1)?.incident === incident ? incidents.pop() : undefined;
    incidents.push({ incident, findings, first: before?.first ?? last, last, ended, signature });
    if (incidents.length > MAX_INCIDENTS) incidents.shift();
  }
}
