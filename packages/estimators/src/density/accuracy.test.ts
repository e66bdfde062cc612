import { describe, expect, it } from 'vitest';
import { noData } from '../../../../test/needs';
import { boxesAround, cloud, countIn, earthquakes, numbers, pickups, times } from '../../test/density-data';
import { DensityEstimator } from '.';

/** Kernels this narrow count the samples in a box. */
const COUNTING = 1e-13;

/** Mean relative error, bias and coverage. In a time window, a third as many other points come first and expire. */
function measure(points, boxes, { seeds, timed = false, ...options }) {
  const stream = timed
    ? [...points.slice(0, points.length / 3).map((point) => point.map(Math.cos)), ...points]
    : points;
  const window = timed ? { duration: points.length } : { items: points.length };
  let [error, bias, covered] = [0, 0, 0];
  for (let seed = 0; seed < seeds; seed++) {
    const places = new DensityEstimator({ window, dimensions: points[0].length, seed, ...options });
    places.addMany(stream, timed ? times(stream.length, Number) : undefined);
    for (const { min, max, truth } of boxes) {
      const { value, low, high } = places.rangeCount(min, max);
      if (!(low <= value && value <= high)) throw new Error(`${value} is outside [${low}, ${high}]`);
      error += Math.abs(value / truth - 1);
      bias += value / truth - 1;
      covered += Number(low <= truth && truth <= high);
    }
  }
  return {
    error: error / seeds / boxes.length,
    bias: bias / seeds / boxes.length,
    coverage: covered / seeds / boxes.length,
  };
}

describe.skipIf(noData)('on taxi pickups', () => {
  it("errs half as much as Scott's rule and no more than counting, and covers", () => {
    const points = pickups();
    const boxes = boxesAround(points, 0.01, 150);
    const [local, scott, counting] = ['local', 'scott', COUNTING].map((bandwidth) =>
      measure(points, boxes, { bandwidth, size: 1024, seeds: 5 }),
    );
    expect(local.error).toBeLessThan(scott.error / 2);
    expect(local.error).toBeLessThan(counting.error);
    expect(local.coverage).toBeGreaterThan(0.9);
    expect(scott.coverage).toBeGreaterThan(0.9);
  });
});

it.each([
  ['normal', 1, false],
  ['clusters', 2, true],
  ['cube', 3, false],
  ['skewed', 4, true],
  ['clusters', 8, false],
])('beats counting and covers on %s data in %i dimensions', (shape, dimensions, timed) => {
  const points = cloud(shape, dimensions, 6000);
  const boxes = boxesAround(points, 0.02, 40);
  const options = { size: 256, seeds: 8, timed };
  const { error, coverage } = measure(points, boxes, options);
  expect(error).toBeLessThan(measure(points, boxes, { ...options, bandwidth: COUNTING }).error);
  expect(coverage).toBeGreaterThan(0.9);
  expect(coverage).toBeLessThan(1);
});

it.each([
  ['earthquakes', earthquakes()],
  ['a lattice', cloud('lattice', 2, 6000)],
])('stays close to counting on %s, where smoothing cannot help', (_name, points) => {
  const boxes = boxesAround(points, 0.03, 40);
  const { error, coverage } = measure(points, boxes, { size: 256, seeds: 8 });
  expect(error).toBeLessThan(
    1.25 * measure(points, boxes, { size: 256, seeds: 8, bandwidth: COUNTING }).error,
  );
  expect(coverage).toBeGreaterThan(0.9);
});

describe('is no worse than counting samples', () => {
  const { normal } = numbers(3);
  const rounded = (...scales) => times(6000, () => scales.map((scale) => Math.round(scale * normal())));
  const hotSpot = (share, width) =>
    times(6000, (at) =>
      at < 6000 * (1 - share) ? [normal(), normal()] : [1 + width * normal(), width * normal()],
    );
  const around = (half) => [
    [
      [1 - half, -half],
      [1 + half, half],
    ],
  ];

  it.each([
    ['on a fine lattice', rounded(100), times(12, (at) => [[15 * at - 90], [15 * at - 87]]), 10],
    [
      'on a sparse lattice',
      rounded(8, 8),
      times(12, (at) => [
        [at - 8, -2],
        [at - 6, 1],
      ]),
      10,
    ],
    [
      'on a coarse lattice',
      rounded(2, 2),
      times(5, (at) => [
        [at - 2, 0],
        [at - 2, 1],
      ]),
      4,
    ],
    ['at a small hot spot', hotSpot(0.025, 0.01), around(0.03), 20],
    ['in the core of a larger one', hotSpot(0.08, 0.02), around(0.02), 20],
  ])('%s', (_, points, corners, seeds) => {
    const boxes = corners.map(([min, max]) => ({ min, max, truth: countIn(points, min, max) }));
    const ours = measure(points, boxes, { size: 400, seeds });
    // Kernels on a face would lose half of their mass, however narrow.
    const wider = boxes.map((box) => ({
      ...box,
      min: box.min.map((x) => x - 1e-9),
      max: box.max.map((x) => x + 1e-9),
    }));
    const counting = measure(points, wider, { size: 400, seeds, bandwidth: COUNTING });
    expect(ours.error).toBeLessThan(1.02 * counting.error);
    expect(Math.abs(ours.bias)).toBeLessThan(Math.abs(counting.bias) + 0.04);
  });
});

it.each(['local', 'scott', 5])('covers at a sharp edge and in empty boxes with bandwidth %s', (bandwidth) => {
  const points = cloud('cube', 2, 4000);
  const box = (min, max) => ({ min, max, truth: countIn(points, min, max) });
  const boxes = [box([0, 0], [1, 1]), box([1, 0], [1.2, 1]), box([0, 0], [0.03, 1]), box([50, 50], [60, 60])];
  for (const each of boxes) {
    expect(measure(points, [each], { bandwidth, size: 128, seeds: 25 }).coverage).toBeGreaterThan(0.85);
  }
});
