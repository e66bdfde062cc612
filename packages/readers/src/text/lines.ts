import { CutOff } from '../bytes/gunzip';
import type { InputError } from '../input-error';
import type { Reading } from '../reading';

/** The longest line, quoted row or JSON value, in characters. It bounds what is ever buffered. */
export const MAX_LINE = 2 ** 20;

export function tooLong(reading: Reading, line: number, what: string): InputError {
  return reading.errorAt(line, `the ${what} is longer than the limit of ${MAX_LINE} characters`);
}

/** Accents as single characters, so that the same word from macOS and from elsewhere is one key. */
export const composed = (text: string): string => (/[\u0300-\uffff]/.test(text) ? text.normalize() : text);

/**
 * Regroups text into blocks of whole lines, each ending in `\n`. The consumer counts lines anyway, so
 * `linesRead` asks it for the number when a message needs one.
 */
export async function* lineBlocks(
  pieces: AsyncIterable<string>,
  reading: Reading,
  linesRead: () => number,
): AsyncGenerator<string> {
  let partial = '';
  try {
    for await (const piece of pieces) {
      const first = piece.indexOf('\n');
      if (partial.length + (first < 0 ? piece.length : first) > MAX_LINE) {
        throw tooLong(reading, linesRead() + 1, 'line');
      }
      if (first < 0) {
        partial += piece;
        continue;
      }
      const end = piece.lastIndexOf('\n') + 1;
      // `join` gives a flat string, which is faster to scan than the pair that `+` gives.
      yield composed([partial, piece.slice(0, end)].join(''));
      partial = piece.slice(end);
    }
  } catch (error) {
    if (!(error instanceof CutOff)) throw error;
    reading.broken(linesRead() + 1, error.message);
    return;
  }
  if (partial !== '') yield composed(`${partial}\n`);
}

/** A line that carries no record in a log or in JSON Lines: a comment, or a Markdown fence. */
export const isRemark = (line: string): boolean => /^(?:#|\/\/|```)/.test(line);

/** Calls `take` with each trimmed line that is not blank, and yields after each block. */
export async function* eachLine(
  pieces: AsyncIterable<string>,
  reading: Reading,
  take: (text: string, line: number) => void,
): AsyncGenerator<void> {
  let line = 0;
  for await (const block of lineBlocks(pieces, reading, () => line)) {
    for (let at = 0; at < block.length;) {
      const end = block.indexOf('\n', at);
      const text = block.slice(at, end).trim();
      line++;
      if (text !== '') take(text, line);
      at = end + 1;
    }
    yield;
  }
}
