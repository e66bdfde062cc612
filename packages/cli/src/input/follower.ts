import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, parse } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Source } from '@scubed/readers';
import { GrowingFile } from './growing-file';
import type { Edge } from './live-clock';
import { identity, neighbours, type Neighbour, type Trace } from './rotations';

/** Looking again works on every file system, which watching does not. */
const POLL_MS = 100;
/** A file that has been replaced is left once it has been quiet for so long, since writers reopen one by one. */
const LINGER_MS = 500;
/** The readers hold a source's first rows for a moment, to see its format. */
const SETTLE_MS = 600;

/** A rotated file that is still being written is read at most this often, so that the live one gets its turn. */
const MOST_READINGS = 3;

/** Sources for one reader. */
export interface Leg {
  sources: Source[];
  /** For the live file: settles when all that it held has been given out. */
  caughtUp?: Promise<void>;
  /** Whether the file was seen to take the place of another. */
  witnessed?: boolean;
  /** Whether the file will have no more bytes. */
  ended?: boolean;
}

/** Follows a path through all the files that come to have it. */
export class Follower {
  /** When the file was found to hold no more, unless more has come since. */
  edge: Edge | undefined;
  /** Rotated files that have been read to their end. */
  private finished: Stats[] = [];

  constructor(
    private readonly path: string,
    private seen: Trace | undefined,
    private readonly stop: AbortSignal,
    private readonly note: (message: string) => void,
  ) {}

  get trace(): Trace | undefined {
    return this.seen;
  }

  /** Each file in turn, after any that were rotated away before they could be read. */
  async *legs(): AsyncGenerator<Leg> {
    for (let witnessed = false; ;) {
      this.edge = undefined;
      for (let missed; (missed = await this.nextMissed());) {
        const { path, status } = missed;
        this.note(`catching up with ${path}, which was rotated away`);
        yield { sources: [path], ended: true };
        // If another rotation has moved the names, a different file may have been read.
        const after = await stat(path).catch(() => undefined);
        if (after && identity(after) === identity(status)) this.finished.push(status);
      }
      const file = await this.nextFile();
      try {
        // From its first read on, a truncation shows. One that came before it has left a copy.
        if (await this.nextMissed()) continue;
        yield this.liveLeg(file, witnessed);
        witnessed = true;
      } finally {
        await file.close();
      }
    }
  }

  private liveLeg(file: GrowingFile, witnessed: boolean): Leg {
    let reachEnd = (): void => undefined;
    const caughtUp = new Promise<void>((resolve) => (reachEnd = resolve));
    const chunks = this.chunks(file, reachEnd);
    async function* stream(): AsyncGenerator<Buffer> {
      yield* chunks;
      leg.ended = true;
    }
    const leg: Leg = { sources: [{ name: this.path, stream: stream(), live: true }], caughtUp, witnessed };
    return leg;
  }

  private async nextMissed(): Promise<Neighbour | undefined> {
    if (!this.seen) return undefined;
    // The path may be a link to a file with a date in its name.
    const live = await stat(this.path).then(identity, () => undefined);
    return (await neighbours(this.path, this.seen)).find(
      ({ rotated, status }) => rotated && identity(status) !== live && !this.isFinished(status),
    );
  }

  private isFinished(status: Stats): boolean {
    const readings = this.finished.filter((earlier) => identity(earlier) === identity(status));
    return readings.length >= MOST_READINGS || readings.some(({ size }) => size === status.size);
  }

  private async nextFile(): Promise<GrowingFile> {
    for (;;) {
      const at = Date.now();
      try {
        const { size, mtimeMs } = await stat(this.path);
        if (size > 0) return await GrowingFile.open(this.path);
        this.edge = { at, written: mtimeMs };
      } catch (error) {
        // In a rotation, the file may be missing, or not yet have its permissions.
        const { code = '', message } = error as NodeJS.ErrnoException;
        if (!this.seen || !['ENOENT', 'EACCES'].includes(code)) throw error;
        this.note(`waiting for ${this.path}: ${message}`);
        this.edge = { at, written: at };
      }
      await sleep(POLL_MS, undefined, { signal: this.stop });
    }
  }

  private async *chunks(file: GrowingFile, reachEnd: () => void): AsyncGenerator<Buffer> {
    const opened = Date.now();
    let quietSince = opened;
    let status = file.firstStatus;
    this.seen = { file: identity(status), modified: status.mtimeMs };
    this.finished = [];
    for (;;) {
      const at = Date.now();
      status = await file.status();
      const bytes = await file.read();
      if (bytes !== 'end') this.edge = undefined;
      if (bytes === 'cut') return yield* this.afterCut(file, this.seen);
      if (bytes !== 'end') {
        if (bytes.length > 0) yield bytes;
        quietSince = Date.now();
        continue;
      }
      reachEnd();
      this.seen.modified = status.mtimeMs;
      const current = await stat(this.path).catch(() => undefined);
      if (!current || current.ino === status.ino || current.size === 0) {
        if (at - opened >= SETTLE_MS) this.edge = { at, written: status.mtimeMs };
        quietSince = at;
      } else if (at - quietSince >= LINGER_MS) break;
      await sleep(POLL_MS, undefined, { signal: this.stop });
    }
    this.finished.push(status);
    yield file.unfinished;
  }

  /** Rows that came between the last look and a truncation are in the copy alone, if one was made. */
  private async *afterCut(file: GrowingFile, trace: Trace): AsyncGenerator<Buffer> {
    const { name: stem } = parse(this.path);
    for (const { path, status } of (await neighbours(this.path, trace)).reverse()) {
      if (!basename(path).startsWith(stem) || !(await file.moveTo(path))) continue;
      for (let bytes; typeof (bytes = await file.read()) !== 'string';) yield bytes;
      this.finished.push(status);
      break;
    }
    if (file.unfinished.length > 0)
      this.note(`${this.path} was cut in the middle of a line, which is left out`);
  }
}
