import type { State, StateReader } from '@scubed/sampler/internal';
import { higher, loadPeaks, NO_PEAKS, savePeaks, type Peaks } from './peaks';

/** Less change than this is what one page load or one login brings to an idle link. */
export const FEWEST_ITEMS = 100;

/** Ages are in windows. The recent past is the last one or two epochs of this length. */
const RECENT_EPOCH = 32;
/** Reports wait in groups of this length, so memory does not depend on how often they come. */
const GROUP = 1 / 4;
/** A report waits this share of the stream's age, within these bounds, before it counts as usual. */
const WAIT = { share: 1 / 8, least: 1, most: 4 };

/** The peaks of the reports from one age to another. */
interface Stretch {
  from: number;
  to: number;
  peaks: Peaks;
}

/** Adds to the newest stretch, or opens another once that has reached its length. */
function extend(stretches: Stretch[], next: Stretch, length: number): void {
  const last = stretches.at(-1);
  if (!last || next.from - last.from >= length) stretches.push({ ...next });
  else Object.assign(last, { to: next.to, peaks: higher(last.peaks, next.peaks) });
}

const peaksOver = (stretches: Stretch[]): Peaks =>
  stretches.map(({ peaks }) => peaks).reduce(higher, NO_PEAKS);

/**
 * What is usual for one column. A window takes its own length to fill with a flood, so reports wait at least
 * that long before they count. Otherwise each would excuse the next.
 */
export class Baseline {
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
    const wait = Math.min(WAIT.most, Math.max(WAIT.least, WAIT.share * (age - this.born)));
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
    const save = (stretches: Stretch[]): State[] =>
      stretches.map((stretch) => ({ ...stretch, peaks: savePeaks(stretch.peaks) }));
    const { born, ripeCount, waiting, recentEpochs, distantEpochs } = this;
    return {
      born,
      ripeCount,
      waiting: save(waiting),
      recent: save(recentEpochs),
      distant: save(distantEpochs),
    };
  }

  load(state: StateReader): void {
    const load = (name: string): Stretch[] =>
      state.parts(name).map((part) => ({
        from: part.number('from'),
        to: part.number('to'),
        peaks: loadPeaks(part.part('peaks')),
      }));
    this.born = state.number('born');
    this.ripeCount = state.number('ripeCount');
    this.waiting = load('waiting');
    this.recentEpochs = load('recent');
    this.distantEpochs = load('distant');
  }
}
