import type { WindowOptions } from '@scubed/sampler';
import { refuse } from '@scubed/sampler/internal';

/** Options of the two frequency estimators. */
export interface FrequencyOptions extends WindowOptions {
  /**
   * The most heap that the estimator may take, in place of `size`: bytes, or text such as `'256kB'` or `'2MiB'`. A kB
   * is 1000 bytes, and a KiB 1024. The text of stored keys counts too. At least 64 kB.
   */
  memory?: number | string;
}

/** The tail, the lanes and the empty tables take two thirds of this, which leaves room for some hundreds of samples. */
export const LEAST_MEMORY = 64_000;

/**
 * The lanes of the S³ sampler under a budget. Each costs an item about a quarter of a nanosecond, and with fewer a
 * short `last` would rest on too few samples for an interval.
 */
export const LANES = 16;

/** The bytes in text such as `500`, `256kB` or `2 GiB`, or NaN. */
export function parseBytes(text: string): number {
  const [, amount, prefix = '', binary] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(i)?)?b?$/i.exec(text.trim()) ?? [];
  return Math.floor(Number(amount) * (binary ? 1024 : 1000) ** ' kmgt'.indexOf(prefix.toLowerCase()));
}

/** A budget in bytes. */
export function checkMemory(memory: unknown): number {
  const bytes = typeof memory === 'string' ? parseBytes(memory) : memory;
  if (typeof bytes !== 'number' || !Number.isFinite(bytes)) {
    return refuse('memory', "a number of bytes, or text such as '256kB' or '2MiB'", memory, 'string');
  }
  if (bytes < LEAST_MEMORY) {
    refuse('memory', `at least ${LEAST_MEMORY / 1000}kB (${LEAST_MEMORY} bytes)`, memory, typeof memory);
  }
  return Math.floor(bytes);
}

/** The options of the sampler beneath an estimator. */
export function samplerOptions(options: FrequencyOptions): WindowOptions {
  if (options?.memory === undefined) return options;
  if (options.size !== undefined)
    refuse('size', 'left out when memory is given', options.size, typeof options.size);
  return { ...options, size: LANES };
}
