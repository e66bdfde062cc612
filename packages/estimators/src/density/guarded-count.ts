import { firstPassing } from '../columns';
import type { Bounds } from './densities';
import type { Kernels } from './kernels';
import type { Support } from './support';

/** The sorted values on each side of a face that are looked at, and the repeats among them that show rounding. */
const NEARBY = 8;
const REPEATS = 3;
/** With this many samples on one value, the steps are too coarse for kernels to follow. */
const COARSE = 32;
/** A box is compared with one of this many times its volume. */
const SURROUNDINGS = 12;
/** Twice the log of the likelihood ratio at which it stands out there: three standard deviations. */
const STANDS_OUT = 9;

interface Fitted {
  points: Float64Array;
  /** Each axis's values, ascending. */
  axes: Float64Array[];
  kernels: Kernels;
}

/**
 * The sampled points that a box should hold, by local kernels, where it has `hits` of them and the window has
 * `items` points. Smoothing beats counting only where the density is smooth at the scale of the kernels. So the
 * integral gives way to the count on coarsely rounded data, at a hot spot, and wherever it is further from the
 * count than chance explains.
 */
export function guardedCount(
  { points, axes, kernels }: Fitted,
  box: Bounds,
  hits: number,
  items: number,
): number {
  const min = box.min.map((face, axis) => smoothingFace(axes[axis], face, false));
  const max = box.max.map((face, axis) => smoothingFace(axes[axis], face, true));
  if ([...min, ...max].some(Number.isNaN) || standsOut(points, { min, max }, hits, kernels.support))
    return hits;
  // What a kernel spills over a box's faces compounds with each axis, so above three it is narrowed.
  const { mass, noise, clumped } = kernels.integrate(min, max, Math.max(1, axes.length / 3));
  const shift = mass - hits;
  // Half of the shift is kept at two standard deviations, and a sixth at three.
  const trust = noise > 0 ? (1 - clumped) ** 4 / (1 + (shift ** 2 / (4 * noise)) ** 2) : 0;
  // The sampled points are known as they are. Only the others need smoothing.
  return hits + shift * trust * (1 - kernels.total / items);
}

export function countIn(points: Float64Array, min: number[], max: number[]): number {
  const dimensions = min.length;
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

/**
 * Where a face of a box should stand for smoothing, or NaN if smoothing is of no use there.
 *
 * A rounded value on the face is in the box, but half of its kernel is outside. So on rounded data the face
 * moves to midway between the last value within and the first beyond. `sorted` has the axis's values.
 */
function smoothingFace(sorted: Float64Array, face: number, upper: boolean): number {
  const above = firstPassing(sorted, (value) => (upper ? value > face : value >= face));
  const nearby = sorted.subarray(Math.max(0, above - NEARBY), above + NEARBY);
  if (!Number.isFinite(face) || nearby.filter((value, at) => value === nearby[at - 1]).length < REPEATS)
    return face;
  if (above === 0 || above === sorted.length) return NaN;
  const coarse = sorted[above - 1] === sorted[above - COARSE] || sorted[above] === sorted[above + COARSE - 1];
  return coarse ? NaN : (sorted[above - 1] + sorted[above]) / 2;
}

/** Whether a box has clearly more than its share of the points in a larger box round it. */
function standsOut(
  points: Float64Array,
  { min, max }: Bounds,
  hits: number,
  support: Support | undefined,
): boolean {
  const sides = min.map((least, axis) => (max[axis] - least < Infinity ? max[axis] - least : 0));
  const closed = sides.filter(Boolean).length;
  if (hits < 3 || closed === 0) return false;
  const growth = (SURROUNDINGS ** (1 / closed) - 1) / 2;
  const moved = (corner: number[], by: number): number[] => {
    const faces = corner.map((face, axis) => face + by * sides[axis]);
    return support?.clamp(faces) ?? faces;
  };
  const [least, most] = [moved(min, -growth), moved(max, growth)];
  const share = sides.reduce(
    (part, side, axis) => (side ? (part * side) / (most[axis] - least[axis]) : part),
    1,
  );
  const all = countIn(points, least, most);
  const term = (seen: number, expected: number): number => (seen > 0 ? seen * Math.log(seen / expected) : 0);
  return (
    hits > all * share && 2 * (term(hits, all * share) + term(all - hits, all * (1 - share))) > STANDS_OUT
  );
}
