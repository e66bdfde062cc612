import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { FrequencyEstimator, WeightedFrequencyEstimator } from '../../dist/index.js';

// Or the engine would free the code of functions that have not run lately, in the midst of a count.
setFlagsFromString('--no-flush-bytecode');

/** Several are measured together, since the engine's own bytes vary by tens of kB. */
const COPIES = 8;

function liveBytes() {
  for (let pass = 0; pass < 3; pass++) globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The heap that each estimator keeps alive, counted as they are let go. One stays, and with it the compiled code. */
async function heapOf(make) {
  const kept = Array.from({ length: COPIES + 1 }, (_, seed) => make(seed));
  // The compiler works on another thread, and holds what it has seen until its work is taken up.
  await setTimeout(100);
  liveBytes();
  const before = liveBytes();
  kept.length = 1;
  return (before - liveBytes()) / COPIES;
}

const mixed = (at) => Math.imul(at, 0x9e3779b1) >>> 8;
const STREAMS = {
  'numbers that all differ': { key: (at) => 2 ** 31 + at, time: (at) => at * 1.000001 },
  'one key': { key: () => 7 },
  'skewed addresses': { key: (at) => `10.0.${Math.floor(60_000 ** (mixed(at) / 2 ** 24))}` },
  'wide text that ends alike': { key: (at) => `${at}`.padEnd(64, '字') },
  'long keys': { key: (at) => `${at % 2 ? at % 100 : at}`.padEnd(700, '字') },
  'kinds of key in turn': {
    key: (at) => [at, 7, `key ${at}`, BigInt(at), at + 0.5][Math.floor(at / 5500) % 5],
  },
  bursts: { key: (at) => at, time: (at) => Math.floor(at / 12_000) * 6000 },
  'weights that halve': { key: (at) => at, weight: (at) => 2 ** (900 - (at % 1900)) },
  'weights of zero': { key: (at) => at, weight: (at) => (at % 5000 ? 0 : 1) },
};

describe.each([64_000, 256_000])('in %d bytes', (memory) => {
  describe.each([FrequencyEstimator, WeightedFrequencyEstimator])('%o', (Kind) => {
    const weighted = Kind === WeightedFrequencyEstimator;
    const names = Object.keys(STREAMS).filter((name) => weighted || !STREAMS[name].weight);

    test.each(names)('the heap stays within the budget on %s', async (name) => {
      const { key, time = (at) => at, weight = (at) => 1 / (1 + (mixed(at) % 1000)) } = STREAMS[name];
      for (const window of [{ duration: 15_000 }, { items: 15_000 }]) {
        const heap = await heapOf((seed) => {
          const estimator = new Kind({ window, memory, seed });
          for (let at = 0; at < 22_000 + 1000 * seed; at++) {
            estimator.add(key(at), ...(weighted ? [weight(at), time(at)] : [time(at)]));
          }
          estimator.top();
          estimator.entropy();
          return estimator;
        });
        expect(heap / memory).toBeGreaterThan(0.2);
        expect(heap / memory).toBeLessThan(1.1);
      }
    });
  });
});
