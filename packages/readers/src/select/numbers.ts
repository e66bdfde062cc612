/** What a numeric column's cells mean: its markers, its units, and nginx's lists. */
import type { NumberForm, Reading } from '../reading';
import type { Row } from '../row';
import { cellsOf, type Table, type TimerUnit } from '../table';
import { NumberParser, toAscii } from '../values/number-parser';
import { quantityOf, shifted, valueOf, type Quantity } from '../values/quantities';
import type { Part } from './columns';

/** Web servers write `-` when they have sent no bytes. Of other sizes, `-` means that they are not known. */
const DASH_IS_ZERO = /^(?!upstream|object_size|.*content.?len).*(?:bytes|size|len(?:gth)?$)/i;

/** nginx puts `, ` between the servers that it tried, and ` : ` between groups of them. */
const LIST = /^(?:\d+(?:\.\d+)?|-)(?:(?:, | : )(?:\d+(?:\.\d+)?|-))+$/;
const NO_SERVER_ANSWERED = /^-[-,: ]*$/;
const TIMER_NAME = /time|duration|latency|elapsed|took|^u?[rch]t$/i;
const UNIT_POWERS = { s: 0, ms: 3, us: 6, ns: 9 };
/** How the last word of a column's name may say each unit. */
const UNIT_WORDS: Record<TimerUnit, RegExp> = {
  s: /^(?:s|secs|seconds)$/,
  ms: /^(?:ms|msecs?|millis|milliseconds)$/,
  us: /^(?:[uµμ]s|usecs?|micros|microseconds)$/,
  ns: /^(?:ns|nsecs?|nanos|nanoseconds)$/,
};
/** The `ms` of `took_ms`, `tookMs` and `took (ms)`. In `hits/s` and `hits_per_sec` it is no unit of the values. */
const LAST_WORD = /(?:[^a-zA-Zµμ/]|(?<=[a-z])(?=[A-Z]))(?<![pP]er[-_ ]?)([A-Za-zµμ][a-z]*)\)?$/;
/** `bytes` in a name, but not as part of `kbytes` or `totalMBytes`. */
const IN_BYTES = /(?<!(?:^|[^a-z])[kmg]i?|[KMG]i?|[Kk]ilo|[Mm]ega|[Gg]iga)(?:[bB]ytes|BYTES)/;

const FORM_NAMES = { bare: 'numbers without a unit', duration: 'durations', size: 'sizes' };
const MINUTES_OR_MEGA = 'could be minutes or mega; write min or MB';

