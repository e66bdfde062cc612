import { numberText, percentText, timeText } from '../../output/numbers';
import { keyLabel } from '../../output/safe-text';
import type { Point, Series } from '../../reports/history';

/** A key has surged when its share of the window is this far above its usual share. */
const SURGE_SHARE = 0.2;
/** Its odds must also have grown this many times, so that a key which is always heavy may waver. */
const SURGE_ODDS = 4;
/** Keys have spread when entropy is this many bits above its usual level: four times as many of them. */
const SPREAD_BITS = 2;
/** In a window of fewer items than this, any key has a large share by chance. */
const FEWEST_ITEMS = 30;

/** The most unusual stretch of a series, in words. */
export interface Finding {
  peak: Point;
  first: Point;
  last: Point;
  /** A few words for the plot, and a sentence. */
  label: string;
  text: string;
}

const quantile = (values: number[], level: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor(level * (values.length - 1))];

const odds = (share: number): number => share / Math.max(0, 1 - share);

export const whenText = ({ time, seen }: Point): string =>
  time === undefined
    ? `item ${numberText(seen)}`
    : timeText(time)
        .replace('T', ' ')
        .replace(/(?:\.000)?Z/, ' UTC');

/** The peak of a measure, its usual level, and the stretch around the peak that is well above that. */
function rise(
  points: Point[],
  measure: (point: Point) => number,
): Omit<Finding, 'label' | 'text'> & { usual: number; height: number } {
  const values = points.map(measure);
  const usual = quantile(values, 0.25);
  const top = Math.max(...values);
  const at = values.indexOf(top);
  const raised = (index: number): boolean => values[index] > usual + (top - usual) / 4;
  let [from, to] = [at, at];
  while (raised(from - 1)) from--;
  while (raised(to + 1)) to++;
  return { peak: points[at], first: points[from], last: points[to], usual, height: top - usual };
}

/** Finds the key that took over the window, or else the moment when keys multiplied. */
export function finding({ points: all, unit }: Series): Finding | undefined {
  const fewest = Math.max(
    FEWEST_ITEMS,
    quantile(
      all.map(({ items }) => items),
      0.25,
    ) / 2,
  );
  const points = all.filter(({ items, heaviest }) => items >= fewest && heaviest?.length);
  if (points.length < 3) return undefined;

  const shareOf = (key: string) => (point: Point) =>
    point.heaviest?.find((heavy) => heavy.key === key)?.share ?? 0;
  const leaders = new Set(
    points.flatMap(({ heaviest = [] }) =>
      heaviest.filter(({ share }) => share >= SURGE_SHARE).map(({ key }) => key),
    ),
  );
  const [surge] = [...leaders]
    .map((key) => ({ key, ...rise(points, shareOf(key)) }))
    .filter(({ usual, height }) => height >= SURGE_SHARE && odds(usual + height) >= SURGE_ODDS * odds(usual))
    .sort((a, b) => b.height - a.height);
  if (surge) {
    const { key, peak, usual, height } = surge;
    const label = `${keyLabel(key, 48)} took ${percentText(usual + height)}`;
    const before =
      usual > 0 ? `its usual share is ${percentText(usual)}` : 'it is usually not among the heaviest';
    return { ...surge, label, text: `${label} of the window at ${whenText(peak)}; ${before}.` };
  }
  const spread = rise(points, ({ value }) => value);
  if (unit !== 'bits' || spread.height < SPREAD_BITS) return undefined;
  const { peak, usual } = spread;
  return {
    ...spread,
    label: 'many different keys',
    text: `Keys multiplied: ${peak.value.toFixed(1)} bits at ${whenText(peak)}, where ${usual.toFixed(1)} is usual.`,
  };
}
