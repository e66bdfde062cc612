import type { Random } from '../random/random';
import { reusable } from '../time/scratch';

const guides = reusable(Int32Array);

/** Draws from a list in proportion to weight, in O(1) expected steps. Good until the next ladder is made. */
export class Ladder {
  readonly total: number;
  /** Lifts sums so tiny that a double has few digits for them. */
  private readonly lift: number;
  private readonly scale: number;
  /** For each equal part of the total, a rung that is not past any point in it (Chen and Asau's guide table). */
  private readonly guide: Int32Array;

  /** `sums[0..length)` are the running sums of the weights, and end above 0. O(length). */
  constructor(
    private readonly sums: Float64Array,
    length: number,
  ) {
    this.total = sums[length - 1];
    const lift = (this.lift = this.total < 1e-280 ? 2 ** 200 : 1);
    const scale = (this.scale = length / (this.total * lift));
    const guide = (this.guide = guides(length + 2).fill(0, 0, length + 2));
    for (let rung = 0; rung < length; rung++) guide[((sums[rung] * lift * scale) | 0) + 1] = rung + 1;
    for (let part = 1, rung = 0; part <= length; part++) {
      const gain = guide[part] - rung;
      guide[part] = rung += gain & ~(gain >> 31);
    }
  }

  draw(random: Random): number {
    const { sums, lift } = this;
    const point = random.point(this.total * lift);
    let rung = this.guide[(point * this.scale) | 0];
    while (sums[rung] * lift <= point) rung++;
    return rung;
  }
}
