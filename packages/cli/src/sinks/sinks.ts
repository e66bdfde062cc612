import type { SinkFlags } from '../options/flags';
import type { Console } from '../output/console';
import { replaceFile } from '../output/replace-file';
import { History } from '../reports/history';
import type { Report, Run, Sink } from '../reports/report';
import { TerminalSink } from './terminal-sink';

/** The code that draws is slow to load, so it waits until it is needed. */
async function writePlot(path: string, history: History, run: Run, console: Console): Promise<void> {
  const format = /\.svg$/i.test(path) ? 'svg' : 'html';
  const text =
    format === 'html' && run.explorer?.plotted
      ? await import('./explorer').then(({ pageData, pageHtml }) =>
          pageHtml(pageData(history.last, history, run)),
        )
      : await (await import('./plot/current-figure')).plotFile(history, run, format);
  if (text === undefined) return;
  replaceFile(path, text);
  console.note(`wrote ${path}`);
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
  const { format, plot, listen, chart } = flags;
  const history = new History();
  const sinks: Sink[] = [...own, new TerminalSink(format, run, console, chart ? history : undefined)];
  if (chart || plot !== undefined) sinks.push(history);
  if (plot !== undefined) sinks.push({ finish: () => writePlot(plot, history, run, console) });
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
