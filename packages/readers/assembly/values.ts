/** Reads a cell's word, number or time. Each function gives NaN where it cannot vouch for one. */
/* eslint-disable no-loss-of-precision -- AssemblyScript has integers of 64 bits */
import { COLON, POINT, ZERO } from '../src/ascii';
import { EARLIEST, LATEST } from '../src/kernel/layout';
import { Clock } from '../src/kernel/plans';
import { byteAt, digitBits, holds, isDigit, where } from './bytes';

/** As in `src/words.ts`. */
export const SMALL_NUMBERS: u32 = 1 << 24;

const POWERS: StaticArray<f64> = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
];

/**
 * The address at `start`, or −1 unless each octet is 0 to 255 without leading zeros. `bounds` has the end of each
 * octet in a lane of its own, and all four are read at once.
 */
function addressOf(start: i32, bounds: v128): i64 {
  const starts = i32x4.add(i32x4.shuffle(bounds, i32x4.splat(-1), 4, 0, 1, 2), i32x4.splat(1));
  const lengths = i32x4.sub(bounds, starts);
  // Each lane gets the places of its last three bytes. Those before its start become −1, which fetches a zero.
  const places = i8x16.sub(i32x4.mul(bounds, i32x4.splat(0x010101)), i32x4.splat(0x01010203));
  const outside = i8x16.lt_s(places, i32x4.mul(starts, i32x4.splat(0x010101)));
  const digits = i8x16.swizzle(v128.and(v128.load(start), i8x16.splat(15)), v128.or(places, outside));
  const hundredsAndOnes = i32x4.dot_i16x8_s(v128.and(digits, i16x8.splat(15)), i32x4.splat(0x0001_0064));
  const octets = i32x4.add(hundredsAndOnes, i32x4.dot_i16x8_s(i16x8.shr_u(digits, 8), i32x4.splat(10)));
  // A comparison that holds is −1.
  const more = i32x4.add(i32x4.gt_s(octets, i32x4.splat(9)), i32x4.gt_s(octets, i32x4.splat(99)));
  const misspelt = i32x4.ne(lengths, i32x4.sub(i32x4.splat(1), more));
  if (v128.any_true(v128.or(misspelt, i32x4.gt_s(octets, i32x4.splat(255))))) return -1;
  return i64(u32(i32x4.extract_lane(i8x16.swizzle(octets, i32x4.splat(0x0004080c)), 0)));
}

/** The word of a small number or an IPv4 address. */
export function wordOf(start: i32, end: i32): f64 {
  const length = end - start;
  if (length === 0 || length > 15) return NaN;
  const all = (1 << length) - 1;
  const digits = digitBits(start) & all;
  if (digits === all) {
    const value = decimal(start, end, POINT, 0);
    return value < SMALL_NUMBERS && (length === 1 || byteAt(start) !== ZERO) ? value : NaN;
  }
  let points = i8x16.bitmask(where(v128.load(start), POINT)) & all;
  if ((digits | points) !== all || popcnt(points) !== 3) return NaN;
  const first = ctz(points);
  const second = ctz((points &= points - 1));
  const address = addressOf(start, i32x4(first, second, ctz(points & (points - 1)), length));
  return address >= i64(SMALL_NUMBERS) ? f64(address) : NaN;
}

/** Up to 19 digits, with at most one `mark` among them, times 10^shift, rounded as `Number` would. */
export function decimal(start: i32, end: i32, mark: i32, shift: i32): f64 {
  let digits: u64 = 0;
  let point = end;
  let at = start;
  // Eight digits at once: pairs are joined, then pairs of pairs, then halves.
  if (end - start >= 8 && (digitBits(start) & 255) === 255) {
    digits = load<u64>(start) & 0x0f0f0f0f0f0f0f0f;
    digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
    digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff;
    digits = (digits * 10_000 + (digits >> 32)) & 0xffffffff;
    at += 8;
  }
  for (; at < end; at++) {
    if (isDigit(byteAt(at))) digits = digits * 10 + u64(byteAt(at) - ZERO);
    else if (byteAt(at) === mark && point === end) point = at;
    else return NaN;
  }
  const length = end - start - i32(point < end);
  const power = shift - max(0, end - point - 1);
  if (length === 0 || length > 19 || abs(power) > 19) return NaN;
  const scale = POWERS[abs(power)];
  if (digits < u64(1) << 53) return power < 0 ? f64(i64(digits)) / scale : f64(i64(digits)) * scale;
  // So few digits of a fraction never fall near enough to a tie for the second rounding to matter.
  const whole = digits / u64(scale);
  return power < 0 && power > -8 && whole < u64(1) << 53
    ? f64(whole) + f64(digits % u64(scale)) / scale
    : NaN;
}

/** Two digits up to `most`, or else a negative number that no sum of a clock makes up for. */
function twoDigits(at: i32, most: i32): i32 {
  const value = (byteAt(at) - ZERO) * 10 + byteAt(at + 1) - ZERO;
  return isDigit(byteAt(at)) && isDigit(byteAt(at + 1)) && value <= most ? value : -100_000;
}

/** A time that differs from the day's only in `hh:mm:ss.fff`. */
function timeOfDay(day: Clock, start: i32, end: i32): f64 {
  const clock = start + day.before.length;
  const stop = end - day.after.length;
  if (stop - clock < 8 || byteAt(clock + 2) !== COLON || byteAt(clock + 5) !== COLON) return NaN;
  const seconds = (twoDigits(clock, 23) * 60 + twoDigits(clock + 3, 59)) * 60 + twoDigits(clock + 6, 60);
  if (seconds < 0 || !holds(start, end, day.before) || !holds(stop, end, day.after)) return NaN;
  const time = (f64(day.midnight) * 60 + seconds) * 1000;
  if (stop === clock + 8) return time;
  return byteAt(clock + 8) === day.mark && stop <= clock + 18
    ? time + decimal(clock + 8, stop, day.mark, 3)
    : NaN;
}

/** Milliseconds since 1970. */
export function timeOf(clock: Clock, start: i32, end: i32): f64 {
  const time = clock.dated ? timeOfDay(clock, start, end) : decimal(start, end, POINT, clock.shift);
  return time >= EARLIEST && time < LATEST ? time : NaN;
}
