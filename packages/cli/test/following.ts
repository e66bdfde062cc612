import { expect, onTestFinished } from 'vitest';
import { jsonLines, start } from './command';
import { START } from './traffic';

export const HEADER = 'time,k\n';
export const until = (look) => expect.poll(look, { timeout: 20_000, interval: 20 });

/** Rows with keys of their own, so that one that is lost or doubled shows. */
export const lines = (from, to) =>
  Array.from({ length: to - from }, (_, at) => `${START + from + at},k${from + at}\n`).join('');
export const keys = (count) => Array.from({ length: count }, (_, at) => `k${at}`);

/** Follows a log, and gives every row that was counted when it is stopped. */
export function follow(log, ...more) {
  const run = start(['sample', log, ...'--follow -k k -w 1d -e 1 --size 999 -f json'.split(' '), ...more]);
  onTestFinished(run.interrupt);
  const seen = () => Number(run.output.stdout.slice(-400).match(/"seen":(\d+)[^\n]*\n$/)?.[1]);
  return {
    reaches: (count) => until(seen).toBe(count),
    notes: () => run.output.stderr,
    rows: () => jsonLines(run.output.stdout).filter((line) => line.seen === seen()),
    async stop() {
      run.interrupt();
      const { status, stdout, stderr } = await run.done;
      const counted = jsonLines(stdout).flatMap((line) => (line.seen === seen() ? line.k : []));
      return { status, stderr, counted };
    },
  };
}
