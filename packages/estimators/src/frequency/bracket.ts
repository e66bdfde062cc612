import type { Point } from './ledger';

/** The gaps nearest the window's start say most about it, so later ones are not read. */
const MOST_TRIALS = 12;
/** One trial is noisy, so alone it counts for less. */
const ONE_TRIAL = 1.5;
/** Real keys burst more rarely, and more, than a few trials show. */
const CAUTION = 1.5;

/** How much of a bracket's gap lies inside the window. */
export interface Split {
  /** The key's frequency is from `lower` to `lower + gap`, for certain. */
  lower: number;
  gap: number;
  /** The estimate of the gap's share that is inside, and that share's variance. */
  share: number;
  variance: number;
  /** The number of items, of any key, that the gap spans. */
  length: number;
}

/**
 * One key, seen on both sides of the window's start. Its counter ran all along, so what came in the gap between
 * the two sightings is known, and only the side on which it fell is not. It is split by position.
 *
 * Each later sighting is a trial of that rule, on the two gaps around it. A trial's squared error, over what
 * independent occurrences would give, is the key's dispersion: 1 for a steady key, and the size of a burst for one
 * that comes in bursts.
 */
export class Bracket {
  /** The key's frequency is at least this. */
  lower = NaN;
  trials = 0;
  // Fields that will hold fractions start as −0, or the engine would lay every bracket out twice.
  dispersions = -0;
  private firstDispersion = -0;
  /** The position from which `lower` counts. */
  private to = NaN;
  /** The latest sighting, and the gap before it. */
  private position = NaN;
  private after = NaN;
  private gap = -0;
  private length = -0;

  /** `upper` is how much of the key follows the position `from`. A ledger may know a point in the window too. */
  constructor(
    readonly id: number,
    readonly from: number,
    readonly upper: number,
    private pending?: Point,
  ) {
    this.position = from;
    this.after = upper;
  }

  /** Takes the sightings inside the window, in order: an item's position and weight, and how much follows it. */
  see(position: number, weight: number, after: number): void {
    const { pending } = this;
    if (pending && pending.position < position) {
      this.pending = undefined;
      this.step(pending.position + 1, 0, pending.after);
      this.position = pending.position;
    }
    if (position > this.position && this.trials < MOST_TRIALS) this.step(position, weight, after);
  }

  /** `usual` is the dispersion of the other keys, and `start` the position of the window's first item. */
  split(start: number, usual: number | undefined): Split {
    const { lower, trials, firstDispersion } = this;
    const gap = Math.max(0, this.upper - lower);
    const length = this.to - this.from - 1;
    if (!(gap > 0 && length > 0)) return { lower, gap: 0, share: 0, variance: 0, length: 1 };
    const byPosition = Math.max(0, Math.min(1, (this.to - start) / length));
    const mean = (this.dispersions + (usual ?? gap)) / (trials + 1);
    // The first trial includes the gap itself, and so shows a change that comes just there.
    const dispersion = trials > 0 ? Math.max(mean * (1 + 1 / trials), firstDispersion / ONE_TRIAL) : gap;
    const unsteady = Math.min(1, (CAUTION * dispersion) / gap);
    // Whatever the stream, the samples make the share uniform from 0 to 1. That is all that holds for bursts.
    const share = byPosition + (0.5 - byPosition) * Math.min(1, mean / gap);
    const worst = 1 / 12 + (share - 0.5) ** 2;
    const variance = Math.min(worst, unsteady * byPosition * (1 - byPosition) + unsteady ** 2 / 3);
    return { lower, gap, share, variance, length };
  }

  private step(position: number, weight: number, after: number): void {
    const gap = Math.max(0, this.after - after - weight);
    const length = position - this.position - 1;
    if (Number.isNaN(this.to)) [this.to, this.lower] = [position, after + weight];
    const both = this.gap + gap;
    if (this.length > 0 && length > 0 && both > 0) {
      const guess = this.length / (this.length + length);
      const dispersion = both * Math.min(1, (this.gap / both - guess) ** 2 / (guess * (1 - guess)));
      this.dispersions += dispersion;
      if (this.trials++ === 0) this.firstDispersion = dispersion;
    }
    this.position = position;
    this.after = after;
    this.gap = gap;
    this.length = length;
  }
}

/** The mean dispersion of all trials. */
export function usualDispersion(brackets: Bracket[]): number | undefined {
  const trials = brackets.reduce((sum, each) => sum + each.trials, 0);
  return trials > 0 ? brackets.reduce((sum, each) => sum + each.dispersions, 0) / trials : undefined;
}
