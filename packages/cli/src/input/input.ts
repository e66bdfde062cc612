import { existsSync, statSync } from 'node:fs';
import { Pacer } from '@scubed/estimators/internal';
import {
  InputError,
  readRecords,
  type ReadOptions,
  type ReadSummary,
  type RecordBatch,
  type RecordReader,
} from '@scubed/readers';
import { BAD_INPUT, BAD_USAGE, badUsage, Failure } from '../failure';
import type { Io } from '../io';
import type { InputFlags } from '../options/input-flags';
import type { Console } from '../output/console';
import { Follower } from './follower';
import { Ledger } from './ledger';
import { LiveClock } from './live-clock';
import { filesOf, isPattern, type Outputs } from './patterns';
import type { SavedPlace } from './place';
import { readOptions, summarise, summed, type Request } from './read-options';

/** How often the clock is read while live input is awaited. */
const TICK_MS = 50;
/** A pipe that has been silent for so long has no backlog. */
const QUIET_MS = 250;

const PACKED = /\.(?:gz|zst|xz|bz2|zip|tar|tgz)$/i;

function asFailure(error: unknown): unknown {
  if (error instanceof Error && 'syscall' in error)
    return new Failure(`cannot read the input: ${error.message}`, BAD_INPUT);
  if (!(error instanceof InputError)) return error;
  return new Failure(error.message, error.fault === 'options' ? BAD_USAGE : BAD_INPUT);
}

/** What a run with a state file knows at its start. */
export interface Start {
  place?: SavedPlace;
  time?: number;
}

/** The files of a command line, read as its flags say, with progress and notes on the console. */
export class Input {
  private readonly sources: (string | ReturnType<Io['stdin']>)[];
  private readonly options: ReadOptions;
  private readonly follower: Follower | undefined;
  private readonly ledger: Ledger | undefined;
  private readonly patterns: boolean;
  private readonly clock: LiveClock;
  /** Reads the sources. Once it has ended, the follower takes over. */
  private reader: RecordReader;
  private following = false;
  /** The fault of the first file that was left out. */
  private unusable: InputError | undefined;
  /** When the last batch came. */
  private arrival: number | undefined;

  constructor(
    files: string[],
    private readonly flags: InputFlags & Outputs,
    private readonly request: Request,
    private readonly console: Console,
    start?: Start,
  ) {
    if (files.filter((file) => file === '-').length > 1) throw badUsage('name standard input (-) only once');
    if (flags.fromEnd && !flags.follow) throw badUsage('--from-end needs --follow');
    const note = (message: string): void => console.note(message);
    const patterns = (this.patterns = files.some(isPattern));
    const followed = flags.follow ? this.namesToFollow(files, start?.place) : [];
    const rest = patterns
      ? files.filter((file) => !followed.includes(file))
      : files.slice(0, files.length - followed.length);
    const once = patterns ? filesOf(rest, flags, note) : rest;
    this.sources = (files.length > 0 ? once : ['-']).map((file) =>
      file === '-' ? console.io.stdin() : file,
    );
    if (this.sources.length + followed.length === 0) throw new Failure('there is no file to read', BAD_INPUT);
    if (this.sources.some((source) => typeof source === 'object' && source.stream.isTTY)) {
      console.note('reading from the terminal; end with Ctrl-D, or name a file');
    }
    const options = (this.options = { ...readOptions(flags, request, console), endless: flags.follow });
    this.clock = new LiveClock(start?.time, start?.place?.newest);
    if (start || patterns || followed.length > 0)
      this.ledger = new Ledger(start?.place?.marks, patterns, note);
    if (patterns)
      Object.assign(options, { file: true, onUnusable: (error: InputError) => this.leaveOut(error) });
    if (this.ledger && followed.length > 0) {
      // A monitor goes on after a late row, also in a file that it catches up with.
      options.late ??= 'clamp';
      const { ledger, clock } = this;
      this.follower = new Follower(followed, { options, flags, ledger, clock, console }, start?.place);
    }
    // Sorting merges any number of files in flat memory, with one of them open at a time.
    const merges = patterns && !flags.follow && !flags.now && (request.timed || !request.lists);
    this.reader = this.open(merges ? 'sort' : options.order);
  }

  /** The names of the key columns, known by the first batch. */
  get keyNames(): readonly string[] {
    return this.current.keyNames;
  }

  get summary(): Readonly<ReadSummary> {
    return this.following ? summed([this.reader.summary, this.current.summary]) : this.reader.summary;
  }

  /** One of the latest batch's places in words. */
  describe(place: number): string {
    return this.current.describe(place);
  }

  /**
   * The batches, until the input ends, the results have no reader, or a signal comes. While live input is
   * awaited, `tick` is often given the stream's time.
   */
  async *batches({
    mayBeEmpty = false,
    tick,
  }: { mayBeEmpty?: boolean; tick?: (time: number) => Promise<void> } = {}): AsyncGenerator<RecordBatch> {
    const { console, flags } = this;
    const pacer = new Pacer(tick && (flags.now || flags.follow) ? TICK_MS : undefined, console.stop);
    const iterator = this.read(mayBeEmpty);
    let waitingSince = Date.now();
    const onDue = async (): Promise<void> => {
      const time = this.liveTime(waitingSince);
      if (time !== undefined) await tick?.(time);
      pacer.restart();
    };
    try {
      while (!console.stop.aborted) {
        waitingSince = Date.now();
        const { done, value: batch } = await pacer.wait(iterator.next(), onDue);
        if (done) return;
        this.arrival = Date.now();
        yield flags.now ? { ...batch, times: new Float64Array(batch.length).fill(this.arrival) } : batch;
      }
    } catch (error) {
      if (!console.stop.aborted || error instanceof Failure) throw asFailure(error);
    } finally {
      pacer.stop();
      console.progress?.stop();
      // Not awaited: a quiet pipe may never answer the read that is under way.
      iterator.return().catch(() => undefined);
    }
  }

