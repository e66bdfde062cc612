import type { Moment } from '../monitor/analysis';
import type { Heavy } from '../output/formats';

/** More than a plot has pixels across. */
const MAX_POINTS = 2048;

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

/** The series of a run. */
export class History {
  readonly series: Series[] = [];

  add(title: string, unit?: string): Series {
    const series = new Series(title, unit);
    this.series.push(series);
    return series;
  }
}
