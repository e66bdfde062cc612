import { digitsIn, ZEROS } from '../text/scan';

export type TimeUnit = 's' | 'ms' | 'us' | 'ns' | 'excel';

/** How many places the decimal point moves right to give milliseconds, or a spreadsheet's days. */
const SHIFTS = { s: 3, ms: 0, us: -3, ns: -6, excel: 0 };
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** 1973 to 2199, in seconds. No two units overlap there. */
const EARLIEST = 1e8;
const LATEST = 7.25e9;

/** A spreadsheet's number for 1 January 1970. */
const EXCEL_1970 = 25_569;

const DECIMAL = /^([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:e([-+]?\d+))?$/i;

export const isDecimal = (text: string): boolean => DECIMAL.test(text);

export const shiftOf = (unit: TimeUnit): number => SHIFTS[unit];

const scaled = (digits: number, power: number): number =>
  power >= 0 ? digits * POWERS[power] : digits / POWERS[-power];

/**
 * Up to 19 digits, with at most one `mark` among them, times 10^shift; NaN for all else. The point is moved
 * among the digits, because multiplying would turn 1.001 s into 1000.9999999999999 ms, on the wrong side of a
 * window's edge.
 */
export function readDigits(view: DataView, start: number, end: number, mark: number, shift: number): number {
  // Nine digits fit an integer register. The first 13 of an epoch time are its whole milliseconds.
  let first = 0;
  let next = 0;
  let rest = 0;
  let digits = 0;
  let point = end - 1;
  if (end - start > 20) return NaN;
  for (; digits < 8 && start + digits + 4 <= end; digits += 4) {
    const four = view.getInt32(start + digits, true) ^ ZEROS;
    if (digitsIn(four) < 4) break;
    const pairs = (Math.imul(four, 10) + (four >>> 8)) & 0xff00ff;
    first = first * 10_000 + (pairs & 255) * 100 + (pairs >>> 16);
  }
  for (let at = start + digits; at < end; at++) {
    const digit = view.getUint8(at) - 48;
    if (digit < 0 || digit > 9) {
      if (digit + 48 !== mark || at !== start + digits) return NaN;
      point = at;
    } else if (++digits <= 9) first = first * 10 + digit;
    else if (digits <= 13) next = next * 10 + digit;
    else rest = rest * 10 + digit;
  }
  if (digits === 0 || digits > 19) return NaN;
  const power = shift - (end - 1 - point);
  if (power < -22) return NaN;
  if (digits <= 13) return scaled(digits <= 9 ? first : first * POWERS[digits - 9] + next, power);
  const leading = first * 10_000 + next;
  const all = leading * POWERS[digits - 13] + rest;
  if (all <= Number.MAX_SAFE_INTEGER) return scaled(all, power);
  return scaled(leading, power + digits - 13) + scaled(rest, power);
}

export const fromExcel = (days: number): number => Math.round((days - EXCEL_1970) * 86_400_000);

/** A decimal number of `unit` as milliseconds, or NaN. */
export function parseEpoch(text: string, unit: TimeUnit): number {
  const match = DECIMAL.exec(text);
  const value = match ? Number(`${match[1].replace(',', '.')}e${SHIFTS[unit] + Number(match[2] ?? 0)}`) : NaN;
  return unit === 'excel' ? fromExcel(value) : value;
}

export function isBelievable(text: string, unit: TimeUnit): boolean {
  const seconds = parseEpoch(text, unit) / 1000;
  return seconds >= EARLIEST && seconds < LATEST;
}

/** The one unit since 1970 in which a number is a believable date. */
export const epochUnit = (text: string): TimeUnit | undefined =>
  (['s', 'ms', 'us', 'ns'] as const).find((unit) => isBelievable(text, unit));
