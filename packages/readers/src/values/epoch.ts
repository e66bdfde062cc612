export type TimeUnit = 's' | 'ms' | 'us' | 'ns';

/** How many places the decimal point moves right to give milliseconds. */
const SHIFTS = { s: 3, ms: 0, us: -3, ns: -6 };
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** 1973 to 2199, in seconds. No two units overlap there. */
const EARLIEST = 1e8;
const LATEST = 7.25e9;

const DECIMAL = /^([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:e([-+]?\d+))?$/i;

export const isDecimal = (text: string): boolean => DECIMAL.test(text);

/**
 * A decimal number of `unit` as milliseconds, or NaN. The point is moved among the digits, because
 * multiplying would turn 1.001 s into 1000.9999999999999 ms, on the wrong side of a window's edge.
 */
export function parseEpoch(text: string, unit: TimeUnit): number {
  const shift = SHIFTS[unit];
  let digits = 0;
  let point = -1;
  let at = 0;
  for (; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (point < 0 && at > 0 && (digit === -2 || digit === -4)) point = at;
    else break;
  }
  if (at === text.length && at > 0 && at < 18 && digits <= Number.MAX_SAFE_INTEGER) {
    const power = shift - (point < 0 ? 0 : at - point - 1);
    return power >= 0 ? digits * POWERS[power] : digits / POWERS[-power];
  }
  const match = DECIMAL.exec(text);
  return match ? Number(`${match[1].replace(',', '.')}e${shift + Number(match[2] ?? 0)}`) : NaN;
}

/** The one unit in which a number is a believable date. */
export function epochUnit(text: string): TimeUnit | undefined {
  return (['s', 'ms', 'us', 'ns'] as const).find((unit) => {
    const seconds = parseEpoch(text, unit) / 1000;
    return seconds >= EARLIEST && seconds < LATEST;
  });
}
