import { tableCell, type Cell } from '../output/formats';
import { counted, numberText, percentText, timeText } from '../output/numbers';
import { printable } from '../output/safe-text';
import { Table, wrap, type TableCell } from '../output/table';
import type { Report } from '../reports/report';

/** Room for the numbers of later reports, so that the header seldom has to come again. */
const EXPECTED = { seen: 9, rows: 6, low: 6, high: 6, truth: 6 };

/** The date and the time of day, without what is zero. */
const dateAndClock = (time: number): string[] =>
  timeText(time)
    .replace(/(?:\.000)?Z/, '')
    .split('T');

/**
 * Reports as tables. Estimates make one table down the whole run, with the date above it. Lists of keys or
 * rows make a table for each report, under a heading.
 */
export class ReportTable {
  private series: Table | undefined;
  private names = '';
  private last = ['', ''];
  private lists = 0;

  constructor(private readonly width: number) {}

  text(report: Report): string {
    return report.columns.includes('metric') && report.measures ? this.estimates(report) : this.list(report);
  }

  private estimates({ seen, time, items, columns, rows }: Report): string {
    // A lone metric names the column of values, and needs none of its own.
    const metric = columns.indexOf('metric');
    const lone = rows.every((row) => row[metric] === rows[0][metric]) ? String(rows[0][metric]) : undefined;
    const kept = columns.flatMap((_, at) => (lone !== undefined && at === metric ? [] : at));
    const names = [
      time === undefined ? 'seen' : 'time',
      'rows',
      ...kept.map((at) => (columns[at] === 'value' ? (lone ?? 'value') : columns[at])),
    ];
    if (!this.series || names.join() !== this.names)
      this.series = new Table(names.map(printable), this.width, { ...EXPECTED, [lone ?? 'value']: 6 });
    this.names = names.join();

    const [heading, when] = time === undefined ? ['', seen] : this.stamp(time);
    const lines = rows.map((row) => [
      when,
      Math.round(items),
      ...kept.map((at) => tableCell(row[at], columns[at])),
    ]);
    return heading + this.series.lines(lines);
  }

  /** A line for a new date, and the time of day: the date itself at midnight, and milliseconds where needed. */
  private stamp(time: number): [heading: string, cell: string] {
    const [date, clock] = dateAndClock(time);
    const [lastDate, lastClock] = this.last;
    this.last = [date, clock];
    if (clock === '00:00:00') return ['', date];
    if (date !== lastDate) return [`${date} UTC\n`, clock.slice(0, 8)];
    return ['', clock.slice(0, 8) === lastClock.slice(0, 8) ? clock : clock.slice(0, 8)];
  }

  private list({ seen, time, items, columns, rows, rankings, ranked }: Report): string {
    const when = time === undefined ? '' : `${dateAndClock(time).join(' ')} UTC: `;
    const heading = `${when}${counted(Math.round(items), 'row')} in the window, ${numberText(seen)} seen`;
    const cell = (cell: Cell, at: number): TableCell => {
      if (!ranked || typeof cell !== 'number') return tableCell(cell, columns[at]);
      if (columns[at] === 'share') return { figure: percentText(cell) };
      return ranked === 'counts' ? Math.round(cell) : cell;
    };
    const unit = ranked && (rankings?.[0].unit ?? 'count');
    const alike = rankings?.every((ranking) => ranking.unit === rankings[0].unit);
    const names = columns.map((name) => printable(name === 'value' && unit && alike ? unit : name));
    const table = new Table(names, this.width).lines(rows.map((row) => row.map(cell)));
    return `${this.lists++ > 0 ? '\n' : ''}${wrap(heading, this.width).join('\n')}\n${table}`;
  }
}
