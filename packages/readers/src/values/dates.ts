import { withoutDoubtfulZone, zoneOffset } from './zones';

export type DateOrder = 'mdy' | 'dmy' | 'ymd';

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
export const DAY = 86_400_000;

const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d)|$)/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d(?<!\.\d\d))(?![\d.])/;
const SHORT_YEAR_FIRST = /^(\d\d)([-/.])(\d\d)\2(\d\d)(?![\d.])/;
const DAY_THEN_NAME = /^(?:[a-z]{3,9},? )?(\d\d?)[-/ ]([a-z]{3,9})[-/ ](\d{4}|\d\d)(?!\d)/i;
const NAME_THEN_DAY = /^(?:[a-z]{3,9},? )?([a-z]{3,9})\.? {1,2}(\d\d?),? (\d{4})(?!\d)/i;
const CLOCK =
  /^(?:(?:[T:_]|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s?([ap])m)?)? ?([a-z]{1,4})?(?:([-+])(\d\d|(?<=[a-z][-+])\d$)(?::?(\d\d))?(?: [a-z]{3,4}| \([a-z ]{3,40}\))?)?$/i;
/** asctime and `date`, as in `Tue Mar  5 10:05:00 CET 2024`. */
const YEAR_AFTER_CLOCK =
  /^((?:[a-z]{3} )?[a-z]{3} {1,2}\d\d?) (\d\d?:[\d:.]{2,18}(?: [ap]m)?)( [-+\w]{1,5})? (\d{4})( [-+\w]{1,5})?$/i;
const NO_YEAR = /^([a-z]{3} {1,2}\d\d?)( \d\d:\d\d:\d\d(?:[.,]\d+)?)$/i;

/** The start of a day in UTC, or NaN if the calendar has no such day. */
function midnight(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1 && year >= 0)) return NaN;
  const leap = Number(year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0));
  if (day > DAYS_BEFORE[month] - DAYS_BEFORE[month - 1] + (month === 2 ? leap : 0)) return NaN;
  const before = year - 1;
  const leapDays = Math.floor(before / 4) - Math.floor(before / 100) + Math.floor(before / 400) - 477;
  return ((year - 1970) * 365 + leapDays + DAYS_BEFORE[month - 1] + (month > 2 ? leap : 0) + day - 1) * DAY;
}

function timeOfDay(hour: number, minute: number, second: number): number {
  const valid = hour < 24 ? minute < 60 && second <= 60 : hour === 24 && minute + second === 0;
  return valid ? ((hour * 60 + minute) * 60 + second) * 1000 : NaN;
}

