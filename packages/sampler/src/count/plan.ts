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

  /** The positions of the slots `from..to`, where `from` is 0 or `passed`. */
  list(from = 0, to = this.gaps.length, into: Float64Array = new Float64Array(to), offset = 0): Float64Array {
    for (
      let slot = from, position = from ? this.next : this.first;
      slot < to;
      position += this.gaps.at(slot++)
    ) {
      into[offset++] = position;
    }
    return into;
  }
}
