/**
 * The bundle holds this file's results in place of its code (see `scripts/precomputed.ts`). mathjs's `erf` comes with a
 * dispatch on argument types, which would add 12 kB and 6 ms to the start of every program.
 */
import { erf } from 'mathjs/number';

/** Beyond this many bandwidths lies less than 10^-15 of a kernel. */
export const REACH = 8;

export const KNOTS_A_UNIT = 8;

/** The share of a standard normal distribution between 0 and each knot, from 0 to `REACH`. */
export const SHARES = Array.from(
  { length: REACH * KNOTS_A_UNIT + 1 },
  (_, knot) => erf((knot / KNOTS_A_UNIT) * Math.SQRT1_2) / 2,
);
