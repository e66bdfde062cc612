import { firstActive, type View } from '@scubed/sampler/internal';

/** A queue of values with their stamps, in 16 bytes each. */
export class RawValues {
  length = 0;
  /** Each value is followed by its stamp. The ring's length is a power of two. */
  private ring = new Float64Array(2);
  private start = 0;

  valueAt(at: number): number {
    return this.ring[this.slot(at)];
  }

  /** The stamp at a place. */
  at(at: number): number {
    return this.ring[this.slot(at) + 1];
  }

  /** The place of the first value that is in a query's window. */
  firstIn(view: View): number {
    return firstActive(this, 0, this.length, view);
  }

  values(from = 0): Float64Array {
    return new Float64Array(this.length - from).map((_, at) => this.valueAt(from + at));
  }

  push(value: number, stamp: number): void {
    if (2 * this.length === this.ring.length) this.resize(2 * this.ring.length);
    const slot = this.slot(this.length++);
    this.ring[slot] = value;
    this.ring[slot + 1] = stamp;
  }

  /** Lets go of the oldest values, and of the ring's spare half once a quarter of it is used. */
  drop(count: number): void {
    this.start = this.slot(count);
    this.length -= count;
    while (this.ring.length >= Math.max(8 * this.length, 16)) this.resize(this.ring.length / 2);
  }

  private slot(at: number): number {
    return (this.start + 2 * at) & (this.ring.length - 1);
  }

  private resize(length: number): void {
    const { ring, start } = this;
    this.ring = new Float64Array(length);
    this.start = 0;
    for (let at = 0; at < 2 * this.length; at++) this.ring[at] = ring[(start + at) & (ring.length - 1)];
  }
}
