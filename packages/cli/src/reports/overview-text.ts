/** An overview for the terminal, within 80 columns. */
import type { ExtraColumns } from '@scubed/readers/internal';
import { axisLines, timeLabel } from '../output/axis';
import { clockText, counted, marginText, numberText, percentText, type Bounded } from '../output/numbers';
import { keyLabel, printable } from '../output/safe-text';
import { cut, LINE_WIDTH, Table, wrap } from '../output/table';
import { binned, binsOf, widthText } from '../output/time-bins';
import type { Measure, Ranking, Report, SampledRows } from './report';

type Shown = Pick<Report, 'time' | 'items' | 'since' | 'measures' | 'rankings'>;

const CHART = { lines: 4, width: 68 };
/** From none to eight eighths of a line's height. */
const BLOCKS = ' ▁▂▃▄▅▆▇█';

/** Logs write `-` for no value. */
export const isBlank = (key: string): boolean => key === '' || key === '-';

/** An amount's unit, unless it is unknown or its name says it. */
export const unitOf = (name: string, { numbers, units }: ExtraColumns): string | undefined =>
  /bytes/i.test(name) ? undefined : (units?.[numbers.indexOf(name)] ?? undefined);

export function leftOutText(leftOut: ExtraColumns['leftOut']): string {
  const reasons = [...new Set(leftOut.map(({ why }) => why))].map((reason) => {
    const names = leftOut.filter(({ why }) => why === reason).map(({ name }) => cut(name, LINE_WIDTH / 2));
    return `${names.slice(0, 20).join(', ')}${names.length > 20 ? ', …' : ''} (${reason})`;
  });
  return reasons.length > 0 ? printable(`Left out: ${reasons.join('; ')}.`) : '';
}

/** How many rows there are, and from when. */
export function extentText({ time, items, since }: Shown): string {
  const rows = counted(Math.round(items), 'row');
  if (time === undefined) return rows;
  const [from, to] = [since ?? time, time].map((end) => clockText(end).slice(0, -4));
  return since === undefined ? `${rows} in the window at ${to} UTC` : `${rows} from ${from} to ${to} UTC`;
}

function chart(sample: SampledRows): string[] {
  const { timeline, times, total, weight = 'rows' } = sample;
  const { start, width, counts } = binned(binsOf(sample), CHART.width);
  if (counts.length < 2) return [];
  const most = Math.max(...counts) || 1;
  const thickness = Math.floor(CHART.width / counts.length);
  const eighths = counts.map((count) => Math.ceil((8 * CHART.lines * count) / most));
  const top = most < 1e8 ? numberText(Math.round(most)) : most.toExponential(2);
  const bars = Array.from({ length: CHART.lines }, (_, line) => {
    const below = 8 * (CHART.lines - 1 - line);
    const blocks = eighths.map((height) =>
      BLOCKS[Math.max(0, Math.min(8, height - below))].repeat(thickness),
    );
    return `${(line === 0 ? top : '').padStart(top.length)} ${blocks.join('')}`.trimEnd();
  });
  const labelAt = (at: number): string => timeLabel(start + (at / thickness) * width, width * counts.length);
  const axis = axisLines(thickness * counts.length, labelAt, thickness);
  const isSampled = !timeline && times.length < total.high;
  const title = `${keyLabel(weight, 40)} per ${widthText(width)}${isSampled ? ', from a sample' : ''}`;
  return [title, ...bars, ...axis.map((line) => ' '.repeat(top.length + 1) + line)];
}

/** An estimate's value, its interval, and under `--exact` the truth. Counts are `whole`. */
const figuresOf = (one: Bounded & { truth?: number }, whole = true): string[] => [
  Number.isNaN(one.value) ? 'none' : numberText(whole ? Math.round(one.value) : one.value),
  marginText(one, whole),
  one.truth === undefined || Number.isNaN(one.truth) ? '' : `(truth ${numberText(one.truth)})`,
];

const inWords = (one: Measure, whole?: boolean): string => figuresOf(one, whole).filter(Boolean).join(' ');

function keyList({ column, keys, unit }: Ranking, distinct: Measure, top: number): string[] {
  const rows = keys.slice(0, top).map((heavy) => [...figuresOf(heavy), percentText(heavy.share)]);
  const widthOf = (at: number): number => rows.reduce((most, cells) => Math.max(most, cells[at].length), 0);
  const widths = rows[0]?.map((_, at) => widthOf(at));
  const lines = rows.map((cells, rank) => {
    const figures = cells.map((cell, at) => cell.padStart(widths[at])).filter(Boolean);
    return cut(['', ...figures, keyLabel(keys[rank].key)].join('  '), LINE_WIDTH);
  });
  const heading = `${column}: ${inWords(distinct)} distinct${unit ? `, by ${unit}` : ''}`;
  return [...wrap(printable(heading), LINE_WIDTH), ...lines];
}

function amountTable(percentiles: Measure[], columns: ExtraColumns): string {
  const rows = [...new Set(percentiles.map(({ column = '' }) => column))].map((name) => {
    const unit = unitOf(name, columns);
    const own = percentiles.filter(({ column }) => column === name);
    return [
      printable(unit ? `${name} (${unit})` : name),
      ...own.map((one) => ({ figure: inWords(one, false) })),
    ];
  });
  return new Table(['amount', 'p50', 'p90', 'p99'], LINE_WIDTH).lines(rows).trimEnd();
}

/** It lists the first `top` keys of each ranking. The measures of their columns come first, in their order. */
export function overviewText(shown: Shown, sample: SampledRows, top: number): string {
  const { measures = [], rankings = [], items } = shown;
  const blocks = [
    chart(sample),
    ...rankings.map((ranking, at) => keyList(ranking, measures[at], top)),
    [amountTable(measures.slice(rankings.length), sample.columns)],
    wrap(leftOutText(sample.columns.leftOut), LINE_WIDTH),
  ];
  const texts = items > 0 ? blocks.map((lines) => lines.join('\n')) : [];
  return `${[extentText(shown), ...texts].filter(Boolean).join('\n\n')}\n`;
}
