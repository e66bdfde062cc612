import { ZSTDDecoder } from 'zstddec/stream';
import { CutOff, damaged } from './faults';

/** Before what may be the magic number of a frame, or of a skippable one. */
const FRAME_START = /(?=\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/; // eslint-disable-line no-control-regex

/** The end of a chunk may hold this much of a magic number. */
const HELD_BYTES = 3;

/** The same bytes in pieces of their own, none empty, so that no piece goes on past the end of a frame. */
async function* splitAtFrames(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held = '';
  const pieces = (texts: string[]): Buffer[] =>
    texts.filter(Boolean).map((text) => Buffer.from(text, 'latin1'));
  for await (const chunk of chunks) {
    const texts = (held + chunk.toString('latin1')).split(FRAME_START);
    const last = texts.pop() ?? '';
    held = last.slice(-HELD_BYTES);
    yield* pieces([...texts, last.slice(0, -HELD_BYTES)]);
  }
  yield* pieces([held]);
}

/**
 * The library pulls its input without waiting, at most one piece for each output, so one piece is kept ready.
 * It shows damage only by standing still. Sound data gives no output only where a piece or a frame ends, and
 * here a frame ends with its piece. So after an empty output, the library must want the next piece.
 */
export async function* unzstd(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  const decoder = new ZSTDDecoder();
  await decoder.init();
  const pieces = splitAtFrames(chunks);
  let ready: Buffer | undefined;
  function* input(): Generator<Buffer> {
    while (ready) {
      const piece = ready;
      ready = undefined;
      yield piece;
    }
  }
  const outputs = decoder.decodeStreaming(input());
  const next = (): Uint8Array | undefined => {
    try {
      return outputs.next().value;
    } catch {
      throw new CutOff('zstd');
    }
  };

  for (let idle = false; ;) {
    const offered = (ready ??= (await pieces.next()).value as Buffer | undefined);
    const output = next();
    if (!output) return;
    if (idle && ready === offered)
      throw damaged(name, 'zstd', 'or it needs a dictionary, or a window above 128 MiB');
    idle = output.length === 0;
    if (!idle) yield Buffer.from(output.buffer);
  }
}
