import { createGunzip } from 'node:zlib';
import { InputError } from '../input-error';

/** Deflate expands at most about 1000 times, so one step never gives more than 16 MB. */
const STEP_BYTES = 16 * 1024;

/** Thrown after the last good byte of compressed data that ends too soon. */
export class CutOff extends Error {
  override readonly message = 'the gzip data is cut off here';
}

/** Unlike a stream pipeline, this hands over everything that precedes a fault. */
export async function* gunzip(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  const inflater = createGunzip({ chunkSize: 64 * 1024 });
  const ready: Buffer[] = [];
  let failure: NodeJS.ErrnoException | undefined;
  let wake = (): void => undefined;
  inflater.on('data', (chunk: Buffer) => ready.push(chunk));
  inflater.on('error', (error) => (failure = error));
  inflater.on('close', () => wake());

  async function* step(bytes?: Buffer): AsyncGenerator<Buffer> {
    if (!inflater.closed) {
      await new Promise<void>((resolve) => {
        wake = resolve;
        if (bytes) inflater.write(bytes, () => resolve());
        else inflater.end();
      });
    }
    yield* ready.splice(0);
    if (failure?.code === 'Z_BUF_ERROR') throw new CutOff();
    if (failure) throw new InputError(`${name}: the gzip data is damaged (${failure.message})`);
  }

  try {
    let fed = 0;
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += STEP_BYTES) {
        const bytes = chunk.subarray(at, at + STEP_BYTES);
        if (inflater.bytesWritten === fed) yield* step(bytes);
        // zlib stops at whatever follows the last member. Only padding may be ignored.
        const unread = bytes.subarray(Math.max(0, inflater.bytesWritten - fed));
        if (unread.some(Boolean)) throw new InputError(`${name}: other data follows the gzip data`);
        fed += bytes.length;
      }
    }
    yield* step();
  } finally {
    inflater.destroy();
  }
}
