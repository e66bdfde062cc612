import type { Stats } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';

const READ_BYTES = 256 * 1024;
/** How many of the bytes already read are read again each time, to see that they are still there. */
const OVERLAP = 1024;
/** A longer line is not held back, and is the reader's to refuse. */
const LONGEST_LINE = 2 ** 22;

const NOTHING = Buffer.alloc(0);

/** The next bytes, which may be none yet. A file is `cut` if it no longer holds what was read last. */
type Piece = Buffer | 'end' | 'cut';

/** One file that is being written, read a piece at a time. Text comes in whole lines. */
export class GrowingFile {
  private readonly buffer = Buffer.allocUnsafe(OVERLAP + READ_BYTES);
  private offset = 0;
  private overlap = NOTHING;
  private partial = NOTHING;
  private isText: boolean | undefined;
  private ahead: Piece | undefined;

  private constructor(
    private handle: FileHandle,
    readonly firstStatus: Stats,
  ) {}

  /** Reads the first piece at once. */
  static async open(path: string): Promise<GrowingFile> {
    const handle = await open(path);
    const file = new GrowingFile(handle, await handle.stat());
    file.ahead = await file.read();
    return file;
  }

  /** The start of a line whose end has not been written. */
  get unfinished(): Buffer {
    return this.partial;
  }

  status(): Promise<Stats> {
    return this.handle.stat();
  }

  async read(): Promise<Piece> {
    const { buffer, overlap, ahead } = this;
    this.ahead = undefined;
    if (ahead instanceof Buffer) return ahead;
    const { bytesRead } = await this.handle.read(buffer, 0, buffer.length, this.offset - overlap.length);
    const bytes = buffer.subarray(0, bytesRead);
    if (!bytes.subarray(0, overlap.length).equals(overlap)) return 'cut';
    if (bytesRead === overlap.length) return 'end';
    this.offset += bytesRead - overlap.length;
    this.overlap = Buffer.from(bytes.subarray(-OVERLAP));
    return this.wholeLines(bytes.subarray(overlap.length));
  }

  /** Goes on in another file, if that has what was read last in the same place. */
  async moveTo(path: string): Promise<boolean> {
    const { overlap } = this;
    const copy = await open(path).catch(() => undefined);
    const found = await copy?.read(
      Buffer.alloc(overlap.length),
      0,
      overlap.length,
      this.offset - overlap.length,
    );
    if (!copy || !found?.buffer.equals(overlap)) {
      await copy?.close();
      return false;
    }
    await this.handle.close();
    this.handle = copy;
    return true;
  }

  close(): Promise<void> {
    return this.handle.close();
  }

  private wholeLines(bytes: Buffer): Buffer {
    if (this.isText === undefined) {
      // A writer that does not append keeps its offset after a truncation, and leaves zeros before it.
      const start = bytes.findIndex((byte) => byte !== 0);
      if (start < 0) return NOTHING;
      if (start > 1) bytes = bytes.subarray(start);
      this.isText = !bytes.subarray(0, 64).includes(0);
    }
    const all = Buffer.concat([this.partial, bytes]);
    const holds = this.isText && this.partial.length < LONGEST_LINE;
    const end = holds ? Math.max(all.lastIndexOf('\n'), all.lastIndexOf('\r')) + 1 : all.length;
    this.partial = all.subarray(end);
    return all.subarray(0, end);
  }
}
