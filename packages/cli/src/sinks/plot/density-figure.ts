import { areaY, contour, frame, identity, line, rect, type PlotOptions } from '@observablehq/plot';
import type { Grid } from '@scubed/estimators';
import { cellCentre } from '../../output/grid-csv';
import { percentText } from '../../output/numbers';
import { keyLabel } from '../../output/safe-text';
import type { Figure, Panel } from '../../reports/report';
import { COLOURS, WIDTH } from './figure';

const MARGINS = { marginLeft: 70, marginRight: 32, marginTop: 24, marginBottom: 40 };
const MAP_WIDTH = WIDTH - MARGINS.marginLeft - MARGINS.marginRight;
/** Shades go by this power of the density, so that a suburb shows beside a city. */
const POWER = 0.25;
const SHADES = 16;
const LEVELS = Array.from({ length: SHADES }, (_, shade) => shade / SHADES);
const COLOUR: PlotOptions['color'] = { type: 'linear', scheme: 'YlGnBu', domain: [0, 1] };

const peakOf = (...grids: (Grid | undefined)[]): number =>
  Math.max(...grids.map((grid) => grid?.values.reduce((a, b) => Math.max(a, b)) ?? 0)) || 1;

const axisOf = (axes: string[], { min, max }: Grid, at: number): PlotOptions['x'] => ({
  label: keyLabel(axes[at], 60),
  domain: [min[at], max[at]],
});

function curve(axes: string[], grid: Grid, truth: Grid | undefined): Panel {
  const channels = { x: (_: number, cell: number): number => cellCentre(grid, cell)[0], y: identity };
  const marks = [
    areaY(grid.values, { ...channels, fill: COLOURS.estimate, fillOpacity: 0.25 }),
    line(grid.values, { ...channels, stroke: COLOURS.estimate, strokeWidth: 1.8 }),
    truth &&
      line(truth.values, { ...channels, stroke: COLOURS.truth, strokeWidth: 1.4, strokeDasharray: '4 3' }),
  ];
  const y = { domain: [0, peakOf(grid, truth)], nice: true, grid: true, label: null };
  return { title: 'Density', plot: { height: 360, ...MARGINS, x: axisOf(axes, grid, 0), y, marks } };
}

function heatMap(title: string, axes: string[], grid: Grid, peak: number): Panel {
  const { min, max, bins, values } = grid;
  // Axes of like extent, as on a map, keep their proportions.
  const shape = (max[1] - min[1]) / (max[0] - min[0]);
  const height = Math.round(MAP_WIDTH * (shape > 0.25 && shape < 1.5 ? shape : 0.7));
  const shades = contour(
    values.map((value) => (value / peak) ** POWER),
    {
      width: bins[0],
      height: bins[1],
      x1: min[0],
      x2: max[0],
      y1: min[1],
      y2: max[1],
      fill: identity,
      thresholds: LEVELS,
      clip: true,
    },
  );
  const [x, y] = [0, 1].map((at) => axisOf(axes, grid, at));
  const plot = { ...MARGINS, x, y, color: COLOUR, marks: [shades, frame({ stroke: COLOURS.quiet })] };
  return { title, plot: { ...plot, height: height + MARGINS.marginTop + MARGINS.marginBottom } };
}

function colourKey(peak: number): Panel {
  const x = {
    label: null,
    ticks: 8,
    tickFormat: (level: number): string => String(Number((peak * level ** (1 / POWER)).toPrecision(2))),
  };
  const marks = [rect(LEVELS, { x1: identity, x2: (level: number) => level + 1 / SHADES, fill: identity })];
  return {
    title: 'Density of each shade',
    plot: { ...MARGINS, marginTop: 4, marginBottom: 22, height: 44, x, color: COLOUR, marks },
  };
}

/** The last window's density: a curve on one axis, and a heat map on two. */
export function densityFigure(axes: string[], grid: Grid, truth?: Grid): Figure {
  const shown = `The picture holds ${percentText(grid.share)} of the last window.`;
  if (axes.length === 1) {
    return {
      panels: [curve(axes, grid, truth)],
      legend: `${shown}${truth ? ' Orange: from all its points.' : ''}`,
    };
  }
  const peak = peakOf(grid, truth);
  const exact = truth ? [heatMap('From every point of the window', axes, truth, peak)] : [];
  return { panels: [heatMap('From the sample', axes, grid, peak), ...exact, colourKey(peak)], legend: shown };
}
