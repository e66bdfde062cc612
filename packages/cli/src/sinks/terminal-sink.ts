import type { Console } from '../output/console';
import { formatter, type Format, type Formatter } from '../output/formats';
import { timeText } from '../output/numbers';
import type { History } from '../reports/history';
import type { Report, Sink } from '../reports/report';

/** Prints each report, and at the end a chart of the `charted` history, if there is one. */
export class TerminalSink implements Sink {
  private formatter: Formatter | undefined;

  constructor(
    private readonly format: Format,
    private readonly console: Console,
    private readonly charted?: History,
  ) {}

  report({ seen, time, columns, rows, text }: Report): void {
    if (text !== undefined && this.format === 'table') return this.console.print(text);
    this.formatter ??= formatter(this.format, ['seen', 'time', ...columns]);
    const stamp = time === undefined ? undefined : timeText(time);
    this.console.print(this.formatter(rows.map((row) => [seen, stamp, ...row])));
  }

  async finish(): Promise<void> {
    const { console, charted } = this;
    await console.flush();
    if (!charted || charted.last?.figure || console.closed) return;
    const { terminalChart } = await import('./terminal-chart');
    const { stderr } = console.io;
    stderr.write(terminalChart(charted, stderr.columns || 80));
  }
}
