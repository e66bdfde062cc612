import { refuse } from './checks';

const UNITS: Record<string, number> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 };
const PART = /(\d+(?:\.\d+)?)(ms|[smhdw]) ?/gy;

/** Timers overflow, and fire at once, past this many milliseconds. */
export const LONGEST_TIMER = 0x7fffffff;

/** A duration in milliseconds. All of the text must be understood, so `'5m junk'` is refused. */
export function parseDuration(value: unknown, name = 'duration'): number {
  let total = typeof value === 'number' ? value : 0;
  if (typeof value === 'string') {
    const rest = value.replace(PART, (_, amount: string, unit: string) => {
      total += Number(amount) * UNITS[unit];
      return '';
    });
    // Rounding makes '1.1s' 1100 and not 1100.0000000000002.
    total = rest === '' ? Number(total.toPrecision(15)) : 0;
  }
  if (total > 0 && total < Infinity) return total;
  const wanted = "a positive number of milliseconds, or text such as '250ms', '5m', '1h30m' or '7d'";
  return refuse(name, wanted, value, typeof value === 'string' ? 'string' : 'number');
}
