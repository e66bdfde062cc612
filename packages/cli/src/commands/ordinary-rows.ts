import { waitAt } from '@scubed/estimators/internal';
import { Random, type State, type StateReader } from '@scubed/sampler/internal';

/** Of this many rows, a filter that matches 1% of all matches about 40. */
const KEPT = 4096;
/** A window's chance to be drawn from falls by e in this many windows, the length of the detector's recent past. */
const MEMORY = 32;

type Ranked = { rank: number; row: string };

/**
 * A sample of the rows of the last calm windows. Each row draws an exponential number, which is divided by what
 * the row stands for and grows with its age, and the smallest win (weighted sampling with forward decay).
 */
export class OrdinaryRows {
  private kept: Ranked[] = [];
  /** Every row whose rank is below this is kept. */
  private limit = Infinity;
  /** The newest windows. They may yet prove to hold the onset of an incident. */
  private waiting: Ranked[][] = [];
  private windows = 0;

  constructor(private readonly seed: number) {}

  get rows(): string[] {
    return this.kept.map(({ row }) => row);
  }

  /** Takes a sample of one window, whose rows or weights come to `total`. */
  offer(sample: string[], total: number): void {
    const random = new Random(this.seed, ++this.windows);
    const standing = Math.log(total / sample.length) + this.windows / MEMORY;
    const exponential = (): number => -Math.log((random.word() + 0.5) / 2 ** 32);
    this.waiting.push(sample.map((row) => ({ rank: Math.log(exponential()) - standing, row })));
    if (this.waiting.length <= waitAt(this.windows)) return;
    for (const ripe of this.waiting.shift() ?? []) if (ripe.rank < this.limit) this.kept.push(ripe);
    if (this.kept.length <= KEPT) return;
    // Making room for many rows at once spares sorting at every window.
    this.kept.sort((a, b) => a.rank - b.rank);
    this.limit = this.kept.splice(KEPT - KEPT / 8)[0].rank;
  }

  /** Forgets the windows that wait. */
  discard(): void {
    this.waiting = [];
  }

  save(): State {
    const { kept, limit, waiting, windows } = this;
    return { kept, limit, waiting, windows };
  }

  load(state: StateReader): void {
    this.kept = state.list('kept') as Ranked[];
    this.waiting = state.list('waiting') as Ranked[][];
    this.limit = state.number('limit');
    this.windows = state.whole('windows');
  }
}
