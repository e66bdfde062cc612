import { checkFraction, checkObject, checkWhole } from '@scubed/sampler/internal';

/** What a spot-check promises, on windows of at most `items` items. */
export interface SpotCheckPromise {
  items: number;
  /** A window is far from a property if at least this share of its items must go before the rest has it. */
  epsilon: number;
  /** The greatest chance that a far window passes. */
  delta: number;
}

/**
 * The size at which `spotCheckSorted` on a sampler without replacement rejects every far window with probability
 * at least 1 − `delta`: about √(2n·ln(1/δ)/ε). O(1).
 */
export function sortedSampleSize(options: SpotCheckPromise): number {
  return sizeToCatch(2, options);
}

/**
 * The size at which `spotCheckGrouped` on a sampler without replacement rejects every far window with
 * probability at least 1 − `delta`: about ∛(3n²·ln(1/δ)/ε). O(1).
 */
export function groupedSampleSize(options: SpotCheckPromise): number {
  return sizeToCatch(3, options);
}

/**
 * For a property whose violations each take w items to show. Removing a maximal family of disjoint
 * violations leaves none, so a far window has at least εn/w of them. A sample of k holds a given one with
 * probability p ≥ ((k − w + 1)/n)^w. Sampling without replacement is negatively associated, so it misses them
 * all with probability at most (1 − p)^(εn/w) ≤ exp(−pεn/w). That bound only falls as n does.
 */
function sizeToCatch(witnesses: number, options: SpotCheckPromise): number {
  checkObject('options', options, '{ items: 1e6, epsilon: 0.1, delta: 0.05 }');
  const items = checkWhole('items', options.items, 1);
  const violations = (checkFraction('epsilon', options.epsilon) * items) / witnesses;
  const chance = -Math.log(checkFraction('delta', options.delta)) / violations;
  return Math.min(Math.ceil(items * chance ** (1 / witnesses)) + witnesses - 1, items);
}
