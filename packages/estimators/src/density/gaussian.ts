import { KNOTS_A_UNIT, REACH, SHARES } from './normal-shares';

export { REACH };

/** Within half a step of a knot, the next term is under 10^-16. */
const TERMS = 9;

/** The share of a standard normal distribution below `z`, by Taylor's series around the nearest knot. */
export function normalBelow(z: number): number {
  if (Math.abs(z) >= REACH) return z < 0 ? 0 : 1;
  const knot = Math.round(Math.abs(z) * KNOTS_A_UNIT);
  const at = knot / KNOTS_A_UNIT;
  const step = Math.abs(z) - at;
  let share = SHARES[knot];
  // The density f has f′ = −z·f, which gives each of its derivatives from the two before.
  let derivative = Math.exp(-(at * at) / 2) / Math.sqrt(2 * Math.PI);
  for (let order = 1, before = 0, power = 1; order <= TERMS; order++) {
    share += derivative * (power *= step / order);
    const next = -at * derivative - (order - 1) * before;
    before = derivative;
    derivative = next;
  }
  return 0.5 + Math.sign(z) * share;
}
