import { InputError } from '../input-error';
import { quote, type Reading } from '../reading';
import { orderShown, parseDate, parseIso, type DateOrder } from './dates';
import { epochUnit, isDecimal, parseEpoch, type TimeUnit } from './epoch';

/** Years 0 to 9999. Beyond them lies a number in another unit, which would make every later row late. */
const EARLIEST = -62_167_219_200_000;
const LATEST = 253_402_300_800_000;

/** Reads one column's times. It settles their unit and their order of day and month once, and keeps to it. */
export class TimeParser {
  order: DateOrder | undefined;
  private unit: TimeUnit | undefined;
  /** Whether bare digits are dates, as in 20140401. */
  private readonly compact: boolean;
  private lastText = '';
  private lastTime = NaN;

  /** Unless times are `needed`, one that is in doubt is NaN and nothing is said. */
  constructor(
    private readonly sample: string[],
    private readonly needed: boolean,
    private readonly reading: Reading,
    order?: DateOrder,
  ) {
    const { dateOrder, timeUnit } = reading.options;
    this.order =
      dateOrder ?? sample.map(orderShown).find((shown) => shown === 'mdy' || shown === 'dmy') ?? order;
    const numbers = sample.filter(isDecimal).sort((a, b) => parseEpoch(a, 'ms') - parseEpoch(b, 'ms'));
    this.unit = timeUnit ?? epochUnit(numbers[numbers.length >> 1] ?? '');
    this.compact =
      !this.unit && numbers.length > 0 && numbers.every((text) => !Number.isNaN(parseDate(text, 'mdy')));
  }

  /** Whether the first rows have dates that could be read both ways. */
  get inDoubt(): boolean {
    return this.order === undefined && this.sample.some((text) => orderShown(text) === 'either');
  }

  /** Milliseconds since 1970, or NaN. */
  parse(text: string, line: number): number {
    let time = this.unit === undefined ? parseIso(text) : parseEpoch(text, this.unit);
    if (Number.isNaN(time)) {
      if (text === this.lastText) return this.lastTime;
      time = this.lastTime = this.parseOther(text, line);
      this.lastText = text;
    }
    return time >= EARLIEST && time < LATEST ? time : (this.lastTime = NaN);
  }

  private parseOther(text: string, line: number): number {
    const { reading } = this;
    if (!this.compact && isDecimal(text)) {
      // A stray number among dates is no time.
      if (this.sample.filter(isDecimal).length < this.sample.length / 2 && !epochUnit(text)) return NaN;
      this.unit = epochUnit(text) ?? this.assumeSeconds(text, line);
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
    const time = parseDate(text, this.order ?? 'mdy');
    // Brackets and quotes stay around a time that was cut from a log by white space.
    return Number.isNaN(time)
      ? parseDate(text.replace(/^[[\s]+|\]$/g, '').trim(), this.order ?? 'mdy')
      : time;
  }

  private assumeSeconds(text: string, line: number): TimeUnit | undefined {
    if (!this.needed) return undefined;
    const { reading } = this;
    const doubt = `the unit of the time ${quote(text)} is ambiguous`;
    const remedy = `${reading.option('timeUnit', 's')}, ms, us or ns settles it`;
    if (reading.options.strict) throw reading.errorAt(line, `${doubt}; ${remedy}`);
    reading.note('unit', `${reading.name}: ${doubt}, and is taken as seconds; ${remedy}`);
    return 's';
  }
}
