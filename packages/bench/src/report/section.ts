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

export const RATIO_HEAD = ['what', 'measured', 'beside', 'its figure', 'ratio'];

interface Figure {
  name: string;
  value: number;
}

/** Two figures, and the first over the second. A ratio below a half is shown as a fraction of 1. */
export function ratioRow(ours: Figure, theirs: Figure, unit: string): Cell[] {
  const ratio = ours.value / theirs.value;
  const figures = [ours, theirs].flatMap(({ name, value }) => [name, `${formatCell(value)} ${unit}`]);
  return [...figures, ratio < 0.5 ? `1/${formatCell(1 / ratio)}` : `${formatCell(ratio)}×`];
}
