/**
 * A line is not always one event: a container's runtime splits long lines, and syslog folds equal ones. Here the
 * text is rewritten before it is parsed, so that each event is one whole line. Lines keep their numbers.
 * A split may fall inside a character, so a rewriter sees bytes, as a string in Latin-1.
 */
import type { Reading } from '../reading';
import { NEWLINE } from '../scan';
import { lineBlocks } from '../text/lines';

/** How many events may be unfinished at once. A container has two streams. */
export const MOST_STREAMS = 16;

export interface Rewriter {
  /** Whether a block of lines needs looking into. Most do not. */
  concerns(block: string): boolean;
  /** The event that ends at this line, or an empty text. */
  rewrite(line: string, number: number): string;
  /** The events that were never finished. */
  unfinished?(): string[];
}

export async function* rewritten(
  pieces: AsyncIterable<Buffer>,
  rewriter: Rewriter,
  reading: Reading,
): AsyncGenerator<Buffer> {
  let number = 0;
  /** Empty lines wait for the next event, so that an unfinished one can take the place of its last part. */
  let waiting = 0;
  for await (const parts of lineBlocks(pieces, reading, () => number)) {
    const block = Buffer.concat(parts);
    const bytes = block.toString('latin1');
    if (waiting === 0 && !rewriter.concerns(bytes)) {
      for (let at = 0; at < block.length; at = block.indexOf(NEWLINE, at) + 1) number++;
      yield block;
      continue;
    }
    const lines = bytes.split('\n').slice(0, -1);
    const text = '\n'.repeat(waiting) + lines.map((line) => `${rewriter.rewrite(line, ++number)}\n`).join('');
    let end = text.length;
    while (end > text.length - MOST_STREAMS && (end === 1 || text[end - 2] === '\n')) end--;
    waiting = text.length - end;
    yield Buffer.from(text.slice(0, end), 'latin1');
  }
  for (const line of rewriter.unfinished?.() ?? []) {
    if (line !== '' && waiting-- > 0) yield Buffer.from(`${line}\n`, 'latin1');
    else reading.broken(number, 'the last part of a split line is missing');
  }
}
