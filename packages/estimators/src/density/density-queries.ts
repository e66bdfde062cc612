import type { Estimate, Query } from '@scubed/sampler';
import { checkObject, checkWhole, refuse, type View, type Windowed } from '@scubed/sampler/internal';
import { perAxis, type Bandwidth, type Bounds, type Densities, type Grid, type GridQuery } from './densities';
import { Fit } from './fit';
import { checkPoint, refuseCorners, type Point } from './points';
import { rasterise } from './rasterise';
import type { Support } from './support';

const MAX_CELLS = 2 ** 24;
/** By dimensions: as many as keep a grid within 256² cells. */
const DEFAULT_BINS = [256, 256, 40, 16, 9, 6, 4, 4];
/** Fits kept at once, so that a report on several values of `last` does not refit each in turn. */
const KEPT_FITS = 4;

type Owner = Windowed & {
  dimensions: number;
  bandwidth: Exclude<Bandwidth, number>;
  support: Support | undefined;
};

/** Checks and answers the queries of an estimator or its twin, with one fit for each state of the window. */
export class DensityQueries implements Densities {
  /** By span, the least recently fitted first. */
  private readonly fits = new Map<number, { now: number; fit: Fit }>();
  private seen = 0;

  constructor(
    private readonly owner: Owner,
    /** Gives the points that stand for a window, end to end. */
    private readonly gather: (view: View) => Float64Array,
  ) {}

  density(point: Point, query?: Query): number {
    const coordinates = checkPoint('point', point, this.owner.dimensions);
    return this.fitOf(this.owner.view(query)).kernels.densityAt(coordinates);
  }

  rangeCount(min: Point, max: Point, query?: Query): Estimate {
    const { owner } = this;
    const low = checkPoint('min', min, owner.dimensions, Infinity);
    const high = checkPoint('max', max, owner.dimensions, Infinity);
    if (low.some((value, axis) => value > high[axis])) refuseCorners('at least', low, high);
    const view = owner.view(query);
    return this.fitOf(view).rangeCount(low, high, owner.countIn(view), view.confidence);
  }

  bounds(query?: Query): Bounds {
    return this.fitOf(this.owner.view(query)).bounds();
  }

  grid(query: GridQuery = {}): Grid {
    checkObject('query', query, '{ min: [0, 0], max: [1, 1], bins: 64 }');
    const { dimensions } = this.owner;
    const bins = checkBins(query.bins, dimensions);
    let min = query.min === undefined ? undefined : checkPoint('min', query.min, dimensions);
    let max = query.max === undefined ? undefined : checkPoint('max', query.max, dimensions);
    if (min && max) cellWidths(min, max, bins);
    const fit = this.fitOf(this.owner.view(query));
    if (!min || !max) ({ min, max } = completed(min, max, fit.bounds()));

    const widths = cellWidths(min, max, bins);
    const values = rasterise(fit.kernels, min, widths, bins);
    const logVolume = widths.reduce((sum, width) => sum + Math.log(width), 0);
    const perVolume = Math.min(Math.exp(-logVolume), Number.MAX_VALUE);
    let share = 0;
    for (let cell = 0; cell < values.length; cell++) {
      share += values[cell];
      values[cell] *= perVolume;
    }
    return { min, max, bins, values, share: Math.min(share, 1) };
  }

  private fitOf(view: View): Fit {
    const { owner, fits } = this;
    if (this.seen !== owner.seen) fits.clear();
    this.seen = owner.seen;
    const kept = fits.get(view.span);
    if (kept && Object.is(kept.now, view.now)) return kept.fit;
    // A clock moves `now` at every query, mostly without changing the points.
    const points = this.gather(view);
    const fit =
      kept && equal(kept.fit.points, points)
        ? kept.fit
        : new Fit(points, owner.dimensions, owner.bandwidth, owner.support);
    fits.delete(view.span);
    if (fits.size === KEPT_FITS) fits.delete([...fits.keys()][0]);
    fits.set(view.span, { now: view.now, fit });
    return fit;
  }
}

function equal(a: Float64Array, b: Float64Array): boolean {
  return a.length === b.length && a.every((value, at) => value === b[at]);
}

function checkBins(value: GridQuery['bins'], dimensions: number): number[] {
  const bins = perAxis(value === undefined ? DEFAULT_BINS[dimensions - 1] : value, dimensions);
  if (!bins) return refuse('bins', `a number, or an array of ${dimensions}`, value, 'object');
  const cells = bins.reduce((product, count) => product * checkWhole('bins', count, 1, MAX_CELLS), 1);
  if (cells > MAX_CELLS) refuse('bins', `few enough for ${MAX_CELLS} cells in all`, bins, 'object');
  return bins;
}

function cellWidths(min: number[], max: number[], bins: number[]): number[] {
  const widths = bins.map((count, axis) => (max[axis] - min[axis]) / count);
  return widths.every((width) => width > 0) ? widths : refuseCorners('above', min, max);
}

/** Takes the missing corners from the data. Where that lies beyond a given corner, its width is kept. */
function completed(min: number[] | undefined, max: number[] | undefined, data: Bounds): Bounds {
  const width = (axis: number, at: number): number =>
    Math.max(data.max[axis] - data.min[axis], Math.abs(at) * 1e-6);
  if (min)
    return { min, max: min.map((at, axis) => (data.max[axis] > at ? data.max[axis] : at + width(axis, at))) };
  if (max)
    return { min: max.map((at, axis) => (data.min[axis] < at ? data.min[axis] : at - width(axis, at))), max };
  return data;
}
