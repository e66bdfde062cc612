import { normalBelow, REACH } from './gaussian';
import type { Support } from './support';

/** Keeps a bandwidth and its inverse finite. */
const NARROWEST = 1e-300;
const NONE: number[] = [];

/** The kernels' integral over a box, in points. */
export interface Integral {
  mass: number;
  /** The variance of `mass` minus the number of points in the box. */
  noise: number;
  /** The share of points that are copies or in clumps, among those in the box and what spills into it. */
  clumped: number;
}

/** A mixture of Gaussian kernels with their axes along those of the data, reflected at any bounds. */
export class Kernels {
  /** The sum of the weights. */
  readonly total: number;
  /** One over each kernel's bandwidth on each axis, laid out like `centres`. */
  readonly sharpness: Float64Array;
  /** The logarithm of each kernel's peak. The peak itself may overflow where the answer does not. */
  private readonly logPeaks: Float64Array;

  /** Kernel i has the bandwidth `widths[i] · scales[axis]`, and stands for `weights[i]` equal points. */
  constructor(
    readonly centres: Float64Array,
    readonly weights: Float64Array,
    scales: readonly number[],
    readonly support: Support | undefined,
    widths?: Float64Array,
    /** 1 for a point whose kernel is far wider than the clump that it lies in. */
    private readonly clumped?: Uint8Array,
  ) {
    const dimensions = scales.length;
    this.total = weights.reduce((sum, weight) => sum + weight, 0);
    this.sharpness = new Float64Array(centres.length);
    this.logPeaks = new Float64Array(weights.length);
    const logNorm = Math.log(this.total) + (dimensions / 2) * Math.log(2 * Math.PI);
    for (let at = 0; at < weights.length; at++) {
      let logPeak = Math.log(weights[at]) - logNorm;
      for (let axis = 0; axis < dimensions; axis++) {
        const wanted = Math.min((widths?.[at] ?? 1) * scales[axis], support?.widest(axis) ?? Infinity);
        const bandwidth = Math.min(Math.max(wanted, NARROWEST), 1 / NARROWEST);
        this.sharpness[at * dimensions + axis] = 1 / bandwidth;
        logPeak -= Math.log(bandwidth);
      }
      this.logPeaks[at] = logPeak;
    }
  }

  /** The density at a point, less the kernel `without`, and less those further than `reach` bandwidths. */
  densityAt(point: readonly number[], without = -1, reach = 40): number {
    const { centres, sharpness, logPeaks, support } = this;
    if (support && !support.has(point)) return 0;
    const dimensions = point.length;
    const first = point[0];
    const limit = reach * reach;
    let sum = 0;
    for (let at = 0, offset = 0; at < logPeaks.length; at++, offset += dimensions) {
      const along = (first - centres[offset]) * sharpness[offset];
      let squared = along * along;
      if (squared >= limit) continue;
      for (let axis = 1; axis < dimensions; axis++) {
        const z = (point[axis] - centres[offset + axis]) * sharpness[offset + axis];
        squared += z * z;
      }
      if (!(squared < limit) || at === without) continue;
      sum += Math.exp(logPeaks[at] - squared / 2) * (support ? this.mirrored(support, point, offset) : 1);
    }
    return Math.min(sum, Number.MAX_VALUE);
  }

  /**
   * Integrates over a box in closed form: a kernel's part is a product of one difference of `erf` an axis.
   * Bandwidths are divided by `narrowing` first. The box lies within any bounds.
   */
  integrate(min: readonly number[], max: readonly number[], narrowing: number): Integral {
    const { centres, sharpness, weights, support } = this;
    const dimensions = min.length;
    const reach = REACH / narrowing;
    let mass = 0;
    let touched = 0;
    let inClumps = 0;
    let seenNoise = 0;
    let expectedNoise = 0;
    for (let at = 0, offset = 0; at < weights.length; at++, offset += dimensions) {
      let outside = -Infinity;
      for (let axis = 0; axis < dimensions && outside < reach; axis++) {
        const centre = centres[offset + axis];
        const gap = Math.max(min[axis] - centre, centre - max[axis]) * sharpness[offset + axis];
        outside = Math.max(outside, gap);
      }
      if (outside >= reach) continue;
      let part = 1;
      for (let axis = 0; axis < dimensions; axis++) {
        const centre = centres[offset + axis];
        const sharp = sharpness[offset + axis] * narrowing;
        let along = between(min[axis], max[axis], centre, sharp);
        for (const image of support?.images(axis, centre, REACH / sharp) ?? NONE) {
          along += between(min[axis], max[axis], image, sharp);
        }
        part *= Math.min(along, 1);
      }
      mass += weights[at] * part;
      const touch = weights[at] * (outside <= 0 ? 1 : part);
      touched += touch;
      if (weights[at] > 1 || this.clumped?.[at]) inClumps += touch;
      seenNoise += weights[at] * (outside <= 0 ? 1 - part : part) ** 2;
      expectedNoise += weights[at] * part * (1 - part);
    }
    // A box too small to hold a sample shows no noise, though it has some.
    return { mass, noise: Math.max(seenNoise, expectedNoise), clumped: inClumps && inClumps / touched };
  }

  /** How many times as much a kernel gives at a point with its images, none of which is nearer than it. */
  private mirrored(support: Support, point: readonly number[], offset: number): number {
    let factor = 1;
    for (let axis = 0; axis < point.length; axis++) {
      const centre = this.centres[offset + axis];
      const sharp = this.sharpness[offset + axis];
      const direct = ((point[axis] - centre) * sharp) ** 2;
      let along = 1;
      for (const image of support.images(axis, centre, REACH / sharp)) {
        along += Math.exp((direct - ((point[axis] - image) * sharp) ** 2) / 2);
      }
      factor *= along;
    }
    return factor;
  }
}

/** The share of a kernel between two places on an axis. */
function between(min: number, max: number, centre: number, sharpness: number): number {
  return normalBelow((max - centre) * sharpness) - normalBelow((min - centre) * sharpness);
}
