/** The cases of the sampler's exact tests that have too many outcomes for `npm test`. */
import { test } from 'vitest';
import {
  expectCountUniform,
  expectProportional,
  expectTimeUniform,
} from '../../packages/sampler/test/exact-draws';

test.each([
  [4, 3, 8],
  [5, 2, 10],
])('a count window of %i and size %i with replacement is uniform at every phase', (length, size, last) => {
  expectCountUniform(length, size, true, last);
});

test.each([false, true])(
  'a time window of size 2 is uniform over 8 items, with replacement: %s',
  (replacement) => {
    expectTimeUniform(2, 2, replacement, 8);
  },
);

test('draws follow the weights as later items outweigh a heavy one', () => {
  expectProportional([1, 4, 1, 1, 2, 3]);
});
