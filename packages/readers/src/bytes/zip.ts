import { randomUUID } from 'node:crypto';
import { open, unlink, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crc32, createInflateRaw } from 'node:zlib';
import yauzl, { type Entry } from 'yauzl';
import { InputError } from '../input-error';
import { CutOff, damaged } from './faults';
import { gunzip } from './gunzip';
import type { Member } from './source';

const READ_BYTES = 256 * 1024;

/** What Office and OpenDocument files hold. */
const WORKBOOK = /^(?:\[Content_Types\]\.xml|mimetype|_rels\/\.rels|docProps\/.*|xl\/.*)$/;

type Decoder = (chunks: AsyncIterable<Buffer>, name: string) => AsyncIterable<Buffer>;

/** By the method's number in the directory. */
const METHODS: Record<number, (() => Promise<Decoder>) | undefined> = {
  0: async () => (chunks) => chunks,
  8: async () => (chunks, name) => gunzip(chunks, name, 'zip', createInflateRaw),
  12: async () => (await import('./bzip2')).bunzip2,
  93: async () => (await import('./zstd')).unzstd,
  95: async () => (await import('./xz')).unxz,
};

/** The file has no name once it is open, so it goes with the process however that ends. */
async function temporaryCopy(chunks: AsyncIterable<Buffer>, name: string): Promise<FileHandle> {
  const noRoom = ({ message }: Error): never => {
    throw new InputError(
      `unzipping ${name} needs room in ${tmpdir()} (${message}); set TMPDIR to another folder`,
    );
  };
  const path = join(tmpdir(), `scubed-zip-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600).catch(noRoom);
  try {
    await unlink(path);
    for await (const chunk of chunks) await file.appendFile(chunk).catch(noRoom);
    return file;
  } catch (error) {
    await file.close();
    throw error;
  }
}

async function* unpacked(entry: Entry, packed: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  const decode = await METHODS[entry.compressionMethod]?.();
  if (entry.isEncrypted() || !decode) {
    const cause = decode ? 'encrypted' : `packed by zip method ${entry.compressionMethod}`;
    throw new InputError(`${name} is ${cause}, which is not read; unpack the archive first`);
  }
  let checksum = 0;
  try {
    for await (const chunk of decode(packed, name)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch (error) {
    // The directory follows the members, so the file itself is whole.
    throw error instanceof CutOff ? damaged(name, 'zip', 'it ends too soon') : error;
  }
  if (checksum !== entry.crc32) throw damaged(name, 'zip', 'its checksum is wrong');
}

/**
 * The files of a zip archive. Its directory is at its end, so an archive that is not a `file` of its own is
 * first copied to one.
 */
export async function* unzip(
  chunks: AsyncIterable<Buffer>,
  name: string,
  original?: { path: string; reached(position: number): void },
): AsyncGenerator<Member> {
  const file = await (original ? open(original.path) : temporaryCopy(chunks, name));

  async function* range(at: number, end: number): AsyncGenerator<Buffer> {
    const buffer = Buffer.allocUnsafe(Math.min(READ_BYTES, end - at));
    while (at < end) {
      const { bytesRead } = await file.read(buffer, 0, Math.min(buffer.length, end - at), at);
      if (bytesRead === 0) return;
      at += bytesRead;
      original?.reached(at);
      yield buffer.subarray(0, bytesRead);
    }
  }

  try {
    // Names are only shown, never written to, so none need be refused as unsafe.
    const zip = await yauzl.fromFdPromise(file.fd, { decodeStrings: false }).catch(() => {
      throw new InputError(`${name}: the zip archive is cut off or damaged (its directory cannot be found)`);
    });
    for await (const entry of zip.eachEntry()) {
      const path = yauzl.getFileNameLowLevel(
        entry.generalPurposeBitFlag,
        entry.fileNameRaw,
        entry.extraFields,
        false,
      );
      if (WORKBOOK.test(path)) throw new InputError(`${name} is a workbook or a document; save it as CSV`);
      const isLink = entry.externalFileAttributes >>> 28 === 0xa;
      if (isLink || path.endsWith('/')) continue;
      const { fileDataStart: start } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
      yield { path, chunks: unpacked(entry, range(start, start + entry.compressedSize), `${name}/${path}`) };
    }
    original?.reached(zip.fileSize);
  } catch (error) {
    throw error instanceof InputError ? error : damaged(name, 'zip', (error as Error).message);
  } finally {
    await file.close();
  }
}
