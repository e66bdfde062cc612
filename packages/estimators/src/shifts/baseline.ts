import type { State, StateReader } from '@scubed/sampler/internal';
import type { Peaks } from './peaks';
import { Routine } from './routine';
import { extend, loadStretches, peaksOver, saveStretches, type Stretch } from './stretches';

/** Less change than this is what one page load or one login brings to an idle link. */
export const FEWEST_ITEMS = 100;

/** Ages are in windows. The recent past is the last one or two epochs of this length. */
const RECENT_EPOCH = 32;
/** Reports wait in groups of this length, so memory does not depend on how often they come. */
const GROUP = 1 / 4;

/** How long a report waits before it counts as usual: an eighth of the stream's age, and 1 to 4 windows. */
export const waitAt = (age: number): number => Math.min(4, Math.max(1, age / 8));

/**
 * What is usual for one column. A window takes its own length to fill with a flood, so reports wait at least
 * that long before they count. Otherwise each would excuse the next.
 */
export class Baseline {
  readonly routine = new Routine();
  private waiting: Stretch[] = [];
  private recentEpochs: Stretch[] = [];
  private distantEpochs: Stretch[] = [];
  /** The age of the first report. */
  private born = NaN;
  /** The items of the reports that were last accepted. */
  private ripeCount = 0;

  constructor(private readonly distantEpoch: number) {}

  get recent(): Peaks {
    return peaksOver(this.recentEpochs);
  }

  get distant(): Peaks {
    return peaksOver(this.distantEpochs);
  }

  /** The length of the stream that is known, in windows. */
  get known(): number {
    const last = this.recentEpochs.at(-1);
    return last ? last.to - this.born : 0;
  }

  offer(peaks: Peaks, age: number): void {
    if (Number.isNaN(this.born)) this.born = age;
    const fall = (this.ripeCount + FEWEST_ITEMS) / (peaks.count + FEWEST_ITEMS);
    extend(this.waiting, { from: age, to: age, peaks: { ...peaks, fall } }, GROUP);
  }

  /** Accepts the reports that have waited long enough by this age. */
  ripen(age: number): void {
    const wait = waitAt(age - this.born);
    // Ages are sums of fractions, and may fall just short.
    while (this.waiting.length > 0 && age - this.waiting[0].to > wait - 1e-6) {
      const ripe = this.waiting.shift() as Stretch;
      this.ripeCount = ripe.peaks.count;
      extend(this.recentEpochs, ripe, RECENT_EPOCH);
      extend(this.distantEpochs, ripe, this.distantEpoch);
      this.recentEpochs = this.recentEpochs.slice(-2);
      this.distantEpochs = this.distantEpochs.slice(-2);
    }
  }

  /** Forgets the reports that wait. */
  discard(): void {
    this.waiting = [];
  }

  save(): State {
    const { born, ripeCount, waiting, recentEpochs, distantEpochs } = this;
    return {
      born,
      ripeCount,
      waiting: saveStretches(waiting),
      recent: saveStretches(recentEpochs),
      distant: saveStretches(distantEpochs),
      ...this.routine.save(),
    };
  }

  load(state: StateReader): void {
    this.born = state.number('born');
    this.ripeCount = state.number('ripeCount');
    this.waiting = loadStretches(state, 'waiting');
    this.recentEpochs = loadStretches(state, 'recent');
    this.distantEpochs = loadStretches(state, 'distant');
    this.routine.load(state);
  }
}
