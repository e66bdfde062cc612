import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { quickselect } from 'simple-statistics';
import { Random } from '@scubed/sampler/internal';
import { dataPath, root } from '../../../test/needs';

/** Seeded uniform and normal numbers. */
export function numbers(seed) {
  const random = new Random(seed, 77);
  const uniform = () => (random.below(2 ** 31) + 0.5) / 2 ** 31;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}

export const times = (length, make) => Array.from({ length }, (_, at) => make(at));

/** Points of a named shape. `clusters` has five, whose widths span a factor of 80. */
export function cloud(shape, dimensions, length, seed = 1) {
  const { uniform, normal } = numbers(seed);
  const centres = times(5, () => times(dimensions, () => 10 * uniform()));
  const make = {
    normal: () => times(dimensions, normal),
    cube: () => times(dimensions, uniform),
    lattice: () => times(dimensions, () => Math.round(2 * normal())),
    skewed: () => times(dimensions, () => Math.exp(1.5 * normal())),
    clusters: (at) => centres[at % 5].map((centre) => centre + 0.02 * 3 ** (at % 5) * normal()),
  };
  return times(length, make[shape]);
}

const rowsOf = (text, from) =>
  text
    .trim()
    .slice(-5e6)
    .split('\n')
    .slice(from)
    .map((line) => line.split(','));

/** Longitude and latitude of the last 100,000 pickups. */
export const pickups = () =>
  rowsOf(gunzipSync(readFileSync(dataPath('spatial/uber-raw-data-apr14.csv.gz'))).toString(), -100_000).map(
    (row) => [Number(row[2]), Number(row[1])],
  );

export const earthquakes = () =>
  rowsOf(readFileSync(`${root}examples/data/earthquakes-week.csv`, 'utf8'), 1).map((row) => [
    Number(row[4]),
    Number(row[3]),
  ]);

export const countIn = (points, min, max) =>
  points.filter((point) => point.every((value, axis) => value >= min[axis] && value <= max[axis])).length;

/** Cubes round points of the data that each hold `share` of it, with their true counts. */
export function boxesAround(points, share, count, seed = 1) {
  const { uniform } = numbers(seed);
  const distances = new Float64Array(points.length);
  return times(count, () => {
    const centre = points[Math.floor(uniform() * points.length)];
    for (let at = 0; at < points.length; at++) {
      let distance = 0;
      for (let axis = 0; axis < centre.length; axis++) {
        distance = Math.max(distance, Math.abs(points[at][axis] - centre[axis]));
      }
      distances[at] = distance;
    }
    const rank = Math.floor(share * points.length);
    quickselect(distances, rank);
    const half = distances[rank] + 1e-9;
    let truth = 0;
    for (let at = 0; at < points.length; at++) if (distances[at] <= half) truth++;
    return { min: centre.map((value) => value - half), max: centre.map((value) => value + half), truth };
  });
}
