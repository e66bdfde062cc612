import type { LaneRange, WeightVisitor } from '../core';
import type { Random } from '../random/random';
import { isActive, type View } from '../window/timeline';
import { Ladder } from './ladder';
import type { Run } from './run';
import { WeightedBucket } from './weighted-bucket';

/**
 * One draw for each lane, in proportion to weight (Lemma 4.5 with weights). `parts` have an active item each, or
 * are runs. A lane answers with the straddler's R if that is active and its coin comes up. Otherwise it picks, by
 * weight, an item of a run or a whole bucket, which stands for its R. O(k) for each part.
 */
export function drawByWeight<Item>(
  parts: (WeightedBucket<Item> | Run<Item>)[],
  view: View,
  { first, count }: LaneRange,
  random: Random,
  visit: WeightVisitor<Item>,
): void {
  const [oldest] = parts;
  const straddler =
    oldest instanceof WeightedBucket && !isActive(oldest.firstStamp, view) ? oldest : undefined;
  const sure = straddler ? parts.slice(1) : parts;
  const rungsOf = sure.map((part) => (part instanceof WeightedBucket ? 1 : part.count(view).value));
  const sums = new Float64Array(rungsOf.reduce((sum, rungs) => sum + rungs));
  let rung = 0;
  let after = 0;
  sure.forEach((part, at) => {
    if (part instanceof WeightedBucket) sums[rung++] = after += part.weight;
    else {
      const { weights, end } = part.kept;
      for (let slot = end - rungsOf[at]; slot < end; slot++) sums[rung++] = after += weights[slot];
    }
  });
  // No bucket outweighs what follows it, so the straddler weighs nothing either.
  if (after === 0) return;

  /** By draw: a rung of the ladder, or -1 for the straddler. */
  const choices = new Int32Array(count);
  const choose = (lane: number): number => {
    const draw = lane - first;
    if (draw < 0 || draw >= count || !straddler?.coin(lane, after, view, random)) return -1;
    choices[draw] = -1;
    return draw;
  };
  straddler?.show(view, choose, visit);
  const ladder = new Ladder(sums, sums.length);
  for (let draw = 0; draw < count; draw++) if (choices[draw] === 0) choices[draw] = ladder.draw(random);

  let end = 0;
  sure.forEach((part, at) => {
    const start = end;
    end += rungsOf[at];
    if (part instanceof WeightedBucket) {
      const chose = (draw: number): boolean => draw >= 0 && draw < count && choices[draw] === start;
      return part.show(view, (lane) => (chose(lane - first) ? lane - first : -1), visit);
    }
    for (let draw = 0; draw < count; draw++) {
      const choice = choices[draw];
      if (choice >= start && choice < end) part.show(part.length - (end - choice), draw, visit);
    }
  });
}
