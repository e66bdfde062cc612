import { it } from 'vitest';
import { checkHistories } from '../../packages/cli/test/histories';

it.each([2, 3, 4])('counts each row once, or notes its loss, in 30 random histories of seed %i', (seed) =>
  checkHistories(seed, 30),
);
