import { peek } from '../bytes/peek';
import type { Content } from '../bytes/unpack';
import type { Reading } from '../reading';
import { decode } from './decode';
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
  pieces: AsyncIterable<string>;
}

/** Reads the head. A live source need only give a header and one row, or one line that explains itself. */
export async function openText(content: Content, reading: Reading): Promise<Text> {
  let seen = '';
  let lineEnds = 0;
  const { complete, all } = await peek(decode(content, reading), (piece) => {
    seen += piece;
    lineEnds += piece.split('\n').length - 1;
    if (seen.length > (lineEnds >= HEAD_LINES ? HEAD_CHARACTERS : MAX_LINE)) return 'enough';
    if (!reading.summary.live || !piece.includes('\n')) return 'more';
    const rows = seen.split('\n').filter((line, at) => at < lineEnds && /^\s*[^\s#%]/.test(line));
    return rows.length > 1 || /^\{.*\}$|\] "|^[^,;\t|]+$/.test(rows[0] ?? '') ? 'usable' : 'more';
  });
  const head = composed(seen);
  const lines = head.split('\n');
  if (!complete) lines.pop();
  return { head, lines, complete, pieces: all };
}
