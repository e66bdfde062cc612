import type { Estimate, Query, WindowOptions } from '@scubed/sampler';
import { checkWhole, refuse } from '@scubed/sampler/internal';
import type { Point } from './points';

const MAX_DIMENSIONS = 8;

/**
 * The kernels' standard deviations. `'local'` fits each to its neighbourhood, `'scott'` is Scott's rule, and
 * numbers fix them in the data's units: one for all axes, or one for each.
 */
export type Bandwidth = 'local' | 'scott' | number | readonly number[];

/** Options of `DensityEstimator` and `ExactDensity`. */
export interface DensityOptions extends WindowOptions {
  /** The number of coordinates of a point, from 1 to 8. */
  dimensions: number;
  /** Default `'local'`. */
  bandwidth?: Bandwidth;
  /**
   * The box that all points lie in, such as `{ min: 0 }` for latencies. The density keeps its height at the
   * faces, and is 0 beyond them. A coordinate may be infinite. A point outside is refused.
   */
  bounds?: { min?: Point; max?: Point };
}

/** A box, by its least and its greatest corner. */
export interface Bounds {
  min: number[];
  max: number[];
}

/** Options of `grid`. */
export interface GridQuery extends Query {
  /** Default: that of `bounds()`. */
  min?: Point;
  /** Default: that of `bounds()`. */
  max?: Point;
  /** Cells along every axis, or along each; 2^24 in all at most. Default 256, and fewer above two dimensions. */
  bins?: number | ArrayLike<number>;
}

/** The density over a box that is cut into equal cells. */
export interface Grid extends Bounds {
  bins: number[];
  /** Each cell's mean density. The first axis runs fastest: cell (x, y) is at `x + bins[0] * y`. */
  values: Float64Array;
  /** The share of the density that lies within the grid. */
  share: number;
}

/**
 * The queries of `DensityEstimator` and `ExactDensity`. Below, k is the number of points that one holds for the
 * window. The first query after the window changes also fits the kernels, in O(k log² k).
 */
export interface Densities {
  /** The probability density at a point. It integrates to 1, or is 0 in an empty window. O(k). */
  density(point: Point, query?: Query): number;
  /** The number of points in a box, edges included. A corner may have infinite coordinates. O(k). */
  rangeCount(min: Point, max: Point, query?: Query): Estimate;
  /** The density on a grid. Each kernel costs the number of cells that it reaches. */
  grid(query?: GridQuery): Grid;
  /** A box round the bulk of the density, which far outliers do not stretch. O(k log k). */
  bounds(query?: Query): Bounds;
}

export function checkDimensions(dimensions: unknown): number {
  return checkWhole('dimensions', dimensions, 1, MAX_DIMENSIONS);
}

/** A rule's name, or a bandwidth for each axis. */
export function checkBandwidth(value: Bandwidth = 'local', dimensions: number): Exclude<Bandwidth, number> {
  if (value === 'local' || value === 'scott') return value;
  const widths = perAxis(value, dimensions);
  if (!widths) {
    const wanted = `'local', 'scott', a number, or an array of ${dimensions}`;
    return refuse('bandwidth', wanted, value, Array.isArray(value) ? 'object' : 'string');
  }
  for (const width of widths) {
    if (!(Number.isFinite(width) && width > 0)) refuse('bandwidth', 'finite and above 0', width, 'number');
  }
  return Object.freeze(widths);
}

/** One value for each axis, from one for all or a list of the right length. */
export function perAxis(value: number | ArrayLike<number>, dimensions: number): number[] | undefined {
  if (typeof value === 'number') return new Array<number>(dimensions).fill(value);
  return typeof value === 'object' && value?.length === dimensions ? Array.from(value) : undefined;
}
