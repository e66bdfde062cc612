import type { Batch } from '../vocabulary';
import { toList } from '../window/batch';
import { refuse } from '../window/checks';

/** The greatest weight. 2^53 of them still have a finite sum. */
const MAX_WEIGHT = 1e290;

function isWeight(weight: unknown): weight is number {
  return typeof weight === 'number' && weight >= 0 && weight <= MAX_WEIGHT;
}

export function checkWeight(weight: unknown, name = 'weight'): number {
  return isWeight(weight)
    ? weight
    : refuse(name, 'a number that is not negative, and at most 1e290', weight, 'number');
}

/** Checks the weights of `count` items. */
export function checkWeights(weights: Batch<number>, count: number): ArrayLike<number> {
  const list = toList('weights', weights);
  if (list.length !== count) refuse('weights.length', `${count}, one for each item`, list.length, 'number');
  for (let at = 0; at < count; at++) if (!isWeight(list[at])) checkWeight(list[at], `weights[${at}]`);
  return list;
}
