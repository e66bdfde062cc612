import { setImmediate as nextTurn } from 'node:timers/promises';
import { FIRST_STEP, recognise, type Match } from './fingerprint';
import { withoutGap, type Visit } from './ledger';
import { NOTHING, type LogFile } from './log-file';
import type { Mark } from './place';

/** How many of the bytes already read are read again each time, to see that they are still there. */
const OVERLAP = 1024;
/** A longer line is not held back, and is the reader's to refuse. */
const LONGEST_LINE = 2 ** 22;

export const isText = (start: Buffer): boolean => !start.subarray(0, 64).includes(0);

/** Reads a file from its start, up to the size that it was last seen to have. */
export class Cursor {
  offset = 0;
  /** The start of a line whose end has not been written. */
  unfinished = NOTHING;
  /** Why the file could not be decompressed to its end. */
  fault: Error | undefined;
  /** Whether it ended because the file was moved or cut under it. */
  brokeOff = false;
  /** Set while the cursor waits for the file to grow, and lets it go on. */
  private goOn: (() => void) | undefined;
  private overlap = NOTHING;
  private readonly decompressor;
  /** Taken at once, so that a truncation shows from then on. */
  private first: Buffer;

  /** With `onWait`, it does not end with a plain file, but says so and waits. */
  constructor(
    public file: LogFile,
    private readonly mark: Mark = { steps: [], line: 0 },
    private onWait?: () => void,
  ) {
    this.decompressor = file.decompressor;
    if (this.decompressor) this.onWait = undefined;
    this.first = this.read();
  }

  get follows(): boolean {
    return this.onWait !== undefined;
  }

  get waiting(): boolean {
    return this.goOn !== undefined;
  }

  /** Whether a file has what was read last, in the same place. One that was truncated has not. */
  fits(file: LogFile): boolean {
    const { offset, overlap } = this;
    return file.read(offset - overlap.length, overlap.length).equals(overlap);
  }

  wake(): void {
    this.goOn?.();
    this.goOn = undefined;
  }

  /** Ends with what the file holds. */
  end(): void {
    this.onWait = undefined;
    this.wake();
  }

  /** The file's bytes, decompressed. */
  async *content(): AsyncGenerator<Buffer> {
    const decompress = await this.decompressor?.();
    const chunks = decompress ? withoutGap(decompress(this.raw(), this.file.path), this.mark) : this.raw();
    let begun = false;
    try {
      for await (const chunk of chunks) {
        // A writer that does not append keeps its offset after a truncation, and leaves zeros before it.
        const start: number = begun ? 0 : chunk.findIndex((byte) => byte !== 0);
        begun = start >= 0;
        if (begun) yield chunk.subarray(start > 1 ? start : 0);
      }
    } catch (error) {
      this.fault = error as Error;
    }
  }

  /** The content, which comes in whole lines if it is text. The end of the file ends a line if `isOver` says so. */
  async *lines({ print }: Visit, isOver: () => boolean): AsyncGenerator<Buffer> {
    let text: boolean | undefined;
    for await (const chunk of this.content()) {
      if (!this.mark.gap) print.add(chunk);
      text ??= isText(chunk);
      const all = Buffer.concat([this.unfinished, chunk]);
      const holds = text && this.unfinished.length < LONGEST_LINE;
      const end = holds ? Math.max(all.lastIndexOf('\n'), all.lastIndexOf('\r')) + 1 : all.length;
      this.unfinished = Buffer.from(all.subarray(end));
      if (end > 0) yield all.subarray(0, end);
    }
    if (this.unfinished.length > 0 && !this.brokeOff && !this.fault && isOver()) yield this.unfinished;
  }

  private async *raw(): AsyncGenerator<Buffer> {
    for (;;) {
      const bytes = this.first.length > 0 ? this.first : this.read();
      this.first = NOTHING;
      if (bytes.length > 0) {
        yield bytes;
        await nextTurn(); // Lets signals and timers through.
      } else if (!this.onWait) {
        this.brokeOff = this.offset < this.file.size;
        return;
      } else {
        await new Promise<void>((resolve) => {
          this.goOn = resolve;
          this.onWait?.();
        });
      }
    }
  }

  private read(): Buffer {
    const { file } = this;
    const [from, to] = (!this.decompressor && this.mark.gap) || [Infinity, Infinity];
    if (this.offset === from) [this.offset, this.overlap] = [to, file.read(to - OVERLAP, OVERLAP)];
    const { offset, overlap } = this;
    const end = Math.min(file.size, offset + file.readBytes, offset < from ? from : Infinity);
    if (end <= offset) return NOTHING;
    const bytes =
      offset === 0
        ? file.start.subarray(0, end)
        : file.read(offset - overlap.length, overlap.length + end - offset);
    if (!bytes.subarray(0, overlap.length).equals(overlap)) return NOTHING;
    this.offset += bytes.length - overlap.length;
    this.overlap = Buffer.from(bytes.subarray(-OVERLAP));
    return bytes.subarray(overlap.length);
  }
}

/** The known files that this one is a form of, best first. */
export async function identify(file: LogFile, marks: Iterable<Mark>): Promise<Match<Mark>[]> {
  const chunks = new Cursor(file).content();
  const matches = await recognise(
    marks,
    file.log.name,
    async () => (await chunks.next()).value as Buffer | undefined,
  );
  await chunks.return(undefined);
  return matches;
}

/** Enough of a file's content to tell it from others, as far as it has any. */
export async function startOf(file: LogFile): Promise<{ start: Buffer; fault?: Error }> {
  const cursor = new Cursor(file);
  let start = NOTHING;
  for await (const chunk of cursor.content()) {
    start = Buffer.concat([start, chunk]);
    if (start.length >= FIRST_STEP) break;
  }
  return { start, fault: file.fault ?? cursor.fault };
}
