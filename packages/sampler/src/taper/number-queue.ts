import type { State, StateReader } from '../snapshot/state-reader';

type Numbers = Uint16Array | Uint32Array | Float64Array;

const TYPES = [Uint16Array, Uint32Array, Float64Array] as const;

/** The free slots of a queue that has just been resized are this share of it: each number is then moved 16 times. */
const SPARE = 1 / 16;
/** And these few more, so that a short queue is not resized at every push. */
const SPARE_SLOTS = 16;

const capacityFor = (length: number): number => Math.ceil(length * (1 + SPARE)) + SPARE_SLOTS;

/** Numbers that come at the back and leave at the front. Each takes 2 bytes, or 4 or 8 once any has needed that. */
export class NumberQueue {
  length = 0;
  private numbers: Numbers = new Uint16Array(0);
  private start = 0;

  /** The bytes that it takes just after a resize. Unlike its present room, that is the same after a restore. */
  get bytes(): number {
    return capacityFor(this.length) * this.numbers.BYTES_PER_ELEMENT;
  }

  at(slot: number): number {
    return this.numbers[this.start + slot];
  }

  set(slot: number, value: number): void {
    const at = this.start + slot;
    this.numbers[at] = value;
    if (this.numbers[at] === value || this.numbers instanceof Float64Array) return;
    this.numbers = new (value >>> 0 === value ? Uint32Array : Float64Array)(this.numbers as Iterable<number>);
    this.numbers[at] = value;
  }

  push(value: number): void {
    if (this.start + this.length === this.numbers.length) this.resize();
    this.set(this.length++, value);
  }

  /** Lets go of the oldest `count` numbers. */
  drop(count: number): void {
    this.start += count;
    this.truncate(this.length - count);
  }

  /** Keeps the oldest `length` numbers. */
  truncate(length: number): void {
    this.length = length;
    if (this.numbers.length > capacityFor(capacityFor(length))) this.resize();
  }

  save(): State {
    const values = Float64Array.from(this.numbers.subarray(this.start, this.start + this.length));
    return { width: this.numbers.BYTES_PER_ELEMENT, values };
  }

  load(state: StateReader, length?: number): this {
    const Type = TYPES.find((each) => each.BYTES_PER_ELEMENT === state.value('width'));
    state.expect(Type !== undefined, 'width');
    this.numbers = new (Type as (typeof TYPES)[number])(0);
    for (const value of state.doubles('values', length)) this.push(value);
    return this;
  }

  /** Moves the numbers to the front of just the room that they need. */
  private resize(): void {
    const { numbers, start, length } = this;
    this.numbers = new (numbers.constructor as (typeof TYPES)[number])(capacityFor(length));
    this.numbers.set(numbers.subarray(start, start + length));
    this.start = 0;
  }
}
