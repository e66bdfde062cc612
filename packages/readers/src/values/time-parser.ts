import { InputError } from '../input-error';
import { quote, type Reading } from '../reading';
import type { Row } from '../row';
import { POINT } from '../text/scan';
import { orderShown, parseDate, parseWithoutYear, type DateOrder } from './dates';
import {
  epochUnit,
  fromExcel,
  isBelievable,
  isDecimal,
  parseEpoch,
  readDigits,
  shiftOf,
  type TimeUnit,
} from './epoch';
import { SameDay } from './same-day';
import { zoneDoubt } from './zones';

/** Years 0 to 9999. Beyond them lies a number in another unit, which would make every later row late. */
const EARLIEST = -62_167_219_200_000;
const LATEST = 253_402_300_800_000;

const DAY = 86_400_000;
const REMEMBERED = 40;

/** Reads one column's times. It settles their unit and their order of day and month once, and keeps to it. */
export class TimeParser {
  order: DateOrder | undefined;
  private unit: TimeUnit | undefined;
  /** Whether bare digits are dates, as in 20140401. */
  private readonly compact: boolean;
  private readonly sample: string[];
  private readonly sameDay = new SameDay();
  private shift: number;
  /** Times without a year are before this. The first is in the past, and later ones near the one before. */
  private yearLimit = Date.now() + 2 * DAY;
  private readonly lastBytes = new Int32Array(REMEMBERED / 4);
  private lastLength = 0;
  private repeated = NaN;
  private lastText = '';
  private lastTime = NaN;

  /** Unless times are `needed`, one that is in doubt is NaN and nothing is said. */
  constructor(
    readonly columns: number[],
    rows: string[][],
    private readonly needed: boolean,
    private readonly reading: Reading,
    order?: DateOrder,
  ) {
    const { dateOrder, timeUnit } = reading.options;
    const sample = (this.sample = rows.map((row) => columns.map((column) => row[column] ?? '').join(' ')));
    this.order =
      dateOrder ?? sample.map(orderShown).find((shown) => shown === 'mdy' || shown === 'dmy') ?? order;
    const numbers = sample.filter(isDecimal).sort((a, b) => parseEpoch(a, 'ms') - parseEpoch(b, 'ms'));
    this.unit = timeUnit ?? epochUnit(numbers[numbers.length >> 1] ?? '');
    this.shift = shiftOf(this.unit ?? 's');
    this.compact =
      !this.unit && numbers.length > 0 && numbers.every((text) => !Number.isNaN(parseDate(text, 'mdy')));
  }

  /** Whether the first rows have dates that could be read both ways. */
  get inDoubt(): boolean {
    return this.order === undefined && this.sample.some((text) => orderShown(text) === 'either');
  }

  /** Milliseconds since 1970, or NaN. */
  read(row: Row): number {
    const { columns } = this;
    let start = row.starts[columns[0]];
    let end = row.ends[columns[0]];
    // A date and the clock next to it are read as one stretch.
    if (columns.length === 2 && row.starts[columns[1]] === end + 1) end = row.ends[columns[1]];
    else if (columns.length > 1) start = -1;
    if (start < 0 || end - start < 4 || end - start > REMEMBERED) return this.readAnew(row, start, end);
    return this.repeats(row.view, start, end)
      ? this.repeated
      : (this.repeated = this.readAnew(row, start, end));
  }

  /** Whether these are the bytes of the time before, as in a busy stream they mostly are. They are kept for the next. */
  private repeats(view: DataView, start: number, end: number): boolean {
    const { lastBytes } = this;
    let changes = this.lastLength ^ (end - start);
    this.lastLength = end - start;
    for (let at = start, slot = 0; at < end; at += 4, slot++) {
      const four = view.getInt32(Math.min(at, end - 4), true);
      changes |= four ^ lastBytes[slot];
      lastBytes[slot] = four;
    }
    return changes === 0;
  }

