import type { Row } from '../row';
import { COLON, COMMA, POINT } from '../text/scan';

/** The clock in a time's text. Digits before it are those of a year, as in `2024:10:05:00`. */
const CLOCK = /(?<![\d+-])\d\d:\d\d:\d\d(?:[.,]\d+)?/;
const LONGEST = 64;

/** Anything but two digits gives a negative number. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - 48;
  const ones = bytes[at + 1] - 48;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : -1;
}

/**
 * Reads times that differ from an earlier one only in `hh:mm:ss.fff`, whatever stands before and after that.
 * So any form of date is parsed as text about once a day, and otherwise from bytes.
 */
export class SameDay {
  /** The text before the clock, and then that after it. */
  private readonly bytes = new Uint8Array(LONGEST + 4);
  private readonly view = new DataView(this.bytes.buffer);
  private before = 0;
  private after = 0;
  private midnight = NaN;

  /** Milliseconds since 1970, or NaN for a time of another day or form. */
  read(row: Row, start: number, end: number): number {
    const { bytes } = row;
    const clock = start + this.before;
    const clockEnd = end - this.after;
    if (clockEnd - clock < 8 || bytes[clock + 2] !== COLON || bytes[clock + 5] !== COLON) return NaN;
    if (!this.repeats(row, start, 0, this.before)) return NaN;
    if (!this.repeats(row, clockEnd, this.before, this.after)) return NaN;
    const hour = twoDigits(bytes, clock);
    const minute = twoDigits(bytes, clock + 3);
    const second = twoDigits(bytes, clock + 6);
    if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 60) return NaN;
    const time = this.midnight + ((hour * 60 + minute) * 60 + second) * 1000;
    if (clockEnd === clock + 8) return time;

    if ((bytes[clock + 8] !== POINT && bytes[clock + 8] !== COMMA) || clockEnd > clock + 18) return NaN;
    let fraction = 0;
    let scale = 1;
    for (let at = clock + 9; at < clockEnd; at++, scale *= 10) {
      const digit = bytes[at] - 48;
      if (digit >>> 0 > 9) return NaN;
      fraction = fraction * 10 + digit;
    }
    return scale === 1 ? NaN : time + (fraction * 1000) / scale;
  }

  /** Takes the day of a time. `text` is the bytes from `start`, but for what joins a date to its clock. */
  learn(row: Row, start: number, text: string, parse: (text: string) => number): void {
    const clock = text.length > LONGEST || /\d\s?[ap]m\b|[^ -~]/i.test(text) ? null : CLOCK.exec(text);
    if (!clock) return;
    const clockEnd = clock.index + clock[0].length;
    this.before = clock.index;
    this.after = text.length - clockEnd;
    this.midnight = parse(`${text.slice(0, clock.index)}00:00:00${text.slice(clockEnd)}`);
    for (let at = 0; at < this.before; at++) this.bytes[at] = row.bytes[start + at];
    for (let at = 0; at < this.after; at++) this.bytes[this.before + at] = row.bytes[start + clockEnd + at];
  }

  forget(): void {
    this.midnight = NaN;
  }

  private repeats({ bytes, view }: Row, start: number, from: number, length: number): boolean {
    let at = 0;
    for (; at + 4 <= length; at += 4) {
      if (view.getInt32(start + at, true) !== this.view.getInt32(from + at, true)) return false;
    }
    for (; at < length; at++) if (bytes[start + at] !== this.bytes[from + at]) return false;
    return true;
  }
}
