import { existsSync, statSync } from 'node:fs';
import { Pacer } from '@scubed/estimators/internal';
import {
  InputError,
  type ReadOptions,
  type ReadSummary,
  type RecordBatch,
  type RecordReader,
} from '@scubed/readers';
import { readRecordsAside } from '@scubed/readers/internal';
import { BAD_INPUT, BAD_USAGE, badUsage, Failure } from '../failure';
import type { Io } from '../io';
import type { InputFlags } from '../options/input-flags';
import type { Console } from '../output/console';
import { Follower, type Leg } from './follower';
import { LiveClock } from './live-clock';
import { Place, type SavedPlace } from './place';
import { readOptions, summarise, type Request } from './read-options';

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

/** The later reader's summary, with the tallies of the earlier added. */
function summed(earlier: ReadSummary | undefined, later: ReadSummary): ReadSummary {
  const sum: Record<string, unknown> = { ...later };
  for (const [name, tally] of Object.entries(earlier ?? {}))
    if (typeof tally === 'number') sum[name] = tally + Number(sum[name] ?? 0);
  return sum as unknown as ReadSummary;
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
  private readonly place: Place | undefined;
  private readonly clock: LiveClock;
  /** A followed path has a reader for each of its files. */
  private current: RecordReader;
  private earlier: ReadSummary | undefined;
  /** When the last batch came. */
  private arrival: number | undefined;

  constructor(
    files: string[],
    private readonly flags: InputFlags,
    private readonly request: Request,
    private readonly console: Console,
    start?: Start,
  ) {
    if (files.filter((file) => file === '-').length > 1) throw badUsage('name standard input (-) only once');
    this.sources = (files.length > 0 ? files : ['-']).map((file) =>
      file === '-' ? console.io.stdin() : file,
    );
    if (this.sources.some((source) => typeof source === 'object' && source.stream.isTTY)) {
      console.note('reading from the terminal; end with Ctrl-D, or name a file');
    }
    const note = (message: string): void => console.note(message);
    this.options = { ...readOptions(flags, request, console), endless: flags.follow };
    this.clock = new LiveClock(start?.time, start?.place?.newest);
    const path = flags.follow ? this.pathToFollow(start?.place?.trace !== undefined) : undefined;
    if (path !== undefined) {
      this.follower = new Follower(path, start?.place?.trace, console.stop, note);
      // A monitor goes on after a late row, also in a file that it catches up with.
      this.options.late ??= 'clamp';
    }
    if (start || this.follower) this.place = new Place(start?.place, path !== undefined, note);
    this.current = this.open({ sources: this.sources });
  }

  /** The names of the key columns, known by the first batch. */
  get keyNames(): readonly string[] {
    return this.current.keyNames;
  }

  get summary(): Readonly<ReadSummary> {
    return summed(this.earlier, this.current.summary);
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
    this.place?.count(batch);
    const { span = 0 } = this.request;
    if (!this.flags.follow || !batch.times) return batch;
    if (span > 0 && batch.times[0] < now - span && batch.times[0] >= (this.clock.newest ?? Infinity))
      this.console.note('rows come more than a window behind the clock, and count as arriving now');
    return { ...batch, times: this.clock.enter(batch.times, now, span) };
  }

  /** Where the run stands, as of the rows that it has admitted, if that can be said. */
  savePlace(): SavedPlace | undefined {
    if (!this.place?.exact) return undefined;
    const newest = this.flags.follow ? (this.clock.newest ?? null) : undefined;
    return { ...this.place.save(), trace: this.follower?.trace, newest };
  }

  /** Tells what was left out or came late. */
  summarise(): void {
    summarise(this.summary, this.flags, this.console);
  }

  /** Takes the last source out, if it is a file. A pipe needs no following. */
  private pathToFollow(mayBeMissing: boolean): string | undefined {
    const path = this.sources.at(-1);
    if (typeof path !== 'string') return undefined;
    if (existsSync(path) ? !statSync(path).isFile() : !mayBeMissing) return undefined;
    if (PACKED.test(path)) throw badUsage(`--follow goes on with the last file, and ${path} will not grow`);
    this.sources.pop();
    if (this.sources.length > 0)
      this.console.note(`following ${path} alone; the files before it are read once`);
    return path;
  }

  private open({ sources, caughtUp, witnessed }: Leg): RecordReader {
    const { options, place } = this;
    // Without times, a log may well start anew with the very rows that it had.
    const fresh = witnessed && (this.clock.newest === undefined || this.flags.now);
    const resume: ReadOptions['resume'] = async (source) => {
      const { live } = reader.summary;
      if (!place || (live && !caughtUp)) return source;
      const sorted = options.order === 'sort' || (options.order === 'time' && !live);
      return place.open(source, reader, { sorted, fresh, caughtUp });
    };
    let reader: RecordReader;
    try {
      return (reader = readRecordsAside(sources, {
        ...options,
        after: this.clock.newest,
        resume: place && resume,
      }));
    } catch (error) {
      throw asFailure(error);
    }
  }

  private async *read(mayBeEmpty: boolean): AsyncGenerator<RecordBatch, void> {
    const { follower } = this;
    if (this.sources.length > 0) yield* this.readOn(mayBeEmpty || follower !== undefined);
    for await (const leg of follower?.legs() ?? []) {
      this.earlier = this.summary;
      this.current = this.open(leg);
      yield* this.readOn(true, leg);
    }
  }

  private async *readOn(mayBeEmpty: boolean, leg?: Leg): AsyncGenerator<RecordBatch, void> {
    const { console, current } = this;
    const { stderr } = console.io;
    if (stderr.isTTY) {
      const { ProgressBar } = await import('../output/progress-bar');
      console.progress = new ProgressBar(stderr, current.summary);
    }
    try {
      for await (const batch of current) {
        yield batch;
        if (batch.reached !== undefined) this.clock.reach(batch.reached);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (current.summary.live && error.fault === 'options' && /with --time\b/.test(error.message))
        throw badUsage(`${error.message}; or time rows as they come, with --now`);
      // One file of nothing but broken rows among a log's rotations must not end the run.
      const passing = error.fault === 'data' && leg?.ended && current.summary.records === 0;
      if (passing && !this.flags.strict) console.note(error.message);
      else if (error.fault !== 'empty' || !mayBeEmpty) throw error;
    } finally {
      console.progress?.stop();
    }
    this.place?.settle();
  }

  /** The stream's time, if the input has no backlog. */
  private liveTime(waitingSince: number): number | undefined {
    const at = Date.now();
    if (this.flags.now) return at;
    const quiet = this.current.summary.live && at - waitingSince >= QUIET_MS;
    const edge = this.follower ? this.follower.edge : quiet ? { at, written: this.arrival } : undefined;
    return edge && this.clock.timeAt(edge);
  }
}
