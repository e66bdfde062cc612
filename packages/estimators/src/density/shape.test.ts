import { erf } from 'mathjs/number';
import { kernelDensityEstimation, sampleStandardDeviation, sum } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { cloud, times } from '../../test/density-data';
import { normalBelow } from './gaussian';
import { KdTree } from './kd-tree';
import { DensityEstimator } from '.';

function fitted(points, options = {}) {
  const dimensions = points[0].length ?? 1;
  const places = new DensityEstimator({ window: { items: points.length }, dimensions, seed: 1, ...options });
  places.addMany(points);
  return places;
}

it("integrates with mathjs's erf", () => {
  for (let z = -9; z < 9; z += 0.037) expect(normalBelow(z)).toBeCloseTo((1 + erf(z / Math.SQRT2)) / 2, 14);
});

it('finds the neighbours that brute force finds', () => {
  for (const shape of ['clusters', 'lattice']) {
    const points = cloud(shape, 2, 300);
    const flat = Float64Array.from(points.flat());
    new KdTree(flat, 2).radii(flat, 8).forEach((radius, at) => {
      const distances = points.map(([x, y]) => Math.hypot(x - points[at][0], y - points[at][1]));
      expect(radius).toBeCloseTo(Float64Array.from(distances.filter(Boolean)).sort()[7], 12);
    });
  }
});

it("agrees with simple-statistics in one dimension, at a fixed bandwidth and by Scott's rule", () => {
  const values = cloud('clusters', 1, 400).flat();
  const scott = sampleStandardDeviation(values) * 400 ** -0.2;
  for (const [bandwidth, width] of [
    [0.3, 0.3],
    ['scott', scott],
  ]) {
    const [places, oracle] = [
      fitted(values, { bandwidth }),
      kernelDensityEstimation(values, 'gaussian', width),
    ];
    for (let x = -2; x < 12; x += 0.5) expect(places.density(x)).toBeCloseTo(oracle(x), 12);
  }
});

describe.each(['local', 'scott', [0.3, 0.6]])('with bandwidth %s', (bandwidth) => {
  const places = fitted(cloud('cube', 2, 2000), { size: 60, bandwidth });

  it('integrates to 1', () => {
    let total = 0;
    for (let x = -3; x < 4; x += 0.04) for (let y = -4; y < 5; y += 0.04) total += places.density([x, y]);
    expect(total * 0.04 ** 2).toBeCloseTo(1, 4);
    expect(places.grid({ min: [-3, -4], max: [4, 5], bins: 7 }).share).toBeCloseTo(1, 5);
    expect(places.rangeCount([-Infinity, -Infinity], [Infinity, Infinity]).value).toBe(2000);
  });

  it('gives each cell of a grid its mean density, with the first axis fastest', () => {
    const { values } = places.grid({ min: [0.2, 0.5], max: [0.8, 1.3], bins: [3, 2] });
    values.forEach((value, cell) => {
      const [x, y] = [0.2 + 0.2 * (cell % 3), 0.5 + 0.4 * Math.floor(cell / 3)];
      const at = (step) => [x + ((step % 40) + 0.5) / 200, y + (Math.floor(step / 40) + 0.5) / 100];
      expect(value).toBeCloseTo(sum(times(1600, (step) => places.density(at(step)))) / 1600, 3);
    });
  });

  it('counts a box that is too small to hold a sample from the density', () => {
    const { value } = places.rangeCount([0.499, 0.499], [0.501, 0.501]);
    expect(value / (2000 * places.density([0.5, 0.5]) * 0.002 ** 2)).toBeCloseTo(1, 1);
  });
});

it.each([3, 8])('fills a grid in %i dimensions with all of the mass', (dimensions) => {
  const { values, share } = fitted(cloud('cube', dimensions, 50)).grid({
    min: times(dimensions, () => -5),
    max: times(dimensions, () => 6),
    bins: 2,
  });
  expect(share).toBeCloseTo(1, 5);
  expect(sum([...values]) * 5.5 ** dimensions).toBeCloseTo(1, 5);
});

