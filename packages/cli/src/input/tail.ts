import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError, type ReadOptions, type ReadSummary, type RecordReader } from '@scubed/readers';
import { readRecordsAs, type PackedBatch } from '@scubed/readers/internal';
import type { InputFlags } from '../options/input-flags';
import type { Console } from '../output/console';
import { Cursor, identify, startOf } from './cursor';
import { FIRST_STEP, learn } from './fingerprint';
import { Visit, type Ledger } from './ledger';
import type { LiveClock } from './live-clock';
import type { LogFile } from './log-file';
import { Queue } from './merge';
import type { Outputs } from './patterns';
import type { Mark } from './place';

/**
 * A reader holds a file's first rows for 200 ms to see their format, and rows after a leap in time for a second.
 * A new reader is given so long to come out with them, before the rows of other files go ahead.
 */
const SETTLE_MS = 1200;

/** What all parts of a following run share. */
export interface Setting {
  /** They have `file` if the names are patterns. */
  options: ReadOptions;
  flags: InputFlags & Outputs;
  ledger: Ledger;
  clock: LiveClock;
  console: Console;
  /** The columns that the first reader chose. */
  settled: NonNullable<Parameters<typeof readRecordsAs>[3]>;
  /** Hears of a reader that has ended, with its error if it failed. */
  onEnd(summary: Readonly<ReadSummary>, file: LogFile, error: unknown): void;
}

interface Reading {
  cursor: Cursor;
  visit: Visit;
  reader: RecordReader<unknown>;
  batches: AsyncIterator<PackedBatch>;
  /** Whether a batch has been asked for and has not come. */
  asked: boolean;
  given: number;
  patientUntil?: number;
}

const holdsRows = ({ visit, reader: { summary }, given }: Reading): boolean =>
  visit.reached === 0 || summary.records - summary.ahead > given;

/** Reads the rows of one mark, from whichever file holds them. */
export class Tail {
  readonly queue = new Queue();
  /** Whether the reader may have more to give without waiting for the file. */
  busy = false;
  /** Whether the rows go on in no file, so that a last line without an end is only part of a row. */
  wasCut = false;
  file: LogFile | undefined;
  private reading: Reading | undefined;
  /** The last line that an earlier reader came to. */
  private taken = 0;
  /** The size at which a file that could not be read gets another try, since its first lines may have misled. */
  private retryAt = 0;
  private readonly resumed: boolean;
  private onChange = (): void => undefined;

  constructor(
    readonly mark: Mark,
    private readonly setting: Setting,
  ) {
    this.resumed = mark.line > 0;
  }

  get line(): number {
    return Math.max(this.mark.line, this.taken, this.reading?.visit.reached ?? 0);
  }

  get summary(): Readonly<ReadSummary> | undefined {
    return this.reading?.reader.summary;
  }

  /** Whether the last line waits for its end. */
  get unfinished(): boolean {
    return (this.reading?.cursor.unfinished.length ?? 0) > 0;
  }

  /** Whether its file still holds what was read of it. */
  async isIntact(file: LogFile): Promise<boolean> {
    const cursor = this.reading?.cursor;
    this.record();
    const fits =
      cursor && !file.decompressor ? cursor.fits(file) : (await identify(file, [this.mark]))[0]?.whole;
    // A copy must be told from this file by what both hold now, even before the reader has come so far.
    if (fits && (this.mark.steps.at(-1)?.[0] ?? 0) < FIRST_STEP)
      learn(this.mark, (await startOf(file)).start);
    return fits === true;
  }

  /** Goes on in this file: where the reader stands if the file has the same bytes, or else from its start. */
  async moveTo(file: LogFile): Promise<void> {
    const cursor = this.reading?.cursor;
    const plain = cursor && !file.decompressor && !cursor.file.decompressor;
    this.file = file;
    this.retryAt = 0;
    this.record();
    if (plain && cursor.fits(file)) cursor.file = file;
    else {
      await this.close(true);
      // The rows that came between a copy and the truncation were read already.
      if (plain && file.size < cursor.offset) this.mark.done = file.stamp;
    }
    file.handled = undefined;
    this.wake();
  }

  /** Has the reader go on if there is more to read. */
  wake(): void {
    const { file, mark, reading } = this;
    if (reading?.cursor.waiting && reading.cursor.offset < reading.cursor.file.size) {
      reading.cursor.wake();
      this.busy = true;
      if (reading.visit.reached === 0) reading.patientUntil = undefined;
    } else if (!reading && file && file.handled !== file.stamp) {
      if (!mark.ignored && mark.done !== file.stamp && file.size >= this.retryAt) this.open(file);
    }
    if (file) file.handled = file.stamp;
  }

