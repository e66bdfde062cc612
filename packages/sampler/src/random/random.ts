import type { StateReader } from '../snapshot/state-reader';

const WORD = 2 ** 32;

/** Scrambles 32 bits one to one (the finaliser of MurmurHash3). */
export function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/**
 * Every coin that the samplers toss. Tests swap in one that walks all outcomes.
 *
 * The generator is Blackman and Vigna's xoshiro128**. It is written out because its state is part of the
 * snapshot format.
 */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(...seeds: number[]) {
    this.stir(...seeds);
  }

  /** Hashes whole numbers into the state. Neighbouring numbers give unrelated coins. */
  stir(...numbers: number[]): void {
    const { state } = this;
    for (let word = 0; word < 4; word++) {
      let hash = mix(state[word] + word + 1);
      for (const number of numbers) hash = mix(mix(hash + (number % WORD)) + Math.floor(number / WORD));
      // An odd word keeps the state from being all zeros, which the generator never leaves.
      state[word] = word ? hash : hash | 1;
    }
  }

  save(): Int32Array {
    return this.state;
  }

  /** Takes what `save` gave, from the field `random`. */
  load(state: StateReader): void {
    const words = state.integers('random', 4);
    state.expect(words.some(Boolean), 'random');
    this.state.set(words);
  }

  /** 32 fair bits, unsigned. */
  word(): number {
    const { state } = this;
    const second = state[1];
    const third = state[2] ^ state[0];
    const fourth = state[3] ^ second;
    const scaled = Math.imul(second, 5);
    state[0] ^= fourth;
    state[1] = second ^ third;
    state[2] = third ^ (second << 9);
    state[3] = (fourth << 11) | (fourth >>> 21);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9) >>> 0;
  }

  /** Up to 32 fair coins, in the low bits of the result. */
  coins(count: number): number {
    return this.word() >>> (32 - count);
  }

  /** A uniform whole number in [0, limit), for a limit up to 2^53. Rejection keeps it free of bias. */
  below(limit: number): number {
    while (limit >= WORD) {
      const bits = this.bits53();
      if (bits - (bits % limit) <= 2 ** 53 - limit) return bits % limit;
    }
    for (;;) {
      // Lemire's method: the high word of a 64-bit product. Rounding mends the bits that a double loses.
      const word = this.word();
      const low = Math.imul(word, limit) >>> 0;
      if (low >= limit || low >= WORD % limit) return Math.floor((word * limit - low) / WORD + 0.5);
    }
  }

  /** True with probability `numerator / denominator`, for whole numbers. */
  chance(numerator: number, denominator: number): boolean {
    return this.below(denominator) < numerator;
  }

  /** True with probability `part / whole`, for any numbers. It reads as many bits as it takes to tell. */
  share(part: number, whole: number): boolean {
    for (let rest = part / whole; ;) {
      const top = Math.floor((rest *= WORD));
      const word = this.word();
      if (word !== top) return word < top;
      rest -= top;
    }
  }

  /** A uniform point of [0, length), to 53 bits. */
  point(length: number): number {
    for (;;) {
      const point = (this.bits53() / 2 ** 53) * length;
      if (point < length) return point;
    }
  }

  /**
   * The next item that a full reservoir of `size` takes after `seen` items, counted from 0; or `limit`
   * if it takes none before that. Item i is taken with probability size / (i + 1).
   *
   * Skips are geometric at the current rate, and thinned to the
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
    return (this.word() >>> 11) * WORD + this.word();
  }
}
