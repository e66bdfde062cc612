import { uniformFrom, type Uniform } from './chance';

/** Where a flood lies: just before the window's end, across its start, or thinly all through it. */
export type FloodPlace = 'enters' | 'leaves' | 'is spread';

/**
 * Flat traffic in which a key occurs five times a window, and key −1, which has `count` items in the last window.
 * At an edge it is every other item, and one that leaves had ten times as many before the window.
 */
export function floodOver(
  length: number,
  window: number,
  count: number,
  place: FloodPlace,
  seed: number,
): Int32Array {
  const uniform = uniformFrom(seed);
  const keys = new Int32Array(length);
  for (let at = 0; at < length; at++) keys[at] = (uniform() * window) / 5;
  const start = length - window;
  if (place === 'enters') for (let each = 0; each < count; each++) keys[length - 1 - 2 * each] = -1;
  else if (place === 'leaves') for (let each = -10 * count; each < count; each++) keys[start + 2 * each] = -1;
  else for (let each = 0; each < count; each++) keys[start + Math.floor((each * window) / count)] = -1;
  return keys;
}

/** Sorted input: every key once, in a run of `run` items. */
export const sortedRuns = (length: number, run: number): Int32Array =>
  new Int32Array(length).map((_, at) => at / run);

/** Twenty trains at a time, interleaved. Each has a new key, and a geometric length with this mean. */
export function packetTrains(length: number, mean: number, uniform: Uniform): Int32Array {
  const trains = Int32Array.from({ length: 20 }, (_, at) => at);
  let next = trains.length;
  return new Int32Array(length).map(() => {
    const at = Math.floor(uniform() * trains.length);
    const key = trains[at];
    if (uniform() < 1 / mean) trains[at] = next++;
    return key;
  });
}
