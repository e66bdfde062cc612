import { mix } from '@scubed/sampler/internal';
import { constantBandwidth, robustSpread } from './axes';
import { KdTree } from './kd-tree';
import { Kernels } from './kernels';
import type { Support } from './support';

/** The smallest neighbourhood, in distinct points. */
const NEIGHBOURS = 8;
/** Each neighbourhood that is tried holds this many times the points of the one before. */
const GROWTH = 4;
/** The number of points on which two neighbourhoods are compared. */
const PROBES = 256;
/** A point is in a clump if three others lie where its neighbourhood has this many: 1 in 2,000 by chance. */
const CLUMP = 0.15;
/** Keeps squared distances finite, in units of an axis's spread. */
const FARTHEST = 1e150;

/**
 * Gives each point a kernel as wide as its neighbourhood: in two dimensions, half the distance to its m-th
 * nearest neighbour, with each axis in units of its own spread.
 *
 * Clustered data needs a small m and smooth data a large one. So m grows from 8, fourfold each time, until
 * that predicts left-out points worse. The m-th neighbour is taken to be the 8th in a thinned tree, which
 * keeps each round at O(n log n). `axes` holds each axis's values, ascending.
 */
export function localKernels(
  points: Float64Array,
  axes: readonly Float64Array[],
  support: Support | undefined,
): Kernels {
  const dimensions = axes.length;
  const medians = axes.map((sorted) => sorted[sorted.length >> 1]);
  const spreads = axes.map(robustSpread);
  const scales = spreads.map((spread, axis) => spread || constantBandwidth(medians[axis]));
  const distinct = mergeCopies(points, dimensions);
  if (distinct.weights.length === 1) return new Kernels(distinct.points, distinct.weights, scales, support);

  const standardise = (value: number, axis: number): number =>
    Math.max(-FARTHEST, Math.min((value - medians[axis]) / scales[axis], FARTHEST));
  const standard = distinct.points.map((value, at) => standardise(value, at % dimensions));
  const walls = support?.mapped(standardise);
  const tree = new KdTree(standard, dimensions);
  const weights = pick(distinct.weights, 1, tree.order);
  const varying = spreads.filter(Boolean).length;
  const units = scales.map(() => 1);

  const third = new Float64Array(weights.length);
  let best: { widths: Float64Array; clumped: Uint8Array; scores: number[] } | undefined;
  for (let stride = 1; !best || weights.length > 2 * NEIGHBOURS * stride; stride *= GROWTH) {
    const thinned = stride === 1 ? tree : new KdTree(thin(tree.coordinates, dimensions, stride), dimensions);
    const rank = Math.min(NEIGHBOURS, weights.length - 1);
    const widths = thinned.radii(tree.coordinates, rank, stride === 1 ? third : undefined);
    const clumped = new Uint8Array(widths.length);
    for (let at = 0; at < widths.length; at++) {
      clumped[at] = Number(rank * stride * (third[at] / widths[at]) ** Math.min(varying, 2) < CLUMP);
      // Beside a bound, its neighbours' mirror images are neighbours too.
      if (walls && widths[at] > 0)
        widths[at] *= walls.shareOfCube(tree.coordinates, at * dimensions, widths[at]) ** (1 / dimensions);
      // A point's copies fill part of its neighbourhood, which shrinks to match.
      if (weights[at] > 1) widths[at] *= (1 + (weights[at] - 1) / (rank * stride)) ** (-1 / varying);
      widths[at] = Math.max(widths[at] / Math.sqrt(2 * Math.max(varying, 2)), 1 / FARTHEST);
    }
    const scores = leftOutScores(new Kernels(tree.coordinates, weights, units, walls, widths), dimensions);
    if (best && clearlyWorse(scores, best.scores)) break;
    best = { widths, clumped, scores };
  }
  return new Kernels(
    pick(distinct.points, dimensions, tree.order),
    weights,
    scales,
    support,
    best.widths,
    best.clumped,
  );
}

/** The density at evenly spread points, each without its own kernel. */
function leftOutScores(kernels: Kernels, dimensions: number): number[] {
  const { length } = kernels.weights;
  const probes = Math.min(PROBES, length);
  return Array.from({ length: probes }, (_, probe) => {
    const at = Math.floor(((probe + 0.5) * length) / probes);
    return kernels.densityAt([...kernels.centres.subarray(at * dimensions, (at + 1) * dimensions)], at, 5);
  });
}

/**
 * Whether the likelihood has fallen by more than chance explains; a near tie goes to the smoother fit. Each
 * point's say is limited, or one outlier would decide.
 */
function clearlyWorse(scores: number[], before: number[]): boolean {
  const gains = scores.map((score, at) => Math.max(-3, Math.min(Math.log(score / before[at]) || 0, 3)));
  return gains.reduce((sum, gain) => sum + gain) <= -1.5 * Math.hypot(...gains);
}

function pick(points: Float64Array, dimensions: number, places: Int32Array): Float64Array {
  const picked = new Float64Array(places.length * dimensions);
  for (let at = 0, filled = 0; at < places.length; at++) {
    for (let axis = 0; axis < dimensions; axis++) picked[filled++] = points[places[at] * dimensions + axis];
  }
  return picked;
}

/** One point of every `stride`. In tree order, that thins every region alike. */
function thin(points: Float64Array, dimensions: number, stride: number): Float64Array {
  const places = new Int32Array(Math.floor(points.length / dimensions / stride));
  for (let at = 0; at < places.length; at++) places[at] = at * stride + ((mix(at + 1) >>> 0) % stride);
  return pick(points, dimensions, places);
}

/** The distinct points, and the number of copies of each. O(n), by hashing the coordinates' bits. */
function mergeCopies(points: Float64Array, dimensions: number): Record<'points' | 'weights', Float64Array> {
  const length = points.length / dimensions;
  const bits = new Int32Array(points.map((value) => value + 0).buffer); // −0 + 0 is 0.
  const halves = 2 * dimensions;
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * length))).fill(-1);
  const firsts = new Int32Array(length);
  const weights = new Float64Array(length);
  const equal = (a: number, b: number): boolean => {
    for (let half = 0; half < halves; half++)
      if (bits[a * halves + half] !== bits[b * halves + half]) return false;
    return true;
  };
  let found = 0;
  for (let at = 0; at < length; at++) {
    let slot = 0;
    for (let half = 0; half < halves; half++) slot = mix(slot + bits[at * halves + half]);
    while (table[(slot &= table.length - 1)] >= 0 && !equal(firsts[table[slot]], at)) slot++;
    if (table[slot] < 0) firsts[(table[slot] = found++)] = at;
    weights[table[slot]]++;
  }
  return { points: pick(points, dimensions, firsts.subarray(0, found)), weights: weights.slice(0, found) };
}
