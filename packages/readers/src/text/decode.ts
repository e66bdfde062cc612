import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import type { Content } from '../bytes/unpack';
import { InputError } from '../input-error';
import { quote, type Reading } from '../reading';

/** Strings of this size die young, which is cheap; V8 gives much larger ones pages of their own. */
const PIECE_BYTES = 64 * 1024;

/** Windows-1252 at 0x80 to 0x9F, where it differs from Latin-1. Node 20's own decoder confuses the two. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** In bytes read as Latin-1: what has the form of a UTF-8 sequence, or else one high byte. */
const HIGH_BYTES = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

const fromWindows1252 = (latin1: string): string =>
  latin1.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);

/** Decodes the next bytes, or what is left over when given none. */
type Decoder = (bytes?: Buffer) => string;

/** How many bytes at the end may be the start of a character. */
function unfinished(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) return 0;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? back : 0;
  }
  return 0;
}

/** UTF-8, with stray bytes read as Windows-1252 so that keys which differ never become one. */
function lenientUtf8(reading: Reading): Decoder {
  let held = Buffer.alloc(0);
  return (next) => {
    let bytes = next && held.length === 0 ? next : Buffer.concat(next ? [held, next] : [held]);
    const end = bytes.length - (next ? unfinished(bytes) : 0);
    held = Buffer.from(bytes.subarray(end));
    bytes = bytes.subarray(0, end);
    if (isAscii(bytes)) return bytes.toString('latin1');
    if (isUtf8(bytes)) return bytes.toString();
    reading.note(
      'encoding',
      `${reading.name} is not all UTF-8, so other bytes are read as Windows-1252; ` +
        `for another encoding use, say, ${reading.option('encoding', 'windows-1251')}`,
    );
    return bytes.toString('latin1').replace(HIGH_BYTES, (run) => {
      const sequence = Buffer.from(run, 'latin1');
      return isUtf8(sequence) ? sequence.toString() : fromWindows1252(run);
    });
  };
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
  if (label === undefined) return lenientUtf8(reading);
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
  if (decoder.encoding === 'windows-1252') return (bytes) => fromWindows1252(bytes?.toString('latin1') ?? '');
  return (bytes) => {
    const text = decoder.decode(bytes, { stream: bytes !== undefined });
    if (text.includes('\ufffd')) {
      reading.note('encoding', `${reading.name} has bytes that are not ${label}; each is read as \ufffd`);
    }
    return text;
  };
}

/** The content as pieces of text, without byte-order marks, and with every line end as `\n`. */
export async function* decode({ start, chunks }: Content, reading: Reading): AsyncGenerator<string> {
  const decoder = decoderFor(start, reading);
  let afterReturn = false;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      let text = decoder(chunk.subarray(at, at + PIECE_BYTES));
      if (text === '') continue;
      if (afterReturn && text[0] === '\n') text = text.slice(1);
      afterReturn = text.endsWith('\r');
      if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
      // Files that were joined with `cat` have marks in the middle too.
      yield text.includes('\ufeff') ? text.replaceAll('\ufeff', '') : text;
    }
  }
  yield decoder();
}
