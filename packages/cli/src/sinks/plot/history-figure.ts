import { areaY, dot, line, rectX, ruleX, text, type Markish, type PlotOptions } from '@observablehq/plot';
import { numberText, percentText } from '../../output/numbers';
import { keyLabel } from '../../output/safe-text';
import type { Figure, Panel } from '../../reports/report';
import { COLOURS, WIDTH } from './figure';
import { finding, whenText, type Finding } from './finding';
import type { History, Point, Series } from '../../reports/history';

const MARGINS = { marginLeft: 70, marginRight: 32, marginTop: 12, marginBottom: 36 };
/** Up to this many reports are each marked by a dot. */
const FEW = 40;

interface Axis {
  of(point: Point): number;
  scale: PlotOptions['x'] & { domain: number[] };
}

/** Time, if every report has one and it moves on; otherwise the number of items seen. */
function sharedAxis(points: Point[]): Axis {
  const timed = points.every(({ time }) => time !== undefined) && points[0].time !== points.at(-1)?.time;
  const of = ({ time, seen }: Point): number => (timed ? (time ?? NaN) : seen);
  const domain = [Math.min(...points.map(of)), Math.max(...points.map(of))];
  return {
    of,
    scale: timed
      ? { type: 'utc', domain, label: null }
      : { domain, label: 'items seen', tickFormat: numberText },
  };
}

const tick = (value: number): string =>
  value >= 1e6
    ? value.toExponential(3).replace(/\.?0*e\+/, 'e')
    : value >= 1000
      ? numberText(value)
      : String(value);

function tooltip(point: Point): string {
  const { value, low, high, truth, items, heaviest = [] } = point;
  return [
    whenText(point),
    `${numberText(value)} (${numberText(low)} to ${numberText(high)})`,
    ...(truth === undefined ? [] : [`truth ${numberText(truth)}`]),
    `${numberText(Math.round(items))} items in the window`,
    ...heaviest.slice(0, 3).map(({ key, share }) => `${percentText(share)} ${keyLabel(key, 60)}`),
  ].join('\n');
}

function alarm({ first, last, peak, label }: Finding, x: Axis, ceiling: number): Markish[] {
  const [left, right] = x.scale.domain;
  const middle = (x.of(first) + x.of(last)) / 2;
  const across = (middle - left) / (right - left);
  return [
    rectX([0], { x1: x.of(first), x2: x.of(last), fill: COLOURS.alarm, fillOpacity: 0.08 }),
    dot([peak], { x: x.of, y: 'value', fill: COLOURS.alarm, r: 4 }),
    text([label], {
      x: middle,
      y: peak.value + (peak.value > ceiling / 2 ? -ceiling : ceiling) / 4,
      fill: COLOURS.alarm,
      textAnchor: across < 0.25 ? 'start' : across > 0.75 ? 'end' : 'middle',
      fontSize: 13,
      fontWeight: 600,
      stroke: 'white',
      strokeWidth: 4,
    }),
  ];
}

function seriesPanel(series: Series, found: Finding | undefined, x: Axis): Panel {
  const { points, title, unit } = series;
  // An empty window has no entropy to speak of, and a zero would look like a flood. Leave a gap.
  const y = (field: 'value' | 'low' | 'high' | 'truth') => (point: Point) =>
    point.items === 0 && unit === 'bits' ? NaN : (point[field] ?? NaN);
  const finite = (values: number[]): number => Math.max(0, ...values.filter(Number.isFinite));
  // One very wide interval must not flatten the line.
  const tallest = finite(points.flatMap(({ value, truth = 0 }) => [value, truth]));
  const ceiling = Math.min(finite(points.map(({ high }) => high)), 2 * tallest || Infinity) || 1;
  const few = points.length <= FEW;
  const [estimate, truth] = [
    { x: x.of, y: y('value') },
    { x: x.of, y: y('truth') },
  ];
  const band = { x: x.of, y1: y('low'), y2: y('high'), clip: true };
  const marks: Markish[] = [
    areaY(points, { ...band, fill: COLOURS.estimate, fillOpacity: 0.25 }),
    few ? ruleX(points, { ...band, stroke: COLOURS.estimate, strokeOpacity: 0.4 }) : null,
    line(points, { ...estimate, stroke: COLOURS.estimate, strokeWidth: 1.8 }),
    line(points, { ...truth, stroke: COLOURS.truth, strokeWidth: 1.4, strokeDasharray: '4 3' }),
    few
      ? [
          dot(points, { ...estimate, fill: COLOURS.estimate, r: 3 }),
          dot(points, { ...truth, stroke: COLOURS.truth, r: 5, strokeWidth: 1 }),
        ]
      : null,
    found ? alarm(found, x, ceiling) : null,
    ruleX(points, {
      x: x.of,
      title: tooltip,
      stroke: 'transparent',
      strokeWidth: Math.min(40, WIDTH / points.length),
    }),
  ];
  const scale = {
    domain: [0, Math.max(ceiling, tallest)],
    nice: true,
    grid: true,
    ticks: 4,
    label: null,
    tickFormat: tick,
  };
  return {
    title: unit ? `${title}, in ${unit}` : title,
    finding: found?.text,
    plot: { height: 190, ...MARGINS, x: x.scale, y: scale, marks },
  };
}

function volumePanel(points: Point[], x: Axis): Panel {
  const at = { x: x.of, y: 'items' };
  const marks = [
    areaY(points, { ...at, fill: COLOURS.quiet, fillOpacity: 0.2 }),
    line(points, { ...at, stroke: COLOURS.quiet }),
  ];
  const y = { nice: true, grid: true, ticks: 2, label: null, tickFormat: tick };
  return { title: 'Items in the window', plot: { height: 120, ...MARGINS, x: x.scale, y, marks } };
}

/** Each series over time with its band and its truth, and what stands out in it. */
export function historyFigure({ series }: History): Figure {
  const { points } = series[0];
  const x = sharedAxis(series.flatMap((one) => one.points));
  const findings = series.map(finding);
  const panels = series.map((one, at) => seriesPanel(one, findings[at], x));
  // A count window fills up and stays full, which is not worth a chart.
  if (points.some(({ seen, items }) => items !== Math.min(seen, points[points.length - 1].items))) {
    panels.push(volumePanel(points, x));
  }
  const tables = series.flatMap(({ title, points }, at) => {
    const point = findings[at]?.peak ?? points[points.length - 1];
    const rows = (point.heaviest ?? []).map(({ key, share, value, low, high }) => [
      keyLabel(key, 200),
      percentText(share),
      ...[value, low, high].map((count) => numberText(Math.round(count))),
    ]);
    const head = ['key', 'share', 'count', 'low', 'high'];
    return rows.length > 0 ? [{ title: `${title}: heaviest keys at ${whenText(point)}`, head, rows }] : [];
  });
  const truth = points[0].truth === undefined ? '' : ' Orange: the truth.';
  return {
    panels,
    tables,
    legend: `Blue: the estimate and its interval.${truth}${x.scale.type === 'utc' ? ' Times are UTC.' : ''}`,
  };
}