it('draws a smooth distribution smoothly, and keeps a narrow peak beside a broad one', () => {
  const normal = (x, width) => Math.exp(-0.5 * (x / width) ** 2) / width / Math.sqrt(2 * Math.PI);
  const values = cloud('normal', 1, 4000).flat();
  const smooth = fitted(values);
  for (let x = -1.5; x <= 1.5; x += 0.1)
    expect(Math.abs(smooth.density(x) / normal(x, 1) - 1)).toBeLessThan(0.2);
  const mixed = fitted(values.map((value, at) => (at % 2 ? value : value / 1000 + 5)));
  expect(Math.abs(mixed.density(5) / (normal(0, 0.001) / 2) - 1)).toBeLessThan(0.2);
  expect(Math.abs(mixed.density(0) / (normal(0, 1) / 2) - 1)).toBeLessThan(0.2);
});

it.each([{ items: 3000 }, { duration: 3000 }])('follows a cluster that moves, in %o', (window) => {
  const places = new DensityEstimator({ window, size: 128, dimensions: 2, seed: 1 });
  for (const centre of [0, 20, 40]) {
    for (const [x, y] of cloud('normal', 2, 3000, centre)) places.add([x + centre, y], places.seen);
    expect(places.density([centre, 0])).toBeGreaterThan(0.08);
    expect(places.density([centre - 20, 0])).toBeLessThan(1e-6);
  }
});

describe.each(['local', 'scott'])('degenerate data with bandwidth %s', (bandwidth) => {
  const normal = cloud('normal', 2, 300);
  it.each([
    ['one point', [[3, 4]]],
    ['two points', normal.slice(0, 2)],
    ['constant data', times(300, () => [0, -7])],
    ['a constant axis', normal.map(([x]) => [x, 5])],
    ['no interquartile range', normal.map((point, at) => (at % 10 ? [1, 1] : point))],
    ['many copies', times(300, (at) => normal[at % 3])],
    ['signed zeros', times(300, (at) => [at % 2 ? 0 : -0, 0])],
    ['unlike scales', normal.map(([x, y]) => [x * 1e-200, y * 1e200])],
    ['tiny scales', normal.map(([x, y]) => [x * 1e-200, y * 1e-200])],
    ['neighbouring doubles', times(300, (at) => [1 + (at % 2) * Number.EPSILON, 1e15 + (at % 3) / 8])],
    ['huge outliers', normal.map((point, at) => (at % 50 === 7 ? [1e300, -1e300] : point))],
  ])('gives finite answers for %s', (_name, points) => {
    const places = fitted(points, { bandwidth, size: 200 });
    const grid = places.grid({ bins: 8 });
    const { value, low, high } = places.rangeCount(grid.min, grid.max);
    expect([places.density(points[0]), value, low, high, ...grid.values].every(Number.isFinite)).toBe(true);
    if (bandwidth === 'scott') return;
    expect(places.density(points[0])).toBeGreaterThan(0);
    expect(value / points.length).toBeGreaterThan(0.9);
    expect(grid.share).toBeGreaterThan(0.2);
  });
});

it('answers alike in any units', () => {
  const points = cloud('clusters', 2, 500);
  const scaled = ([x, y]) => [x * 2 ** 30, y * 2 ** -40];
  const ratio = fitted(points.map(scaled)).density(scaled(points[3])) / fitted(points).density(points[3]);
  expect(ratio).toBeCloseTo(2 ** 10, 6);
});

it.each(['local', 'scott'])(
  'keeps nearly all of a few points in the default grid, with bandwidth %s',
  (bandwidth) => {
    for (const dimensions of [1, 2, 3]) {
      for (const length of [1, 2, 3, 5, 9, 30]) {
        expect(
          fitted(cloud('cube', dimensions, length), { bandwidth }).grid({ bins: 2 }).share,
        ).toBeGreaterThan(0.98);
      }
    }
  },
);

it.each([40, 3000])('bounds the bulk of %i points, however far a few outliers lie', (length) => {
  const points = cloud('cube', 2, length).map((point, at) => (at % 20 ? point : [1e6, -1e9]));
  const places = fitted(points);
  const { min, max } = places.bounds();
  for (const axis of [0, 1]) {
    expect(Math.abs(min[axis])).toBeLessThan(0.2);
    expect(Math.abs(max[axis] - 1)).toBeLessThan(0.2);
  }
  expect(places.grid({ bins: 2 })).toMatchObject({ min, max });
  expect(places.grid({ bins: 2, min: [0.5, 9] }).max).toEqual([max[0], 9 + (max[1] - min[1])]);
  expect(places.grid({ bins: 2, max: [0.5, 9] }).min).toEqual(min);
});
