import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { decompressorFor } from '@scubed/readers/internal';
import type { KeptHeader } from './kept-header';

/** Half of the lowest limit on open files that systems commonly have. */
const MOST_OPEN = 128;

/** A reader keeps about fifteen times what is read at once, so among many files less is. */
const READ_BYTES = { most: 2 ** 16, least: 2 ** 13, inAll: 2 ** 22 };

export const NOTHING: Buffer = Buffer.alloc(0);

/** A name that is followed, through all the files that come to have it. */
export interface Log {
  name: string;
  /** The name, where it has led as a link, and what its files were renamed to. Rotations lie beside these. */
  paths: Set<string>;
  header: KeptHeader;
}

/** Stays with a file when it is renamed. Inodes are used again, so the time of its making is part of it. */
export const identityOf = ({ ino, birthtimeMs, dev }: Stats): string => `${ino} ${birthtimeMs || dev}`;

/** The files that are tracked, by their identity, and those of them that are open. */
export interface Pool {
  files: Map<string, LogFile>;
  open: Set<LogFile>;
}

/** One file on disk. Those that were read last stay open, so they can be read on wherever they are moved. */
export class LogFile {
  /** Whether it is still at its `path`. */
  named = true;
  /** Whether the user's names or patterns give this path. */
  matched = false;
  size = 0;
  modified = 0;
  /** When it was last found to have changed, by the host's clock. */
  changed = 0;
  /** Its `stamp` when the follower last dealt with it. */
  handled: string | undefined;
  /** Whether it was rotated away and read to its end long ago. */
  retired = false;
  /** Why the last read gave nothing. */
  fault: Error | undefined;
  private descriptor = -1;
  private firstBytes: Buffer | undefined;

  constructor(
    readonly identity: string,
    public log: Log,
    public path: string,
    private readonly pool: Pool,
  ) {}

  /** Changes whenever the content does. */
  get stamp(): string {
    return `${this.size} ${this.modified}`;
  }

  get readBytes(): number {
    const { most, least, inAll } = READ_BYTES;
    return Math.max(least, Math.min(most, Math.floor(inAll / this.pool.files.size)));
  }

  get rotated(): boolean {
    return !this.named || this.path !== this.log.name;
  }

  get gone(): boolean {
    return !this.named && this.descriptor < 0;
  }

  /** Read once in a look, so that a file which is truncated just then is not judged by one start and read by another. */
  get start(): Buffer {
    return (this.firstBytes ??= this.read(0, Math.min(this.size, this.readBytes)));
  }

  get decompressor(): ReturnType<typeof decompressorFor> {
    return decompressorFor(this.start);
  }

  /** Without a status, the file must be open. */
  update({ size, mtimeMs } = fstatSync(this.descriptor)): void {
    this.firstBytes = undefined;
    if (size === this.size && mtimeMs === this.modified) return;
    [this.size, this.modified, this.changed] = [size, mtimeMs, Date.now()];
    this.retired = false;
  }

  /** Gives fewer bytes than were asked for if the file is shorter, gone or unreadable. */
  read(position: number, length: number): Buffer {
    this.fault = undefined;
    try {
      if (this.descriptor < 0 && !this.reopen()) return NOTHING;
      this.pool.open.delete(this);
      this.pool.open.add(this);
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(this.descriptor, bytes, 0, length, position));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') this.fault = error as Error;
      return NOTHING;
    }
  }

  close(): void {
    if (this.descriptor >= 0) closeSync(this.descriptor);
    this.descriptor = -1;
    this.pool.open.delete(this);
  }

  /** Another file may have taken the path since it was seen, even a named pipe, which must not be waited for. */
  private reopen(): boolean {
    if (this.pool.open.size >= MOST_OPEN) [...this.pool.open].find(({ named }) => named)?.close();
    if (this.pool.open.size >= MOST_OPEN) [...this.pool.open][0].close();
    this.descriptor = openSync(this.path, constants.O_RDONLY | constants.O_NONBLOCK);
    if (fstatSync(this.descriptor).ino === parseInt(this.identity)) return true;
    this.close();
    return false;
  }
}
