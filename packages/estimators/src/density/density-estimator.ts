import type { Batch, Estimate, Query, Time } from '@scubed/sampler';
import { DEFAULT_SIZE, Sampled, type State, type StateReader, type View } from '@scubed/sampler/internal';
import { Shrinker } from '../shrinker';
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
  /** Samples and raw items are ids of this pool. A count window has no raw items, and is offered the caller's points. */
  private pool!: PointPool;
  private queries!: DensityQueries;
  private readonly shrinker = new Shrinker(this);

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
    this.shrinker.betweenItems();
  }

  /** Takes in many points, with a time for each or one for all. O(dimensions) amortised a point. */
  addMany(points: Batch<Point>, times?: Batch<Time> | Time): void {
    const list = checkPoints(points, this.dimensions);
    this.support?.checkAll(list);
    this.pushMany(list, this.timeline.checkTimes(times, list.length));
    this.shrinker.betweenItems();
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
    const decode = (stored: unknown): number => this.pool.put(decodePoint(stored, this.dimensions));
    this.loadCore(state, { item: decode, sample: decode });
    this.shrinker.afterLoad();
  }

  /** @internal */
  protected override expire(now: number): void {
    super.expire(now);
    this.shrinker.afterExpiry();
  }

  /** @internal */
  protected save(): State {
    const encode = (id: Point): Float64Array => this.pool.encode(id as number);
    return this.saveCore({ item: encode, sample: encode });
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
      numeric: true,
      enter: (point) => pool.put(point),
      leave(ids, from, to) {
        for (let at = from; at < to; at++) pool.release(ids[at] as number);
      },
      take: this.timeline.timed ? (id) => pool.copy(id as number) : (point) => pool.put(point),
      release: (id) => pool.release(id),
    });
    this.queries = new DensityQueries(this, (view) => this.gather(view));
    this.shrinker.afterClear();
  }

  private gather(view: View): Float64Array {
    const { dimensions, pool } = this;
    const points = new Float64Array(Math.min(this.countIn(view).low, this.size) * dimensions);
    this.select(view, (id, _position, _time, slot) => pool.copyTo(id as number, points, slot * dimensions));
    return points;
  }
}
