import { DensityEstimator } from '@scubed/estimators';
import { median } from 'simple-statistics';
import { clusteredPoints } from '../streams/generated';

/** Every cell costs the naive sum the same, so it is timed on one in this many. */
const STRIDE = 8;

/** A fit and a square grid, beside the sum of every Gaussian kernel at every cell. */
export function grid({ size, bins }: { size: number; bins: number }): {
  millis: number;
  naiveMillis: number;
} {
  const points = clusteredPoints(10 * size);
  const estimator = new DensityEstimator({ window: { items: points.length }, dimensions: 2, size, seed: 1 });
  estimator.addMany(points);
  const timings = points.slice(0, 7).map((point) => {
    estimator.add(point);
    const start = performance.now();
    estimator.grid({ bins });
    return performance.now() - start;
  });

  // The naive sum gets its bandwidth for nothing, and one wide enough that `exp` does not underflow.
  const { min, max } = estimator.bounds();
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(points.slice(0, size), (point) => point[axis]));
  const values = new Float64Array(bins * bins);
  const start = performance.now();
  for (let cell = 0; cell < values.length; cell += STRIDE) {
    const x = min[0] + ((max[0] - min[0]) * (cell % bins)) / bins;
    const y = min[1] + ((max[1] - min[1]) * cell) / values.length;
    let sum = 0;
    for (let at = 0; at < size; at++) sum += Math.exp(-0.5 * ((x - xs[at]) ** 2 + (y - ys[at]) ** 2));
    values[cell] = sum;
  }
  return { millis: median(timings), naiveMillis: STRIDE * (performance.now() - start) };
}
