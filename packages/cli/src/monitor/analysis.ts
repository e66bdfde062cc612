import type { ReadOptions, RecordBatch } from '@scubed/readers';
import type { ExtraColumns } from '@scubed/readers/internal';
import type { Option } from 'commander';
import type { MonitorFlags } from '../options/flags';
import type { Moment, Results } from '../reports/report';

/** A sampler, an estimator, an exact twin, or anything else that `restore` opens. */
export interface Part {
  advance?(time: number): void;
  snapshot(): Uint8Array;
  /** Takes what `snapshot` gave, in a part that `restore` does not know. A state file may lack such a part. */
  resume?(snapshot: Uint8Array): void;
}

/** When a report is made, and why: `--every` in items or in time, or the end of the run. */
export interface Occasion extends Moment {
  cause: 'items' | 'time' | 'end';
}

/** What an analysis is given once the input's columns are known. */
export interface Setup<Flags> {
  flags: Flags;
  keyNames: readonly string[];
  /** The columns that follow the keys and the numbers in each batch. The first batch may fill them in. */
  extra: ExtraColumns;
  /** Makes a part, or takes the next one from the state file. It is then advanced and saved for you. */
  keep<P extends Part>(create: () => P): P;
  /** What `Analysis.texts` gave when the state file was saved. */
  texts: readonly string[];
  /** One of a batch's places in words, for messages. */
  describe(place: number): string;
  /** Tells the user something on standard error, once. */
  note(message: string): void;
}

/** What a command computes. */
export interface Analysis {
  add(batch: RecordBatch): void;
  report(occasion: Occasion): Results;
  /** A report that changes nothing, and so can be made whenever the page asks. Only the present matters to it. */
  peek?(moment: Moment): Results;
  /** Text that a state file must hold beside the parts. */
  texts?(): string[];
  /** Writes any files of its own, after the last report. */
  finish?(): void;
  /** The run's last line on standard error. */
  closing?(): string | undefined;
}

/** A command that reads a stream through a window and reports on it. */
export interface MonitorCommand<Flags extends MonitorFlags> {
  description: string;
  examples: string[];
  /** The default of `--size`, unless the command samples only when it is told to. */
  size?: number;
  /** Its own flags. Those for the window, the input, the format and the state are added. */
  flags: Option[];
  /** Where its page is the one that can be filtered. Its reports must then have a `sample`. */
  explorer?: 'served' | 'served and plotted';
  /** Fills in or checks flags that depend on each other, before the window is demanded. */
  prepare?(flags: Partial<Flags>): void;
  /** The files that its own flags write, by flag. */
  outputs?(flags: Flags): Record<string, string | undefined>;
  /** The columns to read. */
  read(
    flags: Flags,
  ): Pick<ReadOptions, 'keys' | 'emptyKeys' | 'numbers' | 'lists' | 'words' | 'gaps' | 'extra'>;
  start(setup: Setup<Flags>): Analysis;
}
