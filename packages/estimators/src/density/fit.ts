import type { Estimate } from '@scubed/sampler';
import { exactly } from '@scubed/sampler/internal';
import { shareBounds } from '../questions/hypergeometric';
import { robustRange, scottBandwidth } from './axes';
import type { Bandwidth, Bounds } from './densities';
import { Kernels } from './kernels';
import { localKernels } from './local-bandwidths';
import { column } from './points';

/** The points that stand for one state of a window, and what is worked out from them when first needed. */
export class Fit {
  readonly length: number;
  private sortedAxes: Float64Array[] | undefined;
  private fitted: Kernels | undefined;

  constructor(
    readonly points: Float64Array,
    private readonly dimensions: number,
    private readonly bandwidth: Exclude<Bandwidth, number>,
  ) {
    this.length = points.length / dimensions;
  }

  get kernels(): Kernels {
    const { points, bandwidth, dimensions, length } = this;
    if (this.fitted) return this.fitted;
    if (length === 0) return (this.fitted = new Kernels(points, new Float64Array(0), []));
    if (bandwidth === 'local') return (this.fitted = localKernels(points, this.axes));
    const scales =
      bandwidth === 'scott' ? this.axes.map((axis) => scottBandwidth(axis, dimensions)) : bandwidth;
    return (this.fitted = new Kernels(points, new Float64Array(length).fill(1), scales));
  }

  bounds(): Bounds {
    const { bandwidth } = this;
    const ranges = this.axes.map((sorted, axis) =>
      sorted.length === 0
        ? [0, 1]
        : robustRange(sorted, typeof bandwidth === 'string' ? 0 : 3 * bandwidth[axis]),
    );
    return { min: ranges.map(([min]) => min), max: ranges.map(([, max]) => max) };
  }

  /**
   * The value comes from the kernels. The interval comes from counting the points in the box, so that it
   * holds however much smoothing distorts.
   */
  rangeCount(min: number[], max: number[], items: Estimate, confidence: number): Estimate {
    const { length } = this;
    const hits = this.countIn(min, max);
    if (length >= items.high) return exactly(hits);
    const value = Math.min(this.smoothedCount(min, max, hits, items.value) / length, 1) * items.value;
    const [low, high] = shareBounds(hits, length, items.high, confidence);
    return {
      value,
      low: Math.min(low * items.low, value),
      high: Math.max(high * items.high, value),
      exact: false,
    };
  }

  private get axes(): Float64Array[] {
    const { points, dimensions } = this;
    this.sortedAxes ??= Array.from({ length: dimensions }, (_, axis) =>
      column(points, dimensions, axis).sort(),
    );
    return this.sortedAxes;
  }

  /**
   * The kernels' integral, in points. The default rule guards it twice. What a kernel spills over a box's faces
   * compounds with each axis, so above three dimensions the kernels are narrowed. And where the integral is
   * further from the count than chance explains, as at a sharp edge or on a lattice, it gives way to the count.
   */
  private smoothedCount(min: number[], max: number[], hits: number, items: number): number {
    if (this.bandwidth !== 'local') return this.kernels.integrate(min, max, 1).mass;
    const { mass, noise } = this.kernels.integrate(min, max, Math.max(1, this.dimensions / 3));
    const shift = mass - hits;
    // Half of the shift is kept at two standard deviations, and a sixth at three.
    const trust = noise > 0 ? 1 / (1 + (shift ** 2 / (4 * noise)) ** 2) : 0;
    // The sampled points are known as they are. Only the others need smoothing.
    return hits + shift * trust * (1 - this.length / items);
  }

  private countIn(min: number[], max: number[]): number {
    const { points, dimensions } = this;
    let hits = 0;
    for (let offset = 0; offset < points.length; offset += dimensions) {
      let inside = 1;
      for (let axis = 0; axis < dimensions; axis++) {
        inside &= +(points[offset + axis] >= min[axis]) & +(points[offset + axis] <= max[axis]);
      }
      hits += inside;
    }
    return hits;
  }
}