  private readAnew(row: Row, start: number, end: number): number {
    const { columns, unit } = this;
    let time = NaN;
    if (start >= 0 && unit === undefined) time = this.sameDay.read(row, start, end);
    else if (start >= 0 && columns.length === 1) {
      time = readDigits(row.view, start, end, POINT, this.shift);
      if (unit === 'excel') time = fromExcel(time);
    }
    if (Number.isNaN(time)) time = this.readText(row, start, end);
    return time >= EARLIEST && time < LATEST ? time : NaN;
  }

  text(row: Row): string {
    const { columns } = this;
    return columns.length === 1 ? row.text(columns[0]) : columns.map((column) => row.text(column)).join(' ');
  }

  /** Why a row's time could not be read. */
  problem(row: Row): string {
    const text = this.text(row);
    const doubt = zoneDoubt(text);
    return text === '' ? 'the row has no time' : `${quote(text)} is not a time${doubt ? `: ${doubt}` : ''}`;
  }

  private readText(row: Row, start: number, end: number): number {
    const text = this.text(row);
    if (text === this.lastText) return this.lastTime;
    this.lastText = text;
    this.lastTime = text.length > 100 ? NaN : this.parse(text, row.line);
    if (start >= 0 && this.unit === undefined && !Number.isNaN(this.lastTime)) {
      this.sameDay.learn(row, start, text, (midnight) => this.parseDate(midnight, row.line));
      const time = this.sameDay.read(row, start, end);
      // Should the clock have been mistaken, the two readings differ.
      if (Math.abs(time - this.lastTime) < 1) this.lastTime = time;
      else this.sameDay.forget();
    }
    return this.lastTime;
  }

  private parse(text: string, line: number): number {
    const { reading } = this;
    if (!this.compact && isDecimal(text)) {
      if (this.unit) return parseEpoch(text, this.unit);
      // A stray number among dates is no time.
      if (this.sample.filter(isDecimal).length < this.sample.length / 2 && !epochUnit(text)) return NaN;
      this.unit = epochUnit(text) ?? this.assumeSeconds(text, line);
      this.shift = shiftOf(this.unit ?? 's');
      return this.unit ? parseEpoch(text, this.unit) : NaN;
    }
    if (this.order === undefined) {
      const shown = orderShown(text);
      if (shown !== 'either') this.order = shown;
      else if (!this.needed) return NaN;
      else {
        throw new InputError(
          `${reading.describe(reading.base + line)}: day and month are ambiguous in ${quote(text)}; use ` +
            `${reading.option('dateOrder', 'mdy')} if the month is first, or ${reading.option('dateOrder', 'dmy')}`,
        );
      }
    }
    return this.parseDate(text, line);
  }

  private parseDate(text: string, line: number): number {
    // Brackets stay around a time that was cut from a log by white space.
    const bare = text
      .replace(/^[[\s]+|\]$/g, '')
      .replaceAll('\u00a0', ' ')
      .trim();
    const dated = parseDate(bare, this.order ?? 'mdy');
    const time = Number.isNaN(dated) ? parseWithoutYear(bare, this.yearLimit) : NaN;
    if (Number.isNaN(time)) return dated;
    this.yearLimit = time + 300 * DAY;
    const { reading } = this;
    const year = new Date(time).getUTCFullYear();
    reading.note(
      'year',
      `${reading.describe(reading.base + line)}: the time has no year, and is taken to be in ${year}`,
    );
    return time;
  }

  private assumeSeconds(text: string, line: number): TimeUnit | undefined {
    if (!this.needed) return undefined;
    const { reading } = this;
    const doubt = `the unit of the time ${quote(text)} is ambiguous`;
    const excel = isBelievable(text, 'excel')
      ? `if it is a spreadsheet's date, use ${reading.option('timeUnit', 'excel')}; `
      : '';
    const remedy = `${excel}${reading.option('timeUnit', 's')}, ms, us or ns settles it`;
    if (reading.options.strict) throw reading.errorAt(line, `${doubt}; ${remedy}`);
    reading.note('unit', `${reading.name}: ${doubt}, and is taken as seconds; ${remedy}`);
    return 's';
  }
}
