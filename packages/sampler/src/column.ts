import { SCALES } from './snapshot/format';

type Ticks = Uint16Array | Uint32Array | Float64Array;

const NONE = new Float64Array(0);

function typeFor(top: number): new (lengthOrTicks: never) => Ticks {
  return top < 2 ** 16 ? Uint16Array : top < 2 ** 32 ? Uint32Array : Float64Array;
}

/**
 * Numbers that lie close together, such as a bucket's positions or times, as 16- or 32-bit ticks from the least.
 * Nothing is rounded: where a number would not come back equal, the column holds doubles.
 */
export class Column {
  private ticks: Ticks = NONE;
  private base = 0;
  private scale = 1;
  /** No tick is greater. Infinity for doubles. */
  private top = Infinity;

  constructor(readonly length: number) {}

  at(slot: number): number {
    return (this.base + this.ticks[slot]) / this.scale;
  }

  /** Takes the positions `start + offsets[slot]`, where offsets are below `range`. */
  packOffsets(start: number, offsets: Int32Array, range: number): void {
    const ticks = this.reset(start, 1, range - 1);
    for (let slot = 0; slot < ticks.length; slot++) ticks[slot] = offsets[slot];
  }

  /** Takes the first `length` values, which lie from `low` to `high`. */
  pack(values: Float64Array, low: number, high: number): void {
    for (const scale of SCALES) {
      const base = Math.round(low * scale);
      const top = low === high ? 0 : Math.round(high * scale) - base;
      if (!(top < 2 ** 32) || base / scale !== low || (base + top) / scale !== high) continue;
      const ticks = this.reset(base, scale, top);
      let slot = 0;
      for (; slot < ticks.length; slot++) {
        const tick = (values[slot] * scale - base + 0.5) >>> 0;
        if (tick > top || (base + tick) / scale !== values[slot]) break;
        ticks[slot] = tick;
      }
      if (slot === ticks.length) return;
    }
    const ticks = this.reset(0, 1, Infinity);
    for (let slot = 0; slot < ticks.length; slot++) ticks[slot] = values[slot];
  }

  /** Fills the slots `from..to` with the numbers of `source` at `picks[from..to)`. */
  gather(source: Column, picks: Int32Array, from: number, to: number): void {
    const shift = this.align(source);
    const { ticks } = this;
    const others = source.ticks;
    for (let slot = from; slot < to; slot++) ticks[slot] = others[picks[slot]] + shift;
  }

  /** Takes the numbers of `source` in the slots `picks[0..count)`. */
  replace(source: Column, picks: Int32Array, count: number): void {
    const shift = this.align(source);
    const { ticks } = this;
    const others = source.ticks;
    for (let at = 0; at < count; at++) ticks[picks[at]] = others[picks[at]] + shift;
  }

  save(): Float64Array {
    const values = new Float64Array(this.length);
    for (let slot = 0; slot < values.length; slot++) values[slot] = this.at(slot);
    return values;
  }

  /** `pack` for values whose range is not known. */
  load(values: Float64Array): void {
    let low = Infinity;
    let high = -Infinity;
    for (let slot = 0; slot < this.length; slot++) {
      if (values[slot] < low) low = values[slot];
      if (values[slot] > high) high = values[slot];
    }
    this.pack(values, low, high);
  }

  private reset(base: number, scale: number, top: number): Ticks {
    this.base = base;
    this.scale = scale;
    this.top = top;
    const Type = typeFor(top);
    if (this.ticks === NONE || this.ticks.constructor !== Type) this.ticks = new Type(this.length as never);
    return this.ticks;
  }

  /** Widens the columns until this one can take the other's ticks, and returns what to add to them. */
  private align(source: Column): number {
    const shift = source.base === this.base ? 0 : source.base - this.base;
    const top = Math.max(this.top, source.top + shift);
    if (!(shift >= 0 && top < 2 ** 32 && source.scale === this.scale)) {
      this.toDoubles();
      source.toDoubles();
      return 0;
    }
    if (typeFor(top) !== typeFor(this.top)) this.ticks = new Uint32Array(this.ticks);
    this.top = top;
    return shift;
  }

  private toDoubles(): void {
    if (this.top === Infinity) return;
    this.ticks = this.save();
    this.reset(0, 1, Infinity);
  }
}

/** The numbers `from..end` at the front of `capacity` slots: in place, if the column has that length. */
export function slid<Numbers extends Uint8Array | Int32Array | Float32Array | Float64Array>(
  column: Numbers,
  from: number,
  end: number,
  capacity: number,
): Numbers {
  if (capacity === column.length) return column.copyWithin(0, from, end) as Numbers;
  const moved = new (column.constructor as new (length: number) => Numbers)(capacity);
  moved.set(column.subarray(from, end));
  return moved;
}