/** The time that follows a date, whose midnight in UTC is `day`. The fraction is added last, as the kernel does. */
function parseClock(text: string, day: number): number {
  const match = CLOCK.exec(text);
  if (!match) return NaN;
  const [
    ,
    hours = '0',
    minutes = '0',
    seconds = '0',
    fraction,
    half,
    name = 'Z',
    sign,
    zoneHours,
    zoneMinutes = '0',
  ] = match;
  let hour = Number(hours);
  if (half) hour = hour > 12 ? NaN : (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  let zone = zoneOffset(name);
  // An offset may follow only a name for UTC, as in GMT+0100.
  if (sign)
    zone = zone === 0 ? timeOfDay(Number(zoneHours), Number(zoneMinutes), 0) * Number(`${sign}1`) : NaN;
  return (
    day +
    timeOfDay(hour, Number(minutes), Number(seconds)) -
    zone +
    (fraction ? Number(`0.${fraction}e3`) : 0)
  );
}

/** Two-digit years run from 1969 to 2068, as in POSIX. */
const fullYear = (text: string): number =>
  Number(text) + (text.length > 2 ? 0 : Number(text) < 69 ? 2000 : 1900);

const monthNumber = (name: string): number =>
  MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

/** Milliseconds since 1970, or NaN. A time with no zone is UTC. `order` decides 4/1/2014. */
export function parseDate(text: string, order: DateOrder): number {
  let match: RegExpExecArray | null;
  let day: number;
  let clock = '';
  if ((match = YEAR_FIRST.exec(text) ?? (order === 'ymd' ? SHORT_YEAR_FIRST.exec(text) : null))) {
    day = midnight(fullYear(match[1]), Number(match[3]), Number(match[4]));
  } else if (order !== 'ymd' && (match = YEAR_LAST.exec(text))) {
    const [month, date] = order === 'mdy' ? [match[1], match[3]] : [match[3], match[1]];
    day = midnight(fullYear(match[4]), Number(month), Number(date));
  } else if ((match = DAY_THEN_NAME.exec(text))) {
    day = midnight(fullYear(match[3]), monthNumber(match[2]), Number(match[1]));
  } else if ((match = NAME_THEN_DAY.exec(text))) {
    day = midnight(Number(match[3]), monthNumber(match[1]), Number(match[2]));
  } else if ((match = COMPACT.exec(text))) {
    day = midnight(Number(match[1]), Number(match[2]), Number(match[3]));
    if (match[4]) clock = `T${match[4]}:${match[5]}:${match[6]}`;
  } else if ((match = YEAR_AFTER_CLOCK.exec(text))) {
    const [, date, time, zone = '', year, lateZone = ''] = match;
    return NAME_THEN_DAY.test(`${date} ${year}`)
      ? parseDate(`${date} ${year} ${time}${zone}${lateZone}`, order)
      : NaN;
  } else return NaN;
  return parseClock(clock + text.slice(match[0].length), day);
}

/** A syslog time, such as `Mar  5 10:05:00`, in the latest year that puts it before `limit`; else NaN. */
export function parseWithoutYear(text: string, limit: number): number {
  const [, date, clock] = NO_YEAR.exec(text) ?? [];
  const latest = new Date(limit).getUTCFullYear();
  // 29 February may lie eight years back.
  for (let year = latest; date && year >= latest - 8; year--) {
    const time = parseDate(`${date} ${year}${clock}`, 'mdy');
    if (time < limit) return time;
  }
  return NaN;
}

/** Whether this is a date under either order, in any zone or year. Bare digits are not taken for one. */
export function looksLikeDate(text: string): boolean {
  if (text.length > 100 || !/\D/.test(text)) return false;
  const date = withoutDoubtfulZone(text);
  const times = [parseDate(date, 'mdy'), parseDate(date, 'dmy'), parseWithoutYear(date, 0)];
  // A version such as 10.11.12 is no date.
  if (/[:/]/.test(date)) times.push(parseDate(date, 'ymd'));
  return times.some((time) => !Number.isNaN(time));
}

/** What a date shows of the order of day and month: `either` if it matters and both would do. */
export function orderShown(text: string): DateOrder | 'either' | undefined {
  const match = YEAR_LAST.exec(text);
  if (!match || !looksLikeDate(text)) return undefined;
  const [first, second] = [Number(match[1]), Number(match[3])];
  if (first > 31 || first === 0) return 'ymd';
  if (second > 12) return 'mdy';
  // Dates with points put the day first wherever they are written.
  if (first > 12 || match[2] === '.') return 'dmy';
  return first === second ? undefined : 'either';
}

/** Whether a date names no zone. Then, and only then, one can be put after it. */
export function lacksZone(date: string): boolean {
  const zoned = `${date} +0000`;
  const orders: DateOrder[] = ['mdy', 'dmy', 'ymd'];
  return (
    /^\d+$/.test(date) || NO_YEAR.test(date) || orders.some((order) => !Number.isNaN(parseDate(zoned, order)))
  );
}

/** Brackets stay around a time that was cut from a log by white space. */
export const withoutBrackets = (text: string): string => text.replace(/^[[\s]+|\]$/g, '');
