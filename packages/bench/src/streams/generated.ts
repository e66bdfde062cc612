import { normal, uniformFrom, zipf } from './chance';

/** `exponent` 0 is uniform. With `flood`, one more key has that share of the items. All keys are replaced every `shift` items. */
export interface KeyLaw {
  exponent: number;
  keys: number;
  flood?: number;
  shift?: number;
}

export function keysOf(
  { exponent, keys, flood, shift }: KeyLaw,
  length: number,
  strings = false,
): Int32Array | string[] {
  const uniform = uniformFrom(1);
  const draw = exponent > 0 ? zipf(exponent, keys, uniform) : (): number => Math.floor(uniform() * keys);
  const ranks = new Int32Array(length);
  for (let at = 0; at < length; at++) ranks[at] = flood && uniform() < flood ? keys : draw();
  if (shift) return ranks.map((rank, at) => rank + keys * Math.floor(at / shift));
  if (!strings) return ranks;
  const names = Array.from({ length: keys + 1 }, (_, rank) =>
    [10, rank >> 16, (rank >> 8) & 255, rank & 255].join('.'),
  );
  return Array.from(ranks, (rank) => names[rank]);
}

/** Bursts of about 50 items share a time, and the rate swings by a factor of three. */
export function burstyTimes(length: number): Float64Array {
  const uniform = uniformFrom(2);
  const times = new Float64Array(length);
  let now = 0;
  for (let at = 0; at < length;) {
    const end = at + Math.ceil(-50 * Math.log(uniform()));
    now += -Math.log(uniform()) * (1 + Math.sin(at / 10_000) / 2);
    times.fill(now, at, (at = end));
  }
  for (let at = 0; at < length; at++) times[at] *= (length - 1) / now;
  return times;
}

/** Edges among 20,000 vertices of skewed degree, most of them within groups of 50. Some repeat. */
export function communityEdges(length: number): { first: Int32Array; second: Int32Array } {
  const uniform = uniformFrom(3);
  const vertex = zipf(0.7, 20_000, uniform);
  const first = new Int32Array(length).map(vertex);
  const second = first.map((u) => (uniform() < 0.8 ? u - (u % 50) + Math.floor(50 * uniform()) : vertex()));
  return { first, second };
}

/** Each vertex with about 20 neighbours among the 40 that follow it. */
export function adjacencyLists(length: number): { first: Int32Array; second: number[][] } {
  const uniform = uniformFrom(4);
  const first = new Int32Array(length).map((_, at) => at);
  const near = Array.from({ length: 40 }, (_, at) => at + 1);
  return {
    first,
    second: Array.from(first, (u) => near.filter(() => uniform() < 0.5).map((step) => u + step)),
  };
}

/** Points in the plane, in five clusters whose widths span a factor of 80. */
export function clusteredPoints(length: number): number[][] {
  const uniform = uniformFrom(5);
  const centres = Array.from({ length: 5 }, () => [10 * uniform(), 10 * uniform()]);
  return Array.from({ length }, (_, at) =>
    centres[at % 5].map((x) => x + 0.02 * 3 ** (at % 5) * normal(uniform)),
  );
}
