/** An unordered pair of vertex numbers as one key. */
export type PairKey = number | string;

/** Stands for a self-loop, which takes a place in the window but is no pair. */
export const LOOP = -1;

/** Keys for the pairs of `order` vertices: numbers while every pair has one of its own, and text beyond. */
export class PairKeys {
  private readonly numeric: boolean;

  constructor(readonly order: number) {
    this.numeric = Number.isSafeInteger(order * order);
  }

  keyOf(a: number, b: number): PairKey {
    if (a === b) return LOOP;
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    return this.numeric ? low * this.order + high : `${low},${high}`;
  }

  /** The lower number first. */
  endsOf(pair: PairKey): number[] {
    if (typeof pair === 'string') return pair.split(',').map(Number);
    const high = pair % this.order;
    return [(pair - high) / this.order, high];
  }

  isKey(stored: unknown): stored is PairKey {
    if (typeof stored !== 'number' && typeof stored !== 'string') return false;
    if (stored === LOOP) return true;
    const [a, b] = this.endsOf(stored);
    return this.isVertex(a) && this.isVertex(b) && this.keyOf(a, b) === stored;
  }

  isVertex(stored: unknown): stored is number {
    return typeof stored === 'number' && Number.isInteger(stored) && stored >= 0 && stored < this.order;
  }
}
