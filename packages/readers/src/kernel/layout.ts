/** What the kernel in `../../assembly` and its callers agree on. Both compilers read this file. */

/** A block of input lies at address 0, so that places in it are those in `Row.bytes`. A longer one is not taken. */
export const BLOCK_BYTES = 1 << 20;
/** Four vectors that start inside a buffer may reach this far past its end. */
export const SLACK = 64;

/** The most columns of a row, and the most rows, columns and bytes of a column's text that one call gathers. */
export const MAX_COLUMNS = 1024;
export const MAX_ROWS = 4096;
export const MAX_GATHERED = 32;
/** With much more memory, V8 would collect garbage before the first row. */
export const MAX_TEXT = 1 << 16;

/** A cell or a record that comes without a block, and then the objects of `plans.ts`. */
export const LONGEST_CELL = 1 << 16;
export const CELL = BLOCK_BYTES + SLACK;
export const PLANS = CELL + LONGEST_CELL + 2 * SLACK;
export const PLANS_END = PLANS + (1 << 18);

/** What a run gives: the lines that it took, the rows gathered from them, and the next row's end and cells. */
export const LINES = PLANS_END + SLACK;
export const ROWS = LINES + 4;
export const NEXT = LINES + 8;
export const STARTS = LINES + 16;
export const ENDS = STARTS + 4 * MAX_COLUMNS;

/** Each gathered column has its numbers or words, and then the bounds and bytes of keys that are not words. */
export const GATHERED = ENDS + 4 * MAX_COLUMNS;
export const BOUNDS = 8 * MAX_ROWS;
export const BYTES = BOUNDS + 4 * MAX_ROWS + SLACK;
export const GATHERED_BYTES = BYTES + MAX_TEXT + SLACK;
export const MEMORY_BYTES = GATHERED + (2 + MAX_GATHERED) * GATHERED_BYTES;

/** Years 0 to 9999. Beyond them lies a number in another unit, which would make every later row late. */
export const EARLIEST = -62_167_219_200_000.0;
export const LATEST = 253_402_300_800_000.0;

/** In place of where something ends: the kernel cannot vouch for it. */
export const DOUBT = -1;

/** How a cell compares with a test's value. */
export const enum Order {
  Less = 1,
  Same = 2,
  Greater = 4,
}

export const enum Walk {
  Lines,
  Delimited,
  Spaced,
  Template,
  Json,
  Pcap,
  Pcapng,
}

/** How a template's field ends. */
export const enum Kind {
  /** At a space, or at the byte that follows it in the template. */
  Word,
  /** Digits with an optional sign, or `-`. */
  Number,
  /** Only `-`. */
  Dash,
  /** Words between `, ` or ` : `. */
  List,
  /** At the whole text that follows it in the template, or with the line. */
  Text,
  /** At a quote. It holds no `[`. */
  Gap,
  Quoted,
  Bracketed,
  /** The template's last text, which has no field. */
  None,
}

/** Whether a line must have a template's field. */
export const enum Need {
  Never,
  UnlessEnded,
  Always,
}

/** The fields of a web log that are cut into parts. */
export const enum Field {
  Request,
  Url,
  Client,
  Host,
}
