import { createGunzip, type Gunzip } from 'node:zlib';
import { InputError } from '../input-error';
import { CutOff, damaged } from './faults';

/** zlib waits for the main thread after each piece, so small pieces would leave its own thread idle. */
const PIECE_BYTES = 256 * 1024;

/** How much may wait on either side of zlib. */
const AHEAD_BYTES = 4 * PIECE_BYTES;

/**
 * Inflates on another thread, a few pieces ahead of the consumer. Unlike a stream pipeline, this hands over
 * the pieces that precede a fault.
 */
export async function* gunzip(
  chunks: AsyncIterable<Buffer>,
  name: string,
  format = 'gzip',
  create: (options: object) => Gunzip = createGunzip,
): AsyncGenerator<Buffer> {
  const inflater = create({ chunkSize: PIECE_BYTES, highWaterMark: AHEAD_BYTES });
  const waiting: (() => void)[] = [];
  const change = (): Promise<void> => new Promise((resolve) => waiting.push(resolve));
  const wake = (): void => waiting.splice(0).forEach((resolve) => resolve());
  for (const event of ['readable', 'drain', 'end', 'error', 'close']) inflater.on(event, wake);

  /** Returns the length of the input, less any padding of zeros. */
  async function feed(): Promise<number> {
    let [fed, length] = [0, 0];
    try {
      for await (const chunk of chunks) {
        const last = chunk.findLastIndex(Boolean);
        if (last >= 0) length = fed + last + 1;
        fed += chunk.length;
        // zlib stops at whatever follows the last member.
        if (inflater.readableEnded) continue;
        if (inflater.destroyed) break;
        inflater.write(Buffer.from(chunk), wake);
        while (inflater.writableNeedDrain) await change();
      }
    } finally {
      // Input that is still waiting would be inflated as the last, and what it gives lost if it is cut off.
      while (inflater.writableLength > 0 && !inflater.destroyed && !inflater.readableEnded) await change();
      inflater.end();
    }
    return length;
  }

  const feeding = feed();
  feeding.catch(() => undefined); // It is reported in its turn.
  try {
    for (;;) {
      const piece = inflater.read(Math.min(inflater.readableLength, PIECE_BYTES)) as Buffer | null;
      if (piece) yield piece;
      else if (inflater.readableEnded || inflater.errored) break;
      else await change();
    }
    const failure: NodeJS.ErrnoException | null = inflater.errored;
    if (failure && failure.code !== 'Z_BUF_ERROR') throw damaged(name, format, failure.message);
    const length = await feeding;
    if (failure) throw new CutOff(format);
    if (length > inflater.bytesWritten)
      throw new InputError(`${name}: other data follows the ${format} data`);
  } finally {
    inflater.destroy();
  }
}
