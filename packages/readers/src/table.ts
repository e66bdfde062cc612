import type { Row } from './row';

export interface RowSink {
  /** Takes a row, which holds at least the wanted columns. */
  row(row: Row): void;
  /** Takes a row of another kind than those asked for. It only moves time on. */
  pass(row: Row, why: string): void;
}

/** What a column holds. A `key` is a name or a code, even if it is a number; a `text` seldom comes twice. */
export type ColumnKind = 'address' | 'timer' | 'amount' | 'key' | 'text';

export type TimerUnit = 's' | 'ms' | 'us' | 'ns';

/** The names of each kind, between spaces. A timer may have its unit, as in `elapsed:ms`. */
export type Declaration = Partial<Record<ColumnKind, string>>;

/** What a format says about its columns. */
export interface Traits {
  /** The column that `keys: 'main'` takes. */
  main?: string;
  /** The time's column, or those of its date and clock. `own` means that rows bring their time. */
  time?: string;
  /** Whether times that name no zone are in UTC by the format's definition. */
  utc?: boolean;
  /** Names for the bare address in a column: its first, without a port. */
  addresses?: Record<string, string>;
  /** The column of URLs that gives `path`, where no column has that name. */
  url?: string;
  /** Other names for columns, in lower case and without spaces, dashes or underscores. */
  aliases?: Record<string, string>;
  /** In a log, a record without an asked field is not broken, and `-` bytes are 0. */
  log?: boolean;
  /** By name, for the columns whose kind the format fixes. */
  kinds?: Record<string, ColumnKind>;
  units?: Record<string, TimerUnit>;
  /** What stands for "no value": in any column, or only where a number is read, and perhaps `only` in some. */
  markers?: { any?: string; number?: string; only?: string[] };
}

/** What some declarations say of these columns. The later declaration wins. */
export function declared(names: string[], ...declarations: Declaration[]): Pick<Traits, 'kinds' | 'units'> {
  const kinds: Traits['kinds'] = {};
  const units: Traits['units'] = {};
  for (const [kind, list] of declarations.flatMap((declaration) => Object.entries(declaration))) {
    for (const [name, unit] of list.split(' ').map((entry) => entry.split(':'))) {
      if (!names.includes(name)) continue;
      kinds[name] = kind as ColumnKind;
      if (unit) units[name] = unit as TimerUnit;
    }
  }
  return { kinds, units };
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

/** A column's cells in the first rows. */
export const cellsOf = ({ sample }: Table, column: number): string[] =>
  sample.map((row) => row[column] ?? '');

export const columnNumbers = (width: number): string[] =>
  Array.from({ length: width }, (_, column) => String(column + 1));
