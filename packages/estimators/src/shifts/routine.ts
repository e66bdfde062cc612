import type { State, StateReader } from '@scubed/sampler/internal';
import { common, higher, NO_PEAKS, type Peaks } from './peaks';
import { extend, loadStretches, peaksOver, saveStretches, type Stretch } from './stretches';

export const DAY = 864e5;
/** The fewest days that hold two working days after a weekend. */
const DAYS_AGO = [1, 2, 3, 4];
/** A rush may come this much earlier or later, as it does when the clocks change. */
const LEEWAY = DAY / 24;
/** Reports are kept in stretches of this length, so there are at most 400. */
const STRETCH = LEEWAY / 4;

/** The sudden growth that one column has shown in the last days, by the time at which it came. */
export class Routine {
  private rises: Stretch[] = [];

  record(peaks: Peaks, time: number): void {
    this.rises = this.rises.filter(({ to }) => to >= time - DAYS_AGO.length * DAY - LEEWAY);
    extend(this.rises, { from: time, to: time, peaks }, STRETCH);
  }

  /** What any two of the last days had in common between these times of day. One flood thus excuses nothing. */
  between(start: number, end: number): Peaks {
    const days = DAYS_AGO.map((ago) => {
      const [earliest, latest] = [start - ago * DAY - LEEWAY, end - ago * DAY + LEEWAY];
      return peaksOver(this.rises.filter(({ from, to }) => to >= earliest && from <= latest));
    }).filter(({ count }) => count > 0);
    const pairs = days.flatMap((day, at) => days.slice(at + 1).map((other) => common(day, other)));
    return pairs.reduce(higher, NO_PEAKS);
  }

  save(): State {
    return { rises: saveStretches(this.rises) };
  }

  /** The field is optional. */
  load(state: StateReader): void {
    this.rises = state.value('rises') === undefined ? [] : loadStretches(state, 'rises');
  }
}
