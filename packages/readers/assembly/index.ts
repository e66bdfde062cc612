/**
 * The readers' kernel. It walks through a block's rows, and gathers their keys, numbers and times into columns, until
 * it meets a row that it cannot vouch for. It decides nothing about that row: the careful path in `../src` does.
 */
import { NEWLINE, SPACE } from '../src/ascii';
import { DOUBT, LINES, MAX_ROWS, NEXT, ROWS, Walk } from '../src/kernel/layout';
import { Capture, Form, Gathering, Place, Plan, Table } from '../src/kernel/plans';
import { byteAt, clear, find, setCell } from './bytes';
import { walkPcap, walkPcapng } from './captures';
import { gather } from './gather';
import { walkJson } from './json';
import { mayBeNoRow, walkDelimited, walkSpaced } from './tables';
import { walkTemplate } from './templates';

export { decimal, timeOf } from './values';

/** Whether a line could start or end with this, and have no white space to lose. */
function isInk(code: i32): bool {
  return code > SPACE && code < 0x80;
}

function walk(plan: Plan, at: i32, end: i32): i32 {
  const format = plan.format;
  if (plan.walk === Walk.Pcap) return walkPcap(changetype<Capture>(format), at, end);
  if (plan.walk === Walk.Pcapng) return walkPcapng(changetype<Capture>(format), at, end);
  const table = changetype<Table>(format);
  if (plan.walk < Walk.Template && mayBeNoRow(table, at, end)) return DOUBT;
  if (plan.walk === Walk.Delimited) return walkDelimited(table, plan.columns, at);
  if (plan.walk === Walk.Spaced) return walkSpaced(table, at);
  const stop = find(at, end, NEWLINE, NEWLINE);
  if (!isInk(byteAt(at)) || !isInk(byteAt(stop - 1))) return DOUBT;
  clear(plan.columns);
  if (plan.walk === Walk.Json && !walkJson(changetype<Place>(format), at, stop)) return DOUBT;
  const forms = changetype<StaticArray<Form>>(format);
  if (plan.walk === Walk.Template && !walkTemplate(forms, plan.columns, at, stop)) return DOUBT;
  setCell(plan.whole, at, stop);
  return stop + 1;
}

/**
 * Gathers the rows from `at`, and returns where the first that it left starts. If it could at least set that row's
 * cells, NEXT is where the row ends, and otherwise DOUBT. Text must end in a line end, at `end`.
 */
export function run(plan: Plan, gathering: Gathering | null, at: i32, end: i32): i32 {
  let lines = 0;
  let rows = 0;
  let next = DOUBT;
  for (; at < end && (next = walk(plan, at, end)) !== DOUBT; lines++, at = next, next = DOUBT) {
    const added = gathering && rows < MAX_ROWS ? gather(gathering, rows, lines + 1) : DOUBT;
    if (added === DOUBT) break;
    rows += added;
  }
  store<i32>(LINES, lines);
  store<i32>(ROWS, rows);
  store<i32>(NEXT, next);
  return at;
}
