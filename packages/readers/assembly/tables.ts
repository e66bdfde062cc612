/** Rows of exactly the table's width, with no line break or doubled quote in a field. */
import { NEWLINE, QUOTE, SPACE } from '../src/ascii';
import { DOUBT } from '../src/kernel/layout';
import { Table } from '../src/kernel/plans';
import { byteAt, endOf, holds, isBlank, setCell, startOf, where } from './bytes';

export function mayBeNoRow(table: Table, at: i32, end: i32): bool {
  const openings = table.openings[byteAt(at)];
  for (let index = 0; index < openings.length; index++) if (holds(at, end, openings[index])) return true;
  return false;
}

function marksAt(at: i32, delimiter: i32, quote: i32): i32 {
  const bytes = v128.load(at);
  return i8x16.bitmask(v128.or(v128.or(where(bytes, delimiter), where(bytes, quote)), where(bytes, NEWLINE)));
}

/** Like every walk, it sets the cells of the row that starts `at`, and returns where the next starts, or DOUBT. */
export function walkDelimited(table: Table, columns: StaticArray<i32>, at: i32): i32 {
  const delimiter = table.delimiter;
  const quote = table.quote;
  let column = 0;
  let quoted = false;
  // A bit for each delimiter, quote and line end in the 64 bytes before `ahead` that has not been dealt with. Most
  // rows fit those, so that the processor can foresee every turn of this loop.
  let marks: u64 = 0;
  for (let ahead = at, code = 0; code !== NEWLINE; marks &= marks - 1) {
    for (; !marks; ahead += 64) {
      const low = marksAt(ahead, delimiter, quote) | (marksAt(ahead + 16, delimiter, quote) << 16);
      const high = marksAt(ahead + 32, delimiter, quote) | (marksAt(ahead + 48, delimiter, quote) << 16);
      marks = u64(u32(low)) | (u64(high) << 32);
    }
    const stop = ahead - 64 + i32(ctz(marks));
    code = byteAt(stop);
    if (code === quote) {
      if (quoted ? byteAt(stop + 1) !== delimiter && byteAt(stop + 1) !== NEWLINE : stop !== at) return DOUBT;
      quoted = !quoted;
    } else if (!quoted) {
      if (column === table.width) return DOUBT;
      setCell(column++, at, stop);
      at = stop + 1;
    }
  }
  return quoted || column < table.width || !unwrap(columns, quote) ? DOUBT : at;
}

/** Takes the quotes or blanks off these cells, and says whether any has something left. */
function unwrap(columns: StaticArray<i32>, quote: i32): bool {
  let filled = 0;
  for (let at = 0; at < columns.length; at++) {
    let start = startOf(columns[at]);
    let end = endOf(columns[at]);
    // Blanks and quotes lie below nearly all other characters.
    if (start < end && byteAt(start) > QUOTE && byteAt(end - 1) > QUOTE) {
      filled |= end - start;
      continue;
    }
    const quoted = i32(byteAt(start) === quote);
    while (start < end && isBlank(byteAt(start))) start++;
    while (start < end && isBlank(byteAt(end - 1))) end--;
    setCell(columns[at], start + quoted, end - quoted);
    filled |= end - start - 2 * quoted;
  }
  return filled > 0;
}

export function walkSpaced(table: Table, at: i32): i32 {
  for (let column = 0; column < table.width; column++) {
    const start = at;
    while (byteAt(at) > SPACE) at++;
    if (at === start || byteAt(start) === QUOTE) return DOUBT;
    setCell(column, start, at);
    while (isBlank(byteAt(at))) at++;
  }
  return byteAt(at) === NEWLINE ? at + 1 : DOUBT;
}
