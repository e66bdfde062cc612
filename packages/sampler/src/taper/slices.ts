import type { Visitor } from '../core';
import type { State, StateReader } from '../snapshot/state-reader';
import { guessActive } from '../time/stride';
import type { Keeper } from '../tracker';
import type { Estimate } from '../vocabulary';
import { firstActive, isActive, type View } from '../window/timeline';
import { exactly } from '../window/windowed';
import { NumberQueue } from './number-queue';

const FIELDS = [
  'start',
  'end',
  'firstStamp',
  'lastStamp',
  'head',
  'headStamp',
  'step',
  'length',
  'trailing',
] as const;

/**
 * The items at the positions `start..end`, each sampled by a coin of its own. A stamp is what an item expires by:
 * its time, or in a count window its position.
 *
 * | field | meaning |
 * |---|---|
 * | `step` | An item of weight w is a sample with probability 1 − e^(−w / step). At 0, every item is. |
 * | `length` | the number of its samples |
 * | `head`, `headStamp` | the last sample that has expired, or else the first item |
 * | `trailing` | the weight after its last sample |
 */
export type Slice = Record<(typeof FIELDS)[number], number>;

/** A sample's offset in its slice, its stamp, its weight, and the weight between it and the sample before. */
type Columns = Record<'samples' | 'offsets', NumberQueue> &
  Partial<Record<'stamps' | 'weights' | 'gaps', NumberQueue>>;

/** Stamps are kept as offsets from this. Taking a whole number from a greater double loses no bit. */
const baseOf = ({ firstStamp }: Slice): number => Math.max(0, Math.floor(firstStamp));

/** The extra samples of a tapered window, oldest first. One of weight 0 is the number 0, and only marks its time. */
export class Slices {
  readonly list: Slice[] = [];
  private readonly columns: Columns = { samples: new NumberQueue(), offsets: new NumberQueue() };
  private readonly all: NumberQueue[];

  constructor(
    private readonly keeper: Keeper<number>,
    timed: boolean,
    weighted: boolean,
  ) {
    if (timed) this.columns.stamps = new NumberQueue();
    if (weighted) Object.assign(this.columns, { weights: new NumberQueue(), gaps: new NumberQueue() });
    this.all = Object.values(this.columns);
  }

  /** The number of samples. */
  get length(): number {
    return this.columns.samples.length;
  }

