import { Column } from '../column';
import type { WeightVisitor } from '../core';
import type { State, StateReader } from '../snapshot/state-reader';
import { sampleColumn, VACANT, type Keeper, type SampleColumn, type Tracker } from '../tracker';
import { firstActive, type View } from '../window/timeline';
import type { Scratch } from './scratch';
import type { Tail } from './tail';

/** Each lane's sample R in one bucket, sorted by position: slot s belongs to lane `lanes[s]`. */
export class LaneSamples<S> {
  readonly lanes: Uint16Array | Int32Array;
  /** Slots before this one have expired and are let go. */
  expired = 0;
  private readonly items: SampleColumn<S>;
  private readonly positions: Column;
  private readonly times: Column;
  private readonly weights: Column | undefined;
  /** What samples expire by: their times, or in a count window their positions. */
  private readonly stamps: Column;

  constructor(
    private readonly size: number,
    private readonly keeper?: Keeper<S>,
    weighted = false,
    counted = false,
  ) {
    this.lanes = size <= 2 ** 16 ? new Uint16Array(size) : new Int32Array(size);
    this.items = sampleColumn(size, keeper);
    this.positions = new Column(size);
    this.times = new Column(size);
    this.weights = weighted ? new Column(size) : undefined;
    this.stamps = counted ? this.positions : this.times;
  }

  positionAt(slot: number): number {
    return this.positions.at(slot);
  }

  /** The stamp of the oldest sample that is held. */
  get oldestStamp(): number | undefined {
    return this.expired < this.size ? this.stamps.at(this.expired) : undefined;
  }

  firstActiveSlot(view: View): number {
    return firstActive(this.stamps, 0, this.size, view);
  }

  /** Visits one sample, as the `place`-th of an answer. */
  show(slot: number, place: number, visit: WeightVisitor<S>): void {
    visit(this.items[slot], this.positions.at(slot), this.times.at(slot), place, this.weights?.at(slot) ?? 1);
  }

  forEach(from: number, to: number, visit: WeightVisitor<S>): void {
    for (let slot = from; slot < to; slot++) this.show(slot, slot, visit);
  }

  /**
   * Samples the tail's oldest `length` items, the first of which has position `start`, and shows the tracker
   * all of them in order. Lane i has drawn the item at `scratch.offsets[i]`. O(length).
   */
  collect<T>(tail: Tail<T>, start: number, length: number, scratch: Scratch, tracker?: Tracker<T, S>): void {
    const { size, lanes, items } = this;
    const { counts, offsets, picks, values } = scratch;
    // A counting sort puts the lanes in order of their offsets.
    counts.fill(0, 0, length);
    for (let lane = 0; lane < size; lane++) counts[offsets[lane]]++;
    for (let offset = 0, total = 0; offset < length; offset++) counts[offset] = total += counts[offset];
    for (let lane = 0; lane < size; lane++) {
      const slot = --counts[offsets[lane]];
      lanes[slot] = lane;
      picks[slot] = offsets[lane];
    }
    this.expired = 0;
    this.positions.packOffsets(start, picks, length);
    tail.packTimes(this.times, picks, length, values);

    const { items: raw, start: base } = tail;
    const weights = this.weights && tail.weights;
    for (let slot = 0; weights && slot < size; slot++) values[slot] = weights[base + picks[slot]];
    this.weights?.load(values);

    let passed = base;
    for (let slot = 0; slot < size; slot++) {
      const at = base + picks[slot];
      if (tracker) {
        tracker.pass?.(raw, passed, at + 1, tail);
        passed = at + 1;
        items[slot] = tracker.take(raw[at], start + picks[slot], weights?.[at]);
      } else items[slot] = raw[at] as unknown as S;
    }
    tracker?.pass?.(raw, passed, base + length, tail);
  }

  /** Keeps the samples of the lanes whose side is 0, and takes the others' from the bucket that follows. */
  absorb(newer: LaneSamples<S>, sides: Int32Array, picks: Int32Array): void {
    this.gather(newer, 1, this.gather(this, 0, 0, sides, picks), sides, picks);
    for (let slot = 0; slot < this.size; slot++) newer.items[slot] = VACANT;
  }

  /** Lets go of the samples that are outside the window. */
  expire(now: number, duration: number): void {
    const { items, positions, times, stamps, keeper } = this;
    for (; this.expired < this.size && now - stamps.at(this.expired) >= duration; this.expired++) {
      keeper?.expire?.(items[this.expired], positions.at(this.expired), times.at(this.expired));
      keeper?.release(items[this.expired]);
      items[this.expired] = VACANT;
    }
  }

  save(encode: (sample: S) => unknown): State {
    const { expired, size } = this;
    const items = Array.from({ length: size - expired }, (_, at) => encode(this.items[expired + at]));
    const samples = { items, positions: this.positions.save(), times: this.times.save() };
    if (this.weights) Object.assign(samples, { weights: this.weights.save() });
    return { expired, samples, lanes: Int32Array.from(this.lanes) };
  }

  load(state: StateReader, decode: (stored: unknown) => S): void {
    const { size } = this;
    this.expired = state.whole('expired', size);
    const samples = state.part('samples');
    this.positions.load(samples.doubles('positions', size));
    this.times.load(samples.doubles('times', size));
    this.weights?.load(samples.weights('weights', size));
    const items = samples.list('items');
    samples.expect(items.length === size - this.expired, 'items');
    items.forEach((item, at) => (this.items[this.expired + at] = decode(item)));
    const lanes = state.integers('lanes', size);
    state.expect(
      lanes.toSorted().every((lane, at) => lane === at),
      'lanes',
    );
    this.lanes.set(lanes);
  }

  /** Copies the samples of the lanes that chose `side` to the slots from `filled` on. */
  private gather(
    from: LaneSamples<S>,
    side: number,
    filled: number,
    sides: Int32Array,
    picks: Int32Array,
  ): number {
    const { items, lanes, size, keeper } = this;
    const { items: otherItems, lanes: otherLanes } = from;
    let end = filled;
    // A lane's side is a coin toss to the processor too, so add it and do not branch.
    for (let slot = 0; slot < size; slot++) {
      picks[end] = slot;
      end += sides[otherLanes[slot]] ^ side ^ 1;
    }
    for (let slot = 0; keeper && slot < size; slot++) {
      if (sides[otherLanes[slot]] !== side) keeper.release(otherItems[slot]);
    }
    for (let slot = filled; slot < end; slot++) {
      items[slot] = otherItems[picks[slot]];
      lanes[slot] = otherLanes[picks[slot]];
    }
    this.positions.gather(from.positions, picks, filled, end);
    this.times.gather(from.times, picks, filled, end);
    this.weights?.gather(from.weights as Column, picks, filled, end);
    return end;
  }
}
