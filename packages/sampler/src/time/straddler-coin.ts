import type { Random } from '../random/random';
import { isActive, type View } from '../window/timeline';
import type { Bucket } from './bucket';

/**
 * Comes up true with probability α / n, although n is unknown (the paper's Lemmas 4.3 and 4.4).
 *
 * The straddler is the bucket in which the window starts. It has α items, and `after` (β ≥ α) follow it.
 * Its probe Q, j items from its end, survives with probability αβ / ((β + j)(β + j − 1)) if it is active.
 * Over the γ active items that telescopes to γ / n, so it fails with probability β / n; a coin of α / β
 * does the rest. All are integer coins.
 */
export function straddlerCoin(
  straddler: Bucket<unknown>,
  lane: number,
  after: number,
  view: View,
  random: Random,
): boolean {
  const { start, length } = straddler;
  if (!random.chance(length, after)) return false;
  if (!isActive(straddler.probeTimes[lane], view)) return true;
  const fromEnd = start + length - straddler.probePositions[lane];
  return !(random.chance(length, after + fromEnd - 1) && random.chance(after, after + fromEnd));
}
