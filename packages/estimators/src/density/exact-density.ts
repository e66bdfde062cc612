import type { Batch, Estimate, Query, Time } from '@scubed/sampler';
import { timeAt, type State, type View } from '@scubed/sampler/internal';
import { ExactWindow } from '../exact-window';
import {
  checkBandwidth,
  checkDimensions,
  type Bandwidth,
  type Bounds,
  type Densities,
  type DensityOptions,
  type Grid,
  type GridQuery,
} from './densities';
import { DensityQueries } from './density-queries';
import { decodePoint, PointPool } from './point-store';
import { checkPoint, checkPoints, isPoint, type Point } from './points';
import { checkSupport, type Support } from './support';

/**
 * The exact twin of `DensityEstimator`. It stores the whole window: `rangeCount` counts its points and needs no
 * fit, and `density` and `grid` put a kernel on every one.
 */
export class ExactDensity extends ExactWindow<Point> implements Densities {
  readonly kind = 'exact-density';
  /** The number of coordinates of a point. */
  readonly dimensions: number;
  /** The rule for bandwidths, or the fixed one of each axis. */
  readonly bandwidth: Exclude<Bandwidth, number>;
  /** @internal */
  readonly support: Support | undefined;
  /** The queue holds ids of this pool. */
  private pool!: PointPool;
  private queries!: DensityQueries;

  constructor(options: DensityOptions) {
    super(options);
    this.dimensions = checkDimensions(options.dimensions);
    this.bandwidth = checkBandwidth(options.bandwidth, this.dimensions);
    this.support = checkSupport(options, this.dimensions);
    this.clear();
  }

  /** Takes in a copy of one point. O(dimensions) amortised. */
  add(point: Point, time?: Time): void {
    if (!isPoint(point, this.dimensions)) checkPoint('point', point, this.dimensions);
    this.support?.check(point);
    this.push(point, time);
  }

  /** Takes in many points, with a time for each or one for all. O(dimensions) amortised a point. */
  addMany(points: Batch<Point>, times?: Batch<Time> | Time): void {
    const list = checkPoints(points, this.dimensions);
    this.support?.checkAll(list);
    const checked = this.timeline.checkTimes(times, list.length);
    for (let at = 0; at < list.length; at++) this.push(list[at], timeAt(checked, at));
  }

  density(point: Point, query?: Query): number {
    return this.queries.density(point, query);
  }

  rangeCount(min: Point, max: Point, query?: Query): Estimate {
    return this.queries.rangeCount(min, max, query);
  }

  grid(query?: GridQuery): Grid {
    return this.queries.grid(query);
  }

  bounds(query?: Query): Bounds {
    return this.queries.bounds(query);
  }

  /** @internal */
  protected enter(point: Point): number {
    return this.pool.put(point);
  }

  /** @internal */
  protected leave(id: number): void {
    this.pool.release(id);
  }

  /** @internal */
  protected encodeItem(id: number): Float64Array {
    return this.pool.encode(id);
  }

  /** @internal */
  protected decodeItem(stored: unknown): Point {
    return decodePoint(stored, this.dimensions);
  }

  /** @internal */
  protected override options(): State {
    return {
      ...super.options(),
      dimensions: this.dimensions,
      bandwidth: this.bandwidth,
      bounds: this.support?.saved,
    };
  }

  /** @internal */
  protected override clear(): void {
    super.clear();
    this.pool = new PointPool(this.dimensions);
    this.queries = new DensityQueries(this, (view) => this.gather(view));
  }

  private gather(view: View): Float64Array {
    const { dimensions, pool } = this;
    const ids = this.itemsIn(view) as number[];
    const points = new Float64Array(ids.length * dimensions);
    ids.forEach((id, at) => pool.copyTo(id, points, at * dimensions));
    return points;
  }
}
