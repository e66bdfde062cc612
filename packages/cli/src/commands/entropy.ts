import { DEFAULT_SIZE } from '@scubed/sampler/internal';
import { Option, type Command } from 'commander';
import type { Io } from '../io';
import { defineMonitor } from '../monitor/define-monitor';
import { chartFlags } from '../options/flags';
import {
  frequencyFlags,
  methodFlag,
  readKeys,
  topFlag,
  trackMetrics,
  type FrequencyFlags,
  type Metric,
} from './frequencies';

const ENTROPY: Metric = {
  name: 'entropy',
  title: 'Entropy',
  unit: 'bits',
  of: (keys, query) => keys.entropy(query),
};
const NORM: Metric = {
  name: 'entropyNorm',
  title: 'Entropy norm',
  of: (keys, query) => keys.entropyNorm(query),
};

export function define(command: Command, io: Io): void {
  defineMonitor<FrequencyFlags & { norm?: boolean }>(command, io, {
    description:
      'Estimates the entropy of the keys in a sliding window, in bits. It falls when one key takes over, ' +
      'as in a flood, and rises when keys multiply, as in a scan.',
    examples: [
      'scubed entropy capture.pcap --key src,dst --window 30s --every 1s --plot flood.html',
      'scubed entropy access.log.gz --key host --window 1h --every 10m --top 3',
      'tcpdump -U -w - | scubed entropy --key src --window 10s --every 1s',
    ],
    size: DEFAULT_SIZE,
    flags: [
      ...frequencyFlags(
        topFlag('list the heaviest keys of each report (default: 1 in a table)'),
        new Option('--norm', 'also give entropyNorm, the sum of f log2 f'),
        methodFlag(),
      ),
      ...chartFlags(),
    ],
    read: readKeys,
    start(setup) {
      const { norm, format, top = format === 'table' ? 1 : 0 } = setup.flags;
      return trackMetrics(setup, norm ? [ENTROPY, NORM] : [ENTROPY], top);
    },
  });
}
