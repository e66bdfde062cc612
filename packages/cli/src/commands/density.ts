import { DensityEstimator, ExactDensity, type Bandwidth, type Bounds, type Grid } from '@scubed/estimators';
import type { RecordBatch } from '@scubed/readers';
import { DEFAULT_SIZE } from '@scubed/sampler/internal';
import { Option, type Command } from 'commander';
import { BAD_INPUT, badUsage, Failure, refusedAs } from '../failure';
import type { Io } from '../io';
import type { Analysis, Setup } from '../monitor/analysis';
import { defineMonitor } from '../monitor/define-monitor';
import { decimalFlag, estimateFlags, stored, type MonitorFlags } from '../options/flags';
import { columnList, refuse, toNumber, wholeNumber } from '../options/values';
import { gridCsv } from '../output/grid-csv';
import { replaceFile } from '../output/replace-file';
import type { Figure } from '../reports/report';
import { estimateResults, type Reported } from '../reports/results';

interface Flags extends MonitorFlags {
  point: string[];
  bandwidth: Bandwidth;
  /** Each axis's range as text, since a state file's JSON has no infinity. */
  bounds?: string[];
  box?: Bounds[];
  range?: Bounds;
  bins?: number;
  grid?: string;
}

const DEFAULT_WINDOW = { items: 100_000 };

function bandwidth(text: string): Bandwidth {
  if (text === 'local' || text === 'scott') return text;
  const widths = text.split(',').map(toNumber);
  if (widths.every((width) => width > 0 && width < Infinity)) return widths.length === 1 ? widths[0] : widths;
  return refuse('local, scott, or numbers above 0 such as 0.01 or 0.01,5');
}

const toBox = (ranges: number[][]): Bounds => ({
  min: ranges.map(([min]) => min),
  max: ranges.map(([, max]) => max),
});

function box(text: string): Bounds {
  const ranges = text.split(',').map((range) => range.split(':').map((end) => toNumber(end.trim())));
  if (!ranges.every((ends) => ends.length === 2 && ends[0] <= ends[1])) {
    refuse('least:greatest for each axis, such as -74.02:-73.93,40.70:40.80');
  }
  return toBox(ranges);
}

/** The ends of `0:1`, `0:` or `:`. One that is left out is infinite. */
const endsOf = (range: string): number[] =>
  range
    .split(':')
    .map((end, at) => (end.trim() === '' ? (at === 0 ? -Infinity : Infinity) : toNumber(end.trim())));

function bounds(text: string): string[] {
  const ranges = text.split(',').map(endsOf);
  if (!ranges.every((ends) => ends.length === 2 && ends[0] < ends[1])) {
    refuse('least:greatest for each axis, such as 0:1,0:100; leave an end out where there is none, as in 0:');
  }
  return ranges.map((ends) => ends.map((end) => (Number.isFinite(end) ? end : '')).join(':'));
}

const boxText = ({ min, max }: Bounds): string => min.map((least, axis) => `${least}:${max[axis]}`).join();

function prepare(flags: Partial<Flags>): void {
  const { point, box = [], range, plot, bins = 1 } = flags;
  if (!point || point.length > 8) throw badUsage('name 1 to 8 numeric columns, as in --point Lon,Lat');
  if (plot && point.length > 2)
    throw badUsage(`--plot draws one or two axes, and --point has ${point.length}`);
  if (bins ** point.length > 2 ** 24)
    throw badUsage(`--bins ${bins} on ${point.length} axes makes more than 2^24 cells`);
  const checkAxes = (shown: string, axes: number): void => {
    if (axes !== point.length)
      throw badUsage(`${shown} must have one range for each of the ${point.length} columns of --point`);
  };
  if (flags.bounds) checkAxes(`--bounds ${flags.bounds.join()}`, flags.bounds.length);
  for (const each of range ? [...box, range] : box) checkAxes(boxText(each), each.min.length);
  if (range?.min.some((least, axis) => least === range.max[axis])) {
    throw badUsage(`--range must have a width on every axis; got ${boxText(range)}`);
  }
  flags.window ??= DEFAULT_WINDOW;
}

