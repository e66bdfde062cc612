import { checkObject, refuse } from '@scubed/sampler/internal';
import type { Bounds, DensityOptions } from './densities';
import { checkPoint, refuseCorners, type Point } from './points';

/** Reflected between two bounds, a kernel this many times as wide as their gap is flat to 10^-8. */
const FLAT = 2;

/**
 * The box that all points lie in: the option `bounds`. A kernel is reflected at its faces, so that none of its
 * mass leaves, and a density that ends at a face keeps its height there.
 */
export class Support implements Bounds {
  constructor(
    readonly min: number[],
    readonly max: number[],
  ) {}

  /** As a snapshot keeps it. */
  get saved(): Bounds {
    return { min: this.min, max: this.max };
  }

  /** Refuses a point outside, which is otherwise already checked. `at` is its place in a batch. */
  check(point: Point, at?: number): void {
    const { min, max } = this;
    for (let axis = 0; axis < min.length; axis++) {
      const value = typeof point === 'number' ? point : point[axis];
      if (value >= min[axis] && value <= max[axis]) continue;
      const name = `${at === undefined ? 'point' : `points[${at}]`}${min.length > 1 ? `[${axis}]` : ''}`;
      refuse(name, `within the bounds, from ${min[axis]} to ${max[axis]}`, value, 'number');
    }
  }

  checkAll(points: ArrayLike<Point>): void {
    for (let at = 0; at < points.length; at++) this.check(points[at], at);
  }

  has(point: readonly number[]): boolean {
    return point.every((value, axis) => value >= this.min[axis] && value <= this.max[axis]);
  }

  /** The nearest point within. */
  clamp(point: readonly number[]): number[] {
    return point.map((value, axis) => Math.min(Math.max(value, this.min[axis]), this.max[axis]));
  }

  /** The same box where each coordinate is mapped by an increasing function. */
  mapped(map: (value: number, axis: number) => number): Support {
    return new Support(this.min.map(map), this.max.map(map));
  }

  /** The widest kernel that is worth reflecting on an axis. */
  widest(axis: number): number {
    return FLAT * (this.max[axis] - this.min[axis]);
  }

  /** The mirror images of a kernel's centre on one axis that are nearer to the box than `reach`. */
  images(axis: number, centre: number, reach: number): number[] {
    const [min, max] = [this.min[axis], this.max[axis]];
    const images: number[] = [];
    // The images beyond one face are the reflections of those beyond the other.
    for (let [below, above] = [centre - min, max - centre]; below < reach || above < reach;) {
      if (below < reach) images.push(min - below);
      if (above < reach) images.push(max + above);
      [below, above] = [above + (max - min), below + (max - min)];
    }
    return images;
  }

  /** The share of a cube that lies within, where `half` is half of its side. */
  shareOfCube(centres: Float64Array, offset: number, half: number): number {
    return this.min.reduce((share, min, axis) => {
      const centre = centres[offset + axis];
      return (share * (Math.min(half, centre - min) + Math.min(half, this.max[axis] - centre))) / (2 * half);
    }, 1);
  }
}

export function checkSupport({ bounds }: DensityOptions, dimensions: number): Support | undefined {
  if (bounds === undefined) return undefined;
  checkObject('bounds', bounds, '{ min: [0, 0], max: [1, Infinity] }');
  const corner = (name: 'min' | 'max', open: number): number[] => {
    const given = bounds[name];
    if (given === undefined) return new Array<number>(dimensions).fill(open);
    return checkPoint(`bounds.${name}`, given, dimensions, Infinity);
  };
  if (Array.isArray(bounds) || (bounds.min ?? bounds.max) === undefined) {
    refuse(
      'bounds',
      'an object with min, max or both, such as { min: [0, 0], max: [1, 1] }',
      bounds,
      'object',
    );
  }
  const [min, max] = [corner('min', -Infinity), corner('max', Infinity)];
  if (min.some((least, axis) => !(least < max[axis]))) refuseCorners('above', min, max, 'bounds.');
  return new Support(min, max);
}
