import type { Bounds } from './densities';
import { normalBelow } from './gaussian';
import type { Kernels } from './kernels';
import { MAX_COORDINATE } from './points';

/** A face that lets too much through moves out by this share of the box's first width, and then by ever more. */
const STEP = 0.02;

/**
 * Widens a box until at most the share `allowed` of the kernels in it spills over its faces. Kernels that are
 * centred outside it are outliers, and have no say. A face stops at a bound, where nothing spills.
 */
export function widened(box: Bounds, kernels: Kernels, allowed: number): Bounds {
  const { centres, sharpness, weights, total, support } = kernels;
  const dimensions = box.min.length;
  const inside: number[] = [];
  weights.forEach((_, at) => {
    const within = (min: number, axis: number): boolean =>
      centres[at * dimensions + axis] >= min && centres[at * dimensions + axis] <= box.max[axis];
    if (box.min.every(within)) inside.push(at);
  });

  function moved(face: number, axis: number, outward: number): number {
    const limit = Math.min(
      outward * ((outward < 0 ? support?.min : support?.max)?.[axis] ?? outward * Infinity),
      MAX_COORDINATE,
    );
    for (let step = STEP * (box.max[axis] - box.min[axis]); outward * face < limit; step *= 1.1) {
      let spilt = 0;
      for (const at of inside) {
        const offset = at * dimensions + axis;
        spilt += weights[at] * normalBelow(outward * (centres[offset] - face) * sharpness[offset]);
      }
      if (spilt <= (allowed * total) / (2 * dimensions)) return face;
      face += outward * step;
    }
    return outward * limit;
  }
  return {
    min: box.min.map((face, axis) => moved(face, axis, -1)),
    max: box.max.map((face, axis) => moved(face, axis, 1)),
  };
}
