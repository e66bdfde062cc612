import { mean, sum } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { cloud, times } from '../../test/density-data';
import { restore } from '../restore';
import { DensityEstimator, ExactDensity } from '.';

function fitted(points, options, Kind = DensityEstimator) {
  const places = new Kind({
    window: { items: points.length },
    dimensions: points[0].length,
    seed: 1,
    ...options,
  });
  places.addMany(points);
  return places;
}

const SQUARE = { min: [0, 0], max: [1, 1] };

it.each([0.05, 0.6, 100])(
  'with bandwidth %s, gives what the heat equation gives between two walls',
  (bandwidth) => {
    const points = cloud('cube', 1, 7).map(([x]) => [2 + 3 * x]);
    const places = fitted(points, { bandwidth, bounds: { min: 2, max: 5 } });
    const wave = (order, x) => Math.cos((order * Math.PI * (x - 2)) / 3);
    const series = (x, centre) =>
      1 +
      2 *
        sum(
          times(
            200,
            (at) =>
              Math.exp(-((((at + 1) * Math.PI * bandwidth) / 3) ** 2) / 2) *
              wave(at + 1, x) *
              wave(at + 1, centre),
          ),
        );
    for (let x = 2; x <= 5; x += 0.25) {
      expect(places.density(x)).toBeCloseTo(mean(points.map(([centre]) => series(x, centre))) / 3, 7);
    }
    expect([places.density(1.99), places.density(5.01)]).toEqual([0, 0]);
  },
);

describe.each(['local', 'scott', [0.3, 4]])('with bandwidth %s', (bandwidth) => {
  const skewed = cloud('cube', 2, 2000).map(([x, y]) => [x * x, y]);
  const places = fitted(skewed, { size: 40, bandwidth, bounds: SQUARE });

  it('keeps all of the mass within the bounds', () => {
    expect(places.bounds()).toEqual(SQUARE);
    expect(places.grid({ bins: 5 }).share).toBeCloseTo(1, 5);
    expect(places.grid({ min: [-1.1, -0.3], max: [2, 1.7], bins: 5 }).share).toBeCloseTo(1, 5);
    expect(places.grid({ min: [1, 0], max: [2, 1], bins: 2 }).share).toBe(0);
    expect(places.rangeCount([0, -Infinity], [1, 7]).value).toBeCloseTo(2000, 6);
    expect(places.rangeCount([1.5, 0], [2, 1])).toEqual({ value: 0, low: 0, high: 0, exact: true });
  });

  it('gives a cell across a corner its mean density', () => {
    const { values } = places.grid({ min: [-0.1, 0.8], max: [0.3, 1.2], bins: 1 });
    const at = (step) => [-0.1 + ((step % 80) + 0.5) / 200, 0.8 + (Math.floor(step / 80) + 0.5) / 200];
    expect(values[0]).toBeCloseTo(sum(times(6400, (step) => places.density(at(step)))) / 6400, 3);
  });

  it('counts a small box in a corner from the density', () => {
    const { value } = places.rangeCount([0.999, -1], [2, 0.001]);
    expect(value / (2000 * places.density([1, 0]) * 0.001 ** 2)).toBeCloseTo(1, 1);
  });
});

it.each([
  [[0], { min: 0, max: 1 }, 0.5],
  [[0, 0], { min: [0, 0] }, 0.25],
  [[1, 0.5], { max: [1, Infinity] }, 0.5],
])('keeps the height of uniform data at %j', (point, bounds, without) => {
  const height = (options) =>
    mean(times(6, (seed) => fitted(cloud('cube', point.length, 600, seed), options).density(point)));
  expect(Math.abs(height({ bounds }) - 1)).toBeLessThan(0.15);
  expect(Math.abs(height({}) - without)).toBeLessThan(0.15);
});

describe.each([DensityEstimator, ExactDensity])('%o', (Kind) => {
  it('refuses a point outside, also after a snapshot, and changes nothing', () => {
    const places = restore(fitted([[0, 1]], { bounds: { min: [0, 0] } }, Kind).snapshot());
    const before = places.snapshot();
    expect(() => places.add([3, -1])).toThrow(
      /point\[1\] must be within the bounds, from 0 to Infinity; got -1/,
    );
    expect(() =>
      places.addMany([
        [1, 1],
        [-2, 0],
      ]),
    ).toThrow(/points\[1\]\[0\] must be within/);
    expect(places.snapshot()).toEqual(before);
    expect(places.density([0, 1])).toBeGreaterThan(0);
  });

  it.each([
    [[0, 1], /bounds must be an object with min, max or both/],
    [{}, /bounds must be/],
    [{ min: [0, 0] }, /bounds.min must be an array of 1 number/],
    [{ max: NaN }, /bounds.max must be a number/],
    [{ min: 1, max: 1 }, /bounds.max must be above min/],
  ])('refuses the bounds %j', (bounds, message) => {
    expect(() => new Kind({ window: { items: 1 }, dimensions: 1, bounds })).toThrow(message);
  });

  it('draws an empty window within its bounds', () => {
    const places = new Kind({
      window: { items: 1 },
      dimensions: 2,
      bounds: { min: [5, -Infinity], max: [9, -3] },
    });
    expect(places.grid({ bins: 1 })).toMatchObject({ min: [5, -4], max: [9, -3], share: 0 });
  });
});

it.each(
  [
    [[0, 0]],
    [
      [0, 0],
      [0, 1],
    ],
    [
      [0, 0.5],
      [0, 0.5],
      [1e-300, 1],
    ],
  ].map((points) => [points]),
)('keeps the mass of the points %j on its faces', (points) =>
  expect(fitted(points, { bounds: SQUARE }).grid({ ...SQUARE, bins: 3 }).share).toBeCloseTo(1, 4),
);
