import { checkFraction, checkObject, checkWhole, refuse } from '@scubed/sampler/internal';
import type { Accuracy } from '../../estimates';

/** The groups of a median of means. Each errs with probability 1/8 at most, so half do with (7/16)^(g/2). */
export function groupsFor(delta: number): number {
  return Math.ceil((2 * Math.log(delta)) / Math.log(7 / 16)) | 1;
}

/**
 * The size at which `moment(order, { method: 'ams', delta })` is within a factor 1 ± `epsilon` of F_k with
 * probability at least 1 − `delta`, on any window with at most `keys` distinct keys. The order is at least 1.
 * A draw's variance is at most k·m^(1−1/k)·F_k², so a group needs 8·k·m^(1−1/k) / ε² draws. O(1).
 */
export function momentSampleSize(options: Accuracy & { order: number; keys: number }): number {
  checkObject('options', options, '{ order: 2, keys: 1000, epsilon: 0.1, delta: 0.05 }');
  const { order } = options;
  if (!(Number.isFinite(order) && order >= 1)) refuse('order', 'a finite number from 1 up', order, 'number');
  const variance = order * checkWhole('keys', options.keys, 1) ** (1 - 1 / order);
  const each = Math.ceil((8 * variance) / checkFraction('epsilon', options.epsilon) ** 2);
  return each * groupsFor(checkFraction('delta', options.delta));
}

/**
 * The size at which `entropy({ method: 'ams' })` is within `epsilon` bits of the truth with probability at
 * least 1 − `delta`, on any window of at most `items` items. The error is additive, not relative. Each sample
 * contributes between 0 and log2(e·n) bits, and Hoeffding's inequality does the rest. O(1).
 */
export function entropySampleSize(options: Accuracy & { items: number }): number {
  checkObject('options', options, '{ items: 1e6, epsilon: 0.1, delta: 0.05 }');
  const { epsilon } = options;
  if (!(Number.isFinite(epsilon) && epsilon > 0))
    refuse('epsilon', 'a number of bits above 0', epsilon, 'number');
  const range = Math.log2(Math.E * checkWhole('items', options.items, 1));
  return Math.ceil(((range / epsilon) ** 2 * Math.log(2 / checkFraction('delta', options.delta))) / 2);
}

/** The groups for a query's `delta`, if it has one. There must be a sample for each. */
export function checkGroups(delta: number | undefined, size: number): number | undefined {
  const groups = delta === undefined ? delta : groupsFor(delta);
  if (groups !== undefined && groups > size) {
    refuse('delta', `larger: it needs ${groups} groups of samples, and size is ${size}`, delta, 'number');
  }
  return groups;
}
