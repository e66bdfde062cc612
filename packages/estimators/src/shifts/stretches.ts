import type { State, StateReader } from '@scubed/sampler/internal';
import { higher, loadPeaks, NO_PEAKS, savePeaks, type Peaks } from './peaks';

/** The peaks of the reports from one moment to another. */
export interface Stretch {
  from: number;
  to: number;
  peaks: Peaks;
}

/** Adds to the newest stretch, or opens another once that has reached its length. */
export function extend(stretches: Stretch[], next: Stretch, length: number): void {
  const last = stretches.at(-1);
  if (!last || next.from - last.from >= length) stretches.push({ ...next });
  else Object.assign(last, { to: next.to, peaks: higher(last.peaks, next.peaks) });
}

export const peaksOver = (stretches: Stretch[]): Peaks =>
  stretches.map(({ peaks }) => peaks).reduce(higher, NO_PEAKS);

export const saveStretches = (stretches: Stretch[]): State[] =>
  stretches.map((stretch) => ({ ...stretch, peaks: savePeaks(stretch.peaks) }));

export const loadStretches = (state: StateReader, name: string): Stretch[] =>
  state.parts(name).map((part) => ({
    from: part.number('from'),
    to: part.number('to'),
    peaks: loadPeaks(part.part('peaks')),
  }));
