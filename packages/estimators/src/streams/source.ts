import { refuse } from '@scubed/sampler/internal';

/** The part of a web `ReadableStream` that is used. Not every browser makes one async iterable. */
interface WebStream<T> {
  getReader(): {
    read(): Promise<{ done: boolean; value?: T | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** An async iterable (a Node stream is one), a web `ReadableStream`, or a plain iterable. */
export type Source<T> = AsyncIterable<T> | Iterable<T> | WebStream<T>;

/** Any source, read one value at a time. */
export interface Cursor<T> {
  next(): IteratorResult<T> | Promise<IteratorResult<T>>;
  /** Lets go of the source, and ends it if it has not ended. */
  close(ended: boolean): Promise<void>;
}

export function openCursor<T>(source: Source<T>): Cursor<T> {
  if (typeof source === 'object' && source !== null) {
    if ('getReader' in source) return readerCursor(source);
    if (Symbol.asyncIterator in source) return iteratorCursor(source[Symbol.asyncIterator](), source);
    if (Symbol.iterator in source) return iteratorCursor(source[Symbol.iterator](), source);
  }
  return refuse('source', 'an iterable, an async iterable, a Node stream or a web ReadableStream', source);
}

function readerCursor<T>(stream: WebStream<T>): Cursor<T> {
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<T>>,
    async close(ended) {
      const cancelled = ended || reader.cancel();
      reader.releaseLock();
      await cancelled;
    },
  };
}

function iteratorCursor<T>(iterator: Iterator<T> | AsyncIterator<T>, source: object): Cursor<T> {
  return {
    next: () => iterator.next(),
    async close(ended) {
      if (ended) return;
      // `return` queues behind a read that is waiting, so a silent Node stream would stay open.
      (source as { destroy?: () => void }).destroy?.();
      await iterator.return?.();
    },
  };
}
