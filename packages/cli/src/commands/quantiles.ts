import { estimateQuantile, ExactFrequencies } from '@scubed/estimators';
import { rankOf } from '@scubed/estimators/internal';
import { createSampler } from '@scubed/sampler';
import { DEFAULT_SIZE } from '@scubed/sampler/internal';
import { Option, type Command } from 'commander';
import { badUsage } from '../failure';
import type { Io } from '../io';
import type { Analysis, Setup } from '../monitor/analysis';
import { defineMonitor } from '../monitor/define-monitor';
import { chartFlags, decimalFlag, estimateFlags, stored, type MonitorFlags } from '../options/flags';
import { columnList, refuse, toNumber } from '../options/values';
import type { Measure } from '../reports/report';
import { measureLines } from '../reports/results';

interface Flags extends MonitorFlags {
  value: string[];
  at: number[];
}

/** What an empty window has for a percentile. */
export const NONE = { value: NaN, low: NaN, high: NaN };

function levelList(text: string): number[] {
  const levels = text.split(',').map((level) => toNumber(level.trim()));
  return levels.every((level) => level >= 0 && level <= 1)
    ? [...new Set(levels)]
    : refuse('numbers from 0 to 1, such as 0.5,0.99 for the median and the 99th percentile');
}

export const atFlag = (): Option =>
  new Option('--at <levels>', 'the quantiles to give, from 0 to 1').argParser(levelList);

export const percentileName = (level: number): string => `p${Number((100 * level).toPrecision(12))}`;

/** The exact twin counts each value as a key. */
function trueQuantiles(exact: ExactFrequencies<number>, levels: number[]): number[] {
  const items = exact.count().value;
  const ascending = exact.top(items).sort((a, b) => a.key - b.key);
  return levels.map((level) => {
    let below = rankOf(level, items);
    return ascending.find(({ count }) => (below -= count.value) <= 0)?.key ?? NaN;
  });
}

function start({ flags, keep, note }: Setup<Flags>): Analysis {
  const { window, size, seed, value: columns, at: levels, confidence } = flags;
  const tracked = columns.map((column) => ({
    column,
    sampler: keep(() => createSampler<number>({ window, size, seed })),
    exact: flags.exact ? keep(() => new ExactFrequencies<number>({ window })) : undefined,
  }));

  function measure({ column, sampler, exact }: (typeof tracked)[number]): Measure[] {
    const truths = exact && trueQuantiles(exact, levels);
    const empty = sampler.count().high === 0;
    return levels.map((level, at) => {
      const metric = percentileName(level);
      const { value, low, high } = empty ? NONE : estimateQuantile(sampler, level, undefined, { confidence });
      if (high - low === Infinity) note(`${size} samples cannot bound ${metric} on both sides; see --size`);
      return { column, metric, value, low, high, truth: truths?.[at] };
    });
  }
  return {
    add({ numbers, times }) {
      tracked.forEach(({ sampler, exact }, column) => {
        sampler.addMany(numbers[column], times);
        exact?.addMany(numbers[column], times);
      });
    },
    report() {
      const measures = tracked.flatMap(measure);
      return { items: tracked[0].sampler.count().value, measures, ...measureLines(measures, [], flags) };
    },
  };
}

export function define(command: Command, io: Io): void {
  defineMonitor<Flags>(command, io, {
    description:
      'Estimates percentiles of a numeric column in a sliding window. The intervals hold for any distribution.',
    examples: [
      'scubed quantiles access.log --value bytes --window 1h --at 0.5,0.99',
      "scubed quantiles requests.jsonl --value duration --where 'status<400' --window 5m --plot p99.html",
      'scubed quantiles trips.csv --value fare,tip --window all --exact',
    ],
    size: DEFAULT_SIZE,
    flags: [
      stored(new Option('--value <columns>', 'numeric columns; required').argParser<string[]>(columnList)),
      atFlag().default([0.5, 0.9, 0.99], '0.5,0.9,0.99'),
      decimalFlag(),
      ...estimateFlags(),
      ...chartFlags(),
    ],
    prepare({ value }) {
      if (!value) throw badUsage('name a numeric column, as in --value bytes');
    },
    read: ({ value }) => ({ numbers: value }),
    start,
  });
}
