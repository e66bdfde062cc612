import { expect, onTestFinished, test, vi } from 'vitest';
import { jsonLines, scubed, start } from '../../test/command';

test('--now times the rows of a pipe as they come', async () => {
  const clock = vi.spyOn(Date, 'now').mockReturnValue(1_000_000);
  onTestFinished(() => clock.mockRestore());
  const { stdin, output, done } = start(
    'moments --now --window 1m --every 2 --input lines --no-header --format json',
  );
  stdin.write('a\na\n');
  await vi.waitFor(() => expect(output.stdout).not.toBe(''), 30_000);
  clock.mockReturnValue(1_060_000);
  stdin.end('a\n');
  expect(jsonLines((await done).stdout)).toMatchObject([
    { seen: 2, time: new Date(1_000_000).toISOString(), value: 4 },
    { seen: 3, time: new Date(1_060_000).toISOString(), value: 1 },
  ]);
});

test('--now refuses a time column', async () => {
  expect(await scubed('moments --now --time 1 --window 1m', 'a\n')).toMatchObject({ status: 2 });
});
