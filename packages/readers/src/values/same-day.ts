import type { Clock } from '../kernel/plans';
import type { Row } from '../row';
import { POINT } from '../scan';

/** The clock in a time's text. Digits before it are those of a year, as in `2024:10:05:00`. */
const CLOCK = /(?<![\d+-])\d\d:\d\d:\d\d(?:[.,]\d+)?/;
const NO_TEXT = Buffer.alloc(0);

/** Lets the kernel read numbers that 10^shift turns into milliseconds. */
export const epochClock = (shift: number): Clock => ({
  dated: false,
  shift,
  before: NO_TEXT,
  after: NO_TEXT,
  mark: POINT,
  midnight: 0,
});

/**
 * Lets the kernel read times that differ from this one only in `hh:mm:ss.fff`. So any form of date is parsed as text
 * about once a day. `text` is the bytes from `start`, but for what joins a date to its clock.
 */
export function sameDay(
  row: Row,
  start: number,
  text: string,
  parse: (text: string) => number,
): Clock | undefined {
  const clock = /\d\s?[ap]m\b|[^ -~]/i.test(text) ? null : CLOCK.exec(text);
  if (!clock) return undefined;
  const clockEnd = clock.index + clock[0].length;
  return {
    ...epochClock(0),
    dated: true,
    before: Buffer.from(row.bytes.subarray(start, start + clock.index)),
    after: Buffer.from(row.bytes.subarray(start + clockEnd, start + text.length)),
    mark: clock[0].charCodeAt(8) || POINT,
    midnight: parse(`${text.slice(0, clock.index)}00:00:00${text.slice(clockEnd)}`) / 60_000,
  };
}
