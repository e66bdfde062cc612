import { expect, onTestFinished, vi } from 'vitest';
import { start } from './command';

export const PATIENCE = { timeout: 60_000, interval: 100 };

/** Runs a command on a pipe that stays open, until `seen` rows have been reported. */
export async function serving(args, input, seen) {
  const run = start(`${args} --listen 0`);
  onTestFinished(async () => {
    run.stdin.end();
    await run.done;
  });
  const url = await vi.waitFor(() => /http:\/\/127\.0\.0\.1:\d+/.exec(run.output.stderr)[0], PATIENCE);
  const metrics = async () => (await fetch(`${url}/metrics`)).text();
  run.stdin.write(input);
  const reported = async () => Number(/^scubed_rows_total (\d+)/m.exec(await metrics())[1]);
  await vi.waitFor(async () => expect(await reported()).toBeGreaterThanOrEqual(seen), PATIENCE);
  return { ...run, url, metrics };
}
