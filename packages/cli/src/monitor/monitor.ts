import { setImmediate as nextTurn } from 'node:timers/promises';
import { Schedule } from '@scubed/estimators/internal';
import type { RecordBatch } from '@scubed/readers';
import { badUsage, refusedAs } from '../failure';
import type { Input } from '../input/input';
import type { MonitorFlags } from '../options/flags';
import type { Console } from '../output/console';
import type { Moment, Report, Sink } from '../reports/report';
import type { Resumed } from '../sinks/state/resume';
import type { State } from '../sinks/state/state-format';
import type { Analysis, Occasion, Part, Setup } from './analysis';
import { slice } from './slice';

/** A long run of reports stops this often to write, and to let signals and timers through. */
const BREATH_MS = 50;
const MAX_BACKLOG = 64 * 1024;

/** How often a count window on live input reports by the clock, unless `--every` is given. */
const HEARTBEAT = { duration: 10_000 };
const NEVER = { items: Number.MAX_SAFE_INTEGER };

/**
 * Where the rows after `from` first pass a time, and the greatest time before that. Inside a generator this loop
 * would have the engine compile all that the generator calls, again and again.
 */
function runUpTo(due: number, times: Float64Array, from: number, end: number): [number, number] {
  let latest = times[from];
  let to = from + 1;
  for (; to < end && times[to] <= due; to++) if (times[to] > latest) latest = times[to];
  return [to, latest];
}

/** More reports than these between two rows take seconds, and all say the same. */
const MOST_IDLE_REPORTS = 50_000;

/** Feeds an analysis, and sends its reports to a sink when they are due. */
export class Monitor<Flags extends MonitorFlags> {
  private readonly analysis: Analysis;
  private readonly schedule: Schedule;
  private readonly heartbeat: Schedule | undefined;
  private readonly parts: Part[] = [];
  /** The greatest time of any row or report. */
  private time: number | undefined;
  /** The time of the stream's first row, at which no report falls. */
  private opening: number | undefined;
  private reported: Moment | undefined;

  constructor(
    start: (setup: Setup<Flags>) => Analysis,
    private readonly setup: Pick<Setup<Flags>, 'flags' | 'keyNames' | 'extra'>,
    private readonly ends: { input: Input; sink: Required<Sink>; console: Console },
    private readonly resumed?: Resumed,
  ) {
    const { window, every, follow, now } = setup.flags;
    const { input, console } = ends;
    const keep = <P extends Part>(create: () => P): P => {
      const fresh = refusedAs(badUsage, create);
      const part = resumed ? resumed.partLike(fresh, this.parts.length) : fresh;
      this.parts.push(part);
      return part;
    };
    this.analysis = start({
      ...setup,
      keep,
      texts: resumed?.state.texts ?? [],
      describe: (place) => input.describe(place),
      note: (message) => console.note(message),
    });
    // Where only the present matters, catching up with a long log must not report on all its past.
    const byClock = this.analysis.peek !== undefined && (follow || now);
    this.schedule = new Schedule(every ?? (byClock ? NEVER : window), window, resumed?.state);
    this.time = resumed?.state.time;
    if (!every && ('items' in window || byClock)) this.heartbeat = new Schedule(HEARTBEAT, window);
  }

  get moment(): Moment {
    return { seen: this.schedule.seen, time: this.time };
  }

  feed(batch: RecordBatch): Promise<void> {
    return this.reportAll(this.cut(batch));
  }

  /** Moves on to a time at which no row has come. Reports go on in an empty window, to show that all is well. */
  tick(time: number): Promise<void> {
    const beats = this.heartbeat && [...this.heartbeat.pass(Date.now(), true)];
    if (beats?.length && 'duration' in this.setup.flags.window) this.time = Math.max(time, this.time ?? time);
    return this.reportAll(beats ? beats.slice(-1).map(() => 'time') : this.pass(time, true));
  }

