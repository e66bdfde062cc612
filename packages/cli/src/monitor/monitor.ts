import { setImmediate as nextTurn } from 'node:timers/promises';
import type { RecordBatch } from '@scubed/readers';
import { badUsage, refusedAs } from '../failure';
import type { MonitorFlags } from '../options/flags';
import type { Console } from '../output/console';
import { formatter, type Formatter } from '../output/formats';
import { timeText } from '../output/numbers';
import type { Resumed } from '../state/resume';
import type { State } from '../state/state-format';
import type { Analysis, Moment, Part, Setup } from './analysis';
import { Schedule } from './schedule';

/** A long run of reports stops this often to write, and to let signals and timers through. */
const BREATH_MS = 50;
const MAX_BACKLOG = 64 * 1024;

/** Feeds an analysis, and prints its reports when they are due. */
export class Monitor<Flags extends MonitorFlags> {
  readonly analysis: Analysis;
  readonly schedule: Schedule;

  private readonly parts: Part[] = [];
  private readonly format: Formatter;

  constructor(
    start: (setup: Setup<Flags>) => Analysis,
    private readonly setup: Pick<Setup<Flags>, 'flags' | 'keyNames' | 'describe'>,
    private readonly console: Console,
    resumed?: Resumed,
  ) {
    const { window, every = window, format } = setup.flags;
    const keep = <P extends Part>(create: () => P): P => {
      const fresh = refusedAs(badUsage, create);
      const part = resumed ? resumed.partLike(fresh, this.parts.length) : fresh;
      this.parts.push(part);
      return part;
    };
    this.analysis = start({ ...setup, keep, note: (message) => console.note(message) });
    this.schedule = new Schedule(window, every, resumed?.state);
    this.format = formatter(format, ['seen', 'time', ...this.analysis.columns]);
  }

  async feed(batch: RecordBatch): Promise<void> {
    const { console } = this;
    let breath = Date.now();
    for (const moment of this.schedule.cut(batch, (piece) => this.analysis.add(piece))) {
      this.report(moment);
      if (console.backlog < MAX_BACKLOG && Date.now() - breath < BREATH_MS) continue;
      await console.flush();
      await nextTurn();
      if (console.closed || console.io.signal.aborted) return;
      breath = Date.now();
    }
    await console.flush();
  }

  /** Prints the last report, unless it would repeat the one before. */
  async finish(): Promise<void> {
    if (this.schedule.unreported) this.report(this.schedule.moment());
    await this.console.flush();
    this.analysis.finish?.();
  }

  /** What a state file holds beside the command's name and flags. */
  state(): Omit<State, 'command' | 'flags'> {
    const { seen, time } = this.schedule;
    return {
      seen,
      time,
      keyNames: [...this.setup.keyNames],
      parts: this.parts.map((part) => part.snapshot()),
    };
  }

  private report(moment: Moment): void {
    const { seen, time } = moment;
    if (time !== undefined && 'duration' in this.setup.flags.window) {
      for (const part of this.parts) part.advance(time);
    }
    const rows = this.analysis.report(moment);
    const stamp = time === undefined ? undefined : timeText(time);
    this.console.print(this.format(rows.map((row) => [seen, stamp, ...row])));
  }
}
