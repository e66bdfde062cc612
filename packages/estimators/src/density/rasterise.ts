import { normalBelow } from './gaussian';
import type { Kernels } from './kernels';
import type { Support } from './support';

/** A kernel is drawn out to this many bandwidths, which leaves out less than a millionth of it on an axis. */
const DRAWN = 5;
/** Table entries for each bandwidth. Straight lines between them are within 3·10^-8 of the curve. */
const STEPS = 1024;
/** Rows that would get less than this much of a point are passed over. In many dimensions most are. */
const FAINTEST = 1e-9;

let table: Float64Array | undefined;

/** `normalBelow` from −DRAWN to DRAWN. A grid needs it at millions of places. */
function normalTable(): Float64Array {
  return (table ??= new Float64Array(2 * DRAWN * STEPS + 2).map((_, at) => normalBelow(at / STEPS - DRAWN)));
}

/** One axis of a grid, and the share of one kernel in each of its cells. */
class Profile {
  readonly shares: Float64Array;
  /** The cells `from..to` are those that the kernel reaches. */
  from = 0;
  to = 0;
  private readonly below = normalTable();
  /** What the grid and any bounds have in common, in cells from `min`. */
  private readonly least: number;
  private readonly most: number;

  constructor(
    private readonly min: number,
    private readonly cell: number,
    readonly bins: number,
    private readonly axis: number,
    private readonly support: Support | undefined,
  ) {
    this.shares = new Float64Array(bins);
    this.least = Math.max(((support?.min[axis] ?? -Infinity) - min) / cell, 0);
    this.most = Math.min(((support?.max[axis] ?? Infinity) - min) / cell, bins);
  }

  /** Returns whether the kernel reaches any cell. Within the bounds, its images reach no further than it. */
  place(centre: number, sharpness: number): boolean {
    const { cell, least, most, support } = this;
    const middle = (centre - this.min) / cell;
    // The floor gives a kernel that is far narrower than a cell a width that arithmetic can see.
    const reach = Math.max(DRAWN / sharpness / cell, 1e-6);
    if (!(middle + reach > least && middle - reach < most && least < most && reach < Infinity)) return false;
    this.from = Math.floor(Math.max(middle - reach, least)) | 0;
    this.to = Math.ceil(Math.min(middle + reach, most)) | 0;
    this.shares.fill(0, this.from, this.to);
    this.add(middle, reach);
    if (!support) return true;
    for (const image of support.images(this.axis, centre, DRAWN / sharpness))
      this.add((image - this.min) / cell, reach);
    return true;
  }

  private add(middle: number, reach: number): void {
    const { below, shares, from, to, least, most } = this;
    const half = DRAWN * STEPS;
    const scale = half / reach;
    for (let edge = from, before = 0; edge <= to; edge++) {
      const at = edge < least ? least : edge > most ? most : edge;
      const place = Math.min(Math.max((at - middle) * scale + half, 0), 2 * half);
      const entry = place | 0;
      const share = below[entry] + (place - entry) * (below[entry + 1] - below[entry]);
      if (edge > from) shares[edge - 1] += share - before;
      before = share;
    }
  }
}

/**
 * The share of the kernels' mass in each cell of a grid, with the first axis running fastest.
 *
 * A kernel is a product over the axes. So it costs one profile an axis, then one multiplication for each cell
 * that it reaches.
 */
export function rasterise(kernels: Kernels, min: number[], cells: number[], bins: number[]): Float64Array {
  const { centres, sharpness, weights, total } = kernels;
  const dimensions = bins.length;
  const profiles = bins.map(
    (count, axis) => new Profile(min[axis], cells[axis], count, axis, kernels.support),
  );
  const masses = new Float64Array(bins.reduce((product, count) => product * count));

  const spread = (axis: number, block: number, mass: number): void => {
    if (mass * total < FAINTEST) return;
    const { shares, from, to, bins: count } = profiles[axis];
    const start = block * count;
    if (axis === 0) addScaled(masses, start, shares, from, to, mass);
    else for (let bin = from; bin < to; bin++) spread(axis - 1, start + bin, mass * shares[bin]);
  };
  for (let at = 0, offset = 0; at < weights.length; at++, offset += dimensions) {
    let axis = 0;
    while (axis < dimensions && profiles[axis].place(centres[offset + axis], sharpness[offset + axis]))
      axis++;
    if (axis === dimensions) spread(dimensions - 1, 0, weights[at] / total);
  }
  return masses;
}

function addScaled(
  target: Float64Array,
  start: number,
  shares: Float64Array,
  from: number,
  to: number,
  mass: number,
): void {
  for (let bin = from; bin < to; bin++) target[start + bin] += mass * shares[bin];
}
