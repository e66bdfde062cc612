/** Two samples side by side, and what a filter's matches in them mean. */

/** Rows by their numbers: some from the incident's window, and some from ordinary times. */
export interface Rows {
  now: number[];
  usual: number[];
}

export type Test = (row: number) => boolean;

export const passing = ({ now, usual }: Rows, test: Test): Rows => ({
  now: now.filter(test),
  usual: usual.filter(test),
});

/** The rows for each value of `keyOf`. */
export function grouped<K>(rows: Rows, keyOf: (row: number) => K | undefined): Map<K, Rows> {
  const groups = new Map<K, Rows>();
  for (const side of ['now', 'usual'] as const) {
    for (const row of rows[side]) {
      const key = keyOf(row);
      if (key === undefined) continue;
      if (!groups.has(key)) groups.set(key, { now: [], usual: [] });
      groups.get(key)?.[side].push(row);
    }
  }
  return groups;
}

/** A smaller change is not looked for: ordinary traffic is full of them, and a sample has too few of their rows. */
export const LEAST_EXTRA = 0.02;
/** A filter must match at least this share of the extra rows: the larger of two floods does, with a margin. */
export const LEAST_SHARE = 0.4;
/** Ordinary traffic drifts. A share that has grown by less than this factor says nothing about the incident. */
const DRIFT = 1.5;

/**
 * The window is taken to be a mixture: a share `extra` of its rows are the incident's, and the rest are like the
 * usual ones. If a filter matches a share p of the window and q of the usual rows, then
 * p = extra · share + (1 − extra) · q, where `share` is what it matches of the incident.
 */
export class Contrast {
  constructor(
    readonly all: Rows,
    readonly extra: number,
  ) {}

  /** p above. */
  now(matched: Rows): number {
    return matched.now.length / this.all.now.length;
  }

  /** q above. */
  usual(matched: Rows): number {
    return matched.usual.length / this.all.usual.length;
  }

  /** The error of sampling may take it past 0 or 1. */
  share(matched: Rows): number {
    return (this.now(matched) - (1 - this.extra) * this.usual(matched)) / this.extra;
  }

  /** The standard error of p − q, if both samples came from the same traffic. */
  error({ now, usual }: Rows): number {
    return this.errorAt((now.length + usual.length) / (this.all.now.length + this.all.usual.length));
  }

  /**
   * No share is above 1, so any set of rows shows that `extra` is at least (p − q) / (1 − q). This raises it to the
   * bound that is highest after three standard errors are taken off: the highest as it stands would be the luckiest.
   */
  raisedBy(sets: Rows[]): Contrast {
    let [extra, surest] = [this.extra, this.extra];
    for (const set of sets) {
      const [gain, room] = [this.now(set) - this.usual(set), 1 - this.usual(set)];
      const sure = (gain - 3 * this.errorAt(this.usual(set))) / room;
      if (sure > surest && this.now(set) > DRIFT * this.usual(set)) [extra, surest] = [gain / room, sure];
    }
    return new Contrast(this.all, extra);
  }

  /** The standard error of p − q that comes from ordinary rows, if this share of them is matched. */
  private errorAt(share: number): number {
    return Math.sqrt(share * (1 - share) * (1 / this.all.now.length + 1 / this.all.usual.length));
  }
}
