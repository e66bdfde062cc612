import { plot } from 'asciichart';
import type { History, Point } from '../reports/history';
import { incidentSentence } from '../reports/incident-text';
import { axisLines, timeLabel } from '../output/axis';
import { numberText } from '../output/numbers';
import { keyLabel, printable } from '../output/safe-text';
import { wrap } from '../output/table';

const HEIGHT = 7;
const LISTED_INCIDENTS = 5;

/** At most `width` points. Each stands for a stretch by its most unusual one, so a short flood still shows. */
function fit(points: Point[], width: number): Point[] {
  const { length } = points;
  if (length <= width) return points.flatMap((point) => Array<Point>(Math.floor(width / length)).fill(point));
  const middle = points.map(({ value }) => value).sort((a, b) => a - b)[length >> 1];
  return Array.from({ length: width }, (_, at) =>
    points
      .slice(Math.floor((at * length) / width), Math.floor(((at + 1) * length) / width))
      .reduce((a, b) => (Math.abs(b.value - middle) > Math.abs(a.value - middle) ? b : a)),
  );
}

/** The times of some of the points, or where they have none, the rows seen. */
function axis(points: Point[]): string[] {
  const span = (points[points.length - 1].time ?? NaN) - (points[0].time ?? NaN);
  return axisLines(points.length, (at) => {
    const { time = NaN, seen } = points[at];
    return span > 0 ? timeLabel(time, span) : `row ${numberText(seen)}`;
  });
}

/** A small line chart of each series that has three reports or more, and the latest incidents. */
export function terminalChart(history: History, columns: number): string {
  // A group gets one chart, of its last metric.
  const shown = history.series.filter(({ key }, at, all) => key === undefined || key !== all[at + 1]?.key);
  const charts = shown.map((series) => {
    const points = series.points.filter(({ value, items }) => Number.isFinite(value) && items > 0);
    if (points.length < 3) return '';
    const margin = Math.max(7, ...points.map(({ value }) => numberText(value).length));
    const drawn = fit(points, Math.max(10, Math.min(100, columns - margin - 4)));
    const values = drawn.map(({ value }) => value);
    const chart = plot(values, { height: HEIGHT, format: (value) => numberText(value).padStart(margin) });
    const below = axis(drawn).map((line) => ' '.repeat(margin + 1) + line);
    const lines = [
      series.key === undefined ? series.title : `${series.title} for ${keyLabel(series.key, 40)}`,
      ...chart.trimEnd().split('\n'),
      ...below,
    ];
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