  get bytes(): number {
    return this.all.reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** The next stamp whose expiry lets something go. */
  get oldestStamp(): number {
    const [oldest] = this.list;
    return oldest === undefined ? Infinity : oldest.length > 0 ? this.stampAt(oldest, 0) : oldest.lastStamp;
  }

  /** Adds the newest slice's last item. */
  push(slice: Slice, sample: number, weight: number): void {
    const { samples, offsets, stamps, weights, gaps } = this.columns;
    samples.push(sample);
    offsets.push(slice.end - 1 - slice.start);
    stamps?.push(slice.lastStamp - baseOf(slice));
    weights?.push(weight);
    gaps?.push(slice.trailing);
    slice.trailing = 0;
    slice.length++;
  }

  weightAt(slot: number): number {
    return this.columns.weights?.at(slot) ?? 1;
  }

  expire(now: number, span: number): void {
    const { list, keeper, columns } = this;
    while (now - this.oldestStamp >= span) {
      const [oldest] = list;
      if (oldest.length === 0) {
        list.shift();
        continue;
      }
      const sample = columns.samples.at(0);
      oldest.head = this.positionAt(oldest, 0);
      oldest.headStamp = this.stampAt(oldest, 0);
      oldest.length--;
      for (const column of this.all) column.drop(1);
      if (sample === 0) continue;
      keeper.expire?.(sample, oldest.head, oldest.headStamp);
      keeper.release(sample);
    }
  }

  /** Visits the slices from the `from`-th on, each with the slot of its first sample. */
  forEachSlice(visit: (slice: Slice, first: number) => void, from = 0): void {
    let first = 0;
    this.list.forEach((slice, at) => {
      const { length } = slice;
      if (at >= from) visit(slice, first);
      first += length;
    });
  }

  /** Lets go of the samples that are not wanted, in the slices from the `from`-th on. */
  keepIf(wanted: (slice: Slice, slot: number) => boolean, from: number): void {
    const { samples, gaps } = this.columns;
    const { all } = this;
    let kept = this.list.slice(0, from).reduce((sum, { length }) => sum + length, 0);
    this.forEachSlice((slice, first) => {
      let skipped = 0;
      for (let slot = first, end = first + slice.length; slot < end; slot++) {
        skipped += gaps?.at(slot) ?? 0;
        if (wanted(slice, slot)) {
          for (const column of all) column.set(kept, column.at(slot));
          gaps?.set(kept, skipped);
          kept++;
          skipped = 0;
        } else {
          if (samples.at(slot) > 0) this.keeper.release(samples.at(slot));
          skipped += this.weightAt(slot);
          slice.length--;
        }
      }
      slice.trailing += skipped;
    }, from);
    for (const column of all) column.truncate(kept);
  }

  /** Visits the samples in the slots `from..to` of a slice. */
  forEach(slice: Slice, from: number, to: number, visit: Visitor<number>): void {
    for (let slot = from; slot < to; slot++) {
      const sample = this.columns.samples.at(slot);
      if (sample > 0) visit(sample, this.positionAt(slice, slot), NaN, slot, this.weightAt(slot));
    }
  }

  /** The slot of a slice's first active sample, or the slot past its last. */
  firstActive(slice: Slice, first: number, view: View): number {
    return firstActive({ at: (slot) => this.stampAt(slice, slot) }, first, first + slice.length, view);
  }

  /** The number of a slice's active items, and their weight. They are in doubt only between two samples. */
  measure(slice: Slice, first: number, view: View): { count: Estimate; total: () => Estimate } {
    const { end, lastStamp, trailing } = slice;
    const [slot, past] = [this.firstActive(slice, first, view), first + slice.length];
    const itemAt = (at: number): number[] => [this.positionAt(slice, at), this.stampAt(slice, at)];
    const [before, beforeStamp] = slot > first ? itemAt(slot - 1) : [slice.head, slice.headStamp];
    const [after, afterStamp] = slot < past ? itemAt(slot) : [end - 1, lastStamp];
    const whole = isActive(beforeStamp, view);
    const unknown = whole ? 0 : after - before - 1;
    const low = end - (whole ? before : after);
    const guess = guessActive(unknown, beforeStamp, afterStamp, view);

    const total = (): Estimate => {
      const { gaps } = this.columns;
      const gapBefore = (at: number): number => (at < past ? (gaps as NumberQueue).at(at) : trailing);
      let sure = 0;
      for (let at = slot; at < past; at++) sure += this.weightAt(at) + gapBefore(at + 1);
      const gap = gapBefore(slot);
      if (whole || gap === 0) return exactly(sure + gap);
      return {
        value: sure + (gap * (guess + 0.5)) / (unknown + 1),
        low: sure,
        high: sure + gap,
        exact: false,
      };
    };
    return { count: { value: low + guess, low, high: low + unknown, exact: unknown === 0 }, total };
  }

  save(encode: (sample: number) => unknown): State {
    const { samples, ...others } = this.columns;
    const items = Array.from({ length: samples.length }, (_, at) => samples.at(at) && encode(samples.at(at)));
    const columns = Object.entries(others).map(([name, column]) => [name, column.save()]);
    return { slices: this.list.map((slice) => ({ ...slice })), items, ...Object.fromEntries(columns) };
  }

  load(state: StateReader, decode: (stored: unknown) => number): void {
    const { samples, ...others } = this.columns;
    for (const stored of state.list('items')) samples.push(stored === 0 ? 0 : decode(stored));
    for (const [name, column] of Object.entries(others)) column.load(state.part(name), samples.length);
    for (const part of state.parts('slices')) {
      this.list.push(Object.fromEntries(FIELDS.map((name) => [name, part.number(name)])) as Slice);
    }
    state.expect(this.list.reduce((sum, { length }) => sum + length, 0) === samples.length, 'slices');
  }

  positionAt(slice: Slice, slot: number): number {
    return slice.start + this.columns.offsets.at(slot);
  }

  private stampAt(slice: Slice, slot: number): number {
    const { stamps } = this.columns;
    return stamps ? baseOf(slice) + stamps.at(slot) : this.positionAt(slice, slot);
  }
}
