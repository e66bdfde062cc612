import { Column } from '../column';

/** A bucket's sampled positions, which the stream passes in order. Kept as gaps, they mostly take 16 bits. */
export class Plan {
  /** The number of positions that have passed. */
  passed = 0;
  /** The first position that has not passed, or Infinity. */
  next = Infinity;
  private first = Infinity;
  /** From each position to the next; 0 for the last. */
  private gaps = new Column(0);

  /** Takes ascending positions, of which `passed` have passed, and overwrites them. */
  start(positions: Float64Array, passed: number): void {
    const { length } = positions;
    this.first = positions[0];
    this.passed = passed;
    this.next = passed < length ? positions[passed] : Infinity;
    let widest = 0;
    for (let slot = 1; slot < length; slot++) {
      const gap = (positions[slot - 1] = positions[slot] - positions[slot - 1]);
      if (gap > widest) widest = gap;
    }
    positions[length - 1] = 0;
    if (this.gaps.length !== length) this.gaps = new Column(length);
    this.gaps.pack(positions, 0, widest);
  }

  /** The most by which `later` positions fall behind these, once these are moved on by `shift`. */
  shortfallOf(later: Float64Array, shift: number): number {
    let shortfall = 0;
    for (
      let slot = 0, due = this.first + shift, arrived = 0;
      slot < later.length;
      due += this.gaps.at(slot++)
    ) {
      while (arrived < later.length && later[arrived] <= due) arrived++;
      shortfall = Math.max(shortfall, slot + 1 - arrived);
    }
    return shortfall;
  }

  pass(): void {
    this.next += this.gaps.at(this.passed);
    if (++this.passed === this.gaps.length) this.next = Infinity;
  }

  rewind(): void {
    this.passed = 0;
    this.next = this.first;
  }

  list(): Float64Array {
    return this.listFirst(new Float64Array(this.gaps.length), 0);
  }

  /** Fills `positions` from the slot `from` on with the first positions. */
  listFirst(positions: Float64Array, from: number): Float64Array {
    return this.walk(0, this.first, positions.subarray(from));
  }

  /** Fills `positions` up to the slot `to` with those that have not passed. */
  listComing(positions: Float64Array, to: number): void {
    this.walk(this.passed, this.next, positions.subarray(0, to));
  }

  private walk(slot: number, position: number, positions: Float64Array): Float64Array {
    for (let at = 0; at < positions.length; position += this.gaps.at(slot + at++)) positions[at] = position;
    return positions;
  }
}
