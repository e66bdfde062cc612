import type { Bounded } from './numbers';

/** Counts in equal spans of time, which begin at multiples of their width. */
export interface Bins {
  width: number;
  /** Pairs of a time and a count, in any order. A time stands for its whole bin. */
  counts: (readonly [time: number, count: number])[];
}

/** The widths that people count time in, for each unit. */
const UNITS: [name: string, length: number, multiples: number[]][] = [
  ['ms', 1, [1, 2, 5, 10, 20, 50, 100, 200, 500]],
  ['s', 1000, [1, 2, 5, 10, 15, 30]],
  ['min', 60_000, [1, 2, 5, 10, 15, 30]],
  ['h', 3_600_000, [1, 2, 3, 6, 12]],
  ['d', 86_400_000, [1, 2, 4, 7, 14, 28]],
];
const WIDTHS = UNITS.flatMap(([, length, multiples]) => multiples.map((multiple) => multiple * length));

export function widthText(width: number): string {
  const [name, length] = UNITS.findLast(([, length]) => length <= width) ?? UNITS[0];
  return `${width / length} ${name}`;
}

/** The least round width, a multiple of `unit`, of which at most `most` bins hold two times and all between. */
export function roundWidth(first: number, last: number, most: number, unit = 1): number {
  const fits = (width: number): boolean => Math.floor(last / width) - Math.floor(first / width) + 1 <= most;
  let width = WIDTHS.find((width) => width % unit === 0 && fits(width)) ?? Math.max(unit, ...WIDTHS);
  while (!fits(width)) width *= 2;
  return width;
}

/** Merges bins into at most `most`, and lists them from `start` on, the empty ones too. */
export function binned(bins: Bins, most: number): { start: number; width: number; counts: number[] } {
  const times = Float64Array.from(bins.counts, ([time]) => time).sort();
  const [first = 0, last = 0] = [times.at(0), times.at(-1)];
  // Bins that are finer than the clock which wrote the times would leave gaps.
  const tick = UNITS.findLast(([, length]) => times.every((time) => time % length === 0))?.[1] ?? 1;
  const width = roundWidth(first, last, most, Math.max(tick, bins.width));
  const start = width * Math.floor(first / width);
  const counts = new Array<number>(Math.floor((last - start) / width) + 1).fill(0);
  for (const [time, count] of bins.counts) counts[Math.floor((time - start) / width)] += count;
  return { start, width, counts };
}

/** The window's rows by time: all of them where they were counted, and otherwise as its sample shows them. */
export function binsOf({
  timeline,
  times,
  total,
}: {
  timeline?: Bins;
  times: (number | null)[];
  total: Bounded;
}): Bins {
  const each = total.value / times.length;
  return (
    timeline ?? { width: 1, counts: times.flatMap((time) => (time === null ? [] : [[time, each] as const])) }
  );
}