  /** Hears of rows as they go into a window that stands at `now`, and gives them back with their times there. */
  admit(batch: RecordBatch, now = -Infinity): RecordBatch {
    (this.following ? this.follower : this.ledger)?.count(batch);
    const { span = 0 } = this.request;
    if (!this.flags.follow || !batch.times) return batch;
    if (span > 0 && batch.times[0] < now - span && batch.times[0] >= (this.clock.newest ?? Infinity))
      this.console.note('rows come more than a window behind the clock, and count as arriving now');
    return { ...batch, times: this.clock.enter(batch.times, now, span) };
  }

  /** Where the run stands, as of the rows that it has admitted, if that can be said. */
  savePlace(): SavedPlace | undefined {
    if (!this.ledger?.exact) return undefined;
    const newest = this.flags.follow ? (this.clock.newest ?? null) : undefined;
    return { ...this.follower?.save(), marks: this.ledger.save(), newest };
  }

  /** Tells what was left out or came late. */
  summarise(): void {
    summarise(this.summary, this.flags, this.console);
  }

  private get current(): Pick<RecordReader, 'keyNames' | 'summary' | 'describe'> {
    return this.following && this.follower ? this.follower : this.reader;
  }

  /** Beside a pattern, every file; otherwise the last. A pipe needs no following. */
  private namesToFollow(files: string[], saved: SavedPlace | undefined): string[] {
    const mayBeMissing = this.patterns || (saved?.logs ?? saved?.trace) !== undefined;
    const names = (this.patterns ? files : files.slice(-1)).filter(
      (name) => name !== '-' && (existsSync(name) ? statSync(name).isFile() : mayBeMissing),
    );
    if (this.patterns || names.length === 0) return names;
    const [path] = names;
    if (PACKED.test(path)) throw badUsage(`--follow goes on with the last file, and ${path} will not grow`);
    if (files.length > 1) this.console.note(`following ${path} alone; the files before it are read once`);
    return names;
  }

  /** Among the matches of a pattern, a file that cannot be read stops nothing. */
  private leaveOut(error: InputError): void {
    const cannotMerge = error.code === 'no-time-column' && this.options.order === 'input';
    if (this.flags.strict || cannotMerge) throw error;
    this.unusable ??= error;
    this.console.note(`${error.message}; the other files go on`);
  }

  private open(order: ReadOptions['order']): RecordReader {
    const { ledger } = this;
    const resume: ReadOptions['resume'] = async (source) => {
      const { live } = reader.summary;
      if (!ledger || live) return source;
      return ledger.open(source, reader, { sorted: order !== 'input', header: this.follower?.header });
    };
    let reader: RecordReader;
    try {
      const options = { ...this.options, order, after: this.clock.newest, resume: ledger && resume };
      return (reader = readRecords(this.sources, options));
    } catch (error) {
      throw asFailure(error);
    }
  }

  private async *read(mayBeEmpty: boolean): AsyncGenerator<RecordBatch, void> {
    const { follower } = this;
    try {
      if (this.sources.length > 0) yield* this.readSources(mayBeEmpty || follower !== undefined);
      this.following = follower !== undefined;
      if (follower) yield* this.give(follower.batches());
    } catch (error) {
      if (error instanceof InputError && error.code === 'no-time-column' && this.summary.live)
        throw badUsage(`${error.message}; or time rows as they come, with --now`);
      throw error;
    }
  }

  private async *readSources(mayBeEmpty: boolean): AsyncGenerator<RecordBatch, void> {
    const { console, reader, options } = this;
    const { stderr } = console.io;
    if (stderr.isTTY) {
      const { ProgressBar } = await import('../output/progress-bar');
      console.progress = new ProgressBar(stderr, reader.summary);
    }
    let unmerged = false;
    try {
      yield* this.give(reader);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unmerged =
        this.patterns && error.code === 'no-time-column' && options.order === 'input' && !options.time;
      if (error.fault === 'empty' && this.unusable) throw this.unusable;
      if (!unmerged && (error.fault !== 'empty' || !mayBeEmpty)) throw error;
    } finally {
      console.progress?.stop();
    }
    this.ledger?.settle();
    if (!unmerged) return;
    // A sort gives no row before it has read all, so none has been counted.
    console.note('not all files have times, so they are read in the order of their names');
    this.reader = this.open('input');
    yield* this.readSources(mayBeEmpty);
  }

  private async *give(batches: AsyncIterable<RecordBatch>): AsyncGenerator<RecordBatch, void> {
    for await (const batch of batches) {
      this.ledger?.expect(batch);
      yield batch;
      if (batch.reached !== undefined) this.clock.reach(batch.reached);
    }
  }

  /** The stream's time, if the input has no backlog. */
  private liveTime(waitingSince: number): number | undefined {
    const at = Date.now();
    if (this.flags.now) return at;
    const quiet = this.reader.summary.live && at - waitingSince >= QUIET_MS;
    const edge = this.follower ? this.follower.edge : quiet ? { at, written: this.arrival } : undefined;
    return edge && this.clock.timeAt(edge);
  }
}
