import type { Visitor } from '../core';
import type { Random } from '../random/random';
import type { Slots } from './slots';

/**
 * Turns a uniform subset of a window of n items into independent uniform draws, one for each lane of the
 * paper's section 2. The subset has min(draws, n) items, and is reordered.
 *
 * A draw repeats each of the items drawn so far with probability 1/n. Otherwise it must be uniform among
 * the rest of the window, and an undrawn item of the subset is just that. So one set of buckets serves all
 * lanes, where a reservoir for each would store twice as much.
 */
export function independentDraws<S>(
  subset: Slots<S>,
  windowLength: number,
  draws: number,
  random: Random,
  visit: Visitor<S>,
): void {
  const { items, positions, times } = subset;
  for (let lane = 0, drawn = 0; lane < draws; lane++) {
    const rank = random.below(windowLength);
    const slot = rank < drawn ? rank : drawn + random.below(items.length - drawn);
    const item = items[slot];
    const position = positions[slot];
    const time = times[slot];
    visit(item, position, time, lane);
    if (rank < drawn) continue;
    subset.put(slot, items[drawn], positions[drawn], times[drawn]);
    subset.put(drawn++, item, position, time);
  }
}
