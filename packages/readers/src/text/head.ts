import { peek } from '../bytes/peek';
import type { Reading } from '../reading';
import { composed, MAX_LINE } from './lines';

const HEAD_CHARACTERS = 60_000;
const HEAD_LINES = 8;

/** A text source, with its start laid out for recognising the format. */
export interface Text {
  /** The start as it came, which may end in the middle of a line. */
  head: string;
  /** The whole lines of the head. */
  lines: string[];
  /** Whether the head is the whole source. */
  complete: boolean;
  /** All of the text, head included. */
  pieces: AsyncIterable<Buffer>;
}

/** Where the head ends, or −1 if it needs more text. That does not depend on how the text came in pieces. */
function headEnd(text: string, size: number): number {
  let end = 0;
  for (let lines = 0; lines < HEAD_LINES || end < size; lines++) {
    end = text.indexOf('\n', end) + 1;
    if (end === 0 || end > MAX_LINE) return text.length > MAX_LINE ? MAX_LINE + 1 : -1;
  }
  return end;
}

/** A live source need only give a header and one row, or one line that explains itself. */
function isUsable(text: string): boolean {
  const rows = text
    .split('\n')
    .slice(0, -1)
    .filter((line) => /^\s*[^\s#%]/.test(line));
  if (rows.length !== 1) return rows.length > 1;
  // So many plain names are likely a header, as a flow log has.
  if (/^[a-z-]+(?: [a-z-]+){4,}$/.test(rows[0])) return false;
  return /^#fields/im.test(text) || /\}$|\] "|\d:\d\d:\d|^[^,;\t|]+$/.test(rows[0]);
}

export async function openText(pieces: AsyncIterator<Buffer>, reading: Reading): Promise<Text> {
  const size = Math.min(HEAD_CHARACTERS, reading.options.headSize ?? Infinity);
  let seen = '';
  let usable = false;
  const { complete, all } = await peek(pieces, (piece) => {
    const text = piece.toString();
    seen += text;
    const endsLine = text.includes('\n');
    if (seen.length > MAX_LINE || (endsLine && seen.length >= size && headEnd(seen, size) > 0))
      return 'enough';
    usable ||= reading.summary.live && endsLine && isUsable(seen);
    return usable ? 'usable' : 'more';
  });
  const end = headEnd(seen, size);
  const head = composed(end < 0 ? seen : seen.slice(0, end));
  const lines = head.split('\n');
  if (!complete) lines.pop();
  return { head, lines, complete, pieces: all };
}