  /** Reads until so many rows wait, or until there are no more for now. */
  async fill(rows: number): Promise<void> {
    for (let reading; this.busy && (reading = this.reading) && this.queue.rows < rows;) {
      if (!reading.asked) void this.ask(reading);
      if (!reading.cursor.waiting) await this.change();
      else {
        // What needs no timer comes within a turn.
        await nextTurn();
        if (!reading.asked) continue;
        const patience = (reading.patientUntil ??= Date.now() + SETTLE_MS) - Date.now();
        if (holdsRows(reading) && patience > 0) await this.change(Math.min(patience, 50));
        else this.busy = false;
      }
    }
  }

  /** Ends the reading. A line without an end then counts, unless the file `wasCut`. */
  async close(wasCut = false): Promise<void> {
    const { reading } = this;
    this.wasCut ||= wasCut;
    reading?.cursor.end();
    while (reading && this.reading === reading) {
      if (!reading.asked) void this.ask(reading);
      await this.change();
    }
  }

  /** Brings the mark up to date. */
  record(): void {
    const { file } = this;
    const path = file?.rotated ? file.path : undefined;
    if (file) this.mark.file = { identity: file.identity, log: file.log.name, path };
    this.reading?.visit.print.record();
  }

  /** Called when every row that has left the queue is counted. */
  settle(): void {
    const { file, mark, reading } = this;
    if (this.queue.batches.length > 0 || this.retryAt > 0 || this.unfinished) return;
    if (reading && (holdsRows(reading) || reading.cursor.offset < reading.cursor.file.size)) return;
    // Other flags may yet make sense of a file that has only broken rows.
    if (this.summary?.broken && this.summary.records === 0) return;
    mark.line = this.line;
    if (file?.handled) mark.done = file.handled;
  }

  private open(file: LogFile): void {
    const { mark, queue } = this;
    const { options, ledger, clock, settled } = this.setting;
    const cursor = new Cursor(file, mark, () => this.onChange());
    const visit = new Visit(mark, this.taken);
    const source = { name: file.path, stream: cursor.lines(visit, () => !this.wasCut) };
    const onRepeat = (line: number): void => {
      if (this.resumed) ledger.noteRepeat(reader.describe(line));
    };
    const own: ReadOptions = {
      ...options,
      file: options.file && (mark.name ?? file.log.name),
      after: clock.newest,
      headSize: file.readBytes,
      onUnusable: undefined,
      resume({ chunks }) {
        if (reader.sources[0].name === source.name) return visit.resume(chunks, file.log.header, onRepeat);
        throw new InputError(`${source.name} is an archive, which cannot be followed`);
      },
    };
    const reader = readRecordsAs((keys) => keys, source, own, settled);
    // The reader finds the rows that are late by `after`, so the merge must not find them again.
    queue.frontier = Math.max(queue.frontier, own.after ?? -Infinity);
    this.reading = { cursor, visit, reader, batches: reader[Symbol.asyncIterator](), asked: false, given: 0 };
    [this.busy, this.wasCut, this.retryAt] = [true, false, 0];
  }

  /** Puts the reader's next batch in the queue, whenever it comes. */
  private async ask(reading: Reading): Promise<void> {
    const { reader, cursor } = reading;
    reading.asked = true;
    try {
      const { done, value: batch } = await reading.batches.next();
      if (done) this.end(reading, cursor.fault);
      else {
        this.queue.add(batch, { mark: this.mark, reader }, cursor.file.modified);
        reading.given += batch.length;
        this.busy = true;
      }
    } catch (error) {
      if (cursor.follows) this.retryAt = cursor.offset < cursor.file.readBytes ? 2 * cursor.offset : Infinity;
      this.end(reading, cursor.fault ?? error);
    }
    reading.asked = false;
    this.onChange();
  }

  private end({ cursor, reader }: Reading, error: unknown): void {
    this.record();
    this.taken = this.line;
    [this.reading, this.busy] = [undefined, false];
    if (cursor.brokeOff) cursor.file.handled = undefined;
    this.setting.onEnd(reader.summary, cursor.file, error);
  }

  /** Waits for the reader to give a batch or end, or for the cursor to run out of bytes. */
  private change(longest?: number): Promise<void> {
    return new Promise((resolve) => {
      this.onChange = resolve;
      if (longest !== undefined) setTimeout(resolve, longest);
    });
  }
}
