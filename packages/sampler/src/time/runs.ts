/**
 * Short cuts for numbers that need no more than a place in the tail. They stand apart from the classes, so that a
 * bundle of the samplers alone leaves them out.
 */
import type { Timeline } from '../window/timeline';
import type { Tail } from './tail';
import type { ZetaDecomposition } from './zeta-decomposition';

type TimeCore = Pick<
  ZetaDecomposition<unknown, unknown>,
  'seen' | 'tail' | 'tailLimit' | 'oldestTime' | 'expire'
>;

/** Takes an item if it is on time, completes no block and makes nothing expire. Says whether it did. */
export function addToTail(core: TimeCore, timeline: Timeline, item: number, time: number): boolean {
  const quiet = time >= timeline.now && time - core.oldestTime < timeline.duration;
  if (!quiet || core.tail.length + 1 >= core.tailLimit) return false;
  core.tail.push(item, (timeline.now = time));
  core.seen++;
  return true;
}

/** Gives what the tail is to hold for a number, or NaN if the tracker must see it. */
type Enter = (item: number) => number;

/**
 * Takes the items from `from` on that are on time and complete no block, and returns where the first other stands.
 * What has expired is let go once, at the end, which leaves the same state.
 */
export function addRun(
  core: TimeCore,
  timeline: Timeline,
  batch: { items: ArrayLike<number>; times: ArrayLike<number>; enter: Enter },
  from: number,
): number {
  const { items, times, enter } = batch;
  if (!(times[from] >= timeline.now)) return from;
  const end = Math.min(items.length, from + core.tailLimit - 1 - core.tail.length);
  const to = fill(core.tail, items, times, enter, from, end);
  if (to === from) return from;
  core.seen += to - from;
  core.expire((timeline.now = times[to - 1]));
  return to;
}

function fill(
  tail: Tail<unknown>,
  items: ArrayLike<number>,
  times: ArrayLike<number>,
  enter: Enter,
  from: number,
  end: number,
): number {
  let at = from;
  for (let now = times[from]; at < end && times[at] >= now; at++) {
    const item = enter(items[at]);
    if (Number.isNaN(item)) break;
    tail.push(item, (now = times[at]));
  }
  return at;
}
