import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import type { Content } from '../bytes/unpack';
import { InputError } from '../input-error';
import { quote, type Reading } from '../reading';
import { NEWLINE } from '../scan';

const RETURN = 13;
const BYTE_ORDER_MARK = Buffer.from('\ufeff');

/** Windows-1252 at 0x80 to 0x9F, where it differs from Latin-1. Node 20's own decoder confuses the two. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** In bytes read as Latin-1: what has the form of a UTF-8 sequence, or else one high byte. */
const HIGH_BYTES = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

const fromWindows1252 = (latin1: string): string =>
  latin1.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);

/** Turns the next bytes into UTF-8, or what is left over when given none. */
type Decoder = (bytes?: Buffer) => Buffer;

/** How many bytes at the end may be the start of a character. */
function unfinished(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) return 0;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0;
  }
  return 0;
}

/** Leaves the bytes as they are, but for a character that a chunk's end has cut, which waits for its rest. */
function wholeCharacters(): Decoder {
  let held = Buffer.alloc(0);
  return (next) => {
    const bytes = next && held.length === 0 ? next : Buffer.concat(next ? [held, next] : [held]);
    const end = bytes.length - (next ? unfinished(bytes) : 0);
    held = Buffer.from(bytes.subarray(end));
    return bytes.subarray(0, end);
  };
}

/** Reads the bytes that are not UTF-8 as Windows-1252, so that keys which differ never become one. */
export async function* mended(pieces: AsyncIterable<Buffer>, reading: Reading): AsyncGenerator<Buffer> {
  function mend(bytes: Buffer): Buffer {
    reading.note(
      'encoding',
      `${reading.name} is not all UTF-8, so other bytes are read as Windows-1252; ` +
        `for another encoding use, say, ${reading.option('encoding', 'windows-1251')}`,
    );
    const text = bytes.toString('latin1').replace(HIGH_BYTES, (run) => {
      const sequence = Buffer.from(run, 'latin1');
      return isUtf8(sequence) ? sequence.toString() : fromWindows1252(run);
    });
    return Buffer.from(text);
  }
  for await (const piece of pieces) yield isUtf8(piece) ? piece : mend(piece);
}

/** UTF-16 shows by its byte-order mark, or by a zero in every other byte. */
function utf16Label(start: Buffer): string | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  start.forEach((byte, at) => (zeros[at & 1] += Number(byte === 0)));
  if (zeros[0] === 0 && zeros[1] > start.length / 4) return 'utf-16le';
  return zeros[1] === 0 && zeros[0] > start.length / 4 ? 'utf-16be' : undefined;
}

function decoderFor(start: Buffer, reading: Reading): Decoder {
  const label = reading.options.encoding ?? utf16Label(start);
  if (label === undefined) return wholeCharacters();
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label, { ignoreBOM: true });
  } catch {
    throw new InputError(
      `${reading.option('encoding')} must be a label such as utf-8, utf-16le, windows-1251 or shift_jis; ` +
        `got ${quote(label)}`,
      'options',
    );
  }
  if (decoder.encoding === 'windows-1252')
    return (bytes) => Buffer.from(fromWindows1252(bytes?.toString('latin1') ?? ''));
  return (bytes) => {
    const text = decoder.decode(bytes, { stream: bytes !== undefined });
    if (text.includes('\ufffd')) {
      reading.note('encoding', `${reading.name} has bytes that are not ${label}; each is read as \ufffd`);
    }
    return Buffer.from(text);
  };
}

/** Copies text with each CRLF or CR as LF, and returns its new length. */
function copyWithoutReturns(text: Buffer, into: Buffer): number {
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text[at];
    into[length++] = code === RETURN ? NEWLINE : code;
    if (code === RETURN && at + 1 < text.length && text[at + 1] === NEWLINE) at++;
  }
  return length;
}

const without = (text: Buffer, bytes: RegExp): Buffer =>
  Buffer.from(text.toString('latin1').replace(bytes, ''), 'latin1');

/** A file that was emptied under its writer, as logrotate's `copytruncate` does, starts with a hole of any size. */
function withoutNuls(text: Buffer, reading: Reading): Buffer {
  reading.note('nul', `${reading.name} has NUL bytes, which are passed over`);
  // Bytes that each equal the next are all NUL. Comparing them is far faster than replacing them.
  if (text.subarray(1).equals(text.subarray(0, -1))) return text.subarray(0, 0);
  return without(text, /\0+/g);
}

/**
 * The content as pieces of UTF-8, without NULs and byte-order marks, and with every line end as `\n`. Each piece is
 * valid only until the next is asked for. Stray bytes are left for `mended`.
 */
export async function* decode({ start, chunks }: Content, reading: Reading): AsyncGenerator<Buffer> {
  const decoder = decoderFor(start, reading);
  let afterReturn = false;
  let spare = Buffer.alloc(0);
  for await (const chunk of chunks) {
    let text = decoder(chunk);
    if (text.includes(0)) text = withoutNuls(text, reading);
    if (text.length === 0) continue;
    if (afterReturn && text[0] === NEWLINE) text = text.subarray(1);
    afterReturn = text.at(-1) === RETURN;
    if (text.includes(RETURN)) {
      if (spare.length < text.length) spare = Buffer.alloc(text.length);
      text = spare.subarray(0, copyWithoutReturns(text, spare));
    }
    // Files that were joined with `cat` have marks in the middle too.
    yield text.includes(BYTE_ORDER_MARK) ? without(text, /\xef\xbb\xbf/g) : text;
  }
  yield decoder();
}
