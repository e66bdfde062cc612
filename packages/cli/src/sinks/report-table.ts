import { tableCell, type Cell } from '../output/formats';
import { clockText, counted, numberText, percentText, timeText } from '../output/numbers';
import { printable } from '../output/safe-text';
import { Table, wrap, type TableCell } from '../output/table';
import { whenText } from '../reports/incident-text';
import type { Report } from '../reports/report';

/** The first lines are held back, up to this many, so that the table's one layout can suit them all. */
const HELD_LINES = 500;
/** Where more reports will come, their numbers may grow a hundredfold before a column has to. */
const SPARE_DIGITS = 3;

type Lines = Pick<Report, 'seen' | 'time' | 'items' | 'columns' | 'rows'>;

/** The places of the columns worth showing. `low` and `high` are not, where they only repeat each value. */
function shownColumns({ columns, rows }: Pick<Report, 'columns' | 'rows'>, mayChange = false): number[] {
  const [value, ...bounds] = ['value', 'low', 'high'].map((name) => columns.indexOf(name));
  const exact = !mayChange && rows.every((row) => bounds.every((at) => Object.is(row[at], row[value])));
  return [...columns.keys()].filter((at) => !(exact && bounds.includes(at)));
}

/** The part of a time that tells these apart. Where they share a date, it stands above them. */
function timeLayout(times: number[], mayChange: boolean): [from: number, to: number] {
  const differing = (length: number): number =>
    new Set(times.map((time) => timeText(time).slice(0, length))).size;
  const fine = mayChange ? times.some((time) => time % 1000 !== 0) : differing(23) > differing(19);
  return [differing(10) > 1 ? 0 : 11, fine ? 23 : 19];
}

/** Gives a function that writes reports like these as the lines of one table. */
function seriesLayout(first: Lines[], width: number, mayChange: boolean): (reports: Lines[]) => string {
  const { columns, time } = first[first.length - 1];
  const rows = first.flatMap((report) => report.rows);
  // A lone metric names the column of values, and needs none of its own.
  const metric = columns.indexOf('metric');
  const lone = rows.every((row) => row[metric] === rows[0][metric]) ? String(rows[0][metric]) : undefined;
  const kept = shownColumns({ columns, rows }, mayChange).filter((at) => lone === undefined || at !== metric);
  const [from, to] = timeLayout(
    first.flatMap((report) => report.time ?? []),
    mayChange,
  );
  const names = [
    time === undefined ? 'seen' : from === 0 ? 'time (UTC)' : 'time',
    'rows',
    ...kept.map((at) => printable(columns[at] === 'value' ? (lone ?? 'value') : columns[at])),
  ];
  const table = new Table(names, width, mayChange ? SPARE_DIGITS : 0);
  let date = '';

  return (reports) => {
    const stamps = reports.map((report) => (report.time === undefined ? '' : clockText(report.time)));
    const before = date;
    date = stamps[0].slice(0, from);
    const lines = reports.flatMap(({ seen, items, rows }, at) =>
      rows.map((row) => [
        time === undefined ? seen : stamps[at].slice(from, to),
        Math.round(items),
        ...kept.map((at) => tableCell(row[at], columns[at])),
      ]),
    );
    return (date === before ? '' : `${date}UTC\n`) + table.lines(lines);
  };
}

/**
 * Reports as tables. Estimates make one table down the whole run, under one header. Lists of keys or rows make a
 * table for each report, under a heading.
 */
export class ReportTable {
  private held: Lines[] = [];
  private series: ((reports: Lines[]) => string) | undefined;
  private names = '';
  private lists = 0;

  constructor(private readonly width: number) {}

  text(report: Report): string {
    const { seen, time, items, columns, rows, measures } = report;
    if (!columns.includes('metric') || !measures) return this.list(report);
    if (rows.length === 0) return '';
    // Live input may show its columns only after the first reports, and they then need another table.
    const names = [...columns, time === undefined].join();
    const earlier = names === this.names ? '' : this.release(true);
    this.names = names;
    this.held.push({ seen, time, items, columns, rows });
    return earlier + (this.series || this.held.length * rows.length >= HELD_LINES ? this.release(false) : '');
  }

  /** The lines held back. Unless they are the table's last, it makes room for those to come. */
  release(isLast: boolean): string {
    const held = this.held.splice(0);
    const text = held.length > 0 ? (this.series ??= seriesLayout(held, this.width, !isLast))(held) : '';
    if (isLast) this.series = undefined;
    return text;
  }

  private list({ seen, time, items, columns, rows, rankings, ranked }: Report): string {
    const when = time === undefined ? '' : `${whenText({ seen, time })}: `;
    const heading = `${when}${counted(Math.round(items), 'row')} in the window, ${numberText(seen)} seen`;
    const cell = (cell: Cell, at: number): TableCell => {
      if (!ranked || typeof cell !== 'number') return tableCell(cell, columns[at]);
      if (columns[at] === 'share') return { figure: percentText(cell) };
      return ranked === 'counts' ? Math.round(cell) : cell;
    };
    const unit = ranked && (rankings?.[0].unit ?? 'count');
    const alike = rankings?.every((ranking) => ranking.unit === rankings[0].unit);
    const kept = ranked ? shownColumns({ columns, rows }) : [...columns.keys()];
    const names = kept.map((at) => printable(columns[at] === 'value' && unit && alike ? unit : columns[at]));
    const table = new Table(names, this.width).lines(rows.map((row) => kept.map((at) => cell(row[at], at))));
    return `${this.lists++ > 0 ? '\n' : ''}${wrap(heading, this.width).join('\n')}\n${table}`;
  }
}
