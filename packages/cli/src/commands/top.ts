import { DEFAULT_SIZE } from '@scubed/sampler/internal';
import type { Command } from 'commander';
import type { Io } from '../io';
import type { Analysis, Setup } from '../monitor/analysis';
import { defineMonitor } from '../monitor/define-monitor';
import { rankingLines } from '../reports/results';
import {
  addKeys,
  frequencyFlags,
  heaviest,
  readKeys,
  topFlag,
  track,
  type FrequencyFlags,
  type Tracked,
} from './frequencies';
import { shortened } from './long-keys';
import { WholeKeys } from './whole-keys';

type Flags = FrequencyFlags & { top: number };

function start(setup: Setup<Flags>): Analysis {
  const { top, confidence, exact, weight } = setup.flags;
  const whole = new WholeKeys(
    top,
    (most) => tracked.map(({ estimator }) => estimator.top(most)),
    setup.texts,
  );
  const tracked: Tracked[] = track(setup, whole.keep);
  return {
    add(batch) {
      addKeys(tracked, shortened(batch, whole.meet));
      whole.prune();
    },
    texts: () => whole.save(),
    report() {
      const rankings = tracked.map((one) => ({
        column: one.name,
        unit: weight,
        keys: whole.spell(heaviest(one.estimator, top, { confidence }, one.exact)),
      }));
      return {
        items: tracked[0].estimator.count().value,
        rankings,
        ...rankingLines(rankings, { exact, weight }),
      };
    },
  };
}

export function define(command: Command, io: Io): void {
  defineMonitor<Flags>(command, io, {
    description:
      'Lists the keys that occur most often in a sliding window, or weigh most, with their shares of it.',
    examples: [
      'scubed top access.log --key url --window 1h --top 5',
      'scubed top access.log --key host --weight bytes --window all',
      'scubed top capture.pcapng --key src+dport --window 1m --exact',
    ],
    size: DEFAULT_SIZE,
    flags: frequencyFlags(topFlag('how many keys to list', 1).default(10)),
    read: readKeys,
    start,
  });
}
