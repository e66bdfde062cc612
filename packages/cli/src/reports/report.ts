/** What passes from an analysis to the sinks. */
import type { PlotOptions } from '@observablehq/plot';
import type { Incident, ShiftEvent, Signature } from '@scubed/estimators';
import type { ExtraColumns } from '@scubed/readers/internal';
import type { Estimate } from '@scubed/sampler';
import type { Heavy, Row } from '../output/formats';
import type { Bins } from '../output/time-bins';

/** Where the stream stands at a report. */
export interface Moment {
  seen: number;
  time: number | undefined;
}

/** One estimate at one report. */
export interface Measure {
  /** The key column that it is about, if any. */
  column?: string;
  metric: string;
  /** The rows that it is about, if not all: their key and their number. Groups come and go between reports. */
  group?: { key: string; count: number };
  /** For a plot, where `metric` is not enough. */
  title?: string;
  unit?: string;
  /** False for one that is served, but has no chart. */
  plotted?: boolean;
  /** NaN where there is none, as for a percentile of an empty window. */
  value: number;
  low: number;
  high: number;
  truth?: number;
}

/** The heaviest keys of one column. */
export interface Ranking {
  column: string;
  /** What the values are, if not counts of rows: `bytes`, or `distinct dport`. */
  unit?: string;
  keys: (Heavy & { truth?: number })[];
}

/** One chart under a heading. */
export interface Panel {
  title: string;
  plot: PlotOptions & { height: number };
}

/** What to draw. All text in it is plain, and is escaped when it is rendered. */
export interface Figure {
  panels: Panel[];
  /** Says what the marks mean. */
  legend: string;
  /** Lines above the charts, in the colour of alarm, and paragraphs below them. */
  alarms?: string[];
  notes?: string[];
  /** Shown below the charts, in HTML only. */
  tables?: { title: string; head: string[]; rows: string[][] }[];
}

/** A sample of the window's rows, by columns. Null is no value. */
export interface SampledRows {
  /** The window's rows, or their total of the `weight` column if they were drawn by that. */
  total: Estimate;
  weight?: string;
  columns: ExtraColumns;
  /** Every row of the window by its time, where that is kept. */
  timeline?: Bins;
  times: (number | null)[];
  keys: Map<string, string[]>;
  numbers: Map<string, (number | null)[]>;
}

/** What an analysis sees in the window. */
export interface Results {
  /** Rows in the window. */
  items: number;
  /** The time of the first row, where the window is the whole input. */
  since?: number;
  /** The lines to print. Their `columns` follow `seen` and `time`, and are the same at every report. */
  columns: string[];
  rows: Row[];
  /** Says that the lines are ranked keys with their `share`, and what their values are. */
  ranked?: 'counts' | 'weights';
  /** Printable text for people, which takes the place of a table. */
  text?: string;
  /** The same results by meaning, for plots and the server. Measures keep their order from report to report. */
  measures?: Measure[];
  rankings?: Ranking[];
  /** Where incidents are looked for: this report's event, the one going on, its signature, and how many have started. */
  incidents?: { event?: ShiftEvent; open?: Incident; signature?: Signature; total: number };
  /** The rows behind a page that can be filtered, of the window as it is when called. */
  sample?(): SampledRows;
  /** A plot of its own kind, of the window as it is when called. Import its code here: that is slow to load. */
  figure?(): Promise<Figure>;
}

export interface Report extends Moment, Results {}

/** What the sinks know of a run, beside its reports. */
export interface Run {
  title: string;
  subtitle: string;
  /** Rows that could not be read, and rows that came out of order, so far; and whether more may take long. */
  faults(): { broken: number; late: number; live?: boolean };
  /** Set where the page is one that can be filtered. `peek` gives a fresher report than the latest, if it can. */
  explorer?: { plotted: boolean; where?: readonly string[]; confidence?: number; peek(): Report | undefined };
}

/** Where reports go. */
export interface Sink {
  /** Takes a report. It must be quick, and keep no more than a bounded amount. */
  report?(report: Report): void;
  /** Follows the last report of a run that went well. */
  finish?(): void | Promise<void>;
  /** Lets go of timers and sockets, however the run ended. */
  close?(): void | Promise<void>;
}
