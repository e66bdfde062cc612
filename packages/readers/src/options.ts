import type { InputError } from './input-error';

/**
 * A file's path, bytes in memory, or a stream of bytes. A stream counts as live, so that its rows are never
 * held back, unless it comes wrapped with `live: false`.
 */
export type Source =
  | string
  | Uint8Array
  | AsyncIterable<Uint8Array>
  | { name: string; stream: AsyncIterable<Uint8Array>; live?: boolean };

export const CHOICES = {
  input: ['csv', 'tsv', 'columns', 'lines', 'jsonl', 'json', 'log', 'pcap'],
  timeUnit: ['s', 'ms', 'us', 'ns', 'excel'],
  dateOrder: ['mdy', 'dmy', 'ymd'],
  decimal: ['point', 'comma'],
  order: ['input', 'time', 'sort'],
  late: ['clamp', 'drop', 'throw'],
  emptyKeys: ['keep', 'skip'],
} as const;

/** @internal The names of the `extra` columns, and of those that were not found useful. */
export interface ExtraColumns {
  keys: string[];
  numbers: string[];
  /** For each of `numbers`: `s`, `ms`, `us` or `bytes`, where it is known. */
  units?: (string | null)[];
  leftOut: { name: string; why: string }[];
}

/** What to take from the input, and how to read it where its content does not say. */
export interface ReadOptions {
  /**
   * Text columns, by name, 1-based number or dotted path; `a+b` joins two into one key, and `src/24` takes an
   * address's prefix. `'main'` takes the obvious one (a line, a log's host, a packet's source), and `'all'` takes
   * whole rows.
   */
  keys?: readonly string[] | 'main' | 'all';
  /** Whether a row with an empty key is kept (the default), or counts as broken. */
  emptyKeys?: 'keep' | 'skip';
  /** Numeric columns. A row without a finite number in each is broken. */
  numbers?: readonly string[];
  /** A numeric column for the batch's `weights`. A row whose weight is missing or negative is broken. */
  weight?: string;
  /**
   * Conditions that a row must all meet, such as `status>=500`, `src=10.0.0.0/8` or `url~^/api`. The
   * operators are `=`, `!=`, `<`, `<=`, `>`, `>=`, and `~` and `!~` for a regular expression.
   */
  where?: readonly string[];
  /** Also give each row's fields, less its time, as a list. Rows may then differ in length. */
  lists?: boolean;
  /**
   * The time column. `true` demands one and finds it; `false` reads none. When left out, times are given
   * if a column is beyond doubt, and demanded if `order` needs them.
   */
  time?: string | boolean;
  /** The unit of times that are plain numbers. `excel` is a spreadsheet's serial days. */
  timeUnit?: 's' | 'ms' | 'us' | 'ns' | 'excel';
  /** Whether 4/1/2014 is in April (`mdy`) or January (`dmy`). `ymd` reads 24/03/05 as 5 March 2024. */
  dateOrder?: 'mdy' | 'dmy' | 'ymd';
  /** The zone of times that name none: an IANA name such as `Europe/Berlin`, an offset, or `local`. The default is UTC. */
  zone?: string;
  /** The decimal mark of numeric columns. */
  decimal?: 'point' | 'comma';
  /** `input` (the default) keeps rows as they come, `time` mends mild disorder, `sort` mends any. */
  order?: 'input' | 'time' | 'sort';
  /**
   * For rows that stay out of order: pass them on for an estimator to clamp, drop them, or stop. The
   * default stops in a file and passes them on from a live stream.
   */
  late?: 'clamp' | 'drop' | 'throw';
  /**
   * With an `order`: a row that is more milliseconds ahead than this, while the rows after it go on from the old
   * time, is set aside. A real gap passes. The default is no limit.
   */
  maxJump?: number;
  /** The time that earlier input reached. Rows before it are late. */
  after?: number;
  /** The format; found from the content when left out. */
  input?: 'csv' | 'tsv' | 'columns' | 'lines' | 'jsonl' | 'json' | 'log' | 'pcap';
  /** The lines' format, as an nginx `log_format` or an Apache `LogFormat` string. */
  logFormat?: string;
  /** A regular expression whose named groups become columns. Lines that do not match are left out. */
  pattern?: string;
  /** Names for the columns of a table without a header. */
  columns?: readonly string[];
  /** The one character between a table's fields. */
  delimiter?: string;
  /** Whether a table's first row holds names. */
  header?: boolean;
  /** A WHATWG encoding label, such as `windows-1251`. */
  encoding?: string;
  /** In a capture, read the innermost IP header of a tunnel. */
  inner?: boolean;
  /** Stop at the first broken row. */
  strict?: boolean;
  /** Hears of the first broken row, and of each assumption made, as it happens. */
  onNote?: (note: string) => void;
  /** @internal Gives keys that have a word (see `words.ts`) as that number, so columns are `WordKeys`. */
  words?: boolean;
  /** @internal A row that has no value in one of `numbers` is kept, with NaN there. */
  gaps?: boolean;
  /**
   * @internal More columns, after those of `keys` and `numbers`, by name or as far as they look useful. They never
   * cost a row: a missing key is empty, and a missing number NaN. `chosen` keeps an earlier reader's choice.
   */
  extra?: { keys?: string[] | 'useful'; numbers?: string[] | 'useful'; chosen?: ExtraColumns };
  /** @internal Gives every row the column `file`: this text, or for `true` its source's name. */
  file?: string | true;
  /** @internal Hears of a source that cannot be read. Unless it throws, the reading goes on with the next. */
  onUnusable?: (error: InputError) => void;
  /** @internal How many characters a format is told by, where very many readers are open and each keeps them. */
  headSize?: number;
  /** @internal The reading must go on, so a line that is too long, too slow or in doubt is only a broken row. */
  endless?: boolean;
  /** Word messages with the command's flags (`--time-unit s`) in place of these options' names. */
  flags?: boolean;
  /** @internal Leaves addresses in the spelling that they have. */
  asWritten?: boolean;
  /**
   * @internal Sees each source's bytes, decompressed, before they are parsed, and says which of its lines or
   * packets an earlier run has counted. Those are passed over in silence. `base` is the place before its first
   * line. `counted` is asked about every line, first without its time.
   */
  resume?: (source: {
    base: number;
    chunks: AsyncIterable<Buffer>;
  }) => Promise<{ chunks: AsyncIterable<Buffer>; counted?: (line: number, time: number) => boolean }>;
}

/** What a reader has met so far. */
export interface ReadSummary {
  /** Usable rows or packets. */
  records: number;
  /** Rows and packets that could not be read, and were left out. */
  broken: number;
  /** Rows that failed `where`. */
  filtered: number;
  /** Lines that did not match `pattern`, and a log's records without the asked field. They are not broken. */
  unmatched: number;
  /** Frames without IP, which were left out. */
  withoutIp: number;
  /** Records that stayed out of order. */
  late: number;
  /** Rows from the future, which `maxJump` set aside. */
  ahead: number;
  /** Bytes taken from the sources, before any decompression. */
  bytes: number;
  /** The size of all sources together, where it is known. */
  totalBytes: number | undefined;
  /** Whether the source now being read is live. */
  live: boolean;
  /** Each assumption made, and the first broken and first late row with their places. */
  notes: string[];
  /** @internal Known by the first batch. */
  extra?: ExtraColumns;
}
