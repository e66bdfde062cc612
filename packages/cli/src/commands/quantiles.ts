import {
  estimateQuantile,
  ExactFrequencies,
  ExactGroupedQuantiles,
  ExactQuantiles,
  GroupedQuantileEstimator,
  QuantileEstimator,
  type Key,
} from '@scubed/estimators';
import { Distribution, MOST_GROUPS } from '@scubed/estimators/internal';
import type { RecordBatch } from '@scubed/readers';
import { createSampler, type Estimate } from '@scubed/sampler';
import { DEFAULT_SIZE } from '@scubed/sampler/internal';
import { Option, type Command } from 'commander';
import { badUsage } from '../failure';
import type { Io } from '../io';
import type { Analysis, Setup } from '../monitor/analysis';
import { defineMonitor } from '../monitor/define-monitor';
import { byFlag, chartFlags, decimalFlag, estimateFlags, stored, type MonitorFlags } from '../options/flags';
import { columnList, refuse, toNumber } from '../options/values';
import { counted } from '../output/numbers';
import type { Measure } from '../reports/report';
import { groupLines, measureLines } from '../reports/results';
import { topFlag } from './frequencies';
import { keyText, shortenKeys } from './long-keys';

interface Flags extends MonitorFlags {
  value: string[];
  at: number[];
  by?: string;
  top?: number;
}

type Levels = { quantile(level: number): Estimate | undefined };

/** What an empty window has for a percentile. */
export const NONE = { value: NaN, low: NaN, high: NaN };

/** Without --top, so many groups are served and may be plotted. Senders choose the keys, and a scraper stores them. */
const SERVED_GROUPS = 20;

function levelList(text: string): number[] {
  const levels = text.split(',').map((level) => toNumber(level.trim()));
  return levels.every((level) => level >= 0 && level <= 1)
    ? [...new Set(levels)]
    : refuse('numbers from 0 to 1, such as 0.5,0.99 for the median and the 99th percentile');
}

export const atFlag = (): Option =>
  new Option('--at <levels>', 'the quantiles to give, from 0 to 1').argParser(levelList);

export const percentileName = (level: number): string => `p${Number((100 * level).toPrecision(12))}`;

export function percentiles(column: string, levels: number[], estimated: Levels, exact?: Levels): Measure[] {
  return levels.map((level) => {
    const { value, low, high } = estimated.quantile(level) ?? NONE;
    const truth = exact && (exact.quantile(level) ?? NONE).value;
    return { column, metric: percentileName(level), value, low, high, truth };
  });
}

/** One column's windows, of which the first gives the count, and its percentiles. */
interface Tracked {
  windows: { addMany(values: Float64Array, times?: Float64Array): void; count(): Estimate }[];
  measure(levels: number[]): Measure[];
}

function binned({ flags, keep }: Setup<Flags>, column: string): Tracked {
  const { window } = flags;
  // As many rows are exact as in the other commands.
  const estimator = keep(() => new QuantileEstimator({ window, exactUpTo: DEFAULT_SIZE }));
  const exact = flags.exact ? keep(() => new ExactQuantiles({ window })) : undefined;
  return {
    windows: exact ? [estimator, exact] : [estimator],
    measure: (levels) =>
      percentiles(
        column,
        levels,
        estimator.distributionIn(estimator.view()),
        exact?.distributionIn(exact.view()),
      ),
  };
}

/** With --size, which every state file that holds a sample has. Its exact twin counts each value as a key. */
function sampled({ flags, keep, note }: Setup<Flags>, column: string): Tracked {
  const { window, size, seed, confidence } = flags;
  const sampler = keep(() => createSampler<number>({ window, size, seed }));
  const exact = flags.exact ? keep(() => new ExactFrequencies<number>({ window })) : undefined;
  function quantile(level: number): Estimate | undefined {
    if (sampler.count().high === 0) return undefined;
    const estimate = estimateQuantile(sampler, level, undefined, { confidence });
    if (estimate.high - estimate.low === Infinity)
      note(`${size} samples cannot bound ${percentileName(level)} on both sides; leave out --size`);
    return estimate;
  }
  return {
    windows: exact ? [sampler, exact] : [sampler],
    measure(levels) {
      const values = exact
        ?.top(exact.count().value)
        .flatMap(({ key, count }) => Array<number>(count.value).fill(key));
      return percentiles(column, levels, { quantile }, values && new Distribution(Float64Array.from(values)));
    },
  };
}

