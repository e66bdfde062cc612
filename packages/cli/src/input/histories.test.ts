import { it } from 'vitest';
import { checkHistories } from '../../test/histories';

it('counts each row once, or notes its loss, in random histories of several logs', () =>
  checkHistories(1, 8));
