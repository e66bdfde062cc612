import { normalBelow, REACH } from './gaussian';

/** Keeps a bandwidth and its inverse finite. */
const NARROWEST = 1e-300;

/** The kernels' integral over a box, in points. */
export interface Integral {
  mass: number;
  /** The variance of `mass` minus the number of points in the box. */
  noise: number;
}

/** A mixture of Gaussian kernels with their axes along those of the data. */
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
    widths?: Float64Array,
  ) {
    const dimensions = scales.length;
    this.total = weights.reduce((sum, weight) => sum + weight, 0);
    this.sharpness = new Float64Array(centres.length);
    this.logPeaks = new Float64Array(weights.length);
    const logNorm = Math.log(this.total) + (dimensions / 2) * Math.log(2 * Math.PI);
    for (let at = 0; at < weights.length; at++) {
      let logPeak = Math.log(weights[at]) - logNorm;
      for (let axis = 0; axis < dimensions; axis++) {
        const bandwidth = Math.min(Math.max((widths?.[at] ?? 1) * scales[axis], NARROWEST), 1 / NARROWEST);
        this.sharpness[at * dimensions + axis] = 1 / bandwidth;
        logPeak -= Math.log(bandwidth);
      }
      this.logPeaks[at] = logPeak;
    }
  }

  /** The density at a point, less the kernel `without`, and less those further than `reach` bandwidths. */
  densityAt(point: readonly number[], without = -1, reach = 40): number {
    const { centres, sharpness, logPeaks } = this;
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
      if (squared < limit && at !== without) sum += Math.exp(logPeaks[at] - squared / 2);
    }
    return Math.min(sum, Number.MAX_VALUE);
  }

  /**
   * Integrates over a box in closed form: a kernel's part is a product of one difference of `erf` an axis.
   * Bandwidths are divided by `narrowing` first.
   */
  integrate(min: readonly number[], max: readonly number[], narrowing: number): Integral {
    const { centres, sharpness, weights } = this;
    const dimensions = min.length;
    const reach = REACH / narrowing;
    let mass = 0;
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
        part *= normalBelow((max[axis] - centre) * sharp) - normalBelow((min[axis] - centre) * sharp);
      }
      mass += weights[at] * part;
      seenNoise += weights[at] * (outside <= 0 ? 1 - part : part) ** 2;
      expectedNoise += weights[at] * part * (1 - part);
    }
    // A box too small to hold a sample shows no noise, though it has some.
    return { mass, noise: Math.max(seenNoise, expectedNoise) };
  }
}