/** The rows that have a value in one column. An aborted request lacks some of its timers, and counts in the rest. */
function rowsWith(
  column: number,
  { numbers, times }: RecordBatch,
  { flags, note }: Setup<Flags>,
  keys: ArrayLike<Key> = [],
): { keys: ArrayLike<Key>; values: Float64Array; times?: Float64Array } {
  const values = numbers[column];
  if (!values.includes(NaN)) return { keys, values, times };
  note(`rows without ${flags.value[column]} count only in the other columns`);
  const has = (_: unknown, row: number): boolean => !Number.isNaN(values[row]);
  return { keys: Array.from(keys).filter(has), values: values.filter(has), times: times?.filter(has) };
}

function overall(setup: Setup<Flags>): Analysis {
  const { flags } = setup;
  const tracked = flags.value.map((column) => (flags.size === undefined ? binned : sampled)(setup, column));
  return {
    add(batch) {
      tracked.forEach(({ windows }, column) => {
        const { values, times } = rowsWith(column, batch, setup);
        for (const window of windows) window.addMany(values, times);
      });
    },
    report() {
      const measures = tracked.flatMap(({ measure }) => measure(flags.at));
      const items = Math.max(...tracked.map(({ windows }) => windows[0].count().value));
      return { items, measures, ...measureLines(measures, [], flags) };
    },
  };
}

function byGroup(setup: Setup<Flags>): Analysis {
  const { flags, keep, note } = setup;
  const { window, top, by, at: levels } = flags;
  const groups = top !== undefined && top > 1000 ? Math.min(top, MOST_GROUPS) : undefined;
  const tracked = flags.value.map((column) => ({
    column,
    estimator: keep(() => new GroupedQuantileEstimator({ window, groups })),
    exact: flags.exact ? keep(() => new ExactGroupedQuantiles({ window })) : undefined,
  }));
  // The column with most values says which groups there are.
  const fullest = (): GroupedQuantileEstimator =>
    tracked.map(({ estimator }) => estimator).sort((a, b) => b.seen - a.seen)[0];
  return {
    add(batch) {
      const short = shortenKeys(batch.keys[0]);
      tracked.forEach(({ estimator, exact }, column) => {
        const { keys, values, times } = rowsWith(column, batch, setup, short);
        for (const window of [estimator, exact]) window?.addMany(keys, values, times);
      });
    },
    report() {
      const first = fullest();
      if (first.overflow > 0)
        note(`${by} has over ${first.groups} values, so rare ones are left out; a greater --top makes room`);
      const listed = first.top(top ?? first.groups).map(({ key, count }) =>
        tracked.flatMap(({ column, estimator, exact }) => {
          const own = percentiles(column, levels, estimator.distributionOf(key), exact?.distributionOf(key));
          return own.map((one) => ({ ...one, group: { key: keyText(key), count: count.value } }));
        }),
      );
      const measures = listed.slice(0, top ?? SERVED_GROUPS).flat();
      return { items: first.count().value, measures, ...groupLines(listed.flat(), flags.value, flags) };
    },
    closing: () =>
      fullest().overflow > 0 ? `${counted(fullest().overflow, 'row')} found no room for a group` : undefined,
  };
}

export function define(command: Command, io: Io): void {
  defineMonitor<Flags>(command, io, {
    description:
      'Gives percentiles of a numeric column in a sliding window, with bounds that always hold. With --by, it ' +
      'gives them for each value of that column. With --size, it estimates them from a sample.',
    examples: [
      'scubed quantiles access.log --value bytes --window 1h --at 0.5,0.99',
      'scubed quantiles requests.jsonl --value duration --by route --window 5m --top 10 --plot p99.html',
      'scubed quantiles trips.csv --value fare,tip --window all --exact',
    ],
    flags: [
      stored(new Option('--value <columns>', 'numeric columns; required').argParser<string[]>(columnList)),
      atFlag().default([0.5, 0.9, 0.99], '0.5,0.9,0.99'),
      byFlag('give them for each value of this column, or prefix such as src/24'),
      topFlag('with --by, list only so many of the busiest', 1),
      decimalFlag(),
      ...estimateFlags(),
      ...chartFlags(),
    ],
    prepare({ value, by, top, size }) {
      if (!value) throw badUsage('name a numeric column, as in --value bytes');
      if (by === undefined && top) throw badUsage('--top lists the values of a column; name it with --by');
      if (by !== undefined && size)
        throw badUsage('--by counts every row and takes no sample; leave out --size');
    },
    read: ({ value, by }) => ({
      numbers: value,
      gaps: value.length > 1,
      ...(by !== undefined && { keys: [by], words: true }),
    }),
    start: (setup) => (setup.flags.by === undefined ? overall(setup) : byGroup(setup)),
  });
}
