// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- every package that imports this one needs it
/// <reference path="./bzip2-library.d.ts" />
import bzip2 from 'unbzip2-stream/lib/bzip2.js';
import { CutOff, damaged } from './faults';

/** The most symbols in a block. */
const BLOCK_SYMBOLS = 900_000;

/** No block is longer: 20 bits a symbol, and its tables. */
const BLOCK_BYTES = 2.6 * BLOCK_SYMBOLS;

const PIECE_BYTES = 256 * 1024;

/** The input that has come and is not yet used, as bits. */
class Bits {
  private bytes = Buffer.alloc(0);
  private at = 0;

  get bytesLeft(): number {
    return this.bytes.length - (this.at >> 3);
  }

  append(chunks: Buffer[]): void {
    this.bytes = Buffer.concat([this.bytes.subarray(this.at >> 3), ...chunks]);
    this.at &= 7;
  }

  /** Passes over zeros, which may pad a stream. Returns whether anything follows them. */
  skipPadding(): boolean {
    while (this.bytes[this.at >> 3] === 0) this.at += 8;
    return this.bytesLeft > 0;
  }

  /** The next `count` bits. For `null`, moves on to a whole byte. */
  readonly read = (count: number | null): number => {
    const { bytes } = this;
    let { at } = this;
    const end = (this.at = count === null ? (at + 7) & ~7 : at + count);
    if (end > 8 * bytes.length) throw new CutOff('bzip2');
    let value = 0;
    for (; at < end; at++) value = (value << 1) | ((bytes[at >> 3] >> (~at & 7)) & 1);
    return value;
  };
}

/**
 * Decodes one block at a time. The library's own stream decodes all that it has been given at once, which for
 * data that packs well has no bound.
 */
export async function* bunzip2(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  const bits = new Bits();
  const symbols = new Int32Array(BLOCK_SYMBOLS);
  const pieces: Buffer[] = [];
  let piece = Buffer.allocUnsafe(PIECE_BYTES);
  let length = 0;
  /** The stream's checksum so far; null between streams. */
  let checksum: number | null = null;

  function put(byte: number): void {
    piece[length++] = byte;
    if (length < PIECE_BYTES) return;
    pieces.push(piece);
    [piece, length] = [Buffer.allocUnsafe(PIECE_BYTES), 0];
  }

  function decodeBlock(): Buffer[] {
    try {
      if (checksum !== null) checksum = bzip2.decompress(bits.read, put, symbols, BLOCK_SYMBOLS, checksum);
      else if (bits.skipPadding()) {
        bzip2.header(bits.read);
        checksum = 0;
      }
    } catch (error) {
      throw error instanceof CutOff ? error : damaged(name, 'bzip2', 'a block fails its checks');
    }
    if (length > 0) pieces.push(Buffer.from(piece.subarray(0, length)));
    length = 0;
    return pieces.splice(0);
  }

  const arrived: Buffer[] = [];
  let arrivedBytes = 0;
  for await (const chunk of chunks) {
    arrived.push(Buffer.from(chunk));
    if ((arrivedBytes += chunk.length) < BLOCK_BYTES) continue;
    bits.append(arrived.splice(0));
    arrivedBytes = 0;
    while (bits.bytesLeft >= BLOCK_BYTES) yield* decodeBlock();
  }
  bits.append(arrived);
  while (checksum !== null || bits.bytesLeft > 0) yield* decodeBlock();
}
