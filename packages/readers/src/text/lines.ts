import { isAscii, isUtf8 } from 'node:buffer';
import { CutOff } from '../bytes/faults';
import type { InputError } from '../input-error';
import type { Reading } from '../reading';
import { NEWLINE } from '../scan';

/** The longest line, quoted row or JSON value, in characters. It bounds what is ever buffered. */
export const MAX_LINE = 2 ** 20;
const TOO_LONG = `is longer than the limit of ${MAX_LINE} characters`;

export function tooLong(reading: Reading, line: number, what: string): InputError {
  return reading.errorAt(line, `the ${what} ${TOO_LONG}`);
}

/** Accents as single characters, so that the same word from macOS and from elsewhere is one key. */
export const composed = (text: string): string => (/[\u0300-\uffff]/.test(text) ? text.normalize() : text);

/** Whether `composed` would leave these lines as they are. Halving spares the ASCII around a rare accent. */
function isComposed(lines: Buffer): boolean {
  if (isAscii(lines)) return true;
  const half = lines.length > 2048 ? lines.lastIndexOf(NEWLINE, lines.length >> 1) + 1 : 0;
  if (half > 0) return isComposed(lines.subarray(0, half)) && isComposed(lines.subarray(half));
  const text = lines.toString();
  return composed(text) === text;
}

const composedLines = (lines: Buffer): Buffer =>
  isComposed(lines) || !isUtf8(lines) ? lines : Buffer.from(lines.toString().normalize());

const characters = (text: Buffer): number => (isAscii(text) ? text : text.toString()).length;

/**
 * Regroups text into blocks of whole lines, each ending in `\n`. A block comes in parts, for `Row.load` to
 * join. The consumer counts lines anyway, so `linesRead` asks it for the number when a message needs one.
 */
export async function* lineBlocks(
  pieces: AsyncIterable<Buffer>,
  reading: Reading,
  linesRead: () => number,
): AsyncGenerator<Buffer[]> {
  let partial: Buffer[] = [];
  let length = 0;
  try {
    for await (const piece of pieces) {
      const first = piece.indexOf(NEWLINE);
      length += characters(first < 0 ? piece : piece.subarray(0, first));
      const dropped = length > MAX_LINE;
      if (dropped && !reading.options.endless) throw tooLong(reading, linesRead() + 1, 'line');
      if (dropped) partial = [];
      if (first < 0) {
        if (!dropped) partial.push(Buffer.from(piece));
        continue;
      }
      if (dropped) reading.broken(linesRead() + 1, `the line ${TOO_LONG}`);
      const end = piece.lastIndexOf(NEWLINE) + 1;
      const line = Buffer.concat([...partial, piece.subarray(dropped ? first : 0, first + 1)]);
      partial = [Buffer.from(piece.subarray(end))];
      length = characters(partial[0]);
      yield [line, piece.subarray(first + 1, end)].map(composedLines);
    }
  } catch (error) {
    if (!(error instanceof CutOff)) throw error;
    reading.broken(linesRead() + 1, error.message);
    return;
  }
  if (length > 0) yield [composedLines(Buffer.concat([...partial, Buffer.of(NEWLINE)]))];
}

/** A line that carries no record in a log or in JSON Lines: a comment, or a Markdown fence. */
export const isRemark = (line: string): boolean => /^(?:#|\/\/|```)/.test(line);
