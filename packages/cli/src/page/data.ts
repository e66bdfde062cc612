/** What the command hands to the page, as JSON. All text in it is plain, and null is no value. */
import type { Heavy } from '../output/formats';
import type { Bounded } from '../output/numbers';
import type { Bins } from '../output/time-bins';

export const LEVELS = [0.5, 0.9, 0.99];
export const LISTED_KEYS = 10;

/** Sampled row i has the key `values[cells[i]]`. Estimators that saw every row may give `distinct` and `top`. */
export interface KeyColumn {
  name: string;
  values: string[];
  cells: number[];
  distinct?: Bounded;
  top?: Heavy[];
}

export interface AmountColumn {
  name: string;
  cells: (number | null)[];
  unit?: string;
  /** One for each of `LEVELS`, unless the window has no value. */
  percentiles: Bounded[];
}

/** What `watch` adds. Places on its charts' axis are times if it is `timed`, and otherwise rows seen. */
export interface WatchData {
  timed: boolean;
  incidents: {
    heading: string;
    lines: string[];
    where?: string[];
    open: boolean;
    from: number;
    to: number;
  }[];
  trends: { title: string; points: (Bounded & { at: number })[] }[];
}

export interface PageData {
  title: string;
  status: string;
  leftOut: string;
  confidence: number;
  /** The conditions that the command was run with. */
  where: readonly string[];
  /** The window's rows, or their total of `weight`. */
  total: Bounded;
  weight?: string;
  /** One for each sampled row. */
  times: (number | null)[];
  timeline?: Bins;
  keys: KeyColumn[];
  amounts: AmountColumn[];
  watch?: WatchData;
}
