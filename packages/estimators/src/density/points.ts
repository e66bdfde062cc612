import { refuse, show } from '@scubed/sampler/internal';

/** One coordinate for each dimension. In one dimension a plain number will do. */
export type Point = ArrayLike<number> | number;

/** Keeps sums and differences of coordinates finite. */
export const MAX_COORDINATE = 1e300;

export function isPoint(point: Point, dimensions: number): boolean {
  if (typeof point !== 'object') return dimensions === 1 && isCoordinate(point);
  if (point === null || point.length !== dimensions) return false;
  // This is most of the cost of `add`. Written out, the test of two coordinates costs less than entering a
  // loop or reading a named constant.
  const first = point[0];
  const last = point[dimensions - 1];
  if (typeof first !== 'number' || typeof last !== 'number') return false;
  if (!(Math.abs(first) <= 1e300 && Math.abs(last) <= 1e300)) return false;
  for (let axis = 1; axis < dimensions - 1; axis++) if (!isCoordinate(point[axis])) return false;
  return true;
}

function isCoordinate(value: unknown, limit = MAX_COORDINATE): boolean {
  return typeof value === 'number' && Math.abs(value) <= limit;
}

/** A copy of a point, or an error that says what is wrong with it. The hot paths ask `isPoint` first. */
export function checkPoint(name: string, point: Point, dimensions: number, limit = MAX_COORDINATE): number[] {
  const plain = typeof point === 'number';
  const list = typeof point === 'object' && typeof point?.length === 'number';
  if (plain ? dimensions !== 1 : !list || point.length !== dimensions) {
    const shape = `an array of ${dimensions} ${dimensions === 1 ? 'number' : 'numbers'}`;
    refuse(name, shape, ArrayBuffer.isView(point) && list ? Array.from(point) : point, list ? 'object' : '');
  }
  const coordinates = plain ? [point] : Array.from(point);
  coordinates.forEach((value, axis) => {
    if (isCoordinate(value, limit)) return;
    const wanted = limit === Infinity ? 'a number' : `a finite number within ±${limit}`;
    refuse(plain ? name : `${name}[${axis}]`, wanted, value, 'number');
  });
  return coordinates;
}

export function writePoint(point: Point, dimensions: number, target: Float64Array, offset: number): void {
  if (typeof point === 'number') target[offset] = point;
  else for (let axis = 0; axis < dimensions; axis++) target[offset + axis] = point[axis];
}

/**
 * Checks a whole batch before any of it is taken. An iterable may yield one array over and over, so its points
 * are copied as they come.
 */
export function checkPoints(
  points: ArrayLike<Point> | Iterable<Point>,
  dimensions: number,
): ArrayLike<Point> {
  if (typeof points !== 'object' || points === null || !('length' in points || Symbol.iterator in points)) {
    refuse('points', 'an array or an iterable of points', points);
  }
  if (!('length' in points)) {
    return Array.from(points, (point, at) => checkPoint(`points[${at}]`, point, dimensions));
  }
  for (let at = 0; at < points.length; at++) {
    if (!isPoint(points[at], dimensions)) checkPoint(`points[${at}]`, points[at], dimensions);
  }
  return points;
}

/** One axis of points that are laid end to end. */
export function column(coordinates: Float64Array, dimensions: number, axis: number): Float64Array {
  const values = new Float64Array(coordinates.length / dimensions);
  for (let at = 0; at < values.length; at++) values[at] = coordinates[at * dimensions + axis];
  return values;
}

export function refuseCorners(relation: string, min: number[], max: number[], prefix = ''): never {
  const list = (corner: number[]): string => `[${corner.map(show).join(', ')}]`;
  throw new RangeError(
    `${prefix}max must be ${relation} min on every axis; got min ${list(min)} and max ${list(max)}`,
  );
}
