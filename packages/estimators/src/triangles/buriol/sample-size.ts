import { checkFraction, checkObject, checkWhole } from '@scubed/sampler/internal';
import type { Accuracy } from '../../estimates';

/**
 * The size at which `method: 'buriol'` is within a factor 1 ± `epsilon` of the truth with probability at least
 * 1 − `delta`, on any window of at most `edges` items, repeats and self-loops included, that has at least
 * `triangles` triangles among `vertices` declared vertices.
 *
 * A trial hits with probability p = triangles / (edges · (vertices − 2)), and Chernoff's bound asks for
 * 3·ln(2/δ) / (ε²·p) trials. Where that passes `edges`, the answer is `edges`: such a sample is the whole
 * window, and saves nothing. O(1).
 */
export function triangleSampleSize(
  options: Accuracy & { edges: number; vertices: number; triangles: number },
): number {
  checkObject(
    'options',
    options,
    '{ edges: 1e6, vertices: 2000, triangles: 1e8, epsilon: 0.1, delta: 0.05 }',
  );
  const edges = checkWhole('edges', options.edges, 3);
  const trials = edges * (checkWhole('vertices', options.vertices, 3) - 2);
  const chance = checkWhole('triangles', options.triangles, 1, trials) / trials;
  const hits = 3 * Math.log(2 / checkFraction('delta', options.delta));
  return Math.min(edges, Math.ceil(hits / (checkFraction('epsilon', options.epsilon) ** 2 * chance)));
}
