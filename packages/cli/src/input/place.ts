/** Where a run stands in its input, as a state file holds it. docs/formats.md describes it. */
import type { Print } from './fingerprint';

/** Which rows of one file have been counted, whatever has become of its name. Packets are numbered like lines. */
export interface Mark extends Print {
  /** Every row up to this line. */
  line: number;
  /**
   * Rows are ordered by time, so a run that stops in the middle of a file has counted only some of the next
   * lines: those up to `line` that come before `time`, or at that time and up to the line `tie`.
   */
  beyond?: { line: number; time: number; tie: number };
  /** The name under which it was first followed, or matched by a pattern. */
  name?: string;
  /** The rest come from `--follow`. This is the header that was lent to the file, whose lines count too. */
  header?: string;
  /** The bytes that `--from-end` passed over. Their lines have no numbers. */
  gap?: [from: number, to: number];
  /** Set for a file that was finished before following began, and is left alone. */
  ignored?: boolean;
  /** The file on disk that holds the rows now, the log that it belongs to, and its path if it is rotated. */
  file?: { identity: string; log: string; path?: string };
  /** That file's size and time when all its rows had been counted. */
  done?: string;
}

/** A followed name, with the paths beside which its rotations lie. */
export interface SavedLog {
  name: string;
  paths: string[];
  header?: string;
}

export interface SavedPlace {
  marks: Mark[];
  /** The rest come from `--follow`. */
  logs?: SavedLog[];
  /** Rotated files that are older than this are history. */
  since?: number;
  /** The greatest time of any row, or null for none. The window may have gone further by the clock. */
  newest?: number | null;
  /** In place of `logs` and `since`, from releases that followed only one name. */
  header?: string;
  trace?: { file: string; modified: number };
}
