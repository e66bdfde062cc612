// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- every package that imports this one needs it
/// <reference path="./assembly-types.d.ts" />
/**
 * What the kernel is told. Both compilers read this file. The kernel finds a field by its position, so an object
 * must be written with its fields in this order, and no two booleans, which it would pack, may be neighbours.
 */
export type Text = StaticArray<u8>;

/** How to cut a format's rows into cells. */
export class Plan {
  walk!: i32;
  /** By the walk: a `Table`, a list of `Form`s, a `Place` or a `Capture`. */
  format!: usize;
  /** The wanted columns, and the one that takes the whole line, or −1. */
  columns!: StaticArray<i32>;
  whole!: i32;
}

export class Table {
  width!: i32;
  delimiter!: i32;
  /** −1 where quotes are mere text. */
  quote!: i32;
  /** By their first byte, how the lines begin that may be no rows. */
  openings!: StaticArray<StaticArray<Text>>;
}

/** One way to write a log's line. */
export class Form {
  steps!: StaticArray<Step>;
  cuts!: StaticArray<Cut>;
}

/** A template's field. */
export class Step {
  kind!: i32;
  need!: i32;
  /** The text before the field and after it, less the field's closing quote or bracket. */
  before!: Text;
  after!: Text;
  /** The first byte of `after`, or a space. */
  stop!: i32;
  /** How many spaces a word holds, as in `${time:1}`. */
  spaces!: i32;
  /** After a virtual host, a `-` is the ident and not the client. */
  dashless!: boolean;
  column!: i32;
}

/** A `Field` that is cut into parts, and each part's column or −1. */
export class Cut {
  field!: i32;
  column!: i32;
  parts!: StaticArray<i32>;
  /** Whether requests hold whole URLs. */
  proxy!: boolean;
}

/** A place in the tree of wanted JSON paths. */
export class Place {
  columns!: StaticArray<i32>;
  below!: StaticArray<Member>;
  /** The last line that had it. */
  seen!: i32;
}

/** A name may itself hold dots, as in Zeek's `id.orig_h`, so it may lead several levels down. */
export class Member {
  name!: Text;
  index!: i32;
  place!: Place;
}

export class Capture {
  links!: StaticArray<LinkHeader>;
  tunnelPorts!: StaticArray<i32>;
  /** 1 if the source is wanted, and then the same for the destination. */
  addresses!: StaticArray<i32>;
}

export class LinkHeader {
  /** Where a frame has its EtherType, or −1 for none, and what follows that, or −1 if the link is not known. */
  typeAt!: i32;
  payloadAt!: i32;
  ticksPerSecond!: i32;
}

/** What to take from each row. */
export class Gathering {
  keys!: StaticArray<KeyRule>;
  amounts!: StaticArray<Amount>;
  /** The time's column, or those of its date and clock. */
  times!: StaticArray<i32>;
  /** What stands for a key that the row lacks. */
  unset!: Text;
  tests!: StaticArray<TestRule>;
  /** Whether a row that fails a test is kept for its time. */
  timed!: boolean;
  /** A `Clock`, if there are times. */
  clock!: usize;
}

export class KeyRule {
  column!: i32;
  /** Whether the careful path would spell an IPv6 address anew. */
  address!: boolean;
  /** If the cell must be IPv4, the length of its prefix to take, with 32 for all of it. Otherwise 0. */
  prefix!: i32;
  /** Whether the cell may be empty or missing. */
  optional!: boolean;
}

export class Amount {
  column!: i32;
  /** The decimal mark, or −1 while that is not known. */
  mark!: i32;
}

/** A condition on a cell: on its text if `text` has any, on its word if `byWord`, or else on its number. */
export class TestRule extends Amount {
  /** The sum of the `Order`s that pass. */
  passes!: i32;
  text!: Text;
  byWord!: boolean;
  /** The bytes of a double. */
  value!: usize;
}

/** How times are written: as a number that 10^shift turns into milliseconds, or if `dated` as a day's text. */
export class Clock {
  dated!: boolean;
  shift!: i32;
  /** The text before `hh:mm:ss` and after it, and the mark before a fraction. */
  before!: Text;
  after!: Text;
  mark!: i32;
  /** The day's start, in minutes since 1970. */
  midnight!: i32;
}
