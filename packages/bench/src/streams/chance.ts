import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** Gives uniform numbers in (0, 1). */
export type Uniform = () => number;

/** Coins for data and rivals, from a generator that the library does not use. */
export function uniformFrom(seed: number): Uniform {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  return () => ((generator.next() >>> 0) + 0.5) / 2 ** 32;
}

export function normal(uniform: Uniform): number {
  return Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** Draws ranks from 0 by Zipf's law: an inverse distribution function, entered through a guide table. */
export function zipf(exponent: number, keys: number, uniform: Uniform): () => number {
  const sums = new Float64Array(keys);
  let total = 0;
  for (let rank = 0; rank < keys; rank++) sums[rank] = total += (rank + 1) ** -exponent;
  const guide = new Int32Array(keys);
  for (let cell = 0, rank = 0; cell < keys; cell++) {
    while (sums[rank] < (total * cell) / keys) rank++;
    guide[cell] = rank;
  }
  return () => {
    const unit = uniform();
    let rank = guide[Math.floor(unit * keys)];
    while (sums[rank] < unit * total) rank++;
    return rank;
  };
}