/** The form that most of these cells have, the first on a tie. 0 needs no unit, so it shows nothing. */
function usualForm(cells: string[]): NumberForm | undefined {
  const counts = new Map<NumberForm, number>();
  for (const cell of cells.map(toAscii)) {
    const form = quantityOf(cell)?.dimension ?? (/^[-+]?[0.,]*[1-9][\d.,]*$/.test(cell) ? 'bare' : 'either');
    if (form !== 'either') counts.set(form, (counts.get(form) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

export class NumberColumn {
  readonly name: string;
  readonly column: number;
  private form: NumberForm | undefined;
  private readonly marker: string | undefined;
  private readonly markerValue: number;
  private readonly dashIsZero: boolean;

  constructor(
    { name, column }: Part,
    private readonly parser: NumberParser,
    private readonly table: Table,
    private readonly reading: Reading,
  ) {
    [this.name, this.column] = [name, column];
    const { number, any, only = [name] } = table.markers ?? {};
    this.marker = only.includes(name) ? (number ?? any) : undefined;
    this.markerValue = Number(this.marker);
    this.dashIsZero = table.log === true && this.marker !== '-' && DASH_IS_ZERO.test(name);
    this.settle(reading.numberForms.get(name) ?? usualForm(cellsOf(table, column)));
  }

  /** The unit of the values, where it is known. */
  get unit(): TimerUnit | 'bytes' | undefined {
    if (this.form === 'duration') return 's';
    if (this.form === 'size' || IN_BYTES.test(this.name)) return 'bytes';
    const word = LAST_WORD.exec(this.name)?.[1].toLowerCase() ?? '';
    const named = (Object.keys(UNIT_WORDS) as TimerUnit[]).find((unit) => UNIT_WORDS[unit].test(word));
    return this.table.units?.[this.name] ?? named;
  }

  /** If plain digits are known to be this column's numbers: the byte of their decimal mark, or −1. */
  get plainMark(): number | undefined {
    return this.form === 'bare' && !(this.markerValue >= 0) ? this.parser.markCode : undefined;
  }

  /** NaN if the cell is no number, or is a marker. */
  read(row: Row): number {
    const value = this.written(row);
    return value === this.markerValue ? NaN : value;
  }

  /** Like `read`, but a marker such as −1 is the number that it looks like. */
  written(row: Row): number {
    const value = this.parser.read(row, this.column);
    if (Number.isNaN(value)) return this.fromText(row);
    return this.form === 'bare' || value === 0 || this.settle('bare') ? value : NaN;
  }

  /** Whether the cell says that there is no value. */
  isMarker(row: Row): boolean {
    const { column, table } = this;
    if (row.holds(column, this.marker) || this.parser.read(row, column) === this.markerValue) return true;
    // In JSON, nginx writes an empty text for its `-`.
    if (this.name.includes('upstream_') && row.starts[column] >= 0 && row.text(column) === '') return true;
    return (table.log === true || this.isTimer()) && NO_SERVER_ANSWERED.test(row.text(column));
  }

  /** Why the cell is no number. */
  problem(row: Row): string {
    const { form, column } = this;
    const dimension = quantityOf(toAscii(row.text(column)))?.dimension;
    if (dimension === 'either' && form === undefined) return MINUTES_OR_MEGA;
    if (!form || (!dimension && Number.isNaN(this.parser.read(row, column)))) return 'is not a number';
    const own = !dimension ? 'has no unit' : form === 'bare' ? 'has a unit' : `is a ${dimension}`;
    return `${own}, but the column holds ${FORM_NAMES[form]}`;
  }

  /** A limit such as `1s` on the scale of this column's values, or why it has no place there. */
  scaled(limit: Quantity): number | string {
    const { unit, name, reading } = this;
    const own = unit === 'bytes' ? 'size' : unit || this.isTimer() ? 'duration' : undefined;
    const dimension = limit.dimension === 'either' ? own : limit.dimension;
    if (!dimension) return `m ${MINUTES_OR_MEGA}`;
    if (unit && dimension !== own) return `column ${name} holds ${FORM_NAMES[own ?? 'bare']}`;
    if (!unit && this.form === 'bare') {
      const assumed = dimension === 'size' ? 'bytes' : 'seconds';
      reading.note(
        `unit ${name}`,
        `the unit of column ${name} is not known, so its numbers are taken as ${assumed}`,
      );
    }
    return shifted(valueOf(limit, dimension, Number), unit && unit !== 'bytes' ? UNIT_POWERS[unit] : 0);
  }

  /** A limit without a unit. Beside cells such as `1500ms`, it is easily taken for their unit's number. */
  bare(limit: number): number {
    const { form, name, reading } = this;
    if (form === 'duration' && limit !== 0)
      reading.note(
        `unit ${name}`,
        `the limit ${limit} on column ${name} has no unit, so it is taken as seconds`,
      );
    return limit;
  }

  private isTimer(): boolean {
    return (this.table.kinds?.[this.name] ?? (TIMER_NAME.test(this.name) && 'timer')) === 'timer';
  }

  /** Takes the form, if the column has none yet. Returns whether it is the column's. */
  private settle(form: NumberForm | undefined): boolean {
    if (form && !this.form) this.reading.numberForms.set(this.name, (this.form = form));
    return this.form === form;
  }

  private fromText(row: Row): number {
    if (row.isDash(this.column)) return this.dashIsZero ? 0 : NaN;
    const text = row.text(this.column);
    const quantity = quantityOf(text) ?? quantityOf(toAscii(text));
    if (!quantity) return this.isUpstreamList(text) && this.settle('bare') ? sumOf(text) : NaN;
    const guess = this.form ?? (this.isTimer() ? 'duration' : undefined);
    const form = quantity.dimension === 'either' ? guess : quantity.dimension;
    if (!form || form === 'bare' || !this.settle(form)) return NaN;
    return valueOf(quantity, form, (digits) => this.parser.parse(digits, row.line));
  }

  /** A list of statuses has no sum, nor has a pair of coordinates. nginx's timers have three decimals. */
  private isUpstreamList(text: string): boolean {
    if (text.length > 10_000 || !LIST.test(text) || !/\d/.test(text)) return false;
    const { kinds, log, addresses } = this.table;
    if (kinds?.[this.name] === 'amount' || this.isTimer()) return true;
    if (log || addresses?.host) return text.includes('.');
    return text.includes(' : ') || !/\d/.test(text.replace(/\d+\.\d{3}\b/g, ''));
  }
}

/** Rounding to nanoseconds makes 0.1 and 0.2 come to 0.3. */
function sumOf(list: string): number {
  const sum = (list.match(/[\d.]+/g) ?? []).reduce((sum, item) => sum + Number(item), 0);
  return Number(sum.toFixed(9));
}

/** Reads these columns as numbers, with the one decimal mark that they show together. */
export function numberColumns(parts: Part[], table: Table, reading: Reading): NumberColumn[] {
  const cells = table.sample.flatMap((row) => parts.map(({ column }) => row[column] ?? ''));
  const parser = new NumberParser(cells, table.semicolons === true, reading);
  return parts.map((part) => new NumberColumn(part, parser, table, reading));
}
