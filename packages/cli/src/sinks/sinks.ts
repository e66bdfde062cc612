import type { SinkFlags } from '../options/flags';
import type { Console } from '../output/console';
import { History } from '../reports/history';
import type { Report, Run, Sink } from '../reports/report';
import { TerminalSink } from './terminal-sink';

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
  const { format, plot, listen, chart } = flags;
  const history = new History();
  const sinks: Sink[] = [...own, new TerminalSink(format, console, chart ? history : undefined)];
  if (chart || plot !== undefined) sinks.push(history);
  if (plot !== undefined)
    sinks.push((await import('./plot/plot-sink')).plotSink(plot, history, run, console));
  if (listen !== undefined) {
    const { ServerSink } = await import('./server/server-sink');
    sinks.push(await new ServerSink(listen, run, console).listen());
  }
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
