import type { Estimate } from '@scubed/sampler';
import { exactly } from '@scubed/sampler/internal';
import { shareBounds } from '../questions/hypergeometric';
import { emptyRange, robustRange, scottBandwidth } from './axes';
import type { Bandwidth, Bounds } from './densities';
import { widened } from './extent';
import { Kernels } from './kernels';
import { localKernels } from './local-bandwidths';
import { column } from './points';
import { countIn, guardedCount } from './guarded-count';
import type { Support } from './support';

/** The share of the kernels that `bounds` may cut off. The wide kernels of a few points are shown nearly whole. */
const allowedSpill = (points: number): number => (points <= 32 ? 0.01 : 0.1);

/** The points that stand for one state of a window, and what is worked out from them when first needed. */
export class Fit {
  readonly length: number;
  private sortedAxes: Float64Array[] | undefined;
  private fitted: Kernels | undefined;

  constructor(
    readonly points: Float64Array,
    private readonly dimensions: number,
    private readonly bandwidth: Exclude<Bandwidth, number>,
    private readonly support: Support | undefined,
  ) {
    this.length = points.length / dimensions;
  }

  get kernels(): Kernels {
    const { points, bandwidth, dimensions, length, support } = this;
    if (this.fitted) return this.fitted;
    if (length === 0) return (this.fitted = new Kernels(points, new Float64Array(0), [], support));
    if (bandwidth === 'local') return (this.fitted = localKernels(points, this.axes, support));
    const scales =
      bandwidth === 'scott' ? this.axes.map((axis) => scottBandwidth(axis, dimensions)) : bandwidth;
    return (this.fitted = new Kernels(points, new Float64Array(length).fill(1), scales, support));
  }

  bounds(): Bounds {
    const { bandwidth, length, support } = this;
    const ranges = this.axes.map((sorted, axis) =>
      length === 0
        ? emptyRange(support?.min[axis], support?.max[axis])
        : robustRange(sorted, typeof bandwidth === 'string' ? 0 : 3 * bandwidth[axis]),
    );
    const bulk = { min: ranges.map(([min]) => min), max: ranges.map(([, max]) => max) };
    return length === 0 ? bulk : widened(bulk, this.kernels, allowedSpill(length));
  }

  /**
   * The value comes from the kernels. The interval comes from counting the points in the box, so that it
   * holds however much smoothing distorts.
   */
  rangeCount(min: number[], max: number[], items: Estimate, confidence: number): Estimate {
    const { length, support } = this;
    const hits = countIn(this.points, min, max);
    if (length >= items.high) return exactly(hits);
    if (support) {
      if (min.some((least, axis) => least > support.max[axis] || max[axis] < support.min[axis]))
        return exactly(0);
      [min, max] = [support.clamp(min), support.clamp(max)];
    }
    const smoothed =
      this.bandwidth === 'local'
        ? guardedCount(this, { min, max }, hits, items.value)
        : this.kernels.integrate(min, max, 1).mass;
    const value = Math.min(smoothed / length, 1) * items.value;
    const [low, high] = shareBounds(hits, length, items.high, confidence);
    return {
      value,
      low: Math.min(low * items.low, value),
      high: Math.max(high * items.high, value),
      exact: false,
    };
  }

  /** Each axis's values, ascending. */
  get axes(): Float64Array[] {
    const { points, dimensions } = this;
    this.sortedAxes ??= Array.from({ length: dimensions }, (_, axis) =>
      column(points, dimensions, axis).sort(),
    );
    return this.sortedAxes;
  }
}
