import { createSampler } from '../src';

export const VARIANTS = [
  { name: 'count window without replacement', timed: false, replacement: false },
  { name: 'count window with replacement', timed: false, replacement: true },
  { name: 'time window without replacement', timed: true, replacement: false },
  { name: 'time window with replacement', timed: true, replacement: true },
];

/** A sampler whose window is `length` items, or `length` units of time. */
export const make = ({ timed, replacement }, length, size, seed = 1, more = {}) =>
  createSampler({
    window: timed ? { duration: length } : { items: length },
    size,
    replacement,
    seed,
    ...more,
  });

/** Adds the numbers `from..to`, each at its own time. */
export function feed(sampler, from, to) {
  for (let at = from; at < to; at++) sampler.add(at, at);
  return sampler;
}

export const retainedBound = (timed, size, items) =>
  timed ? 3 * size * Math.ceil(Math.log2(items + 2)) : 2 * size;
