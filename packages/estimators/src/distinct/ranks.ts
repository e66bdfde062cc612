/** The seeded ranks by which keys are sampled. Snapshots depend on them, so they must stay as they are. */
import { mix, Random } from '@scubed/sampler/internal';

/** A rank is below this, and keys of low rank are the ones sampled. */
export const RANKS = 2 ** 30;

/** Levels cut each halving of the ranks into quarters. The last holds the ranks below 4. */
export const LEVELS = 4 * 28 + 1;

/** By level: the ranks below this are of that level or a higher one. It runs 1, 7/8, 6/8, 5/8, 1/2, ... */
export const LIMITS = Int32Array.from({ length: LEVELS }, (_, at) => (8 - (at & 3)) << (27 - (at >> 2)));

export const saltOf = (seed: number): number => new Random(seed).coins(32) | 0;

export function rankOf(word: number, salt: number): number {
  return mix(word ^ salt) >>> 2;
}

/** The highest level whose limit is above a rank. */
export function levelOf(rank: number): number {
  const zeros = Math.clz32(rank);
  return rank < 4 ? LEVELS - 1 : 4 * zeros - 1 - (rank >> (29 - zeros));
}
