import xz from 'xz-decompress';
import { CutOff, damaged } from './faults';

const { XzReadableStream } = xz;

// The library's streams share one WebAssembly instance, each waiting for the last to end. Reading a file
// ahead, or two in step, would then wait for ever. So the lock gives way to an instance for each stream.
Object.assign(XzReadableStream, {
  _contextMutex: {
    acquire: () => Object.assign(XzReadableStream, { _moduleInstance: null, _moduleInstancePromise: null }),
    release: () => undefined,
  },
});

export async function* unxz(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  const input = chunks[Symbol.asyncIterator]();
  /** The cause, should the library fail. */
  let fault: unknown = damaged(name, 'xz', 'or it uses SHA-256 or a filter, which xzcat reads');
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const { done, value } = await input.next().catch((error: unknown) => {
      throw (fault = error);
    });
    if (!done) return controller.enqueue(value);
    fault = new CutOff('xz');
    controller.close();
  }
  try {
    for await (const output of new XzReadableStream(new ReadableStream({ pull }, { highWaterMark: 0 }))) {
      if (output.length > 0) yield Buffer.from(output.buffer);
    }
  } catch {
    throw fault;
  }
}
