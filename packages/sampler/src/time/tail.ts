import type { State, StateReader } from '../snapshot/state-reader';
import { VACANT, type SampleColumn, type Tracker } from '../tracker';
import { slid, type Column } from '../column';
import { PAGE, TimeRuns } from './time-runs';

type Listener<T> = Pick<Tracker<T, unknown>, 'leave' | 'numeric'>;

/** The newest items, raw and in arrival order, at `start..end` of their columns, so that readers need no wrapping. */
export class Tail<T> {
  items: SampleColumn<T> = [];
  readonly times = new TimeRuns();
  /** Empty unless the tail is weighted. */
  weights = new Float64Array(0);
  start = 0;
  end = 0;
  private capacity = 0;
  /** Slots from `end` to here hold second references to items that slid. New items mostly overwrite them. */
  private stale = 0;

  constructor(
    /** The most items that it will hold. */
    private readonly limit: number,
    private readonly tracker?: Listener<T>,
    private readonly weighted = false,
  ) {}

  get length(): number {
    return this.end - this.start;
  }

  push(item: T, time: number): void {
    if ((this.end & (PAGE - 1)) === 0) this.turnPage(time);
    this.store(item);
    this.times.append(this.end++, time);
  }

  pushWeighted(item: T, weight: number, time: number): void {
    this.push(item, time);
    this.weights[this.end - 1] = weight;
  }

  /** Lets go of the oldest `count` items. */
  drop(count: number): void {
    const from = this.start;
    this.start += count;
    this.tracker?.leave?.(this.items, from, this.start);
    this.vacate(from, this.start);
    if (count === 0 || this.stale <= this.end) return;
    this.vacate(this.end, this.stale);
    this.stale = 0;
  }

  /** Packs the times at `offsets` among the oldest `length` items into a column, by way of `values`. */
  packTimes(column: Column, offsets: Int32Array, length: number, values: Float64Array): void {
    const { times, start } = this;
    for (let slot = 0; slot < column.length; slot++) values[slot] = times.at(start + offsets[slot]);
    column.pack(values, times.at(start), times.at(start + length - 1));
  }

  save(encode: (item: T, weight: number) => unknown): State {
    const { start, end, length, weighted, weights } = this;
    const items = Array.from({ length }, (_, at) => encode(this.items[start + at], weights[start + at]));
    const times = new Float64Array(length).map((_, at) => this.times.at(start + at));
    return { items, times, ...(weighted && { weights: weights.slice(start, end) }) };
  }

  /** Pushes the items that `save` gave. */
  load(state: StateReader, decode: (stored: unknown, weight: number) => T): void {
    const items = state.list('items');
    state.expect(items.length < this.limit, 'items');
    const times = state.doubles('times', items.length);
    if (!this.weighted) return items.forEach((item, at) => this.push(decode(item, 1), times[at]));
    const weights = state.weights('weights', items.length);
    items.forEach((item, at) => this.pushWeighted(decode(item, weights[at]), weights[at], times[at]));
  }

  protected store(item: T): void {
    this.items[this.end] = item;
  }

  protected vacate(from: number, to: number): void {
    const items = this.items as T[];
    if (to - from > PAGE) items.fill(VACANT, from, to);
    else for (let at = from; at < to; at++) items[at] = VACANT;
  }

  /** Moves the items from the slot `from` on to the front of `capacity` slots. */
  protected slide(from: number, capacity: number): void {
    const { items, end } = this;
    const moved = capacity === items.length ? items : new Array<T>(capacity).fill(VACANT);
    for (let at = this.start; at < end; at++) moved[at - from] = items[at];
    this.stale = moved === items ? end : 0;
    this.items = moved;
  }

  private turnPage(time: number): void {
    if (this.end === this.capacity) this.makeRoom();
    this.times.openPage(this.end, time);
  }

  /** Slides the items to the front, and leaves a quarter of their number free, or room up to the limit. */
  private makeRoom(): void {
    const { start, end, length } = this;
    const from = start - (start % PAGE);
    const wanted = from > 0 ? 1.5 * length : Math.min(1.5 * length, this.limit);
    if (from <= length / 4 || this.capacity > 4 * (wanted + 2 * PAGE)) {
      this.capacity = PAGE * Math.ceil((start - from + wanted + 1) / PAGE);
    }
    this.slide(from, this.capacity);
    this.times.slide(from, end, this.capacity);
    if (this.weighted) this.weights = slid(this.weights, from, end, this.capacity);
    this.start -= from;
    this.end -= from;
  }
}

/** A tail of numbers: 32-bit integers, until one is anything else. */
class NumberTail extends Tail<number> {
  override items: Int32Array | Float64Array = new Int32Array(0);

  protected override store(item: number): void {
    if ((item | 0) !== item && this.items instanceof Int32Array) this.items = new Float64Array(this.items);
    this.items[this.end] = item;
  }

  protected override vacate(): void {
    // A number holds nothing.
  }

  protected override slide(from: number, capacity: number): void {
    this.items = slid(this.items, from, this.end, capacity);
  }
}

export function makeTail<T>(limit: number, tracker?: Listener<T>, weighted = false): Tail<T> {
  const Kind = tracker?.numeric ? (NumberTail as never) : Tail<T>;
  return new Kind(limit, tracker, weighted);
}
