import type { State, StateReader } from '../snapshot/state-reader';
import { VACANT, type Tracker } from '../tracker';
import { slid, type Column } from '../column';
import { PAGE, TimeRuns } from './time-runs';

/** The newest items, raw and in arrival order, at `start..end` of their columns, so that readers need no wrapping. */
export class Tail<T> {
  private list: T[] = [];
  /** Takes the place of `list` where the tracker gives numbers: 32-bit integers, until one is anything else. */
  private numbers: Int32Array | Float64Array | undefined;
  readonly times = new TimeRuns();
  /** Empty unless the tail is weighted. Its owner fills it. */
  weights = new Float64Array(0);
  start = 0;
  end = 0;
  private capacity = 0;
  /** Slots from `end` to here hold second references to items that slid. New items mostly overwrite them. */
  private stale = 0;

  constructor(
    /** The most items that it will hold. */
    private readonly limit: number,
    private readonly tracker?: Pick<Tracker<T, unknown>, 'leave' | 'numeric'>,
    private readonly weighted = false,
  ) {
    this.numbers = tracker?.numeric ? new Int32Array(0) : undefined;
  }

  get items(): ArrayLike<T> {
    return (this.numbers ?? this.list) as ArrayLike<T>;
  }

  get length(): number {
    return this.end - this.start;
  }

  push(item: T, time: number): void {
    if ((this.end & (PAGE - 1)) === 0) this.turnPage();
    if (this.numbers === undefined) this.list[this.end] = item;
    else this.store(this.numbers, item as number);
    this.times.append(this.end++, time);
  }

  /** Lets go of the oldest `count` items, and of their room once most of it is empty. */
  drop(count: number): void {
    const from = this.start;
    this.start += count;
    this.tracker?.leave?.(this.items, from, this.start);
    this.vacate(from, this.start);
    if (this.oversized) this.makeRoom();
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

  /** Keeps the items and their times. `encode` also learns how many items are older. */
  save(encode: (item: T, offset: number) => unknown): State {
    const { start, length } = this;
    const items = Array.from({ length }, (_, at) => encode(this.items[start + at], at));
    return { items, times: new Float64Array(length).map((_, at) => this.times.at(start + at)) };
  }

  /** Pushes the items that `save` gave. */
  load(state: StateReader, decode: (stored: unknown, offset: number) => T): void {
    const items = state.list('items');
    state.expect(items.length < this.limit, 'items');
    const times = state.doubles('times', items.length);
    items.forEach((item, at) => this.push(decode(item, at), times[at]));
  }

  /** Resizing leaves about two thirds of the slots in use. So waiting for a quarter keeps it O(1) amortised. */
  private get oversized(): boolean {
    return this.capacity > 4 * (this.length + PAGE);
  }

  private store(numbers: Int32Array | Float64Array, item: number): void {
    if (numbers instanceof Int32Array && (item | 0) !== item)
      numbers = this.numbers = new Float64Array(numbers);
    numbers[this.end] = item;
  }

  private vacate(from: number, to: number): void {
    const { list } = this;
    if (this.numbers) return;
    if (to - from > PAGE) list.fill(VACANT, from, to);
    else for (let at = from; at < to; at++) list[at] = VACANT;
  }

  /** Moves the items from the slot `from` on to the front of `capacity` slots. */
  private slideList(from: number, capacity: number): void {
    const { list, end } = this;
    const moved = capacity === list.length ? list : new Array<T>(capacity).fill(VACANT);
    for (let at = this.start; at < end; at++) moved[at - from] = list[at];
    this.stale = moved === list ? end : 0;
    this.list = moved;
  }

  private turnPage(): void {
    if (this.end === this.capacity) this.makeRoom();
    this.times.openPage(this.end);
  }

  /** Slides the items to the front, and leaves half their number free, or room up to the limit. */
  private makeRoom(): void {
    const { start, end, length } = this;
    const from = start - (start % PAGE);
    const wanted = from > 0 ? 1.5 * length : Math.min(1.5 * length, this.limit);
    if (from <= length / 4 || this.oversized) {
      this.capacity = PAGE * Math.ceil((start - from + wanted + 1) / PAGE);
    }
    if (this.numbers) this.numbers = slid(this.numbers, from, end, this.capacity);
    else this.slideList(from, this.capacity);
    this.times.slide(from, end, this.capacity);
    if (this.weighted) this.weights = slid(this.weights, from, end, this.capacity);
    this.start -= from;
    this.end -= from;
  }
}
