import { engine } from '../kernel/kernel';
import { EARLIEST, LATEST } from '../kernel/layout';
import type { Clock } from '../kernel/plans';
import { quote, type Reading } from '../reading';
import type { Row } from '../row';
import { DAY, lacksZone, orderShown, parseDate, parseWithoutYear, withoutBrackets } from './dates';
import type { DateOrder } from './dates';
import { epochUnit, isBelievable, isDecimal, parseEpoch, shiftOf, type TimeUnit } from './epoch';
import { epochClock, sameDay } from './same-day';
import { withoutDoubtfulZone, zoneDoubt } from './zones';
import type { Zone } from './local-time';

/** Reads one column's times. It settles their unit and their order of day and month once, and keeps to it. */
export class TimeParser {
  order: DateOrder | undefined;
  private unit: TimeUnit | undefined;
  /** Whether bare digits are dates, as in 20140401. */
  private readonly compact: boolean;
  private readonly sample: string[];
  /** How the kernel can read times like the last that was read as text. */
  clock: Clock | undefined;
  /** Times without a year are before this. The first is in the past, and later ones near the one before. */
  private yearLimit = Date.now() + 2 * DAY;
  private lastText = '';
  private lastTime = NaN;
  /** Whether the last time was a clock's, and named no zone. */
  zoneless = false;

  /** Unless times are `needed`, one that is in doubt is NaN and nothing is said. */
  constructor(
    readonly columns: number[],
    rows: string[][],
    private readonly needed: boolean,
    private readonly reading: Reading,
    order?: DateOrder,
    private readonly zone?: Zone,
  ) {
    const { dateOrder, timeUnit } = reading.options;
    const sample = (this.sample = rows.map((row) => columns.map((column) => row[column] ?? '').join(' ')));
    const shown = sample.map(orderShown).find((shown) => shown !== undefined && shown !== 'either');
    this.order = dateOrder ?? shown ?? order;
    if (!dateOrder) this.doubtYear(sample);
    const numbers = sample.filter(isDecimal).sort((a, b) => parseEpoch(a, 'ms') - parseEpoch(b, 'ms'));
    this.unit = timeUnit ?? epochUnit(numbers[numbers.length >> 1] ?? '');
    this.zoneless = this.unit === 'excel';
    this.compact =
      !this.unit && numbers.length > 0 && numbers.every((text) => !Number.isNaN(parseDate(text, 'mdy')));
  }

  /** Whether the first rows have dates that could be read both ways. */
  get inDoubt(): boolean {
    return this.order === undefined && this.sample.some((text) => orderShown(text) === 'either');
  }

  /** Milliseconds since 1970, or NaN. */
  read(row: Row): number {
    return this.settle(this.asWritten(row));
  }

  /** Whether `settle` changes times like the last. */
  get moves(): boolean {
    return this.zone !== undefined && this.zoneless;
  }

  /** A time that was read as if it were in UTC, moved to its zone. */
  settle(time: number): number {
    return this.zone && this.zoneless && !Number.isNaN(time) ? this.zone.toUtc(time) : time;
  }

  /** `24/03/05` may have its year first. It has if its dates then lie closer together, as a log's do. */
  private doubtYear(sample: string[]): void {
    const { reading, order } = this;
    const timesIn = (order: DateOrder): number[] => sample.map((text) => parseDate(text, order));
    const example = sample.find((text) => /^\d\d[-/]\d\d[-/]\d\d\b/.test(text));
    if (order !== 'dmy' || !example) return;
    const [dayFirst, yearFirst] = [timesIn('dmy'), timesIn('ymd')].map((times) =>
      times.filter(Number.isFinite),
    );
    if (yearFirst.length < dayFirst.length || Math.max(...yearFirst) > this.yearLimit) return;
    const span = (times: number[]): number => Math.max(...times) - Math.min(...times);
    if (span(yearFirst) < span(dayFirst)) this.order = 'ymd';
    const [taken, other] = this.order === 'ymd' ? ['year', 'dmy'] : ['day', 'ymd'];
    const remedy = `if that is wrong, use ${reading.option('dateOrder', other)}`;
    reading.noteHere('year first', `${quote(example)} is read with the ${taken} first; ${remedy}`);
  }

