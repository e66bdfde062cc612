import type { View } from '../window/timeline';

/** How many of the `unknown` items between an expired time and an active one are active, if evenly spread. */
export function guessActive(unknown: number, expiredTime: number, activeTime: number, view: View): number {
  const share = (view.span - (view.now - activeTime)) / (activeTime - expiredTime);
  const guess = Math.min(Math.ceil(share * (unknown + 1) - 1e-9) - 1, unknown);
  return guess > 0 ? guess : 0;
}
