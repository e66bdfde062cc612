import { expect, it } from 'vitest';
import { read } from '../../packages/readers/test/read';

// Each hostile row uses up the watchdog's time, so this takes several seconds.
it('stops at many rows that defeat a regular expression, unless the reading must go on', async () => {
  const text = `k,n\naa,1\n${`${'a'.repeat(60)}!,2\n`.repeat(100)}`;
  const options = { keys: ['n'], where: ['k~^(?=a)(a+)+$'] };
  await expect(read(text, options)).rejects.toMatchObject({ code: 'slow-pattern' });
  expect(await read(text, { ...options, endless: true })).toMatchObject({ keys: ['1'], broken: 100 });
}, 120_000);
