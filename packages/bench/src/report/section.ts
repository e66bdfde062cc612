export type Cell = string | number | undefined;

export interface Table {
  title: string;
  head: string[];
  rows: Cell[][];
}

/** Lines on a logarithmic x axis, one for each series. */
export interface Chart {
  title: string;
  x: string;
  y: string;
  logY: boolean;
  points: { series: string; x: number; y: number }[];
}

/** One topic of the report. */
export interface Section {
  title: string;
  /** The method, and what follows from the figures. */
  notes: string[];
  tables: Table[];
  charts?: Chart[];
}

/** Three significant digits. */
export function formatCell(cell: Cell): string {
  if (typeof cell !== 'number') return cell ?? '';
  return cell.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

export const verdict = (met: boolean): string => (met ? 'met' : 'MISSED');

export const TARGET_HEAD = ['what', 'measured', 'beside', 'its figure', 'ratio', 'target', 'result'];

interface Figure {
  name: string;
  value: number;
}

/** A row that holds `ours` to at most `limit` times `theirs`. A limit below 1 is shown as a speed-up or saving. */
export function targetRow(ours: Figure, theirs: Figure, unit: string, limit: number): Cell[] {
  const ratio = ours.value / theirs.value;
  const show = (value: number): string =>
    limit < 1 ? `1/${formatCell(1 / value)}` : `${formatCell(value)}×`;
  const figures = [ours, theirs].flatMap(({ name, value }) => [name, `${formatCell(value)} ${unit}`]);
  return [...figures, show(ratio), `at most ${show(limit)}`, verdict(ratio <= limit)];
}
