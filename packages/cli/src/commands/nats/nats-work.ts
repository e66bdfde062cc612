import { Option, type Command } from 'commander';
import { badUsage } from '../../failure';
import type { Io } from '../../io';
import { timeFlag } from '../../options/flags';
import { refuse } from '../../options/values';
import { tell } from '../../output/console';
import { defineOnTopic, type TopicFlags } from './nats-topic';

interface Flags extends TopicFlags {
  partition?: number[];
  saveEvery: number;
}

function partitionList(text: string, earlier: number[] = []): number[] {
  const listed = text.split(',').flatMap((part) => {
    const [, from, to = from] = /^\s*(\d{1,4})(?:-(\d{1,4}))?\s*$/.exec(part) ?? [];
    const length = Number(to) - Number(from) + 1;
    if (!(length > 0)) refuse('partition numbers from 0, such as 3, 0,2 or 0-9');
    return Array.from({ length }, (_, at) => Number(from) + at);
  });
  return [...new Set([...earlier, ...listed])];
}

export function defineWork(parent: Command, io: Io): void {
  defineOnTopic<Flags>(parent, io, {
    name: 'work',
    summary: "count a topic's records, and store checkpoints",
    description:
      'Serves partitions until it is stopped. It goes on from their last checkpoints, and takes them over ' +
      'from any earlier worker.',
    examples: ['scubed nats work hits --window 5m --partitions 4', 'scubed nats work hits --partition 0-1'],
    settings: 'creates',
    flags: [
      new Option('-p, --partition <list>', 'those to serve, such as 0,2 or 0-9 (default: all)').argParser(
        partitionList,
      ),
      timeFlag('--save-every <time>', 'how often to store a checkpoint').default(5000, '5s'),
    ],
    async run({ open }, { partition, saveEvery }) {
      const topic = await open();
      const { partitions } = topic.settings;
      if (partition?.some((one) => one >= partitions)) {
        throw badUsage(
          `--partition must be from 0 to ${partitions - 1} in ${topic.name}; got ${Math.max(...partition)}`,
        );
      }
      const worker = await topic.work({
        partitions: partition,
        checkpointEvery: saveEvery,
        onWarning: (message, at) => tell(io, `partition ${at}: ${message}`),
      });
      tell(
        io,
        `serving ${partition ? `partition ${partition.join()} of` : 'all'} ${partitions} in ${topic.name}`,
      );
      const stop = (): void => void worker.stop();
      if (io.signal.aborted) stop();
      io.signal.addEventListener('abort', stop);
      await worker.done.finally(() => io.signal.removeEventListener('abort', stop));
    },
  });
}