  private asWritten(row: Row): number {
    const { columns } = this;
    let start = row.starts[columns[0]];
    let end = row.ends[columns[0]];
    // A date, and the clock and the zone next to it, are read as one stretch.
    for (let at = 1; at < columns.length; at++) {
      if (row.starts[columns[at]] !== end + 1) start = -1;
      end = row.ends[columns[at]];
    }
    const time = start >= 0 && this.clock ? (engine.kernel?.timeOf(row, start, end, this.clock) ?? NaN) : NaN;
    return Number.isNaN(time) ? this.readText(row, start, end) : time;
  }

  text(row: Row): string {
    const { columns } = this;
    return columns.length === 1 ? row.text(columns[0]) : columns.map((column) => row.text(column)).join(' ');
  }

  /** Why a row's time could not be read. */
  problem(row: Row): string {
    const text = this.text(row);
    const doubt = zoneDoubt(text);
    const problem = `${quote(text)} is not a time`;
    if (text === '') return 'the row has no time';
    if (doubt) return `${problem}: ${doubt}, or give ${this.reading.option('zone')}`;
    if (this.order === 'ymd' || Number.isNaN(parseDate(text, 'ymd'))) return problem;
    return `${problem}; if its year comes first, use ${this.reading.option('dateOrder', 'ymd')}`;
  }

  private readText(row: Row, start: number, end: number): number {
    const text = this.text(row);
    if (text === this.lastText) return this.lastTime;
    this.lastText = text;
    const time = text.length > 100 ? NaN : this.parse(text, row.line);
    this.clock = start >= 0 && !Number.isNaN(time) ? this.clockLike(row, start, text) : undefined;
    // Should the clock have been mistaken, the two readings differ.
    if (this.clock && engine.kernel?.timeOf(row, start, end, this.clock) !== time) this.clock = undefined;
    return (this.lastTime = time >= EARLIEST && time < LATEST ? time : NaN);
  }

  private clockLike(row: Row, start: number, text: string): Clock | undefined {
    const { unit } = this;
    if (!engine.kernel) return undefined;
    if (!isDecimal(text)) return sameDay(row, start, text, (midnight) => this.parseDate(midnight, row.line));
    return unit && unit !== 'excel' && !this.compact ? epochClock(shiftOf(unit)) : undefined;
  }

  private parse(text: string, line: number): number {
    const { reading } = this;
    if (!this.compact && isDecimal(text)) {
      this.zoneless = this.unit === 'excel';
      if (this.unit) return parseEpoch(text, this.unit);
      // A stray number among dates is no time.
      if (this.sample.filter(isDecimal).length < this.sample.length / 2 && !epochUnit(text)) return NaN;
      this.unit = epochUnit(text) ?? this.assumeSeconds(text, line);
      return this.unit ? parseEpoch(text, this.unit) : NaN;
    }
    if (this.order === undefined) {
      const shown = orderShown(text);
      if (shown !== 'either') this.order = shown;
      // One such date among times of another form must not stop a reading that is to go on.
      else if (!this.needed || (reading.options.endless && this.sample.length > 0 && !this.inDoubt))
        return NaN;
      else {
        throw reading.errorAt(
          line,
          `day and month are ambiguous in ${quote(text)}; use ` +
            `${reading.option('dateOrder', 'mdy')} if the month is first, or ${reading.option('dateOrder', 'dmy')}${/^\S{6}\d\d\b/.test(text) ? ' or ymd' : ''}`,
        );
      }
    }
    return this.parseDate(text, line);
  }

  private parseDate(text: string, line: number): number {
    const bare = withoutBrackets(this.zone ? withoutDoubtfulZone(text) : text)
      .replaceAll('\u00a0', ' ')
      .trim();
    this.zoneless = lacksZone(bare);
    const dated = parseDate(bare, this.order ?? 'mdy');
    const time = Number.isNaN(dated) ? parseWithoutYear(bare, this.yearLimit) : NaN;
    if (Number.isNaN(time)) return dated;
    this.yearLimit = (Math.floor(time / DAY) + 300) * DAY;
    const { reading } = this;
    const year = new Date(time).getUTCFullYear();
    reading.note('year', `${reading.at(line)}: the time has no year, and is taken to be in ${year}`);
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
    reading.noteHere('unit', `${doubt}, and is taken as seconds; ${remedy}`);
    return 's';
  }
}
