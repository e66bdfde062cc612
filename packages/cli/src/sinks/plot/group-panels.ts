import { areaY, dot, line, text, type PlotOptions } from '@observablehq/plot';
import { numberText } from '../../output/numbers';
import { keyLabel } from '../../output/safe-text';
import type { Point, Series } from '../../reports/history';
import type { Figure, Panel, Report } from '../../reports/report';

/** Okabe and Ito's colours, which the colour-blind can tell apart, without the yellow. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
/** A line has at most so many dots, each with a tooltip. */
const MOST_DOTS = 100;

/** One chart for each metric, with a line for each group, and the groups' names beside it. */
export function groupPanels(
  all: Series[],
  x: (point: Point) => number,
  frame: PlotOptions,
  tooltip: (point: Point) => string,
): Panel[] {
  return [...new Set(all.map(({ title }) => title))].map((title) => {
    const marks = all
      .filter((series) => series.title === title)
      .map(({ points, key = '' }, at) => {
        const [fill, label] = [COLOURS[at], keyLabel(key, 26)];
        const dotted = points.filter((_, at) => at % Math.ceil(points.length / MOST_DOTS) === 0);
        return [
          areaY(points, { x, y1: 'low', y2: 'high', fill, fillOpacity: 0.15, clip: true }),
          line(points, { x, y: 'value', stroke: fill, strokeWidth: 1.6 }),
          line(points, { x, y: 'truth', stroke: fill, strokeDasharray: '4 3' }),
          dot(dotted, { x, y: 'value', fill, r: 2, title: (point) => `${label}\n${tooltip(point)}` }),
          text([label], { fill, frameAnchor: 'top-right', textAnchor: 'start', dx: 12, dy: 18 * at }),
        ];
      });
    const values = all
      .flatMap((series) => (series.title === title ? series.points : []))
      .map(({ value }) => value);
    // One very wide interval must not flatten the lines.
    const domain = [Math.min, Math.max].map((extreme) => values.reduce((a, b) => extreme(a, b || 0), 0));
    return { title, plot: { ...frame, height: 220, marginRight: 210, y: { ...frame.y, domain }, marks } };
  });
}

export function groupTables({ measures = [] }: Partial<Report> = {}): NonNullable<Figure['tables']> {
  const names = new Set(measures.map(({ metric, column }) => `${metric} of ${column}`));
  const rows = new Map<string, string[]>();
  for (const { group, value } of measures) {
    if (group)
      rows.set(group.key, [
        ...(rows.get(group.key) ?? [keyLabel(group.key, 200), numberText(group.count)]),
        numberText(value),
      ]);
  }
  const title = 'The busiest groups, at the latest report';
  return rows.size > 0 ? [{ title, head: ['key', 'rows', ...names], rows: [...rows.values()] }] : [];
}
