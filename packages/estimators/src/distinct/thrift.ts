import type { State, StateReader } from '@scubed/sampler/internal';

/** On a steady stream, this share of `size` is kept for each shorter window that it may drain to. */
const RESERVE = 1 / 8;
/** Neither the reserve nor the keys let in of a block are cut to fewer than this. */
const FEWEST = 256;
/** The window is watched in this many blocks, of at least 4·size items. */
const BLOCKS = 32;

/**
 * Decides how little a count window may hold. It is only ever asked about its whole length, so on a steady
 * stream a small reserve for shorter ones is enough, and high ranks can be turned away on arrival.
 *
 * A burst must not cost accuracy once it has left. So ranks are turned away only as far as the fewest keys of
 * the last window allow, and the reserve is whole while one block of it has twice the keys of another.
 */
export class Thrift {
  /** In items. */
  readonly block: number;
  /** The position by which `note` must next be called. */
  due = 0;
  /** The distinct keys of the window, and of its last block. */
  private whole = 0;
  private recent = 0;
  /** The same two at each block of the last window. */
  private wholes: number[] = [];
  private recents: number[] = [];

  constructor(
    private readonly length: number,
    private readonly size: number,
  ) {
    this.block = Math.max(length / BLOCKS, 4 * size);
  }

  /** The number of lower ranks that must have come after a key before it goes. */
  get reserve(): number {
    const { size } = this;
    const blocks = [...this.recents, this.recent];
    const isUneven = 2 * Math.min(...blocks) < Math.max(...blocks);
    return isUneven ? size : Math.min(size, Math.max(FEWEST, Math.ceil(RESERVE * size)));
  }

  /** The share of the ranks that stays in any case. It may be above 1. */
  get kept(): number {
    return this.size / this.whole;
  }

  /** The share of the ranks to let in. It may be above 1. */
  get admitted(): number {
    return Math.max(this.size / Math.min(...this.wholes), Math.max(FEWEST, this.reserve) / this.recent);
  }

  note(position: number, whole: number, recent: number): void {
    this.whole = whole;
    this.recent = recent;
    // A thinning late in a block spares the one at its end.
    if (position < this.due - this.block / 2) return;
    this.due += this.block;
    const from = -1 - Math.ceil(this.length / this.block);
    this.wholes = [...this.wholes, whole].slice(from);
    if (position >= this.block) this.recents = [...this.recents, recent].slice(from);
  }

  save(): State {
    const { due, whole, recent } = this;
    return {
      due,
      whole,
      recent,
      wholes: Float64Array.from(this.wholes),
      recents: Float64Array.from(this.recents),
    };
  }

  load(state: StateReader): void {
    this.due = state.number('due');
    this.whole = state.number('whole');
    this.recent = state.number('recent');
    this.wholes = [...state.doubles('wholes')];
    this.recents = [...state.doubles('recents')];
  }
}
