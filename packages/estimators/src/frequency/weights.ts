import type { Batch } from '@scubed/sampler';
import { refuse, toList } from '@scubed/sampler/internal';

export function checkWeight(weight: unknown, name = 'weight'): number {
  if (typeof weight === 'number' && weight >= 0 && weight <= 1e290) return weight;
  return refuse(name, 'a number from 0 to 1e290', weight, 'number');
}

export function checkWeights(weights: Batch<number>, count: number): ArrayLike<number> {
  const list = toList('weights', weights);
  if (list.length !== count) refuse('weights.length', `${count}, one for each item`, list.length, 'number');
  for (let at = 0; at < count; at++)
    if (!(list[at] > 0 && list[at] < 1e290 && typeof list[at] === 'number'))
      checkWeight(list[at], `weights[${at}]`);
  return list;
}
