import { areaY, dot, line, ruleX, type Markish, type PlotOptions } from '@observablehq/plot';
import { numberText, percentText } from '../../output/numbers';
import { keyLabel } from '../../output/safe-text';
import type { History, MarkedIncident, Point, Series } from '../../reports/history';
import { whenText } from '../../reports/incident-text';
import type { Figure, Moment, Panel } from '../../reports/report';
import { COLOURS, WIDTH } from './figure';
import { groupPanels, groupTables } from './group-panels';
import { incidentList, incidentMarks, type Axis } from './incident-marks';
import { rankingTables } from './ranking-figure';

const MARGINS = { marginLeft: 70, marginRight: 32, marginTop: 18, marginBottom: 36 };
/** Up to this many reports are each marked by a dot. */
const FEW = 40;

type ScaledAxis = Axis & { scale: PlotOptions['x'] };

/** Time, if every report has one and it moves on; otherwise the number of items seen. */
function sharedAxis(points: Point[]): ScaledAxis {
  const timed = points.every(({ time }) => time !== undefined) && points[0].time !== points.at(-1)?.time;
  const of = ({ time, seen }: Moment): number => (timed ? (time ?? NaN) : seen);
  const domain = [Math.min(...points.map(of)), Math.max(...points.map(of))];
  return {
    of,
    domain,
    scale: timed
      ? { type: 'utc', domain, label: null }
      : { domain, label: 'rows seen', tickFormat: numberText },
  };
}

const tick = (value: number): string =>
  Math.abs(value) >= 1e6
    ? value.toExponential(3).replace(/\.?0*e\+/, 'e')
    : Math.abs(value) >= 1000
      ? numberText(value)
      : String(value);

const Y = { nice: true, grid: true, ticks: 4, label: null, tickFormat: tick };

function tooltip(point: Point): string {
  const { value, low, high, truth, items, heaviest = [] } = point;
  return [
    whenText(point),
    Number.isNaN(value) ? 'none' : `${numberText(value)} (${numberText(low)} to ${numberText(high)})`,
    ...(truth === undefined || Number.isNaN(truth) ? [] : [`truth ${numberText(truth)}`]),
    `${numberText(Math.round(items))} rows in the window`,
    ...heaviest.map(({ key, share }) => `${percentText(share)} ${keyLabel(key, 60)}`),
  ].join('\n');
}

function seriesPanel(series: Series, incidents: MarkedIncident[], x: ScaledAxis): Panel {
  const { points, title, unit, column } = series;
  // An empty window has no entropy to speak of, and a zero would look like a flood. Leave a gap.
  const y = (field: 'value' | 'low' | 'high' | 'truth') => (point: Point) =>
    point.items === 0 && unit === 'bits' ? NaN : (point[field] ?? NaN);
  const finite = (values: number[]): number => Math.max(0, ...values.filter(Number.isFinite));
  // One very wide interval must not flatten the line.
  const tallest = finite(points.flatMap(({ value, truth = 0 }) => [value, truth]));
  const ceiling = Math.min(finite(points.map(({ high }) => high)), 2 * tallest || Infinity) || 1;
  const floor = -finite(points.flatMap(({ value, truth = 0 }) => [-value, -truth]));
  const few = points.length <= FEW;
  const [estimate, truth] = [
    { x: x.of, y: y('value') },
    { x: x.of, y: y('truth') },
  ];
  // An interval without an end must run off the chart, and not vanish.
  const far = 10 * (Math.max(ceiling, tallest) - floor);
  const end = (field: 'low' | 'high') => (point: Point) =>
    Math.max(floor - far, Math.min(far, y(field)(point)));
  const band = { x: x.of, y1: end('low'), y2: end('high'), clip: true };
  const marks: Markish[] = [
    incidentMarks(incidents, x, column),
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
    ruleX(points, {
      x: x.of,
      title: tooltip,
      stroke: 'transparent',
      strokeWidth: Math.min(40, WIDTH / points.length),
    }),
  ];
  const scale = { ...Y, domain: [floor || 0, Math.max(ceiling, tallest)] };
  return {
    title: unit ? `${title}, in ${unit}` : title,
    plot: { height: 170, ...MARGINS, x: x.scale, y: scale, marks },
  };
}

function volumePanel(points: Point[], incidents: MarkedIncident[], x: ScaledAxis): Panel {
  const at = { x: x.of, y: 'items' };
  const marks = [
    incidentMarks(incidents, x),
    areaY(points, { ...at, fill: COLOURS.quiet, fillOpacity: 0.2 }),
    line(points, { ...at, stroke: COLOURS.quiet }),
  ];
  const y = { ...Y, ticks: 2 };
  return { title: 'Rows in the window', plot: { height: 120, ...MARGINS, x: x.scale, y, marks } };
}

/** Each series over time with its band and its truth, and the incidents. */
export function historyFigure({ series, incidents, last }: History): Figure {
  const { points } = series[0];
  const x = sharedAxis(series.flatMap((one) => one.points));
  const grouped = series[0].key !== undefined;
  const panels = grouped
    ? groupPanels(series, x.of, { ...MARGINS, x: x.scale, y: Y }, tooltip)
    : series.map((one) => seriesPanel(one, incidents, x));
  // A count window fills up and stays full, which is not worth a chart.
  if (
    !grouped &&
    points.some(({ seen, items }) => items !== Math.min(seen, points[points.length - 1].items))
  ) {
    panels.push(volumePanel(points, incidents, x));
  }
  const rankings = last?.rankings ?? [];
  const { alarms, notes, tables = [] } = incidentList(incidents, rankings[0]?.unit);
  const truth = points[0].truth === undefined ? '' : ` ${grouped ? 'Dashed' : 'Orange'}: the truth.`;
  return {
    panels,
    alarms,
    notes,
    tables: [...rankingTables(rankings), ...groupTables(last), ...tables],
    legend: `${grouped ? 'The busiest groups, each with its bounds.' : 'Blue: the estimate and its interval.'}${truth}${x.scale?.type === 'utc' ? ' Times are UTC.' : ''}`,
  };
}
