import type { ReadOptions, RecordBatch } from '@scubed/readers';
import type { Estimate } from '@scubed/sampler';
import type { Option } from 'commander';
import type { MonitorFlags } from '../options/flags';
import type { Row } from '../output/formats';
import type { Figure } from '../plot/figure';
import type { History } from '../plot/history';

/** A sampler, an estimator or an exact twin. */
export interface Part {
  advance(time: number): void;
  count(): Estimate;
  snapshot(): Uint8Array;
}

/** Where the stream stands at a report. */
export interface Moment {
  seen: number;
  time: number | undefined;
}

/** What an analysis is given once the input's columns are known. */
export interface Setup<Flags> {
  flags: Flags;
  keyNames: readonly string[];
  /** Makes a part, or takes the next one from the state file. It is then advanced and saved for you. */
  keep<P extends Part>(create: () => P): P;
  /** One of a batch's places in words, for messages. */
  describe(place: number): string;
  /** Tells the user something on standard error, once. */
  note(message: string): void;
}

/** What a command computes. */
export interface Analysis {
  /** The result columns that follow `seen` and `time`. */
  columns: string[];
  add(batch: RecordBatch): void;
  report(moment: Moment): Row[];
  /** Writes any files of its own, after the last report. */
  finish?(): void;
  /** What `report` has recorded, for the terminal chart and the plot. */
  history?: History;
  /** A plot of another kind than the history's. Import its code here, since that is slow to load. */
  figure?(): Promise<Figure>;
}

/** A command that reads a stream through a window and reports on it. */
export interface MonitorCommand<Flags extends MonitorFlags> {
  description: string;
  examples: string[];
  /** The default of `--size`. */
  size: number;
  /** Its own flags. Those for the window, the input, the format and the state are added. */
  flags: Option[];
  /** Fills in or checks flags that depend on each other, before the window is demanded. */
  prepare?(flags: Partial<Flags>): void;
  /** The files that its own flags write, by flag. */
  outputs?(flags: Flags): Record<string, string | undefined>;
  /** The columns to read. */
  read(flags: Flags): Pick<ReadOptions, 'keys' | 'emptyKeys' | 'numbers' | 'lists'>;
  start(setup: Setup<Flags>): Analysis;
}