  /** Makes the last report, unless it would repeat the one before, and has everything written. */
  async finish(): Promise<void> {
    const { moment, reported } = this;
    if (moment.seen !== reported?.seen || moment.time !== reported.time) this.report('end');
    await this.ends.sink.finish();
    this.analysis.finish?.();
  }

  peek(): Report | undefined {
    const { analysis, moment } = this;
    if (!analysis.peek) return undefined;
    this.advance();
    return { ...moment, ...analysis.peek(moment) };
  }

  closing(): string | undefined {
    return this.analysis.closing?.();
  }

  /** What a state file holds beside the command's name and flags, at a place that a run can resume from. */
  state(): Omit<State, 'command' | 'flags'> | undefined {
    const place = this.ends.input.savePlace();
    if (!place) return undefined;
    return {
      ...this.moment,
      place,
      keyNames: [...this.setup.keyNames],
      extra:
        this.setup.extra.keys.length + this.setup.extra.numbers.length > 0 ? this.setup.extra : undefined,
      texts: this.analysis.texts?.(),
      parts: this.parts.map((part) => part.snapshot()),
    };
  }

  private async reportAll(causes: Iterable<Occasion['cause']>): Promise<void> {
    const { console } = this.ends;
    let breath = Date.now();
    for (const cause of causes) {
      this.report(cause);
      if (console.backlog < MAX_BACKLOG && Date.now() - breath < BREATH_MS) continue;
      await console.flush();
      await nextTurn();
      if (console.stop.aborted) return;
      breath = Date.now();
    }
    await console.flush();
  }

  /** Adds a batch in pieces, and yields between them wherever a report is due. */
  private *cut(batch: RecordBatch): Generator<Occasion['cause']> {
    const { schedule } = this;
    const { length, times, reached } = batch;
    if (this.time === undefined) this.opening = times?.[0] ?? reached;
    for (let from = 0, to: number; from < length; from = to) {
      const end = Math.min(length, from + schedule.room);
      let latest = times?.[from];
      if (times && latest !== undefined) {
        if (latest > schedule.due) yield* this.pass(latest);
        [to, latest] = runUpTo(schedule.due, times, from, end);
      } else to = end;
      this.analysis.add(this.ends.input.admit(slice(batch, from, to), this.time));
      if (latest !== undefined) this.time = Math.max(latest, this.time ?? latest);
      if (schedule.take(to - from, this.time)) yield 'items';
    }
    if (reached === undefined) return;
    yield* this.pass(reached);
    this.time = Math.max(reached, this.time ?? reached);
  }

  /** An `--every` under a millisecond suits only a stream that is as dense, and whose times are as fine. */
  private checkPace(time: number): void {
    const { window, every = window } = this.setup.flags;
    if (!('duration' in every) || every.duration >= 1) return;
    // Reports pause once the window is empty.
    const reports =
      Math.min(time - (this.time ?? time), 'duration' in window ? window.duration : 0) / every.duration;
    if (reports <= MOST_IDLE_REPORTS && Number.isSafeInteger(Math.ceil(time / every.duration))) return;
    throw badUsage(
      `a report every ${every.duration}ms is finer than the input's times; use --every 1ms or more`,
    );
  }

  private *pass(time: number, byClock = false): Generator<Occasion['cause']> {
    const start = this.resumed?.state;
    this.checkPace(time);
    for (const boundary of this.schedule.pass(time, byClock)) {
      this.time = boundary;
      // A resumed stream may stand just where its last run reported.
      const repeats = boundary === start?.time && this.schedule.seen === start.seen;
      if (!repeats && boundary !== this.opening) yield 'time';
    }
  }

  private advance(): void {
    const { time } = this;
    if (time !== undefined && 'duration' in this.setup.flags.window) {
      for (const part of this.parts) part.advance?.(time);
    }
  }

  private report(cause: Occasion['cause']): void {
    const { moment } = this;
    this.advance();
    this.reported = moment;
    this.ends.sink.report({ ...moment, ...this.analysis.report({ ...moment, cause }) });
  }
}
