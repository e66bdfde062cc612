import type { Window } from '@scubed/sampler/internal';
import type { KeyTable } from '../../keys';

/** The window that the counters serve. */
export interface Host {
  window: Window;
  seed: number;
  /** The number of samples for which the anchors, the ledger and the newcomers are sized. */
  size: number;
  /** Whether a budget thins the samples. */
  tapered: boolean;
  /** Whether to keep a ledger and newcomers, if the size is large enough for them. */
  refined: boolean;
  /** No sample's number reaches this. */
  most: number;
  /** Only a count window's first bucket has more samples than this, and their room is then given back. */
  firstPeak: number;
  /** The number of samples that a whole window would have at the rate of its oldest part. */
  resolution(): number;
  /** The number of items that have passed, and their mean weight. */
  passed(): number;
  meanWeight(): number;
}

/** What the anchors and the ledger need of `SampleCounters`. */
export interface Counters {
  readonly host: Host;
  readonly table: KeyTable;
  idOf(sample: number): number;
  /** How much of a sample's key has passed after it. It may stop counting once it has reached `enough`. */
  after(sample: number, enough?: number): number;
  /** By id: how much of each key follows its oldest sample, other than these. */
  amountsById(ignored: number[]): Float64Array;
  /** A sample that stands at the present, and only keeps a key's counter running. */
  pin(id: number): number;
  /** A sample that stands where this one does, and is forgotten apart from it. */
  duplicate(sample: number): number;
  forget(sample: number): void;
}
