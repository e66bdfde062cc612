import type { Batch, Estimate, Query, Time } from '@scubed/sampler';
import { DEFAULT_SIZE, Sampled, type State, type StateReader, type View } from '@scubed/sampler/internal';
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
import { decodePoint, PointPool, PointRing } from './point-store';
import { checkPoint, checkPoints, isPoint, type Point } from './points';
import { checkSupport, type Support } from './support';

/**
 * The density of the points in a sliding window, from Gaussian kernels on an S³ sample of `size` of them.
 * While the window holds no more than that, its answers are those of `ExactDensity`.
 */
export class DensityEstimator extends Sampled<Point, number> implements Densities {
  readonly kind = 'density';
  /** The number of coordinates of a point. */
  readonly dimensions: number;
  /** The rule for bandwidths, or the fixed one of each axis. */
  readonly bandwidth: Exclude<Bandwidth, number>;
  /** @internal */
  readonly support: Support | undefined;
  /** The core's samples are ids of this pool. */
  private pool!: PointPool;
  /** A time window's raw items are ids of this ring. A count window is offered the caller's own points. */
  private ring!: PointRing;
  private queries!: DensityQueries;

  constructor(options: DensityOptions) {
    super(options, DEFAULT_SIZE);
    this.dimensions = checkDimensions(options.dimensions);
    this.bandwidth = checkBandwidth(options.bandwidth, this.dimensions);
    this.support = checkSupport(options, this.dimensions);
    this.clear();
  }

  /** Takes in one point. What is kept is a copy, so the array may be reused. O(dimensions) amortised. */
  add(point: Point, time?: Time): void {
    if (!isPoint(point, this.dimensions)) checkPoint('point', point, this.dimensions);
    this.support?.check(point);
    this.push(point, time);
  }

  /** Takes in many points, with a time for each or one for all. O(dimensions) amortised a point. */
  addMany(points: Batch<Point>, times?: Batch<Time> | Time): void {
    const list = checkPoints(points, this.dimensions);
    this.support?.checkAll(list);
    this.pushMany(list, this.timeline.checkTimes(times, list.length));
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
  load(state: StateReader): void {
    let raw = 0;
    this.loadCore(state, {
      item: (stored) => this.ring.put(decodePoint(stored, this.dimensions), raw++),
      sample: (stored) => this.pool.put(decodePoint(stored, this.dimensions)),
    });
  }

  /** @internal */
  protected save(): State {
    return this.saveCore({
      item: (id) => this.ring.encode(id as number),
      sample: (id) => this.pool.encode(id),
    });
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
  protected clear(): void {
    const pool = (this.pool = new PointPool(this.dimensions));
    this.startCore(false, {
      enter: (point) => this.ring.put(point, this.seen - this.tailStart),
      take: this.timeline.timed ? (id) => pool.putFrom(this.ring, id as number) : (point) => pool.put(point),
      release: (id) => pool.release(id),
    });
    this.ring = new PointRing(this.dimensions, this.tailLimit);
    this.queries = new DensityQueries(this, (view) => this.gather(view));
  }

  private gather(view: View): Float64Array {
    const { dimensions, pool, ring, tailStart } = this;
    const points = new Float64Array(Math.min(this.countIn(view).low, this.size) * dimensions);
    this.select(view, (id, position, _time, slot) => {
      (position < tailStart ? pool : ring).copyTo(id as number, points, slot * dimensions);
    });
    return points;
  }
}
