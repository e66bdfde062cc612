import type { Random } from '../random/random';
import { reusable } from '../time/scratch';

/** The guide leads to a flight of this many rungs, which a draw searches without a branch. */
const FLIGHT = 4;

const guides = reusable(Int32Array);

/** Draws from a list in proportion to weight, in O(1) expected steps. Good until the next ladder is made. */
export class Ladder {
  readonly total: number;
  /** Lifts sums so tiny that a double has few digits for them. */
  private readonly lift: number;
  private readonly scale: number;
  /** For each equal part of the total, a flight that is not past any point in it (Chen and Asau's guide table). */
  private readonly guide: Int32Array;

  /** `sums[0..length)` are the running sums of the weights, and end above 0. O(length). */
  constructor(
    private readonly sums: Float64Array,
    private readonly length: number,
  ) {
    this.total = sums[length - 1];
    const lift = (this.lift = this.total < 1e-280 ? 2 ** 200 : 1);
    const flights = Math.ceil(length / FLIGHT);
    const scale = (this.scale = flights / (this.total * lift));
    const guide = (this.guide = guides(flights + 2).fill(0, 0, flights + 2));
    for (let flight = 1; flight < flights; flight++) {
      guide[((sums[flight * FLIGHT - 1] * lift * scale) | 0) + 1] = flight;
    }
    for (let part = 1, flight = 0; part <= flights; part++) {
      const gain = guide[part] - flight;
      guide[part] = flight += gain & ~(gain >> 31);
    }
  }

  draw(random: Random): number {
    const { sums, lift } = this;
    const last = this.length - 1;
    const point = random.point(this.total * lift);
    let rung = this.guide[(point * this.scale) | 0] * FLIGHT;
    while (rung + FLIGHT <= last && sums[rung + FLIGHT - 1] * lift <= point) rung += FLIGHT;
    rung += +(sums[rung < last ? rung + 1 : last] * lift <= point) << 1;
    return rung + +(sums[rung] * lift <= point);
  }
}
