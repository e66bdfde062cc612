import { damaged } from '@scubed/sampler/internal';
import { grown } from '../columns';
import { isPoint, writePoint, type Point } from './points';

/** Copies of points in one typed array, each known by an id. A free slot holds the id of the next free one. */
export class PointPool {
  private coordinates = new Float64Array(0);
  private used = 0;
  private free = -1;

  constructor(private readonly dimensions: number) {}

  put(point: Point): number {
    const id = this.claim();
    writePoint(point, this.dimensions, this.coordinates, id * this.dimensions);
    return id;
  }

  /** A second copy of a point, with an id of its own. */
  copy(id: number): number {
    const copy = this.claim();
    this.copyTo(id, this.coordinates, copy * this.dimensions);
    return copy;
  }

  release(id: number): void {
    this.coordinates[id * this.dimensions] = this.free;
    this.free = id;
  }

  copyTo(id: number, target: Float64Array, offset: number): void {
    const { coordinates, dimensions } = this;
    for (let axis = 0; axis < dimensions; axis++) target[offset + axis] = coordinates[id * dimensions + axis];
  }

  /** A point as a snapshot holds it. */
  encode(id: number): Float64Array {
    return this.coordinates.slice(id * this.dimensions, (id + 1) * this.dimensions);
  }

  private claim(): number {
    const { coordinates, dimensions, free } = this;
    if (free >= 0) {
      this.free = coordinates[free * dimensions] | 0;
      return free;
    }
    if (this.used * dimensions === coordinates.length)
      this.coordinates = grown(coordinates, (Math.ceil(this.used * 1.25) + 16) * dimensions);
    return this.used++;
  }
}

/** The reverse of `PointPool.encode`, checked. */
export function decodePoint(stored: unknown, dimensions: number): Float64Array {
  if (stored instanceof Float64Array && isPoint(stored, dimensions)) return stored;
  return damaged(`a stored point is not ${dimensions} finite numbers`);
}
