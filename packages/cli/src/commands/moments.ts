import { DEFAULT_SIZE } from '@scubed/sampler/internal';
import { Option, type Command } from 'commander';
import { badUsage } from '../failure';
import type { Io } from '../io';
import { defineMonitor } from '../monitor/define-monitor';
import { chartFlags } from '../options/flags';
import {
  frequencyFlags,
  methodFlag,
  orderFlag,
  readKeys,
  topFlag,
  trackMetrics,
  type FrequencyFlags,
  type Metric,
} from './frequencies';

const moment = (order: number): Metric => ({
  name: `F${order}`,
  of: (keys, query) => keys.moment(order, query),
});
const norm = (order: number): Metric => ({ name: `L${order}`, of: (keys, query) => keys.norm(order, query) });

export function define(command: Command, io: Io): void {
  defineMonitor<FrequencyFlags & { order: number[]; norm?: boolean }>(command, io, {
    description:
      "Estimates F_k, the sum over keys of each key's count to the power k, in a sliding window. " +
      'F0 counts different keys, and F2 grows with skew.',
    examples: [
      'scubed moments requests.tsv.gz --key url --time time --window 4h --order 2,3 --exact',
      'scubed moments words.txt --window 200000 --every 50000 --format json',
    ],
    size: DEFAULT_SIZE,
    flags: [
      ...frequencyFlags(
        orderFlag(),
        new Option('--norm', 'give the norms L_k = F_k^(1/k) instead, which never overflow'),
        topFlag('list the heaviest keys of each report'),
        methodFlag(),
      ),
      ...chartFlags(),
    ],
    prepare(flags) {
      if (flags.norm && flags.order?.includes(0))
        throw badUsage('--norm needs orders above 0; got --order 0');
    },
    read: readKeys,
    start(setup) {
      const { order, norm: asNorm, top = 0 } = setup.flags;
      return trackMetrics(setup, [...new Set(order)].map(asNorm ? norm : moment), top);
    },
  });
}
