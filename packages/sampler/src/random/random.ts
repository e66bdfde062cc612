import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';

const WORD = 2 ** 32;

/** Scrambles 32 bits one to one (the finaliser of MurmurHash3). */
export function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Hashes whole numbers into a generator, so that neighbouring seeds give unrelated streams. */
function generatorFrom(numbers: readonly number[]): RandomGenerator {
  const state = [1, 2, 3, 4].map((word) => {
    let hash = Math.imul(word, 0x9e3779b9);
    for (const number of numbers) hash = mix(mix(hash + (number % WORD)) + Math.floor(number / WORD) + word);
    return hash;
  });
  state[0] |= 1; // The generator never leaves a state of all zeros.
  return xoroshiro128plusFromState(state);
}

/** Every coin that the samplers toss. Tests swap in one that walks all outcomes. */
export class Random {
  private generator: RandomGenerator;

  constructor(...seeds: number[]) {
    this.generator = generatorFrom(seeds);
  }

  get state(): readonly number[] {
    return this.generator.getState();
  }

  set state(words: readonly number[]) {
    this.generator = xoroshiro128plusFromState(words);
  }

  /** Makes all later coins depend on `salt` too. */
  stir(salt: number): void {
    this.generator = generatorFrom([...this.state, salt]);
  }

  /** Up to 32 fair coins, in the low bits of the result. */
  coins(count: number): number {
    return this.generator.next() >>> (32 - count);
  }

  /** A uniform whole number in [0, limit), for a limit up to 2^53. Rejection keeps it free of bias. */
  below(limit: number): number {
    if (limit >= WORD) return this.belowLarge(limit);
    for (;;) {
      // Lemire's method: the high word of a 64-bit product. Rounding mends the bits that a double loses.
      const word = this.generator.next() >>> 0;
      const low = Math.imul(word, limit) >>> 0;
      if (low >= limit || low >= WORD % limit) return Math.floor((word * limit - low) / WORD + 0.5);
    }
  }

  /** True with probability `numerator / denominator`, for whole numbers. */
  chance(numerator: number, denominator: number): boolean {
    return this.below(denominator) < numerator;
  }

  /**
   * The next item that a full reservoir of `size` takes after `seen` items, counted from 0; or `limit`
   * if it takes none before that. Item i is taken with probability size / (i + 1).
   *
   * This is the only coin in floating point. Skips are geometric at the current rate, and thinned to the
   * rate where they land.
   */
  nextTaken(size: number, seen: number, limit: number): number {
    for (let from = seen; ;) {
      const landing = from + Math.floor(Math.log(this.unit()) / Math.log1p(-size / (from + 1)));
      if (landing >= limit) return limit;
      if (this.unit() * (landing + 1) <= from + 1) return landing;
      from = landing + 1;
    }
  }

  /** Uniform in (0, 1]. */
  private unit(): number {
    return (this.bits53() + 1) / 2 ** 53;
  }

  private bits53(): number {
    return (this.generator.next() >>> 11) * WORD + (this.generator.next() >>> 0);
  }

  private belowLarge(limit: number): number {
    for (;;) {
      const bits = this.bits53();
      const rest = bits % limit;
      if (bits - rest <= 2 ** 53 - limit) return rest;
    }
  }
}
