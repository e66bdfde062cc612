/** What an engineer would write in place of a sketch: a ring buffer, and a `Map` kept up to date. */

export class RingBuffer {
  private readonly items: unknown[];
  private at = 0;

  constructor(length: number) {
    this.items = new Array<unknown>(length).fill(0);
  }

  add(item: unknown): void {
    this.items[this.at] = item;
    if (++this.at === this.items.length) this.at = 0;
  }
}

class Counts {
  private readonly counts = new Map<unknown, number>();
  /** F2, updated as keys come and go. */
  secondMoment = 0;

  enter(key: unknown): void {
    const count = this.counts.get(key) ?? 0;
    this.counts.set(key, count + 1);
    this.secondMoment += 2 * count + 1;
  }

  leave(key: unknown): void {
    const count = this.counts.get(key) as number;
    if (count === 1) this.counts.delete(key);
    else this.counts.set(key, count - 1);
    this.secondMoment -= 2 * count - 1;
  }
}

export class StoredCountWindow extends Counts {
  private readonly keys: unknown[];
  private at = 0;
  private full = false;

  constructor(length: number) {
    super();
    this.keys = new Array<unknown>(length).fill(0);
  }

  add(key: unknown): void {
    if (this.full) this.leave(this.keys[this.at]);
    this.enter((this.keys[this.at] = key));
    if (++this.at < this.keys.length) return;
    this.at = 0;
    this.full = true;
  }
}

export class StoredTimeWindow extends Counts {
  private keys = new Array<unknown>(1024).fill(0);
  private times = new Float64Array(1024);
  private oldest = 0;
  private length = 0;

  constructor(private readonly duration: number) {
    super();
  }

  add(key: unknown, time: number): void {
    for (; this.length > 0 && time - this.times[this.oldest] >= this.duration; this.length--) {
      this.leave(this.keys[this.oldest]);
      if (++this.oldest === this.times.length) this.oldest = 0;
    }
    if (this.length === this.times.length) this.grow();
    let at = this.oldest + this.length++;
    if (at >= this.times.length) at -= this.times.length;
    this.enter((this.keys[at] = key));
    this.times[at] = time;
  }

  /** By a quarter, so that spare room does not flatter the sketch. */
  private grow(): void {
    const { keys, times, oldest, length } = this;
    this.times = new Float64Array(Math.ceil(1.25 * length));
    this.keys = new Array<unknown>(this.times.length).fill(0);
    for (let at = 0; at < length; at++) {
      this.keys[at] = keys[(oldest + at) % length];
      this.times[at] = times[(oldest + at) % length];
    }
    this.oldest = 0;
  }
}