function start({ flags, keep, describe }: Setup<Flags>): Analysis {
  const { window, size, seed, point: axes, bandwidth, box = [], range, bins } = flags;
  const bounds = flags.bounds && toBox(flags.bounds.map(endsOf));
  const options = { window, size, seed, dimensions: axes.length, bandwidth, bounds };
  const estimator = keep(() => new DensityEstimator(options));
  const exact = flags.exact ? keep(() => new ExactDensity(options)) : undefined;
  const point = new Float64Array(axes.length);

  function checkWithin({ min, max }: Bounds, place: number): void {
    const axis = point.findIndex((value, at) => value < min[at] || value > max[at]);
    if (axis < 0) return;
    throw new Failure(
      `${describe(place)}: ${axes[axis]} is ${point[axis]}, outside --bounds ${flags.bounds?.[axis]}; ` +
        'widen them, or leave such rows out with --where',
      BAD_INPUT,
    );
  }

  function add({ length, numbers, times, places }: RecordBatch): void {
    for (let row = 0; row < length; row++) {
      for (let axis = 0; axis < point.length; axis++) point[axis] = numbers[axis][row];
      if (bounds) checkWithin(bounds, places[row]);
      estimator.add(point, times?.[row]);
      exact?.add(point, times?.[row]);
    }
  }
  const metrics: Reported[] = [
    { name: 'count', estimate: () => estimator.count(), truth: () => exact?.count().value },
    ...box.map(({ min, max }): Reported => ({
      name: `count in ${boxText({ min, max })}`,
      estimate: (query) => estimator.rangeCount(min, max, query),
      truth: () => exact?.rangeCount(min, max).value,
    })),
  ];

  let grids: [estimate: Grid, truth?: Grid] | undefined;
  function lastGrids(): [estimate: Grid, truth?: Grid] {
    if (grids) return grids;
    const grid = refusedAs(badUsage, () => estimator.grid({ ...range, bins }));
    return (grids = [grid, exact?.grid({ min: grid.min, max: grid.max, bins: grid.bins })]);
  }
  const figure = async (): Promise<Figure> =>
    (await import('../sinks/plot/density-figure')).densityFigure(axes, ...lastGrids());
  return {
    add,
    report() {
      grids = undefined;
      return { ...estimateResults(flags, estimator, metrics), figure };
    },
    finish() {
      if (flags.grid !== undefined) replaceFile(flags.grid, gridCsv(axes, ...lastGrids()));
    },
  };
}

export function define(command: Command, io: Io): void {
  defineMonitor<Flags>(command, io, {
    description:
      'Estimates where the points of a sliding window lie. Reports count the points in boxes; the plot and ' +
      'the grid show the last window. The window is 100000 items unless given.',
    examples: [
      'scubed density pickups.csv.gz --point Lon,Lat --plot map.html',
      'scubed density quakes.csv --point mag --window 3d --every 1d --box 4:10 --grid curve.csv',
    ],
    size: DEFAULT_SIZE,
    flags: [
      stored(
        new Option('-p, --point <columns>', '1 to 8 numeric columns; required').argParser<string[]>(
          columnList,
        ),
      ),
      stored(
        new Option('--bandwidth <rule>', 'local, scott, or numbers').argParser(bandwidth).default('local'),
      ),
      stored(
        new Option(
          '--bounds <min:max,...>',
          'hard edges of the data, such as 0:1, or 0: for latencies',
        ).argParser<string[]>(bounds),
      ),
      new Option('--box <min:max,...>', 'count the points in this box; may be repeated').argParser<Bounds[]>(
        (text, earlier = []) => [...earlier, box(text)],
      ),
      new Option('--grid <file>', "write each cell's centre and density as CSV"),
      new Option('--range <min:max,...>', 'of the plot and the grid (default: all but outliers)').argParser(
        box,
      ),
      new Option('--bins <n>', 'cells along each axis (default: 256, and fewer above two axes)').argParser(
        wholeNumber(2, 2 ** 20),
      ),
      decimalFlag(),
      ...estimateFlags(),
    ],
    prepare,
    outputs: ({ grid }) => ({ '--grid': grid }),
    read: ({ point }) => ({ numbers: point }),
    start,
  });
}
