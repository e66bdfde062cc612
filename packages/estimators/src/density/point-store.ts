import { damaged } from '@scubed/sampler/internal';
import { isPoint, writePoint, type Point } from './points';

/** Copies of points in one typed array, each known by a number. */
abstract class PointStore {
  protected coordinates = new Float64Array(0);

  constructor(protected readonly dimensions: number) {}

  copyTo(id: number, target: Float64Array, offset: number): void {
    const { coordinates, dimensions } = this;
    const from = this.offsetOf(id);
    for (let axis = 0; axis < dimensions; axis++) target[offset + axis] = coordinates[from + axis];
  }

  /** A point as a snapshot holds it. */
  encode(id: number): Float64Array {
    const from = this.offsetOf(id);
    return this.coordinates.slice(from, from + this.dimensions);
  }

  protected abstract offsetOf(id: number): number;
}

/** The reverse of `encode`, checked. */
export function decodePoint(stored: unknown, dimensions: number): Float64Array {
  if (stored instanceof Float64Array && isPoint(stored, dimensions)) return stored;
  return damaged(`a stored point is not ${dimensions} finite numbers`);
}

/** Points that leave in any order. A free slot holds the number of the next free one. */
export class PointPool extends PointStore {
  private used = 0;
  private free = -1;

  put(point: Point): number {
    const id = this.claim();
    writePoint(point, this.dimensions, this.coordinates, id * this.dimensions);
    return id;
  }

  putFrom(ring: PointRing, ringId: number): number {
    const id = this.claim();
    ring.copyTo(ringId, this.coordinates, id * this.dimensions);
    return id;
  }

  release(id: number): void {
    this.coordinates[id * this.dimensions] = this.free;
    this.free = id;
  }

  protected offsetOf(id: number): number {
    return id * this.dimensions;
  }

  private claim(): number {
    const { coordinates, dimensions, free } = this;
    if (free >= 0) {
      this.free = coordinates[free * dimensions] | 0;
      return free;
    }
    if (this.used * dimensions === coordinates.length) {
      this.coordinates = new Float64Array((Math.ceil(this.used * 1.5) + 16) * dimensions);
      this.coordinates.set(coordinates);
    }
    return this.used++;
  }
}

/** Ids wrap here, so that they stay small integers in every engine. No ring is nearly this long. */
const ID_MASK = 2 ** 30 - 1;

/** The newest points of a stream, which a time window keeps raw. It grows as far as they need. */
export class PointRing extends PointStore {
  private capacity = 0;
  private cursor = 0;
  private nextId = 0;

  constructor(
    dimensions: number,
    /** The most points that are ever needed at once. */
    private readonly limit: number,
  ) {
    super(dimensions);
  }

  /** Adds a point, and keeps the `needed` newest ones before it. */
  put(point: Point, needed: number): number {
    if (needed >= this.capacity) this.grow();
    if (this.cursor === this.capacity) this.cursor = 0;
    writePoint(point, this.dimensions, this.coordinates, this.cursor++ * this.dimensions);
    const id = this.nextId;
    this.nextId = (id + 1) & ID_MASK;
    return id;
  }

  protected offsetOf(id: number): number {
    const slot = this.cursor - ((this.nextId - id) & ID_MASK);
    return (slot < 0 ? slot + this.capacity : slot) * this.dimensions;
  }

  private grow(): void {
    const { coordinates, dimensions, capacity } = this;
    const split = this.cursor * dimensions;
    this.capacity = Math.min(2 * capacity + 16, Math.max(this.limit, capacity + 1));
    this.coordinates = new Float64Array(this.capacity * dimensions);
    this.coordinates.set(coordinates.subarray(split));
    this.coordinates.set(coordinates.subarray(0, split), coordinates.length - split);
    this.cursor = capacity;
  }
}
