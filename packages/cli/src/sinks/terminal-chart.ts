import { plot } from 'asciichart';
import type { History, Point } from '../reports/history';
import { incidentSentence } from '../reports/incident-text';
import { numberText } from '../output/numbers';
import { printable } from '../output/safe-text';
import { wrap } from '../output/table';

const HEIGHT = 7;
const LISTED_INCIDENTS = 5;

/** At most `width` values. Each stands for a stretch by its most unusual one, so a short flood still shows. */
function fit(points: Point[], width: number): number[] {
  const values = points.map(({ value }) => value);
  const middle = values.toSorted((a, b) => a - b)[values.length >> 1];
  if (values.length <= width)
    return values.flatMap((value) => Array<number>(Math.floor(width / values.length)).fill(value));
  return Array.from({ length: width }, (_, at) =>
    values
      .slice(Math.floor((at * values.length) / width), Math.floor(((at + 1) * values.length) / width))
      .reduce((a, b) => (Math.abs(b - middle) > Math.abs(a - middle) ? b : a)),
  );
}

/** A small line chart of each series that has three reports or more, and the latest incidents. */
export function terminalChart(history: History, columns: number): string {
  const charts = history.series.map((series) => {
    const points = series.points.filter(({ value, items }) => Number.isFinite(value) && items > 0);
    if (points.length < 3) return '';
    const margin = Math.max(7, ...points.map(({ value }) => numberText(value).length));
    const chart = plot(fit(points, Math.max(10, Math.min(100, columns - margin - 4))), {
      height: HEIGHT,
      format: (value) => numberText(value).padStart(margin),
    });
    const lines = [series.title, ...chart.split('\n')];
    return `\n${lines
      .map((line) => printable(line).trimEnd())
      .join('\n')
      .trimEnd()}\n`;
  });
  const unit = history.last?.rankings?.[0]?.unit;
  const incidents = history.incidents
    .slice(-LISTED_INCIDENTS)
    .map((one) => `\n${wrap(incidentSentence(one, unit), columns).join('\n')}\n`);
  return [...charts, ...incidents].join('');
}
