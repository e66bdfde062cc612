export type TimeUnit = 's' | 'ms' | 'us' | 'ns' | 'excel';

/** How many places the decimal point moves right to give milliseconds, or a spreadsheet's days. */
const SHIFTS = { s: 3, ms: 0, us: -3, ns: -6, excel: 0 };

/** 1973 to 2199, in seconds. No two units overlap there. */
const EARLIEST = 1e8;
const LATEST = 7.25e9;

/** A spreadsheet's number for 1 January 1970. */
const EXCEL_1970 = 25_569;

const DECIMAL = /^([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:e([-+]?\d+))?$/i;

export const isDecimal = (text: string): boolean => DECIMAL.test(text);

export const shiftOf = (unit: TimeUnit): number => SHIFTS[unit];

/**
 * A decimal number of `unit` as milliseconds, or NaN. The point is moved among the digits, because multiplying would
 * turn 1.001 s into 1000.9999999999999 ms, on the wrong side of a window's edge.
 */
export function parseEpoch(text: string, unit: TimeUnit): number {
  const match = DECIMAL.exec(text);
  const value = match ? Number(`${match[1].replace(',', '.')}e${SHIFTS[unit] + Number(match[2] ?? 0)}`) : NaN;
  return unit === 'excel' ? Math.round((value - EXCEL_1970) * 86_400_000) : value;
}

export function isBelievable(text: string, unit: TimeUnit): boolean {
  const seconds = parseEpoch(text, unit) / 1000;
  return seconds >= EARLIEST && seconds < LATEST;
}

/** The one unit since 1970 in which a number is a believable date. */
export const epochUnit = (text: string): TimeUnit | undefined =>
  (['s', 'ms', 'us', 'ns'] as const).find((unit) => isBelievable(text, unit));
