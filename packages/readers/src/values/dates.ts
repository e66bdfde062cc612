export type DateOrder = 'mdy' | 'dmy';

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAY = 86_400_000;

const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d)|$)/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d(?<!\.\d\d))(?![\d.])/;
const DAY_THEN_NAME = /^(?:[a-z]{3,9},? )?(\d\d?)[-/ ]([a-z]{3,9})[-/ ](\d{4}|\d\d)(?!\d)/i;
const NAME_THEN_DAY = /^(?:[a-z]{3,9},? )?([a-z]{3,9})\.? {1,2}(\d\d?),? (\d{4})(?!\d)/i;
const CLOCK =
  /^(?:(?:[T:_]|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s?([ap])m)?)? ?(?:Z|UTC|GMT)?(?:([-+])(\d\d)(?::?(\d\d))?)?(?: UTC)?$/i;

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

/** What follows a date, as milliseconds after its midnight in UTC. */
function parseClock(text: string): number {
  const match = CLOCK.exec(text);
  if (!match) return NaN;
  const [, hours = '0', minutes = '0', seconds = '0', fraction, half, sign, zoneHours, zoneMinutes = '0'] =
    match;
  let hour = Number(hours);
  if (half) hour = hour > 12 ? NaN : (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  const zone = sign ? timeOfDay(Number(zoneHours), Number(zoneMinutes), 0) * (sign === '-' ? -1 : 1) : 0;
  return (
    timeOfDay(hour, Number(minutes), Number(seconds)) - zone + (fraction ? Number(`0.${fraction}e3`) : 0)
  );
}

const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const SLASH = 47;
const COLON = 58;
const T = 84;
const Z = 90;

/** Anything but two digits gives a negative number, which stays negative under `|` and in a year. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -10_000;
}

/** The text and the time of the last minute that was worked out. The next row nearly always has the same. */
const lastMinute = { text: '1970-01-01T00:00:', time: 0 };

function parseMinute(text: string): number {
  // Of the ways to compare a prefix, this is the quickest in V8.
  if (text.indexOf(lastMinute.text) === 0) return lastMinute.time;
  const dash = text.charCodeAt(4);
  const gap = text.charCodeAt(10);
  if (text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) return NaN;
  if ((dash !== MINUS && dash !== SLASH) || text.charCodeAt(7) !== dash || (gap !== T && gap !== SPACE))
    return NaN;
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const hour = twoDigits(text, 11);
  const minute = twoDigits(text, 14);
  if ((year | hour | minute) < 0 || hour > 23) return NaN;
  lastMinute.text = text.slice(0, 17);
  lastMinute.time = midnight(year, twoDigits(text, 5), twoDigits(text, 8)) + timeOfDay(hour, minute, 0);
  return lastMinute.time;
}

/** `2016-01-01T00:30:04.91Z` and its close kin without a regular expression; NaN for all else. */
export function parseIso(text: string): number {
  const { length } = text;
  const second = length < 19 ? -1 : twoDigits(text, 17);
  if (second < 0 || second > 60) return NaN;
  let time = parseMinute(text) + second * 1000;

  let at = 19;
  if (length > 20 && text.charCodeAt(at) === POINT) {
    let fraction = 0;
    let scale = 1;
    for (at++; at < length; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (digit < 0 || digit > 9) break;
      fraction = fraction * 10 + digit;
      scale *= 10;
    }
    time += (fraction * 1000) / scale;
  }
  if (at === length) return time;
  const sign = text.charCodeAt(at);
  if (at === length - 1) return sign === Z ? time : NaN;
  if (at !== length - 6 || text.charCodeAt(at + 3) !== COLON || (sign !== PLUS && sign !== MINUS)) return NaN;
  const zoneHours = twoDigits(text, at + 1);
  const zoneMinutes = twoDigits(text, at + 4);
  if ((zoneHours | zoneMinutes) < 0) return NaN;
  return time + timeOfDay(zoneHours, zoneMinutes, 0) * (sign === PLUS ? -1 : 1);
}

/** Two-digit years run from 1969 to 2068, as in POSIX. */
const fullYear = (text: string): number =>
  Number(text) + (text.length > 2 ? 0 : Number(text) < 69 ? 2000 : 1900);

const monthNumber = (name: string): number =>
  MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

/** Milliseconds since 1970, or NaN. A time with no zone is UTC. `order` decides 4/1/2014. */
export function parseDate(text: string, order: DateOrder): number {
  const quick = parseIso(text);
  if (!Number.isNaN(quick)) return quick;
  let match: RegExpExecArray | null;
  let day: number;
  let clock = '';
  if ((match = YEAR_FIRST.exec(text))) {
    day = midnight(Number(match[1]), Number(match[3]), Number(match[4]));
  } else if ((match = YEAR_LAST.exec(text))) {
    const [month, date] = order === 'mdy' ? [match[1], match[3]] : [match[3], match[1]];
    day = midnight(fullYear(match[4]), Number(month), Number(date));
  } else if ((match = DAY_THEN_NAME.exec(text))) {
    day = midnight(fullYear(match[3]), monthNumber(match[2]), Number(match[1]));
  } else if ((match = NAME_THEN_DAY.exec(text))) {
    day = midnight(Number(match[3]), monthNumber(match[1]), Number(match[2]));
  } else if ((match = COMPACT.exec(text))) {
    day = midnight(Number(match[1]), Number(match[2]), Number(match[3]));
    if (match[4]) clock = `T${match[4]}:${match[5]}:${match[6]}`;
  } else return NaN;
  return day + parseClock(clock + text.slice(match[0].length));
}

/** Whether this is a date under either order. Bare digits are not taken for one. */
export const looksLikeDate = (text: string): boolean =>
  /\D/.test(text) && !(Number.isNaN(parseDate(text, 'mdy')) && Number.isNaN(parseDate(text, 'dmy')));

/** What a date shows of the order of day and month: `either` if it matters and both would do. */
export function orderShown(text: string): DateOrder | 'either' | undefined {
  const match = YEAR_LAST.exec(text);
  if (!match || !looksLikeDate(text)) return undefined;
  const [first, second] = [Number(match[1]), Number(match[3])];
  if (second > 12) return 'mdy';
  // Dates with points put the day first wherever they are written.
  if (first > 12 || match[2] === '.') return 'dmy';
  return first === second ? undefined : 'either';
}
