import type { Row } from './row';

export interface RowSink {
  /** Takes a row, which holds at least the wanted columns. */
  row(row: Row): void;
  /** Takes a row of another kind than those asked for. It only moves time on. */
  pass(row: Row, why: string): void;
}

/** What a format says about its columns. */
export interface Traits {
  /** The column that `keys: 'main'` takes. */
  main?: string;
  /** The time's column, or those of its date and clock. `own` means that rows bring their time. */
  time?: string;
  /** Names for the bare address in a column: its first, without a port. */
  addresses?: Record<string, string>;
  /** Other names for columns, in lower case and without spaces, dashes or underscores. */
  aliases?: Record<string, string>;
  /** In a log, a record without an asked field is not broken, and `-` bytes are 0. */
  log?: boolean;
  /** Whether `-` stands for a field that the record lacks. */
  unset?: boolean;
}

/** What every format looks like once opened. */
export interface Table extends Traits {
  /** Column names; their numbers where there is no header. */
  names: string[];
  /** Whether `names` are real names. */
  named: boolean;
  /** The first rows, from which times and numbers are recognised. */
  sample: string[][];
  /** The columns that `keys: 'all'` takes, if not every one. */
  whole?: number[];
  /** Whether fields are split by semicolons, a sign of decimal commas. */
  semicolons?: boolean;
  /** Finds a column that is not in `names`, such as a rare field. */
  find?(name: string): number | undefined;
  /** Feeds `sink`, and yields after each chunk of input. */
  read(wanted: number[] | 'all', sink: RowSink): AsyncGenerator<void>;
}

/** Flags by column number. Columns past the end are unwanted. */
export function wantedFlags(wanted: number[] | 'all', width: number): boolean[] {
  const flags = new Array<boolean>(width).fill(wanted === 'all');
  if (wanted !== 'all') for (const column of wanted) flags[column] = true;
  return flags;
}

export const columnNumbers = (width: number): string[] =>
  Array.from({ length: width }, (_, column) => String(column + 1));
