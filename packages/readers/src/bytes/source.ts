import { constants, openSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { Socket } from 'node:net';
import { InputError } from '../input-error';
import type { Source } from '../options';

/** A chunk stays in the processor's cache. A read is longer, since each waits for another thread to wake. */
const CHUNK_BYTES = 256 * 1024;
const READ_BYTES = 8 * CHUNK_BYTES;

/** A source of any kind, ready to be opened. */
export interface ByteSource {
  name: string;
  live: boolean;
  /** Known for files and bytes in memory, which can also be opened twice. */
  size: number | undefined;
  /** Set for a file that can be read from any position. */
  path?: string;
  /** Each chunk is valid only until the next is asked for. */
  open(): AsyncGenerator<Buffer>;
}

/** A file in an archive. */
export interface Member {
  path: string;
  chunks: AsyncGenerator<Buffer>;
}

const REASONS: Record<string, string> = { ENOENT: 'there is no such file', EACCES: 'permission is denied' };

function unreadable(path: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot read ${path}: ${REASONS[code] ?? message}`);
}

function* chunksOf({ buffer, byteOffset, length }: Uint8Array): Generator<Buffer> {
  for (let at = 0; at < length; at += CHUNK_BYTES) {
    yield Buffer.from(buffer, byteOffset + at, Math.min(CHUNK_BYTES, length - at));
  }
}

/** Two buffers take turns, so that a file of known size is read ahead and makes no garbage. */
async function* fileChunks(path: string, size: number | undefined): AsyncGenerator<Buffer> {
  const fail = (error: unknown): never => {
    throw unreadable(path, error);
  };
  const file = await open(path).catch(fail);
  try {
    const length = (size ?? 0) > READ_BYTES ? READ_BYTES : CHUNK_BYTES;
    const buffers = [Buffer.allocUnsafe(length), Buffer.allocUnsafe(length)];
    let ahead: ReturnType<typeof file.read<Buffer>> | undefined;
    for (let turn = 0; ; turn ^= 1) {
      const { buffer, bytesRead } = await (ahead ?? file.read(buffers[turn])).catch(fail);
      if (bytesRead === 0) return;
      if (size !== undefined) {
        ahead = file.read(buffers[turn ^ 1]);
        ahead.catch(() => undefined); // It is reported on the next turn, if there is one.
      }
      yield* chunksOf(buffer.subarray(0, bytesRead));
    }
  } finally {
    await file.close();
  }
}

async function* streamChunks(stream: AsyncIterable<Uint8Array> | Uint8Array[]): AsyncGenerator<Buffer> {
  for await (const chunk of stream) {
    if (!(chunk instanceof Uint8Array)) {
      throw new TypeError(`a stream must give bytes, so set no encoding on it; got a ${typeof chunk}`);
    }
    yield* chunksOf(chunk);
  }
}

/** A plain read of a quiet named pipe would block a thread, and keep the process from exiting. */
function pipeChunks(path: string): AsyncGenerator<Buffer> {
  try {
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return streamChunks(new Socket({ fd, writable: false }));
  } catch (error) {
    throw unreadable(path, error);
  }
}

async function locate(source: Source): Promise<ByteSource> {
  if (typeof source === 'string') {
    const status = await stat(source).catch((error: unknown) => {
      throw unreadable(source, error);
    });
    if (status.isDirectory()) throw new InputError(`cannot read ${source}: it is a folder; name its files`);
    if (status.isFIFO()) return { name: source, live: true, size: undefined, open: () => pipeChunks(source) };
    const live = !status.isFile();
    const size = live ? undefined : status.size;
    return {
      name: source,
      live,
      size,
      path: live ? undefined : source,
      open: () => fileChunks(source, size),
    };
  }
  if (source instanceof Uint8Array) {
    return { name: 'input', live: false, size: source.length, open: () => streamChunks([source]) };
  }
  const wrapped = Symbol.asyncIterator in Object(source) ? { name: 'input', stream: source } : source;
  const { name, stream, live = true } = Object(wrapped) as Extract<Source, { name: string }>;
  if (stream === undefined) {
    throw new TypeError(`a source must be a path, a Uint8Array or a stream of bytes; got ${String(source)}`);
  }
  return { name, live, size: undefined, open: () => streamChunks(stream) };
}

/** Looks at every source first, so that a missing file is reported before any is read. */
export async function locateAll(sources: Source | readonly Source[]): Promise<ByteSource[]> {
  const located: ByteSource[] = [];
  for (const source of [sources].flat()) located.push(await locate(source));
  return located;
}
