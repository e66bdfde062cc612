import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError } from '../input-error';
import type { Reading } from '../reading';
import { CutOff } from './faults';
import { gunzip } from './gunzip';
import { peek } from './peek';
import type { ByteSource, Member } from './source';

/** A source's bytes after decompression, and the first few of them. */
export interface Content {
  start: Buffer;
  chunks: AsyncIterable<Buffer>;
}

type Decompress = (chunks: AsyncIterable<Buffer>, name: string) => AsyncGenerator<Buffer>;

/** By their first bytes in hex. A library is loaded only when its format is met. */
const COMPRESSED: [RegExp, () => Promise<Decompress>][] = [
  [/^1f8b/, async () => gunzip],
  [/^(?:28b52ffd|5.2a4d18)/, async () => (await import('./zstd')).unzstd],
  [/^fd377a58/, async () => (await import('./xz')).unxz],
  [/^425a683.(?:3141|1772)/, async () => (await import('./bzip2')).bunzip2],
];

/** What loads the decompressor for a source that starts so, if it is compressed. */
export const decompressorFor = (start: Buffer): (() => Promise<Decompress>) | undefined =>
  COMPRESSED.find(([pattern]) => pattern.test(start.toString('hex', 0, 8)))?.[1];

const ZIP = /^504b0(?:304|506)/;

/** A tar archive's first header, which has its magic number at 257. */
const TAR_HEADER = 512;

const FOREIGN: [RegExp, string][] = [
  [/^d0cf11e0/, 'an Excel workbook; save it as CSV'],
  [/^5041523115/, 'a Parquet file; export it as CSV or JSON Lines'],
  [/^04224d18/, 'compressed with LZ4; pipe it through lz4cat'],
  [/^1f9d/, 'packed by compress; pipe it through zcat'],
  [/^377abcaf271c/, 'a 7-Zip archive; unpack it'],
  [/^526172211a07/, 'a RAR archive; unpack it'],
];

/** An archive can be made to hold itself. */
const MAX_LAYERS = 8;

/** What macOS and Windows add to archives unasked. */
const LITTER = /(?:^|\/)(?:\._[^/]*|\.DS_Store|Thumbs\.db)$/;
const PROSE = /(?:^|\/)(?:README|LICEN[CS]E|COPYING)(?:\.[^/]*)?$/i;

async function withStart(chunks: AsyncIterator<Buffer>, live: boolean): Promise<Content> {
  let length = 0;
  const { head, all } = await peek(chunks, (chunk) => {
    if ((length += chunk.length) >= TAR_HEADER) return 'enough';
    if (!live || length < 4) return 'more';
    return chunk.includes('\n') ? 'enough' : 'usable';
  });
  return { start: Buffer.concat(head, Math.min(length, 1024)), chunks: all };
}

/** A few packed bytes may give gigabytes with no wait for input. Timers and signals need a turn meanwhile. */
function takingTurns(chunks: AsyncIterator<Buffer>): AsyncIterator<Buffer> {
  return { next: () => nextTurn().then(() => chunks.next()) };
}

/** GNU tar's volume label is a first header of type V, without the magic number. */
const isLabel = (start: Buffer): boolean => /^[0-7]{6}\0 V\0{100}/.test(start.toString('latin1', 148, 257));

/** A source that holds no others. */
interface Leaf {
  source: ByteSource;
  content: Content;
}

/** Takes off one layer after another. `reached` is told how far a file that is not read in order has come. */
async function* leaves(
  source: ByteSource,
  chunks: AsyncIterator<Buffer>,
  layers: number,
  reached: (position: number) => void = () => undefined,
): AsyncGenerator<Leaf> {
  const { name, live } = source;
  if (layers > MAX_LAYERS) throw new InputError(`${name} is packed more than ${MAX_LAYERS} layers deep`);
  const content = await withStart(chunks, live);
  const signature = content.start.toString('hex', 0, 8);
  const foreign = FOREIGN.find(([pattern]) => pattern.test(signature));
  if (foreign) throw new InputError(`${name} is ${foreign[1]}`);

  const decompress = await decompressorFor(content.start)?.();
  if (decompress) {
    const inner = decompress(content.chunks, name);
    try {
      return yield* leaves(source, takingTurns(inner), layers + 1);
    } finally {
      await close(inner, live);
    }
  }

  let members: AsyncGenerator<Member>;
  if (ZIP.test(signature)) {
    const { path } = source;
    const original = layers === 0 && path !== undefined ? { path, reached } : undefined;
    members = (await import('./zip')).unzip(content.chunks, name, original);
  } else if (
    isLabel(content.start) ||
    /^ustar(?:\0| {2}\0)/.test(content.start.toString('latin1', 257, 265))
  ) {
    members = (await import('./tar')).untar(content.chunks, name, isLabel(content.start) ? TAR_HEADER : 0);
  } else return yield { source, content };

  for await (const { path, chunks } of members) {
    if (LITTER.test(path)) continue;
    // An archive is no live stream, even through a pipe.
    const member = { ...source, name: `${name}/${path.replace(/^\.\//, '')}`, live: false };
    try {
      yield* leaves(member, chunks, layers + 1);
    } finally {
      await close(chunks, live);
    }
  }
}

/** A live stream may be in the middle of a read that never ends. */
async function close(chunks: AsyncGenerator<Buffer>, live: boolean): Promise<void> {
  const closing = chunks.return(undefined).catch(() => undefined);
  if (!live) await closing;
}

/** The bytes of a file's leaf of that number, read anew. */
async function* reopen(file: ByteSource, number: number): AsyncGenerator<Buffer> {
  const chunks = file.open();
  try {
    for await (const { content } of leaves(file, chunks, 0)) if (number-- === 0) return yield* content.chunks;
  } finally {
    await close(chunks, false);
  }
}

/**
 * Opens each source that is not empty in turn, runs `read` on it, and closes it come what may. Each file in
 * an archive is a source of its own.
 */
export async function* eachContent<T>(
  sources: ByteSource[],
  reading: Reading,
  read: (content: Content, source: ByteSource) => AsyncIterable<T>,
): AsyncGenerator<T> {
  const { summary } = reading;
  const total = sources.reduce((sum, { size }) => sum + (size ?? NaN), 0);
  summary.totalBytes = Number.isNaN(total) ? undefined : total;
  for (const file of sources) {
    const chunks = file.open();
    const before = summary.bytes;
    const reached = (position: number): number => (summary.bytes = before + position);
    const next = async (): Promise<IteratorResult<Buffer>> => {
      const result = await chunks.next();
      if (!result.done) summary.bytes += result.value.length;
      return result;
    };
    let count = 0;
    summary.live = file.live;
    reading.name = file.name;
    try {
      for await (const { source, content } of leaves(file, { next }, 0, reached)) {
        const { name, live } = source;
        const number = count++;
        const isMember = source !== file;
        reading.begin(name, live);
        if (content.start.length === 0) {
          if (isMember || sources.length > 1) reading.note('empty file', `${name} is empty`);
        } else if (!isMember) yield* read(content, file);
        else if (PROSE.test(name)) reading.note('prose', `passed over ${name}, and any like it`);
        else yield* read(content, { name, live, size: file.size, open: () => reopen(file, number) });
      }
    } catch (error) {
      // Within a source's rows, a cut counts as a broken row.
      const fault =
        error instanceof CutOff
          ? new InputError(`${file.name}: ${error.message.replace(/ here$/, '')}`)
          : error;
      if (!(fault instanceof InputError && reading.options.onUnusable)) throw fault;
      reading.options.onUnusable(fault);
    } finally {
      await close(chunks, file.live);
    }
  }
}
