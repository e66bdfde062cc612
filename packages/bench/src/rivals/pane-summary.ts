const PANES = 8;
/** A key and its count, packed. The open pane is a hash table, and is charged twice as much. */
const COUNTER_BYTES = 8;

/**
 * A Misra–Gries summary for each eighth of a count window. When the open one is full, every count drops by one. A
 * key's estimate in a pane adds back the drops since it came in, which makes it the occurrences that were counted.
 * The pane that straddles the window's start counts by its active share.
 */
export class PaneSummary {
  private readonly sealed: Map<number, number>[] = [];
  /** By key: its count less the drops since it came in, and then its occurrences. */
  private open = new Map<number, { left: number; counted: number }>();
  private readonly capacity: number;
  private readonly paneLength: number;
  private filled = 0;

  constructor(length: number, bytes: number) {
    this.capacity = Math.floor(bytes / COUNTER_BYTES / (PANES + 2));
    this.paneLength = Math.ceil(length / PANES);
  }

  add(key: number): void {
    const { open } = this;
    const counter = open.get(key);
    if (counter) {
      counter.left++;
      counter.counted++;
    } else if (open.size < this.capacity) open.set(key, { left: 1, counted: 1 });
    else for (const [other, each] of open) if (--each.left === 0) open.delete(other);
    if (++this.filled < this.paneLength) return;
    if (this.sealed.push(this.openCounts()) > PANES) this.sealed.shift();
    this.open = new Map();
    this.filled = 0;
  }

  /** Every key that some pane has, with its estimated frequency. */
  frequencies(): Map<number, number> {
    const sums = this.openCounts();
    this.sealed.forEach((pane, at) => {
      const share = at === this.sealed.length - PANES ? 1 - this.filled / this.paneLength : 1;
      for (const [key, count] of pane) sums.set(key, (sums.get(key) ?? 0) + share * count);
    });
    return sums;
  }

  private openCounts(): Map<number, number> {
    return new Map(Array.from(this.open, ([key, { counted }]) => [key, counted]));
  }
}
