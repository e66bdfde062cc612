import { Heap } from 'mnemonist';
import type { Uniform } from '../streams/chance';

interface Lane<T> {
  /** The sample, then its successors. */
  chain: { item: T; position: number }[];
  /** The positions of the next item that starts a new chain, and of the last link's successor. */
  restart: number;
  successor: number;
  /** The next position at which the lane changes. */
  due: number;
}

/**
 * Chain sampling (Babcock, Datar and Motwani), with skips so that most items cost one comparison.
 * A full window restarts a chain with probability 1/(n + 1), the rate that makes the sample uniform.
 */
export class ChainSampler<T> {
  readonly lanes: Lane<T>[];
  retained = 0;
  private readonly queue = new Heap<Lane<T>>((a, b) => a.due - b.due);
  private seen = 0;
  private next = 0;

  constructor(
    private readonly length: number,
    size: number,
    private readonly uniform: Uniform,
  ) {
    this.lanes = Array.from({ length: size }, () => ({ chain: [], restart: 0, successor: -1, due: 0 }));
    for (const lane of this.lanes) this.queue.push(lane);
  }

  add(item: T): void {
    const position = this.seen++;
    while (position === this.next) {
      const lane = this.queue.peek() as Lane<T>;
      this.step(lane, item, position);
      this.queue.replace(lane);
      this.next = (this.queue.peek() as Lane<T>).due;
    }
  }

  sample(): T[] {
    return this.lanes.map(({ chain }) => chain[0].item);
  }

  private step(lane: Lane<T>, item: T, position: number): void {
    const { length, uniform } = this;
    const { chain } = lane;
    this.retained -= chain.length;
    if (position === lane.restart) {
      chain.length = 0;
      const filling = position < length ? Math.floor((position + 1) / uniform()) : Infinity;
      const skip = Math.floor(Math.log(uniform()) / Math.log1p(-1 / (length + 1)));
      lane.restart = filling < length ? filling : Math.max(length, position + 1) + skip;
      lane.successor = position;
    }
    if (position === lane.successor) {
      chain.push({ item, position });
      lane.successor = position + Math.ceil(uniform() * length);
    }
    if (chain[0].position + length === position) chain.shift();
    this.retained += chain.length;
    lane.due = Math.min(lane.restart, lane.successor, chain[0].position + length);
  }
}
