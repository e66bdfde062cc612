import { DistinctEstimator, ExactDistinct, ExactSpread, SpreadEstimator } from '@scubed/estimators';
import { DEFAULT_SIZE } from '@scubed/sampler/internal';
import type { Command } from 'commander';
import { badUsage } from '../failure';
import type { Io } from '../io';
import type { Analysis, Setup } from '../monitor/analysis';
import { defineMonitor } from '../monitor/define-monitor';
import { byFlag, chartFlags, estimateFlags, keyFlag, type MonitorFlags } from '../options/flags';
import type { Measure, Ranking } from '../reports/report';
import { measureLines, rankingLines } from '../reports/results';
import { heavyKeys, topFlag } from './frequencies';
import { shortenKeys } from './long-keys';
import { WholeKeys } from './whole-keys';

interface Flags extends MonitorFlags {
  key?: string[];
  by?: string;
  top?: number;
}

function overall({ flags, keyNames, keep }: Setup<Flags>): Analysis {
  const { window, size, seed, confidence } = flags;
  const tracked = keyNames.map((column) => ({
    column,
    estimator: keep(() => new DistinctEstimator({ window, size, seed })),
    exact: flags.exact ? keep(() => new ExactDistinct({ window })) : undefined,
  }));
  return {
    add({ keys, times }) {
      tracked.forEach(({ estimator, exact }, column) => {
        const short = shortenKeys(keys[column]);
        estimator.addMany(short, times);
        exact?.addMany(short, times);
      });
    },
    report() {
      const measures = tracked.map(({ column, estimator, exact }): Measure => {
        const { value, low, high } = estimator.distinct({ confidence });
        const truth = exact?.distinct().value;
        return { column, metric: 'distinct', title: 'Distinct values', value, low, high, truth };
      });
      return { items: tracked[0].estimator.count().value, measures, ...measureLines(measures, [], flags) };
    },
  };
}

/** The `--by` column is read after the keys. */
function byGroup({ flags, keyNames, keep, texts }: Setup<Flags>): Analysis {
  const { window, size, seed, confidence, top = 10 } = flags;
  const by = keyNames.length - 1;
  const tracked = keyNames.slice(0, by).map((name) => ({
    name,
    estimator: keep(() => new SpreadEstimator({ window, size, seed })),
    exact: flags.exact ? keep(() => new ExactSpread({ window })) : undefined,
  }));
  const whole = new WholeKeys(top, (most) => tracked.map(({ estimator }) => estimator.top(most)), texts);
  return {
    texts: () => whole.save(),
    add({ keys, times }) {
      const groups = shortenKeys(keys[by], whole.meet);
      tracked.forEach(({ estimator, exact }, column) => {
        const short = shortenKeys(keys[column]);
        estimator.addMany(groups, short, times);
        exact?.addMany(groups, short, times);
      });
      whole.prune();
    },
    report() {
      const rankings = tracked.map(({ name, estimator, exact }): Ranking => {
        const keys = heavyKeys(estimator.top(top, { confidence }), estimator.distinct().value, exact);
        return { column: `${name} by ${keyNames[by]}`, unit: `distinct ${name}`, keys: whole.spell(keys) };
      });
      return { items: tracked[0].estimator.count().value, rankings, ...rankingLines(rankings, flags) };
    },
  };
}

export function define(command: Command, io: Io): void {
  defineMonitor<Flags>(command, io, {
    description:
      'Estimates how many different keys a sliding window holds. With --by, it lists the values of that ' +
      'column which come with the most different keys, as a scanner does with ports.',
    examples: [
      'scubed distinct access.log --key host --window 1h --every 10m',
      'scubed distinct capture.pcap --key dport --by src --window 1m   # who tried the most ports?',
      'scubed distinct flows.csv --key src --by dst --window 5m        # who had the most sources?',
    ],
    size: DEFAULT_SIZE,
    flags: [
      keyFlag('what to count; src,dst counts each, and src+dst their pairs'),
      byFlag('count for each value of this column'),
      topFlag('with --by, how many to list (default: 10)', 1),
      ...estimateFlags(),
      ...chartFlags(),
    ],
    prepare({ key, by, top }) {
      if (by !== undefined && !key) throw badUsage(`name what to count, as in --key dport --by ${by}`);
      if (by === undefined && top) throw badUsage('--top lists the values of a column; name it with --by');
    },
    read: ({ key, by }) => ({
      keys: key ? [...key, ...(by === undefined ? [] : [by])] : 'main',
      words: true,
    }),
    start: (setup) => (setup.flags.by === undefined ? overall(setup) : byGroup(setup)),
  });
}
