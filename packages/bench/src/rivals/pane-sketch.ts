import { mix } from '@scubed/sampler/internal';
import { median } from 'simple-statistics';

const PANES = 8;
const ROWS = 3;

/**
 * F2 of integer keys from a count sketch for each eighth of the window. The pane that straddles the window's
 * start counts by its active share. The median of three rows survives a collision of two heavy keys.
 */
export class PaneSketch {
  private readonly panes: Int32Array[];
  private readonly width: number;
  private readonly paneLength: number;
  private readonly salt: number;
  private newest: Int32Array;
  private filled = 0;

  constructor(length: number, bytes: number, seed: number) {
    this.width = Math.floor(bytes / 4 / ROWS / (PANES + 1));
    this.paneLength = Math.ceil(length / PANES);
    this.panes = Array.from({ length: PANES + 1 }, () => new Int32Array(ROWS * this.width));
    this.newest = this.panes[PANES];
    this.salt = mix(seed + 1);
  }

  add(key: number): void {
    for (let row = 0, hash = key; row < ROWS; row++) {
      hash = mix(hash + this.salt);
      this.newest[row * this.width + (((hash >>> 1) * this.width * 2 ** -31) | 0)] += 2 * (hash & 1) - 1;
    }
    if (++this.filled < this.paneLength) return;
    this.panes.push((this.newest = (this.panes.shift() as Int32Array).fill(0)));
    this.filled = 0;
  }

  secondMoment(): number {
    const { panes } = this;
    const share = 1 - this.filled / this.paneLength;
    const totals = new Array<number>(ROWS).fill(0);
    for (let cell = 0; cell < ROWS * this.width; cell++) {
      let sum = share * panes[0][cell];
      for (let pane = 1; pane <= PANES; pane++) sum += panes[pane][cell];
      totals[Math.floor(cell / this.width)] += sum * sum;
    }
    return median(totals);
  }
}
