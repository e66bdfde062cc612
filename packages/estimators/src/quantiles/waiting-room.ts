import type { State, StateReader } from '@scubed/sampler/internal';
import { numbersOf } from './span';

/** At most `count` values from `low` to `high`, of which none came after the stamp `last`. */
export interface Missed {
  count: number;
  low: number;
  high: number;
  last: number;
}

/** What was turned away from the stamp `first` on, for one length of the window, by a hash of its key. */
interface Period {
  first: number;
  last: number;
  low: number;
  high: number;
  counts: Float64Array;
  /** The hash of the key that leads in each cell, and by how many values. */
  leaders: Int32Array;
  leads: Float64Array;
}

/**
 * Counts the values whose keys have no group, in a fixed number of cells that keys share by their hash.
 *
 * A cell's count is an upper bound for each of its keys, which tells a new group how much it may have missed.
 * Each cell also holds Boyer and Moore's majority vote. The leader's lead is a lower bound on its count, so a key
 * that keeps coming stands out, and a scan's keys cancel each other.
 */
export class WaitingRoom {
  /** Oldest first. Two cover any window. */
  private periods: Period[] = [];

  constructor(
    private readonly cells: number,
    private readonly length: number,
  ) {}

  /** The lead that a key would have with one more value. */
  nextLead(hash: number): number {
    const period = this.periods.at(-1);
    const cell = this.cellOf(hash);
    return period?.leaders[cell] === (hash | 0) ? period.leads[cell] + 1 : 1;
  }

  /** Counts a value that is turned away, and its vote. */
  refuse(hash: number, value: number, now: number): void {
    const { leaders, leads } = this.record(hash, { count: 1, low: value, high: value, last: now }, now);
    const cell = this.cellOf(hash);
    if (leads[cell] === 0) leaders[cell] = hash;
    leads[cell] += leaders[cell] === (hash | 0) ? 1 : -1;
  }

  /** Counts values that have no group. */
  record(hash: number, { count, low, high, last }: Missed, now: number): Period {
    let period = this.periods.at(-1);
    if (!period || now - period.first >= this.length) {
      const [counts, leads] = [new Float64Array(this.cells), new Float64Array(this.cells)];
      period = { first: now, last, low, high, counts, leaders: new Int32Array(this.cells), leads };
      this.periods.push(period);
    }
    period.counts[this.cellOf(hash)] += count;
    period.last = Math.max(period.last, last);
    period.low = Math.min(period.low, low);
    period.high = Math.max(period.high, high);
    return period;
  }

  /** Ends the lead of a key that gets a group, and says what it may have missed. */
  admit(hash: number): Missed[] {
    const cell = this.cellOf(hash);
    return this.periods.flatMap(({ counts, leaders, leads, low, high, last }) => {
      if (leaders[cell] === (hash | 0)) leads[cell] = 0;
      return counts[cell] > 0 ? [{ count: counts[cell], low, high, last }] : [];
    });
  }

  expire(now: number): void {
    while (this.periods.length > 0 && now - this.periods[0].last >= this.length) this.periods.shift();
  }

  save(): State[] {
    return this.periods.map((period) => ({ ...period }));
  }

  load(periods: StateReader[]): void {
    this.periods = periods.map((state) => ({
      ...numbersOf(state, 'first', 'last', 'low', 'high'),
      counts: state.weights('counts', this.cells),
      leaders: state.integers('leaders', this.cells),
      leads: state.weights('leads', this.cells),
    }));
  }

  private cellOf(hash: number): number {
    return (hash >>> 0) % this.cells;
  }
}
