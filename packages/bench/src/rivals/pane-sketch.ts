import { mix } from '@scubed/sampler/internal';

const PANES = 8;

/**
 * F2 of integer keys from a count sketch for each eighth of the window. The pane that straddles the window's
 * start counts by its active share. One wide row has the least mean square error for its bytes.
 */
export class PaneSketch {
  private readonly panes: Int32Array[];
  private readonly width: number;
  private readonly paneLength: number;
  private readonly salt: number;
  private newest: Int32Array;
  private filled = 0;

  constructor(length: number, bytes: number, seed: number) {
    this.width = Math.floor(bytes / 4 / (PANES + 1));
    this.paneLength = Math.ceil(length / PANES);
    this.panes = Array.from({ length: PANES + 1 }, () => new Int32Array(this.width));
    this.newest = this.panes[PANES];
    this.salt = mix(seed + 1);
  }

  add(key: number): void {
    const hash = mix(key ^ this.salt);
    this.newest[((hash >>> 1) * this.width * 2 ** -31) | 0] += 2 * (hash & 1) - 1;
    if (++this.filled < this.paneLength) return;
    this.panes.push((this.newest = (this.panes.shift() as Int32Array).fill(0)));
    this.filled = 0;
  }

  secondMoment(): number {
    const { panes } = this;
    const share = 1 - this.filled / this.paneLength;
    let total = 0;
    for (let cell = 0; cell < this.width; cell++) {
      let sum = share * panes[0][cell];
      for (let pane = 1; pane <= PANES; pane++) sum += panes[pane][cell];
      total += sum * sum;
    }
    return total;
  }
}
