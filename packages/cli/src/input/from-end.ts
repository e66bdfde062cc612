import { InputError, readRecords, type ReadOptions } from '@scubed/readers';
import { Cursor, isText } from './cursor';
import { UNFINISHED_PIECE } from './kept-header';
import { NOTHING, type LogFile } from './log-file';
import type { Mark } from './place';

/** So much of a long file's start is read, and so much of its end to find where the last line begins. */
const EDGE_BYTES = 2 ** 15;

const linesOf = (bytes: Buffer): string[] => bytes.toString('latin1').match(/[^\r\n]*(?:\r\n?|\n)/g) ?? [];

/** Leaves out the last lines if they are the start of a row that goes on: in quotes, or in another piece. */
function wholeRows(lines: string[]): string[] {
  let [quotes, count] = [0, lines.length];
  lines.forEach((line, at) => {
    quotes += line.split('"').length - 1;
    if (quotes % 2 === 0 && !UNFINISHED_PIECE.test(line)) count = at + 1;
  });
  return lines.slice(0, count);
}

/** The last line or packet of a file that is not plain text, which only a reader can tell. */
async function lastRecord(file: LogFile, options: ReadOptions): Promise<number> {
  let last = 0;
  const counted = (line: number): boolean => (last = line) > 0;
  const source = { name: file.path, stream: new Cursor(file).content(), live: false };
  try {
    const reader = readRecords(source, { ...options, resume: async ({ chunks }) => ({ chunks, counted }) });
    await reader[Symbol.asyncIterator]().next();
  } catch (error) {
    // The reader that follows the file will meet the same fault.
    if (!(error instanceof InputError)) throw error;
  }
  return last;
}

/**
 * Marks a file's first `size` bytes as counted. Of a long text only the `start` is ever read, for its header and its
 * format, and the rest becomes the mark's gap.
 */
export async function passOver(
  file: LogFile,
  start: Buffer,
  mark: Mark,
  options: ReadOptions,
  size = file.size,
): Promise<void> {
  if (!isText(start)) {
    mark.line = await lastRecord(file, options);
    return;
  }
  const cursor = new Cursor(file);
  let head = NOTHING;
  const long = size > 8 * EDGE_BYTES;
  for await (const chunk of cursor.content()) {
    head = Buffer.concat([head, chunk]);
    if (long && head.length >= EDGE_BYTES) break;
  }
  const lines = long ? wholeRows(linesOf(head)) : linesOf(file.size > size ? head.subarray(0, size) : head);
  mark.line = lines.length;
  if (!long) return;
  const from = cursor.offset - head.length + lines.join('').length;
  const last = size - EDGE_BYTES;
  const end = file.read(last, EDGE_BYTES);
  mark.gap = [from, Math.max(from, last + Math.max(end.lastIndexOf('\n'), end.lastIndexOf('\r')) + 1)];
}
