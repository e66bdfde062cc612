import { StepBiasedSampler } from '@scubed/estimators';
import type { RecordBatch } from '@scubed/readers';
import { createSampler } from '@scubed/sampler';
import { Option, type Command } from 'commander';
import type { Io } from '../io';
import type { Analysis, Setup } from '../monitor/analysis';
import { defineMonitor } from '../monitor/define-monitor';
import { biasFlags, prepareBias, stepsOf, type BiasFlags } from '../options/bias';
import { keyFlag, stored } from '../options/flags';

interface Flags extends BiasFlags {
  key?: string[];
  replacement?: boolean;
}

/** Each row as one new string. A field itself is a slice, and would keep its whole input chunk alive. */
function packRows({ keys, length }: RecordBatch): string[] {
  const fields = keys.map(() => '');
  const rows: string[] = [];
  for (let row = 0; row < length; row++) {
    for (let column = 0; column < keys.length; column++) fields[column] = keys[column][row];
    rows.push(JSON.stringify(fields));
  }
  return rows;
}

/** The input's column names, with `item.` before any that is already taken. */
function fieldNames(names: readonly string[], own: string[]): string[] {
  const taken = new Set(['seen', 'time', ...own]);
  return names.map((name) => {
    while (taken.has(name)) name = `item.${name}`;
    taken.add(name);
    return name;
  });
}

function start({ flags, keyNames, keep }: Setup<Flags>): Analysis {
  const { window, size, seed, replacement } = flags;
  const steps = stepsOf(flags);
  const sampler = keep(() =>
    steps
      ? new StepBiasedSampler<string>({ steps, size, seed })
      : createSampler<string>({ window, size, seed, replacement }),
  );
  const own = steps ? ['index', 'probability'] : ['index'];
  const columns = [...own, ...fieldNames(keyNames, own)];
  return {
    add: (batch) => sampler.addMany(packRows(batch), batch.times),
    report: () => ({
      items: sampler.count().value,
      columns,
      rows: sampler
        .entries()
        .map((entry) => [
          entry.index,
          ...('probability' in entry ? [entry.probability as number] : []),
          ...(JSON.parse(entry.item) as string[]),
        ]),
    }),
  };
}

export function define(command: Command, io: Io): void {
  defineMonitor<Flags>(command, io, {
    description: 'Draws rows at random from a sliding window, uniformly or with a bias to recent ones.',
    examples: [
      'scubed sample events.csv --window 100000 --size 20',
      'tail -f access.log | scubed sample --key host,url --window 5m --every 1m --format json',
      'scubed sample events.csv --half-life 10m --size 20',
    ],
    size: 10,
    flags: [
      keyFlag('the columns to keep (default: whole rows)'),
      stored(new Option('--replacement', 'draw independently, so that a row may repeat')),
      ...biasFlags(),
    ],
    prepare: prepareBias,
    read: ({ key }) => ({ keys: key ?? 'all' }),
    start,
  });
}
