import type { Stretch, WeightVisitor } from '../core';
import type { Random } from '../random/random';
import type { State, StateReader } from '../snapshot/state-reader';
import { LaneSamples } from '../time/lane-samples';
import { scratchFor } from '../time/scratch';
import type { Tracker } from '../tracker';
import type { Estimate } from '../vocabulary';
import { isActive, type View } from '../window/timeline';
import { exactly } from '../window/windowed';
import { Ladder } from './ladder';
import { Marks } from './marks';
import { Probes } from './probes';
import type { Run } from './run';
import type { Layout, Mass, Segment } from './segment';

/** The paper's bucket structure with weights: each lane's R and Q are items drawn in proportion to weight. */
export class WeightedBucket<S> implements Segment<S> {
  start = 0;
  length = 0;
  /** α. */
  weight = 0;
  firstStamp = NaN;
  private marks!: Marks;
  /** A bucket that weighs nothing has none. */
  private draws: { samples: LaneSamples<S>; probes: Probes } | undefined;

  constructor(private readonly layout: Layout<S>) {}

  get lastStamp(): number {
    return this.marks.lastStamp;
  }

  get oldestStamp(): number {
    return this.draws?.samples.oldestStamp ?? this.lastStamp;
  }

  get retained(): number {
    return this.draws ? this.layout.size - this.draws.samples.expired : 0;
  }

  /** Samples a run's oldest `length` items, whose running sums of weight are `sums`. O(length + k). */
  seal<T>(
    run: Run<T>,
    sums: Float64Array,
    length: number,
    after: Mass,
    random: Random,
    tracker?: Tracker<T, S>,
  ): this {
    const { size } = this.layout;
    const { kept } = run;
    this.start = run.start;
    this.length = length;
    this.weight = sums[length - 1];
    this.firstStamp = run.at(0);
    this.marks = Marks.of(run, length, this.strideFor(after));
    if (this.weight === 0) {
      tracker?.pass?.(kept.items, kept.start, kept.start + length, kept);
      return this;
    }
    const { samples, probes } = this.makeDraws();
    const ladder = new Ladder(sums, length);
    const scratch = scratchFor(size, length);
    for (let lane = 0; lane < size; lane++) {
      scratch.offsets[lane] = ladder.draw(random);
      scratch.picks[lane] = ladder.draw(random);
    }
    probes.take(run, sums, length, scratch);
    samples.collect(kept, run.start, length, scratch, tracker);
    return this;
  }

  /** Merges the bucket that follows into this one: each lane takes its R and its Q from a side by weight. O(k). */
  absorb(newer: WeightedBucket<S>, after: Mass, random: Random): void {
    const { size } = this.layout;
    const weight = this.weight + newer.weight;
    if (this.draws && newer.draws) {
      const { offsets: sides, picks } = scratchFor(size);
      let probes = 0;
      for (let lane = 0; lane < size; lane++) {
        sides[lane] = +random.share(newer.weight, weight);
        picks[probes] = lane;
        probes += +random.share(newer.weight, weight);
      }
      this.draws.probes.absorb(newer.draws.probes, newer.weight, picks, probes);
      this.draws.samples.absorb(newer.draws.samples, sides, picks);
    }
    this.draws ??= newer.draws;
    this.marks = this.marks.join(newer.marks, this.start, this.strideFor(after));
    this.weight = weight;
    this.length += newer.length;
  }

  expire(now: number, duration: number): void {
    this.draws?.samples.expire(now, duration);
  }

  count(view: View): Estimate {
    const { start, firstStamp } = this;
    return isActive(firstStamp, view) ? exactly(this.length) : this.marks.count(view, start, firstStamp);
  }

  total(view: View): Estimate {
    const { start, firstStamp } = this;
    return isActive(firstStamp, view) ? exactly(this.weight) : this.marks.total(view, start, firstStamp);
  }

  /** As the straddler, with the weight `after` behind it: whether a lane answers with its R, if that is active. */
  coin(lane: number, after: number, view: View, random: Random): boolean {
    return this.draws?.probes.coin(lane, this.weight, after, view, random) === true;
  }

  /** Visits the active R of each lane that `placeOf` gives a place in the answer, and not -1. */
  show(view: View, placeOf: (lane: number) => number, visit: WeightVisitor<S>): void {
    const samples = this.draws?.samples;
    for (let slot = samples?.firstActiveSlot(view) ?? 0; samples && slot < this.layout.size; slot++) {
      const place = placeOf(samples.lanes[slot]);
      if (place >= 0) samples.show(slot, place, visit);
    }
  }

  stretch(view: View): Stretch<S> {
    const { start, weight, length, draws } = this;
    const { size } = this.layout;
    const from = draws?.samples.firstActiveSlot(view) ?? size;
    return {
      start,
      length,
      odds: weight / size,
      unseenFor: (own) =>
        own < weight ? Math.min(own / Math.expm1(-size * Math.log1p(-own / weight)), weight / size) : 0,
      samples: size,
      forEach: (visit) => draws?.samples.forEach(from, size, visit),
    };
  }

  forEachExpired(view: View, visit: WeightVisitor<S>): void {
    const samples = this.draws?.samples;
    samples?.forEach(samples.expired, samples.firstActiveSlot(view), visit);
  }

  save(encode: (sample: S) => unknown): State {
    const { start, weight, firstStamp, draws } = this;
    const drawn = draws && { ...draws.samples.save(encode), probes: draws.probes.save() };
    return { start, weight, firstStamp, marks: this.marks.save(), ...drawn };
  }

  load(state: StateReader, decode: (stored: unknown) => S): this {
    this.start = state.whole('start');
    this.weight = state.number('weight');
    this.firstStamp = state.number('firstStamp');
    this.marks = Marks.load(state.part('marks'));
    this.length = this.marks.end - this.start;
    if (this.weight === 0) return this;
    const { samples, probes } = this.makeDraws();
    samples.load(state, decode);
    probes.load(state.part('probes'));
    return this;
  }

  private makeDraws(): { samples: LaneSamples<S>; probes: Probes } {
    const { size, keeper, counted } = this.layout;
    return (this.draws = { samples: new LaneSamples(size, keeper, true, counted), probes: new Probes(size) });
  }

  private strideFor(after: Mass): Mass {
    const { size } = this.layout;
    return { weight: after.weight / size, length: after.length / size };
  }
}
