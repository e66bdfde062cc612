/** Takes a row. `cells` is reused and holds at least the wanted columns; only packets bring a `time`. */
export interface RowSink {
  row(cells: string[], count: number, line: number, time?: number): void;
  /** Whether a row is usable without this column. */
  isOptional(column: number): boolean;
}

/** What every format looks like once opened. */
export interface Table {
  /** Column names; their numbers where there is no header. */
  names: string[];
  /** Whether `names` are real names. */
  named: boolean;
  /** The first rows, from which times and numbers are recognised. */
  sample: string[][];
  /** The column that `keys: 'main'` takes. */
  main?: number;
  /** The columns that `keys: 'all'` takes, if not every one. */
  whole?: number[];
  /** The time column, where the format fixes it. `own` means that rows bring their time. */
  time?: number | 'own';
  /** Whether fields are split by semicolons, a sign of decimal commas. */
  semicolons?: boolean;
  /** Finds a column that is not in `names`, by an alias or a path. */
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
