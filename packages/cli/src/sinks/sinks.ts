import type { SinkFlags } from '../options/flags';
import type { Console } from '../output/console';
import { History } from '../reports/history';
import type { Report, Sink } from '../reports/report';
import { TerminalSink } from './terminal-sink';

/** What the sinks know of a run, beside its reports. */
export interface Run {
  title: string;
  subtitle: string;
  /** Rows that could not be read, and rows that came out of order, so far. */
  faults(): { broken: number; late: number };
}

/**
 * The sinks that the flags ask for, after the caller's `own`, as one. What they print waits for the console's
 * `flush`, or for `finish`.
 */
export async function openSinks(
  flags: SinkFlags,
  run: Run,
  console: Console,
  own: Sink[] = [],
): Promise<Required<Sink>> {
  const { stdout, stderr } = console.io;
  const { format, plot, chart = format === 'table' && stdout.isTTY && stderr.isTTY } = flags;
  const history = new History();
  const sinks: Sink[] = [...own, new TerminalSink(format, console, chart ? history : undefined)];
  if (chart || plot !== undefined) sinks.push(history);
  if (plot !== undefined)
    sinks.push((await import('./plot/plot-sink')).plotSink(plot, history, run, console));
  return {
    report(report: Report): void {
      for (const sink of sinks) sink.report?.(report);
    },
    async finish(): Promise<void> {
      for (const sink of sinks) await sink.finish?.();
    },
    async close(): Promise<void> {
      for (const sink of sinks) await sink.close?.();
    },
  };
}
