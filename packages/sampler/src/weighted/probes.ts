import { Column } from '../column';
import type { Random } from '../random/random';
import type { State, StateReader } from '../snapshot/state-reader';
import type { Scratch } from '../time/scratch';
import { straddlerCoin } from '../time/straddler-coin';
import { isActive, type View } from '../window/timeline';
import type { Run } from './run';

/** Each lane's second sample Q in a weighted bucket, by lane: its stamp, its weight, and the weight behind it. */
export class Probes {
  private readonly stamps: Column;
  private readonly weights: Column;
  private readonly behind: Float64Array;

  constructor(private readonly size: number) {
    this.stamps = new Column(size);
    this.weights = new Column(size);
    this.behind = new Float64Array(size);
  }

  /** Lane i takes the run's item `picks[i]`, of the first `length`, whose running sums of weight are `sums`. */
  take(run: Run<unknown>, sums: Float64Array, length: number, { picks, values }: Scratch): void {
    const { size, behind } = this;
    const { weights, start } = run.kept;
    for (let lane = 0; lane < size; lane++) {
      behind[lane] = sums[length - 1] - sums[picks[lane]];
      values[lane] = weights[start + picks[lane]];
    }
    this.weights.load(values);
    for (let lane = 0; lane < size; lane++) values[lane] = run.at(picks[lane]);
    this.stamps.pack(values, run.at(0), run.at(length - 1));
  }

  /** Puts a bucket of this weight behind every probe, and takes its probes in the lanes `picks[0..count)`. */
  absorb(newer: Probes, weight: number, picks: Int32Array, count: number): void {
    const { size, behind } = this;
    for (let lane = 0; lane < size; lane++) behind[lane] += weight;
    for (let at = 0; at < count; at++) behind[picks[at]] = newer.behind[picks[at]];
    this.stamps.replace(newer.stamps, picks, count);
    this.weights.replace(newer.weights, picks, count);
  }

  /** The straddler's coin for one lane, in a bucket of this weight. */
  coin(lane: number, weight: number, after: number, view: View, random: Random): boolean {
    const behind = isActive(this.stamps.at(lane), view) ? this.behind[lane] : undefined;
    const chance = (part: number, whole: number): boolean => random.share(part, whole);
    return straddlerCoin(weight, after, behind, this.weights.at(lane), { chance });
  }

  save(): State {
    return { stamps: this.stamps.save(), weights: this.weights.save(), behind: this.behind };
  }

  load(state: StateReader): void {
    const { size } = this;
    this.stamps.load(state.doubles('stamps', size));
    this.weights.load(state.weights('weights', size));
    this.behind.set(state.weights('behind', size));
  }
}
