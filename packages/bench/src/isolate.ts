import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { Jobs } from './worker';

const WORKER = fileURLToPath(new URL('worker.js', import.meta.url));

type Result<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

const results = new Map<string, Promise<unknown>>();

/** Runs a job in a new process, so that no contender shares a heap or compiled code. An equal job runs once. */
export function isolate<Name extends keyof Jobs>(
  name: Name,
  job: Parameters<Jobs[Name]>[0],
): Promise<Result<Name>> {
  const words = [name, JSON.stringify(job)];
  const result =
    results.get(words.join()) ??
    new Promise((resolve, reject) => {
      const flags = ['--expose-gc', '--max-old-space-size=4096'];
      execFile(process.execPath, [...flags, WORKER, ...words], (error, output, notes) => {
        if (error) return reject(new Error(notes.trim() || error.message));
        process.stderr.write(notes);
        resolve(JSON.parse(output));
      });
    });
  results.set(words.join(), result);
  return result as Promise<Result<Name>>;
}

/** Maps in order. Timings must go one at a time; only work that is not timed may use `parallel`. */
export async function mapAll<T, R>(
  items: readonly T[],
  map: (item: T) => Promise<R>,
  parallel = false,
): Promise<R[]> {
  const mapped: R[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    for (let at = next++; at < items.length; at = next++) mapped[at] = await map(items[at]);
  };
  await Promise.all(Array.from({ length: parallel ? availableParallelism() : 1 }, work));
  return mapped;
}
