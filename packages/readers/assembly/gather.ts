/** Tests the row that was cut last, and adds its values to the gathered columns. */
import { COLON, SLASH, ZERO } from '../src/ascii';
import { BOUNDS, BYTES, DOUBT, GATHERED, GATHERED_BYTES, MAX_TEXT, Order } from '../src/kernel/layout';
import { Amount, Clock, Gathering, KeyRule, TestRule, Text } from '../src/kernel/plans';
import { byteAt, endOf, find, holds, isDigit, isSame, MISSING, startOf, WORD } from './bytes';
import { packetTime } from './captures';
import { decimal, SMALL_NUMBERS, timeOf, wordOf } from './values';

const EMPTY = -1;
const LONGEST_PREFIX = 18;
const LETTER_A = 97;

/** The time that was read last, and where its text is. A run's first row must not go by them. */
let lastTime: f64 = NaN;
let timeStart = 0;
let timeLength = 0;

/** Whether this is no IPv6 address, or is surely spelt as RFC 5952 says: it has no capital or leading zero. */
function needsNoRespelling(start: i32, end: i32): bool {
  let colons = 0;
  let gap = false;
  let odd = byteAt(start) === COLON || byteAt(start) === ZERO;
  for (let at = find(start, end, COLON, COLON) < end ? start : end; at < end; at++) {
    const code = byteAt(at);
    colons += i32(code === COLON);
    gap = gap || (code === COLON && byteAt(at + 1) === COLON);
    odd = odd || (code === COLON ? byteAt(at + 1) === ZERO : !isDigit(code) && code < LETTER_A);
  }
  // With seven colons, `::` may stand for a single zero.
  return colons === 0 || !(odd || (gap && colons > 6));
}

function gatherKey(key: KeyRule, unset: Text, row: i32, to: i32, kept: bool): bool {
  const start = startOf(key.column);
  const end = endOf(key.column);
  let used = load<i32>(to + 4 * row, BOUNDS);
  const empty = start === MISSING || (start >= 0 && start === end);
  let word: f64 = EMPTY;
  if (kept && !empty) {
    if (start >= 0 && (end < 0 || (end - start === unset.length && holds(start, end, unset)))) return false;
    word = start === WORD ? f64(u32(end)) : wordOf(start, end);
  }
  if (kept && ((empty && !key.optional) || (key.prefix && !(word >= SMALL_NUMBERS)))) return false;
  if (kept && key.prefix % 32) word = -f64((u32(1) << key.prefix) | (u32(word) >> (32 - key.prefix)));
  if (isNaN(word)) {
    // It may be the text of a prefix, which has a word too.
    if (end - start <= LONGEST_PREFIX && isDigit(byteAt(start)) && find(start, end, SLASH, SLASH) < end)
      return false;
    if (used + end - start > MAX_TEXT) return false;
    if (key.address && !needsNoRespelling(start, end)) return false;
    for (let at = 0; at < end - start; at += 16) v128.store(to + used + at, v128.load(start + at), BYTES);
    used += end - start;
  }
  store<f64>(to + 8 * row, word);
  store<i32>(to + 4 * row + 4, used, BOUNDS);
  return true;
}

function amountOf(amount: Amount): f64 {
  const start = startOf(amount.column);
  const end = endOf(amount.column);
  if (start === WORD) return u32(end) < SMALL_NUMBERS ? f64(end) : NaN;
  return start < 0 || end < 0 ? NaN : decimal(start, end, amount.mark, 0);
}

/** The cell's `Order`, or 0 if that is in doubt. */
function orderOf(test: TestRule): i32 {
  const start = startOf(test.column);
  const end = endOf(test.column);
  if (start !== WORD && (start < 0 || end < 0)) return 0;
  const fits = start !== WORD && end - start === test.text.length;
  if (test.text.length > 0) return fits && holds(start, end, test.text) ? Order.Same : Order.Less;
  const found = !test.byWord ? amountOf(test) : start === WORD ? f64(u32(end)) : wordOf(start, end);
  const value = load<f64>(test.value);
  return found < value ? Order.Less : found > value ? Order.Greater : found === value ? Order.Same : 0;
}

/** A date, and the clock and the zone next to it, are read as one stretch. */
function rowTime(columns: StaticArray<i32>, clock: Clock, row: i32): f64 {
  const start = startOf(columns[0]);
  let end = start - 1;
  for (let at = 0; at < columns.length; at++) {
    if (startOf(columns[at]) !== end + 1 || start < 0 || (end = endOf(columns[at])) < 0) return NaN;
  }
  // In a busy log, most rows have the time of the row above.
  if (row === 0 || end - start !== timeLength || !isSame(start, timeStart, timeLength))
    lastTime = timeOf(clock, start, end);
  timeStart = start;
  timeLength = end - start;
  return lastTime;
}

/** Returns how many rows it has added, or DOUBT. One that fails a test has the negative of its line. */
export function gather(gathering: Gathering, row: i32, line: i32): i32 {
  let kept = true;
  for (let at = 0; kept && at < gathering.tests.length; at++) {
    const order = orderOf(gathering.tests[at]);
    if (!order) return DOUBT;
    kept = (order & gathering.tests[at].passes) !== 0;
  }
  const time =
    gathering.times.length > 0
      ? rowTime(gathering.times, changetype<Clock>(gathering.clock), row)
      : packetTime;
  if (gathering.times.length > 0 && isNaN(time)) return DOUBT;
  store<f64>(GATHERED + 8 * row, time);
  store<f64>(GATHERED + GATHERED_BYTES + 8 * row, kept ? line : -line);
  let to = GATHERED + 2 * GATHERED_BYTES;
  for (let at = 0; at < gathering.keys.length; at++, to += GATHERED_BYTES)
    if (!gatherKey(gathering.keys[at], gathering.unset, row, to, kept)) return DOUBT;
  for (let at = 0; kept && at < gathering.amounts.length; at++, to += GATHERED_BYTES) {
    const value = amountOf(gathering.amounts[at]);
    if (isNaN(value)) return DOUBT;
    store<f64>(to + 8 * row, value);
  }
  return i32(kept || gathering.timed);
}
