/** Which columns hold the time: a whole one, or a date, a clock and a zone. */
import { InputError } from '../input-error';
import { plainName, TIME_NAME } from '../names';
import type { Reading } from '../reading';
import { cellsOf, type Table } from '../table';
import { DAY, lacksZone, looksLikeDate, parseDate, withoutBrackets } from '../values/dates';
import { epochUnit, isDecimal, parseEpoch } from '../values/epoch';
import { ZONE_NAMES } from '../values/zones';
import { listColumns, locate } from './columns';

const ZONE = new RegExp(String.raw`^(?:(?:UTC|GMT)?[-+](?:0\d|1[0-4]):?(?:00|30|45)|${ZONE_NAMES})$`);
const ZONE_NAME = /(?:^|[^a-z]|time|utc|gmt)(?:tz|zone|offset)$/i;
/** Hours alone could be any amount. So they need one of these names, or PostgreSQL's `[pid]` behind them. */
const HOURS = /^(?:UTC|GMT)[-+]\d$|^(?:UTC|GMT)?[-+](?:0\d|1[0-4])$/;
const SURE_ZONE_NAME = /^tz$|time.?zone|(?:tz|utc|gmt).?offset/i;
const IS_UTC = /^(?:Etc\/)?(?:UTC|GMT)$|^[-+]?[0:]*$/i;

const isClock = (cell: string): boolean => /^\d\d?:\d\d/.test(cell);
const isStamp = (cell: string): boolean => looksLikeDate(cell) && /:|\d{8}T\d/.test(cell);
const isDay = (cell: string): boolean => looksLikeDate(cell) && !isStamp(cell);
const isEpoch = (cell: string): boolean => epochUnit(cell) !== undefined;

function timeIn(cell: string): number {
  const unit = epochUnit(cell);
  return unit ? parseEpoch(cell, unit) : parseDate(cell, 'dmy') || parseDate(cell, 'mdy');
}

function mostly(table: Table, column: number, test: (cell: string, row: number) => boolean): boolean {
  return cellsOf(table, column).filter(test).length > table.sample.length * 0.7;
}

/** The columns that may hold the time, by the best kind of evidence that any has. */
function candidates(table: Table, taken: number[], reading: Reading): number[] {
  const { names, named } = table;
  const columns = [...names.keys()];
  const holding = (test: (cell: string) => boolean, among = columns): number[] =>
    among.filter((column) => mostly(table, column, test));
  const byName = columns.filter((column) => TIME_NAME.test(plainName(names[column])));
  const wholeByName = holding((cell) => isStamp(cell) || isEpoch(cell), byName);
  if (wholeByName.length > 0) return wholeByName;

  const dates = holding(looksLikeDate);
  // Under a name that does not say "time", a large number is as likely an identifier.
  const numbers = holding(isEpoch).filter((column) => !taken.includes(column));
  const epochs = numbers.filter((column) => !named || /time|_at$|^t$/i.test(names[column]));
  const whole = [...holding(isStamp, dates), ...epochs];
  const namedDays = holding(isDay, byName);
  const [day] = byName.length > 0 ? namedDays : holding(isDay, dates);
  if (day !== undefined) {
    // A whole time on the same day says more than the date. A day of slack allows for zones.
    const days = cellsOf(table, day).map((cell) => [parseDate(cell, 'dmy'), parseDate(cell, 'mdy')]);
    const sameDay = (cell: string, row: number): boolean =>
      days[row].some((midnight) => Math.abs(timeIn(cell) - midnight - DAY / 2) < 1.5 * DAY);
    const finer = whole.filter((column) => mostly(table, column, sameDay));
    if (finer.length > 0) return finer;
    // No identifier falls on its row's date by chance, so then any name will do.
    const unnamed = numbers.filter((column) => mostly(table, column, sameDay));
    if (unnamed.length === 1) return unnamed;
    if (namedDays.length > 0) return namedDays;
  }
  // `time=3ms` is how long something took. So is `time=3`, beside whole times that rise.
  const rises = (column: number): boolean => {
    const times = cellsOf(table, column).map(timeIn);
    return mostly(table, column, (_, row) => !(times[row] < times[row - 1]));
  };
  const counts =
    reading.options.timeUnit === undefined && whole.some(rises) ? holding(isDecimal, byName) : [];
  const durations = holding((cell) => /^[\d.]+ ?[a-zµμ][\da-z.]*$/.test(cell), byName);
  const possible = byName.filter((column) => !counts.includes(column) && !durations.includes(column));
  return [possible, dates, epochs].find((kind) => kind.length > 0) ?? [];
}

