import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Random } from '@scubed/sampler/internal';
import { dataPath } from '../../../test/needs';

export const range = (length) => Array.from({ length }, (_, at) => at);

export const exact = (value) => ({ value, low: value, high: value, exact: true });

export const clique = (order) => range(order).flatMap((v) => range(v).map((u) => [u, v]));

/** Uniform pairs, so with repeats and self-loops. */
export function randomEdges(count, order, seed = 1) {
  const random = new Random(seed);
  return range(count).map(() => [random.below(order), random.below(order)]);
}

/** Each vertex with all of its neighbours. */
export function adjacency(edges) {
  const around = new Map();
  for (const [u, v] of edges) {
    if (u === v) continue;
    around.set(u, (around.get(u) ?? new Set()).add(v));
    around.set(v, (around.get(v) ?? new Set()).add(u));
  }
  return around;
}

/** Looks at every path of length two, from both of its ends. */
export function bruteForce(edges) {
  const around = adjacency(edges);
  let [paths, closed] = [0, 0];
  for (const neighbours of around.values()) {
    for (const u of neighbours) {
      for (const v of neighbours) {
        if (u !== v) paths++;
        if (around.get(u).has(v)) closed++;
      }
    }
  }
  return { triangles: closed / 6, transitivity: paths ? closed / paths : 0 };
}

/** The definition, word for word: two edges in one list, and the third in a later list. */
export function bruteForceListed(lists) {
  const found = new Set();
  lists.forEach(([centre, neighbours], at) => {
    for (const [u, later] of lists.slice(at + 1)) {
      for (const v of later) {
        const corners = new Set([centre, u, v]);
        if (corners.size === 3 && neighbours.includes(u) && neighbours.includes(v)) {
          found.add(String([...corners].sort()));
        }
      }
    }
  });
  return found.size;
}

/** How estimates stand to their truths. `drift` is the bias in standard errors. */
export function score(results: [{ value; low; high }, number][]) {
  const mean = (of) =>
    results.reduce((sum, [estimate, truth]) => sum + of(estimate, truth), 0) / results.length;
  const bias = mean(({ value }, truth) => value / truth - 1);
  const variance = mean(({ value }, truth) => (value / truth - 1 - bias) ** 2);
  return {
    drift: Math.abs(bias) / Math.sqrt(variance / results.length),
    error: mean(({ value }, truth) => Math.abs(value / truth - 1)),
    coverage: mean(({ low, high }, truth) => low <= truth && truth <= high),
  };
}

/** A real stream's edges without self-loops, sorted by the last column if it has more than two. */
export function realEdges(name) {
  const rows = gunzipSync(readFileSync(dataPath(`edges/${name}.gz`)))
    .toString()
    .trim()
    .split('\n')
    .map((line) => line.split(/[ ,]/).map(Number));
  if (rows[0].length > 2) rows.sort((a, b) => a.at(-1) - b.at(-1));
  return rows.filter(([u, v]) => u !== v).map(([u, v]) => [u, v]);
}

/** The triangles at each vertex that has any: the pairs of its neighbours that are joined. */
export function bruteForceByVertex(edges) {
  const around = adjacency(edges);
  const counts = [...around].map(([vertex, neighbours]) => {
    const list = [...neighbours];
    return [vertex, list.flatMap((u, at) => list.slice(0, at).filter((v) => around.get(u).has(v))).length];
  });
  return new Map(counts.filter(([, count]) => count > 0));
}
