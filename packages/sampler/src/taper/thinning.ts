/**
 * Thinning by priorities, after Duffield, Lund and Thorup's priority sampling. An item of weight w has the priority
 * w / E, with E exponential, and is a sample while that is above its slice's step. Raising the step to the priority
 * of the best sample that is let go leaves the others with known odds, whatever the weights. Priorities need not be
 * stored: each is drawn anew, given that it is above the present step.
 */
import { nthLeast } from '../nth-least';
import type { Random } from '../random/random';
import { reusable } from '../time/scratch';
import type { Slice, Slices } from './slices';

const [roomBySlot, roomForAll] = [reusable(Float64Array), reusable(Float64Array)];

/**
 * Raises the steps of the slices from the `from`-th on toward one step, but lets each keep `floor` samples.
 * `choose` gives that step, from the priorities in the slices that have more.
 */
export function thin(
  slices: Slices,
  from: number,
  floor: number,
  random: Random,
  choose: (priorities: Float64Array) => number,
): void {
  const [priorities, all] = [roomBySlot(slices.length), roomForAll(slices.length)];
  const thinned = new Map<Slice, Float64Array>();
  let count = 0;
  slices.forEachSlice((slice, first) => {
    if (slice.length <= floor) return;
    const end = first + slice.length;
    for (let at = first; at < end; at++)
      all[count++] = priorities[at] = drawPriority(slices.weightAt(at), slice.step, random);
    thinned.set(slice, priorities.subarray(first, end));
  }, from);

  const step = choose(all.subarray(0, count));
  for (const [slice, own] of thinned) {
    const kept = own.reduce((sum, priority) => sum + Number(priority > step), 0);
    slice.step = Math.max(slice.step, kept >= floor ? step : nthLeast(own.slice(), own.length - floor - 1));
  }
  slices.keepIf((slice, slot) => !thinned.has(slice) || priorities[slot] > slice.step, from);
}

function drawPriority(weight: number, step: number, random: Random): number {
  // E is below weight / step, which has this probability.
  const sampled = -Math.expm1(-weight / step);
  return weight && Math.min(weight / -Math.log1p(-sampled * random.point(1)), Number.MAX_VALUE);
}
