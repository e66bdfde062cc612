import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';

/** Live bytes on the heap and in array buffers. Jobs run with `--expose-gc`. */
export function liveBytes(): number {
  // Array buffers are freed a collection after the objects that own them.
  for (let pass = 0; pass < 3; pass++) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Compiled code lives as long as some object that it was made for. */
const survivors: unknown[] = [];

/** The bytes that an object keeps alive, counted as it is let go. `make` is called twice if it is the first. */
export async function heapOf(make: () => unknown): Promise<number> {
  // Or the engine would free the code of functions that have not run lately, in the midst of the count.
  setFlagsFromString('--no-flush-bytecode');
  const fill = (): void => void survivors.push(make());
  if (survivors.length === 0) fill();
  fill();
  // The compiler works on another thread, and holds what it has seen until its work is taken up.
  await setTimeout(30);
  liveBytes();
  const before = liveBytes();
  survivors.pop();
  return before - liveBytes();
}
