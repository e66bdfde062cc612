import type { StateReader } from '@scubed/sampler/internal';

/** An edge's rank is a seeded hash below this. */
export const RANKS = 2 ** 30;

/** The most spans that start within one window. More would follow a falling rate sooner, and thin more often. */
export const SPANS = 16;

/** A stretch of the stream, with the limits for the edges whose last occurrence is in it. */
export interface Span {
  /** The stamps of its first and last edges. */
  start: number;
  last: number;
  /** Every edge ranked below this is a sample. */
  sampleLimit: number;
  /** Every other edge ranked below this is a witness, if it closes a wedge. Never below `sampleLimit`. */
  witnessLimit: number;
}

/** The probability of a rank below a limit. */
export function chance(limit: number): number {
  return Math.max(limit, 1) / RANKS;
}

export function loadSpans(state: StateReader): Span[] {
  let before = -Infinity;
  return state.parts('spans').map((part) => {
    const [start, last] = [part.number('start'), part.number('last')];
    part.expect(before < start && start <= last, 'start');
    before = last;
    const witnessLimit = part.whole('witnessLimit', RANKS);
    return { start, last, sampleLimit: part.whole('sampleLimit', witnessLimit), witnessLimit };
  });
}
