import { StepBiasedSampler } from '@scubed/estimators';
import type { RecordBatch } from '@scubed/readers';
import { createSampler, createWeightedSampler, type Entry, type Sampler } from '@scubed/sampler';
import { WeightedSampler } from '@scubed/sampler/internal';
import { Option, type Command } from 'commander';
import type { Io } from '../io';
import type { Analysis, Setup } from '../monitor/analysis';
import { defineMonitor } from '../monitor/define-monitor';
import { biasFlags, prepareBias, stepsOf, type BiasFlags } from '../options/bias';
import { decimalFlag, keyFlag, stored, weightFlag } from '../options/flags';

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

type AnySampler = Sampler<string> | StepBiasedSampler<string> | WeightedSampler<string>;

/** A sampler's entries, each with its chance in one draw where those differ. */
function withChances(sampler: AnySampler): (Entry<string> & { probability?: number })[] {
  if (!(sampler instanceof WeightedSampler)) return sampler.entries();
  const total = sampler.total().value;
  return sampler.entries().map((entry) => ({ ...entry, probability: Math.min(1, entry.weight / total) }));
}

function start({ flags, keyNames, keep }: Setup<Flags>): Analysis {
  const { window, size, seed, replacement, weight } = flags;
  const steps = stepsOf(flags);
  const sampler = keep((): AnySampler => {
    if (weight !== undefined) return createWeightedSampler({ window, size, seed });
    return steps
      ? new StepBiasedSampler({ steps, size, seed })
      : createSampler({ window, size, seed, replacement });
  });
  const isUneven = (weight ?? steps) !== undefined;
  const own = isUneven ? ['index', 'probability'] : ['index'];
  const columns = [...own, ...fieldNames(keyNames, own)];
  return {
    add(batch) {
      if (sampler instanceof WeightedSampler)
        sampler.addMany(packRows(batch), batch.weights ?? [], batch.times);
      else sampler.addMany(packRows(batch), batch.times);
    },
    report: () => ({
      items: sampler.count().value,
      columns,
      rows: withChances(sampler).map(({ index, probability, item }) => [
        index,
        ...(isUneven ? [probability] : []),
        ...(JSON.parse(item) as string[]),
      ]),
    }),
  };
}

export function define(command: Command, io: Io): void {
  defineMonitor<Flags>(command, io, {
    description:
      'Draws rows at random from a sliding window, uniformly, by weight, or with a bias to recent ones.',
    examples: [
      'scubed sample events.csv --window 100000 --size 20',
      'tail -f access.log | scubed sample --key host,url --window 5m --every 1m --format json',
      'scubed sample access.log --weight bytes --window all',
      'scubed sample events.csv --half-life 10m --size 20',
    ],
    size: 10,
    flags: [
      keyFlag('the columns to keep (default: whole rows)'),
      stored(new Option('--replacement', 'draw independently, so that a row may repeat')),
      weightFlag('draw independently, in proportion to this column').conflicts(['steps', 'halfLife']),
      ...biasFlags(),
      decimalFlag(),
    ],
    prepare: prepareBias,
    read: ({ key }) => ({ keys: key ?? 'all' }),
    start,
  });
}
