import { setImmediate as nextTurn } from 'node:timers/promises';
import { Schedule } from '@scubed/estimators/internal';
import type { RecordBatch } from '@scubed/readers';
import { badUsage, refusedAs } from '../failure';
import type { MonitorFlags } from '../options/flags';
import type { Console } from '../output/console';
import type { Moment, Sink } from '../reports/report';
import type { Resumed } from '../sinks/state/resume';
import type { State } from '../sinks/state/state-format';
import type { Analysis, Occasion, Part, Setup } from './analysis';
import { slice } from './slice';

/** A long run of reports stops this often to write, and to let signals and timers through. */
const BREATH_MS = 50;
const MAX_BACKLOG = 64 * 1024;

/** Feeds an analysis, and sends its reports to a sink when they are due. */
export class Monitor<Flags extends MonitorFlags> {
  private readonly analysis: Analysis;
  private readonly schedule: Schedule;
  private readonly parts: Part[] = [];
  /** The greatest time of any row or report. */
  private time: number | undefined;
  /** The time of the stream's first row, at which no report falls. */
  private opening: number | undefined;
  private reported: Moment | undefined;

  constructor(
    start: (setup: Setup<Flags>) => Analysis,
    private readonly setup: Pick<Setup<Flags>, 'flags' | 'keyNames' | 'describe'>,
    private readonly sink: Required<Sink>,
    private readonly console: Console,
    private readonly resumed?: Resumed,
  ) {
    const { window, every = window } = setup.flags;
    const keep = <P extends Part>(create: () => P): P => {
      const fresh = refusedAs(badUsage, create);
      const part = resumed ? resumed.partLike(fresh, this.parts.length) : fresh;
      this.parts.push(part);
      return part;
    };
    this.analysis = start({ ...setup, keep, note: (message) => console.note(message) });
    this.schedule = new Schedule(every, window, resumed?.state);
    this.time = resumed?.state.time;
  }

  get seen(): number {
    return this.schedule.seen;
  }

  async feed(batch: RecordBatch): Promise<void> {
    const { console } = this;
    let breath = Date.now();
    for (const cause of this.cut(batch)) {
      this.report(cause);
      if (console.backlog < MAX_BACKLOG && Date.now() - breath < BREATH_MS) continue;
      await console.flush();
      await nextTurn();
      if (console.closed || console.io.signal.aborted) return;
      breath = Date.now();
    }
    await console.flush();
  }

  /** Makes the last report, unless it would repeat the one before, and has everything written. */
  async finish(): Promise<void> {
    const { seen, time, reported } = this;
    if (seen !== reported?.seen || time !== reported.time) this.report('end');
    await this.sink.finish();
    this.analysis.finish?.();
  }

  /** What a state file holds beside the command's name and flags. */
  state(): Omit<State, 'command' | 'flags'> {
    const { seen, time } = this;
    return {
      seen,
      time,
      keyNames: [...this.setup.keyNames],
      parts: this.parts.map((part) => part.snapshot()),
    };
  }

  /** Adds a batch in pieces, and yields between them wherever a report is due. */
  private *cut(batch: RecordBatch): Generator<Occasion['cause']> {
    const { schedule } = this;
    const { length, times, reached } = batch;
    if (this.time === undefined) this.opening = times?.[0] ?? reached;
    for (let from = 0, to = 0; from < length; from = to) {
      const end = Math.min(length, from + schedule.room);
      let latest = times?.[from];
      if (times && latest !== undefined) {
        if (latest > schedule.due) yield* this.pass(latest);
        const { due } = schedule;
        for (to++; to < end && times[to] <= due; to++) if (times[to] > latest) latest = times[to];
        this.time = Math.max(latest, this.time ?? latest);
      } else to = end;
      this.analysis.add(slice(batch, from, to));
      if (schedule.take(to - from, latest)) yield 'items';
    }
    if (reached === undefined) return;
    yield* this.pass(reached);
    this.time = Math.max(reached, this.time ?? reached);
  }

  private *pass(time: number): Generator<Occasion['cause']> {
    const start = this.resumed?.state;
    for (const boundary of this.schedule.pass(time)) {
      this.time = boundary;
      // A resumed stream may stand just where its last run reported.
      const repeats = boundary === start?.time && this.seen === start.seen;
      if (!repeats && boundary !== this.opening) yield 'time';
    }
  }

  private report(cause: Occasion['cause']): void {
    const { seen, time } = this;
    if (time !== undefined && 'duration' in this.setup.flags.window) {
      for (const part of this.parts) part.advance?.(time);
    }
    this.reported = { seen, time };
    this.sink.report({ seen, time, ...this.analysis.report({ seen, time, cause }) });
  }
}
