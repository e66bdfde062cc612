import { Heap } from 'mnemonist';
import type { Uniform } from '../streams/chance';

interface Ranked<T> {
  item: T;
  time: number;
  priority: number;
}

/** One lane of priority sampling (Babcock, Datar and Motwani): the items that no later one outranks. */
export class PriorityLane<T> {
  private readonly kept: Ranked<T>[] = [];

  constructor(
    private readonly duration: number,
    private readonly uniform: Uniform,
  ) {}

  get retained(): number {
    return this.kept.length;
  }

  add(item: T, time: number): void {
    const { kept } = this;
    const priority = this.uniform();
    while (kept.length > 0 && kept[kept.length - 1].priority < priority) kept.pop();
    kept.push({ item, time, priority });
    while (time - kept[0].time >= this.duration) kept.shift();
  }

  sample(): T[] {
    return [this.kept[0].item];
  }
}

/**
 * Priority sampling of k items without replacement. Where k lanes would cost O(k) an item, this keeps the
 * items that fewer than k later ones outrank, and finds them in one sweep whenever its store has doubled.
 */
export class PrioritySampler<T> {
  private kept: Ranked<T>[] = [];
  private limit: number;

  constructor(
    private readonly duration: number,
    private readonly size: number,
    private readonly uniform: Uniform,
  ) {
    this.limit = 2 * size;
  }

  get retained(): number {
    return this.kept.length;
  }

  add(item: T, time: number): void {
    if (this.kept.push({ item, time, priority: this.uniform() }) === this.limit) this.sweep();
  }

  sample(): T[] {
    const least = this.sweep();
    return this.kept.filter(({ priority }) => priority >= least).map(({ item }) => item);
  }

  /** Returns the least priority of the sample. */
  private sweep(): number {
    const { kept, size, duration } = this;
    const now = kept[kept.length - 1].time;
    const best = new Heap<number>();
    const survivors: Ranked<T>[] = [];
    for (let at = kept.length - 1; at >= 0 && now - kept[at].time < duration; at--) {
      if (best.size < size) best.push(kept[at].priority);
      else if (kept[at].priority > (best.peek() as number)) best.replace(kept[at].priority);
      else continue;
      survivors.push(kept[at]);
    }
    this.kept = survivors.reverse();
    this.limit = 2 * Math.max(size, survivors.length);
    return best.peek() as number;
  }
}
