import type { Console } from '../output/console';
import { formatter, type Format, type Formatter, type Row } from '../output/formats';
import { timeText } from '../output/numbers';
import type { History } from '../reports/history';
import type { Report, Run, Sink } from '../reports/report';
import { ReportTable } from './report-table';

/** How long the first reports of live input wait for more, which would help to lay out their table. */
const HOLD_MS = 250;

/**
 * A report's lines for a program. JSON has the rows in the window, unless the input has a column of that name.
 * CSV has neither that nor a key's share: its readers may go by position.
 */
function linesOf(report: Report, format: 'csv' | 'json'): { columns: string[]; rows: Row[] } {
  const { seen, time, items, ranked } = report;
  const stamp = time === undefined ? undefined : timeText(time);
  const dropped = format === 'csv' && ranked ? report.columns.indexOf('share') : -1;
  const own = <T>(cells: T[]): T[] => (dropped < 0 ? cells : cells.toSpliced(dropped, 1));
  const counts = format === 'json' && !report.columns.includes('rows');
  return {
    columns: ['seen', 'time', ...own(report.columns), ...(counts ? ['rows'] : [])],
    rows: report.rows.map((row) => [seen, stamp, ...own(row), ...(counts ? [Math.round(items)] : [])]),
  };
}

/** Prints each report, and at the end a chart of the `charted` history, if there is one. */
export class TerminalSink implements Sink {
  private readonly table: ReportTable;
  /** Made for the first report that has lines, since the columns of `sample` come with the input. */
  private formatter: Formatter | undefined;
  private columns: string[] | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly format: Format,
    private readonly run: Run,
    private readonly console: Console,
    private readonly charted?: History,
  ) {
    this.table = new ReportTable(console.width);
  }

  report(report: Report): void {
    const { format, console } = this;
    if (format === 'table') {
      // A fault in writing shows again at the next report.
      if (this.run.faults().live !== false)
        this.timer ??= setTimeout(() => void this.release(false).catch(() => undefined), HOLD_MS);
      return console.print(report.text ?? this.table.text(report));
    }
    const { columns, rows } = linesOf(report, format);
    this.columns = columns;
    if (rows.length > 0) console.print((this.formatter ??= formatter(format, columns))(rows));
  }

  async finish(): Promise<void> {
    const { console, charted, columns } = this;
    if (this.format === 'csv' && columns && !this.formatter) console.print(formatter('csv', columns)([]));
    await this.release(true);
    if (!charted || charted.last?.figure || console.closed) return;
    const { terminalChart } = await import('./terminal-chart');
    const { stderr } = console.io;
    stderr.write(terminalChart(charted, stderr.columns || 80));
  }

  /** The reports before a failure are printed too. */
  async close(): Promise<void> {
    await this.release(true);
  }

  private release(isLast: boolean): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.console.print(this.table.release(isLast));
    return this.console.flush();
  }
}