const isZoneless = (table: Table, columns: number[]): boolean =>
  table.sample
    .map((row) => withoutBrackets(columns.map((column) => row[column]).join(' ')))
    .some((text) => text.includes(':') && lacksZone(text));

/** Tells of a column that seems to hold the clock or the zone which these lack, but may as well be about something else. */
export function noteUnused(table: Table, columns: number[], reading: Reading): void {
  const { names } = table;
  const holding = (name: RegExp, test: (cell: string) => boolean): string | undefined =>
    names.find((own, column) => !columns.includes(column) && name.test(own) && mostly(table, column, test));
  const clock =
    columns.length === 1 && mostly(table, columns[0], isDay) && holding(/time|clock|hour/i, isClock);
  if (clock) {
    const remedy = `to add the clock, use ${reading.option('time', `${names[columns[0]]}+${clock}`)}`;
    reading.noteHere(
      'clock',
      `column ${names[columns[0]]} has only dates, so rows are at midnight; ${remedy}`,
    );
  }
  const zone = reading.options.zone === undefined && holding(SURE_ZONE_NAME, (cell) => !IS_UTC.test(cell));
  if (zone && isZoneless(table, columns)) {
    const remedy = `if they are local, use ${reading.option('zone')}`;
    reading.noteHere('zone', `times are read as UTC, whatever column ${zone} says; ${remedy}`);
  }
}

/** The columns, and that of their zone if they name none. It is the next one, or has a name such as `tz`. */
export function withZone(table: Table, columns: number[]): number[] {
  if (!isZoneless(table, columns)) return columns;
  const next = columns[columns.length - 1] + 1;
  const zone = [next, ...table.names.keys()].find((column) => {
    const cells = cellsOf(table, column)
      .map(withoutBrackets)
      .filter((cell) => cell !== '');
    // Amounts such as +1200 take more values than offsets do, and under another heading WEST or IST is a place.
    const isLikely = new Set(cells).size <= 3 && (!table.named || /\d/.test(cells[0]));
    const isPlaced = ZONE_NAME.test(table.names[column]) || (column === next && isLikely);
    const isSure =
      SURE_ZONE_NAME.test(table.names[column]) || /^\[\d+\]/.test(table.sample[0][column + 1] ?? '');
    const isZone = (cell: string): boolean => ZONE.test(cell) || (isSure && HOURS.test(cell));
    return isPlaced && cells.length > 0 && cells.filter(isZone).length >= 0.9 * cells.length;
  });
  return zone === undefined ? columns : [...columns, zone];
}

/** A date's column with that of its clock, where the names, or the want of any, leave no doubt. */
function joined(table: Table, column: number): number[] {
  const named = (name: string): number => table.names.map(plainName).indexOf(name);
  const pair = table.named ? [named('date'), named('time')] : [column, column + 1];
  const fits = pair.includes(column) && mostly(table, pair[0], isDay) && mostly(table, pair[1], isClock);
  return fits ? pair : [column];
}

/** The time's columns if they are beyond doubt. Otherwise none, or an error if they are `needed`. */
export function findTime(table: Table, taken: number[], needed: boolean, reading: Reading): number[] {
  const own = table.time ? locate(table, table.time, reading).map(({ column }) => column) : undefined;
  if (own) return withZone(table, own.length === 1 ? joined(table, own[0]) : own);
  const found = candidates(table, taken, reading);
  const [first] = found;
  const columns = found.length === 1 ? joined(table, first) : [];
  // The clock after a date may as well be a duration, so the caller must say if it belongs to the date.
  const split = columns.length < 2 && isClock(table.sample[0]?.[first + 1] ?? '');
  if (columns.length > 0 && !split) return withZone(table, columns);
  if (!needed) return [];
  const example = split
    ? `, as in ${reading.option('time', `${table.names[first]}+${table.names[first + 1]}`)}`
    : '';
  throw new InputError(
    `say which column of ${reading.name} holds the time, with ${reading.option('time')}${example}; ` +
      listColumns(table, reading),
    'no-time-column',
  );
}
