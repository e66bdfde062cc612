import { InputError } from '../input-error';
import type { Reading } from '../reading';
import { CutOff, gunzip } from './gunzip';
import { peek } from './peek';
import type { ByteSource } from './source';

/** A source's bytes after decompression, and the first few of them. */
export interface Content {
  start: Buffer;
  chunks: AsyncIterable<Buffer>;
}

const FOREIGN: [RegExp, string][] = [
  [/^504b0304/, 'a zip archive or a workbook; unpack it, or save it as CSV'],
  [/^d0cf11e0/, 'an Excel workbook; save it as CSV'],
  [/^425a683.3141/, 'compressed with bzip2; pipe it through bzcat'],
  [/^fd377a58/, 'compressed with xz; pipe it through xzcat'],
  [/^28b52ffd/, 'compressed with zstd; pipe it through zstdcat'],
  [/^5041523115/, 'a Parquet file; export it as CSV or JSON Lines'],
];

async function withStart(chunks: AsyncIterator<Buffer>): Promise<Content> {
  let length = 0;
  const { head, all } = await peek(
    chunks,
    (chunk) => ((length += chunk.length) >= 4 ? 'enough' : 'more'),
    (chunk) => Buffer.from(chunk),
  );
  return { start: Buffer.concat(head, Math.min(length, 1024)), chunks: all };
}

async function unpack(chunks: AsyncIterator<Buffer>, name: string): Promise<Content> {
  let content = await withStart(chunks);
  if (content.start[0] === 0x1f && content.start[1] === 0x8b) {
    content = await withStart(gunzip(content.chunks, name)).catch((error: unknown) => {
      throw error instanceof CutOff
        ? new InputError(`${name}: the gzip data is cut off at its start`)
        : error;
    });
  }
  const signature = content.start.toString('hex', 0, 8);
  const foreign = FOREIGN.find(([pattern]) => pattern.test(signature));
  if (foreign) throw new InputError(`${name} is ${foreign[1]}`);
  return content;
}

/** Opens each source that is not empty in turn, runs `read` on it, and closes it come what may. */
export async function* eachContent<T>(
  sources: ByteSource[],
  reading: Reading,
  read: (content: Content, source: ByteSource) => AsyncIterable<T>,
): AsyncGenerator<T> {
  const { summary } = reading;
  const total = sources.reduce((sum, { size }) => sum + (size ?? NaN), 0);
  summary.totalBytes = Number.isNaN(total) ? undefined : total;
  for (const source of sources) {
    reading.begin(source.name, source.live);
    const chunks = source.open();
    const next = async (): Promise<IteratorResult<Buffer>> => {
      const result = await chunks.next();
      if (!result.done) summary.bytes += result.value.length;
      return result;
    };
    try {
      const content = await unpack({ next }, source.name);
      if (content.start.length > 0) yield* read(content, source);
      else if (sources.length > 1) reading.note('empty file', `${source.name} is empty`);
    } finally {
      // A live stream may be in the middle of a read that never ends.
      const closing = chunks.return(undefined).catch(() => undefined);
      if (!source.live) await closing;
    }
  }
}
